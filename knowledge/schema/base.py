"""What the tables of a price-list file have in common."""

import re
from collections.abc import Iterator, Mapping
from string import Formatter
from typing import Any, ClassVar, get_args

from marshmallow import Schema, ValidationError, fields, pre_load, validates_schema

from knowledge.model import Line, Service
from knowledge.numbers import NETWORKS, VISITED_NETWORKS
from knowledge.schema.fields import (
    UNKNOWN,
    Places,
    References,
    Selection,
    Text,
    Words,
    choice,
    number_patterns,
)

Row = dict[str, Any]
Faults = Iterator[tuple[str, str]]
"""Each a key and what is wrong with it."""

COUNTED_STYLES = ("duration", "minutes", "seconds", "messages", "calls", "days", "months", "members", "units")
NUMBER_STYLES = ("money", "data", *COUNTED_STYLES)
COUNTRY_STYLES = ("country", "in", "from", "to")
_GRAMMATICAL_CASE = re.compile(r"_(acc|gen)\Z")
NET_PRICES = {"net": "price", "setup_net": "setup", "cap_net": "cap"}


class Table(Schema):
    """Rejects unknown keys, and checks what one key demands of another."""

    error_messages = {"unknown": "unknown key", "type": "must be a table"}  # noqa: RUF012

    def on_bind_field(self, field_name: str, field_obj: fields.Field[Any]) -> None:
        field_obj.error_messages["required"] = "is missing"

    @validates_schema(pass_original=True, skip_on_field_errors=False)
    def _check(self, row: Row, written: Any, **_: Any) -> None:
        # A key that failed is absent from the row, and would be reported once more as missing.
        if not isinstance(written, Mapping) or not self._is_whole(row, written):
            return
        found: dict[str, list[str]] = {}
        for key, cause in self.faults(row):
            found.setdefault(key, []).append(cause)
        if found:
            raise ValidationError(found)

    def _is_whole(self, row: Row, written: Mapping[str, Any]) -> bool:
        return all(name in row for name, field in self.fields.items() if field.required or name in written)

    def faults(self, row: Row) -> Faults:
        for net, gross in NET_PRICES.items():
            if net in row and gross not in row:
                yield net, f"needs {gross!r}, the price with VAT"
        figures = dict(row.get("figures", {}))
        if "figures" in self.fields and row.get("price", UNKNOWN) != UNKNOWN:
            figures["price"] = row["price"]
        for key, field in self.fields.items():
            if isinstance(field, Text):
                for language, text in row.get(key, {}).items():
                    yield from ((f"{key}.{language}", cause) for cause in _placeholder_faults(text, figures))


def _placeholder_faults(text: str, figures: Mapping[str, object]) -> Iterator[str]:
    try:
        parts = list(Formatter().parse(text))
    except ValueError:
        yield "has a brace without its pair"
        return
    for _, name, written_style, _ in parts:
        style = _GRAMMATICAL_CASE.sub("", written_style or "")
        if name is None:
            continue
        if name not in figures:
            yield f"the placeholder {{{name}}} has no figure"
        elif style and style not in NUMBER_STYLES + COUNTRY_STYLES:
            yield f"the placeholder {{{name}}} has the unknown style {written_style!r}"
        elif style and (style in NUMBER_STYLES) == isinstance(figures[name], str):
            yield f"the figure {name!r} cannot be shown as {style!r}"


class Entry(Table):
    """Anything that the list states."""

    section = Words(required=True)
    plans = References("plans")
    notes = References("remarks")

    heirs: ClassVar[tuple[str, ...]] = ()
    """The nested arrays whose entries take this one's section, unless they name their own."""

    @pre_load
    def _hand_down_section(self, written: Any, **_: Any) -> Any:
        if not isinstance(written, dict) or "section" not in written:
            return written
        section = {"section": written["section"]}
        return written | {
            key: [section | row if isinstance(row, dict) else row for row in written[key]]
            for key in self.heirs
            if isinstance(written.get(key), list)
        }


class ScopeKeys(Table):
    """The uses that an entry applies to."""

    service = Selection(choice(get_args(Service)), required=True)
    location = Places("abroad")
    destination = Places("abroad", "local")
    network = Selection(choice(NETWORKS))
    except_network = Selection(choice(NETWORKS))
    visited_network = Selection(choice(VISITED_NETWORKS))
    line = Selection(choice(get_args(Line)))
    numbers = number_patterns()
