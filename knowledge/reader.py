"""Reads one price-list file into a valid document, or says all that is wrong with it."""

import re
import unicodedata
from decimal import Decimal
from pathlib import Path
from typing import Any

import tomli
from charset_normalizer.utils import identify_sig_or_bom
from marshmallow import ValidationError

from knowledge.consistency import inconsistencies, keyed, row_key, ties
from knowledge.errors import Fault, PriceListError
from knowledge.schema import PriceListSchema, Row
from knowledge.schema.base import Faults
from knowledge.schema.fields import DECLARED

MAX_FILE_BYTES = 2 * 1024 * 1024
_LINE_END = re.compile(r"\r\n?")
_REFERRED_TO = ("plans", "options", "zones", "remarks")


def read_document(path: Path) -> Row:
    """Raises `PriceListError` with every fault that can be found."""
    return validate(_parse(path), str(path))


def validate(parsed: Row, file: str) -> Row:
    written = _spell_out_allowances(parsed)
    DECLARED.set({array: _declared_ids(written.get(array)) for array in _REFERRED_TO})
    try:
        document: Row = PriceListSchema().load(written)
    except ValidationError as error:
        faults = [*_flatten(error.messages, written), *_ties_among_sound_rates(error, written)]
    else:
        faults = [*inconsistencies(document), *ties(document, keyed(document, "rates"))]
        for key, option in keyed(document, "options"):
            faults += ties(document, keyed(option, "rates", f"{key}."))
    if faults:
        raise PriceListError(Fault(file, key, cause) for key, cause in faults)
    return document


def _parse(path: Path) -> Row:
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            cause = f"is larger than {MAX_FILE_BYTES // 1024**2} MB"
        else:
            return tomli.loads(_decode(path.read_bytes()), parse_float=Decimal)
    except OSError as error:
        cause = f"cannot be read: {error.strerror}"
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        cause = f"line {line} is not UTF-8; save the file as UTF-8"
    except (ValueError, RecursionError) as error:
        cause = f"is not valid TOML: {error}"
    raise PriceListError([Fault(str(path), "", cause)])


def _decode(content: bytes) -> str:
    """UTF-8, or the encoding that a byte-order mark declares. A code page is never guessed."""
    encoding, _ = identify_sig_or_bom(content)
    text = content.decode(encoding or "utf-8").removeprefix("\ufeff")
    # Text pasted from a PDF brings no-break spaces and decomposed letters, which no name would match.
    return unicodedata.normalize("NFC", _LINE_END.sub("\n", text).replace("\xa0", " "))


def _spell_out_allowances(written: Row) -> Row:
    """An allowance with `by_plan` stands for one allowance for each of those rows."""
    if not isinstance(written.get("allowances"), list):
        return written
    return written | {"allowances": [each for row in written["allowances"] for each in _by_plan(row)]}


def _by_plan(allowance: Any) -> list[Any]:
    rows = allowance.get("by_plan") if isinstance(allowance, dict) else None
    if not rows or not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        return [allowance]
    common = {key: value for key, value in allowance.items() if key != "by_plan"}
    return [common | row for row in rows]


def _declared_ids(rows: object) -> list[str]:
    listed = rows if isinstance(rows, list) else [rows]
    return [row["id"] for row in listed if isinstance(row, dict) and isinstance(row.get("id"), str)]


def _flatten(messages: Any, written: Any, key: str = "") -> Faults:
    """marshmallow's tree of messages as keys and causes."""
    if not isinstance(messages, dict):
        yield from ((key, str(message)) for message in messages)
        return
    for name, nested in messages.items():
        if isinstance(name, int):
            row = written[name] if isinstance(written, list) else written
            yield from _flatten(nested, row, row_key(key, name, row))
        elif name == "_schema" or (name in ("key", "value") and not isinstance(written, dict)):
            yield from _flatten(nested, written, key)
        else:
            value = written.get(name) if isinstance(written, dict) else None
            yield from _flatten(nested, value, f"{key}.{name}" if key else name)


def _ties_among_sound_rates(error: ValidationError, written: Row) -> Faults:
    """Ties need only the zones, so a misspelt key elsewhere does not hide them."""
    messages = error.messages_dict
    faulty: Any = messages.get("rates", {})
    if "zones" in messages or not isinstance(faulty, dict) or not isinstance(written.get("rates"), list):
        return
    schema = PriceListSchema()
    zones = schema.fields["zones"].deserialize(written.get("zones", []))
    sound = [(key, row) for index, (key, row) in enumerate(keyed(written, "rates")) if index not in faulty]
    rates = schema.fields["rates"].deserialize([row for _, row in sound])
    pairs = [(key, rate | {"notes": []}) for (key, _), rate in zip(sound, rates, strict=True)]
    yield from ties({"zones": zones}, pairs)
