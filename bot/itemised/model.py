"""What is read from an itemised bill, and what the user may say about how to read it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Literal, NamedTuple, TypeVar, get_args

from knowledge.numbers import Dialled
from rating.model import Use

Field = Literal[
    "date",
    "time",
    "service",
    "direction",
    "description",
    "number",
    "location",
    "roaming",
    "duration",
    "quantity",
    "data",
    "unit",
    "charge",
    "subscriber",
]
FIELDS: tuple[Field, ...] = get_args(Field)
SkipReason = Literal["title", "total", "text", "received_message"]
DateOrder = Literal["dmy", "mdy"]
DecimalSign = Literal["comma", "point"]
DataUnit = Literal["byte", "kB", "MB", "GB"]
Stage = Literal["reading", "rating", "comparing"]
Progress = Callable[[Stage, int, int], None]
"""Is told the stage, how many of its rows are done, and how many there are."""

ROWS_BETWEEN_REPORTS = 2000
_LONGEST_QUOTE = 60
_Item = TypeVar("_Item")


class BillError(ValueError):
    """The file cannot be checked as it stands. The code and its figures word the cause and the remedy."""

    def __init__(self, code: str, **figures: object) -> None:
        super().__init__(f"{code} {figures}")
        self.code, self.figures = code, figures


class CellError(ValueError):
    """One cell cannot be read, or can be read in two ways."""

    def __init__(self, code: str, column: Field | None = None) -> None:
        super().__init__(code)
        self.code, self.column = code, column


class Figure(str):
    """A workbook's number, as text. Unlike a typed "1.500", its point is certainly a decimal one."""

    __slots__ = ()


class Record(NamedTuple):
    line: int  # in the file, from 1
    cells: Sequence[str]


@dataclass(frozen=True, slots=True, kw_only=True)
class Hints:
    """Settles what a file leaves open."""

    columns: Mapping[Field, str] = field(default_factory=dict)  # a header, a position from 1, or "" for none
    sheet: str | None = None
    date_order: DateOrder | None = None
    decimal: DecimalSign | None = None
    data_unit: DataUnit | None = None


class Row(NamedTuple):
    line: int
    moment: datetime  # Sarajevo time
    use: Use
    charged: Decimal | None
    party: Dialled | None  # where the use's number leads; kept, since finding that out is slow


class Unreadable(NamedTuple):
    line: int
    code: str
    column: Field | None
    value: str

    @property
    def is_rated(self) -> bool:
        """A row whose charge alone is unreadable still spends allowances and counts in the total."""
        return self.column == "charge"


class Skipped(NamedTuple):
    """A line that holds no use."""

    line: int
    reason: SkipReason


@dataclass(frozen=True, slots=True, kw_only=True)
class ItemisedBill:
    """Each line that is neither empty nor the header is among the rows, the unreadable or the skipped."""

    rows: Sequence[Row]  # in the order of time
    unreadable: Sequence[Unreadable]
    skipped: Sequence[Skipped]
    columns: Mapping[Field, str]
    ignored_columns: Sequence[str]
    assumptions: Sequence[str]  # codes


def no_progress(stage: Stage, done: int, total: int) -> None:
    """For callers who show none."""


def reporting(items: Sequence[_Item], stage: Stage, progress: Progress) -> Iterable[_Item]:
    for start in range(0, len(items), ROWS_BETWEEN_REPORTS):
        progress(stage, start, len(items))
        yield from items[start : start + ROWS_BETWEEN_REPORTS]
    progress(stage, len(items), len(items))


def quoted(cell: str) -> str:
    """A cell as it may be shown: short, on one line, and with nothing that a terminal would obey."""
    shown = "".join(each if each.isprintable() else " " for each in cell[:_LONGEST_QUOTE]).strip()
    return shown + "…" if len(cell) > _LONGEST_QUOTE else shown
