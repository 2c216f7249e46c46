"""The kinds of value that a price-list file holds."""

from collections.abc import Collection, Mapping
from contextvars import ContextVar
from datetime import date
from decimal import Decimal
from fnmatch import fnmatchcase
from typing import Any

from marshmallow import Schema, ValidationError, fields, validate

from knowledge.nearest import nearest
from knowledge.places import COUNTRIES

LANGUAGES = ("bs", "en")
UNKNOWN = "unknown"
_LARGEST_FIGURE = 10**9
_MOST_DECIMALS = 8
_MOST_ITEMS = 1000

DECLARED: ContextVar[Mapping[str, Collection[str]]] = ContextVar("declared")
"""The ids that the file being read declares, by array, so that a bad reference is a fault like any other."""


def unknown(what: str, value: str, known: Collection[str]) -> str:
    alike = nearest(value, known)
    return f"unknown {what} {value!r}" + (f"; did you mean {alike[0]!r}?" if alike else "")


class Words(fields.String):
    """A string that says something."""

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        if not isinstance(value, str) or not value.strip():
            raise ValidationError("must be text in quotes, and not empty")
        return value


def identifier(*, required: bool = True) -> Words:
    rule = validate.Regexp(r"[a-z0-9][a-z0-9_.-]*\Z", error="must be lower-case letters, digits, _ . or -")
    return Words(required=required, validate=rule)


def choice(values: Collection[str], *, required: bool = False) -> Words:
    return Words(required=required, validate=validate.OneOf(values, error="{input!r} is none of: {choices}"))


def count(least: int = 0, *, required: bool = False) -> fields.Integer:
    return fields.Integer(strict=True, required=required, validate=validate.Range(least, _LARGEST_FIGURE))


class Flag(fields.Boolean):
    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> bool:
        if not isinstance(value, bool):
            raise ValidationError("must be true or false")
        return value


class Day(fields.Date):
    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> date:
        if type(value) is not date:
            raise ValidationError("must be a date without quotes, such as 2026-01-31")
        return value


class Amount(fields.Field[Any]):
    """An exact figure that keeps its printed decimals."""

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Decimal | str:
        if isinstance(value, bool) or not isinstance(value, int | Decimal):
            raise ValidationError("must be a number without quotes, such as 0.18")
        if not Decimal(value).is_finite() or not 0 <= value <= _LARGEST_FIGURE:
            raise ValidationError(f"must be between 0 and {_LARGEST_FIGURE}")
        if -int(Decimal(value).as_tuple().exponent) > _MOST_DECIMALS:
            raise ValidationError(f"must have at most {_MOST_DECIMALS} decimals")
        return Decimal(value)


class Cell(Amount):
    """A price, or "unknown" where the paper's is illegible or missing."""

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Decimal | str:
        return UNKNOWN if value == UNKNOWN else super()._deserialize(value, *args, **kwargs)


class Figure(fields.Field[Any]):
    """What a placeholder stands for: a number, or a string such as a code."""

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Decimal | int | str:
        if isinstance(value, str):
            return value
        amount = Amount().deserialize(value)
        return value if isinstance(value, int) else Decimal(amount)


class Many(fields.List[Any]):
    """A list, of which a single item may be written bare."""

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> list[Any]:
        if value == [] and self.required:
            raise ValidationError("must not be empty")
        if isinstance(value, list) and len(value) > _MOST_ITEMS:
            raise ValidationError(f"has more than {_MOST_ITEMS} items")
        return super()._deserialize(value if isinstance(value, list) else [value], *args, **kwargs)


class Selection(Many):
    """A list that narrows an entry down. An empty one would read as "any" and mean "none"."""

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> list[Any]:
        if value == []:
            raise ValidationError("must not be empty; leave the key out to mean any")
        return list(dict.fromkeys(super()._deserialize(value, *args, **kwargs)))


class References(Selection):
    """Ids from another array of the file. Shell-style patterns are replaced by the ids that they fit."""

    def __init__(self, array: str) -> None:
        super().__init__(Words())
        self.array = array

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> list[Any]:
        known = DECLARED.get()[self.array]
        found = {
            pattern: [name for name in known if fnmatchcase(name, pattern)]
            for pattern in super()._deserialize(value, *args, **kwargs)
        }
        if missing := [pattern for pattern, names in found.items() if not names]:
            raise ValidationError([unknown(self.array.removesuffix("s"), name, known) for name in missing])
        return list(dict.fromkeys(name for names in found.values() for name in names))


class Places(Selection):
    """Country codes, the given words and, if `zones`, zone ids. A string may hold several, spaced."""

    def __init__(self, *words: str, zones: bool = True) -> None:
        super().__init__(Words())
        self.words = words
        self.zones = zones

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> list[Any]:
        places = super()._deserialize(value.split() if isinstance(value, str) else value, *args, **kwargs)
        known = COUNTRIES.union(self.words, DECLARED.get()["zones"] if self.zones else ())
        if missing := [place for place in places if place not in known]:
            raise ValidationError([unknown("place", place, known) for place in missing])
        return places


class ByLanguage(fields.Dict):
    def __init__(self, values: fields.Field[Any], *, required: bool = False) -> None:
        language = Words(validate=validate.Regexp(r"[a-z]{2,3}\Z", error="must be a language code"))
        super().__init__(keys=language, values=values, required=required)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        translations: dict[str, Any] = super()._deserialize(value, *args, **kwargs)  # type: ignore[no-untyped-call]
        if missing := [language for language in LANGUAGES if language not in translations]:
            raise ValidationError([f"has no {language!r}" for language in missing])
        return translations


class Text(ByLanguage):
    """Words by language. A bare string is the same in all, as a brand name is."""

    def __init__(self, *, required: bool = False) -> None:
        super().__init__(Words(), required=required)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        translations = dict.fromkeys(LANGUAGES, value) if isinstance(value, str) else value
        return super()._deserialize(translations, *args, **kwargs)


def number_patterns(*, required: bool = False) -> Selection:
    rule = validate.Regexp(r"[0-9x]+\*?\Z", error="must be digits, x for any digit and a final *")
    return Selection(Words(validate=rule), required=required)


def rows(schema: type[Schema], *, required: bool = False) -> Many:
    return Many(fields.Nested(schema), required=required)
