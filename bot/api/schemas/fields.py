"""The kinds of field that requests are made of, with the limits on each."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, get_args

from marshmallow import Schema, ValidationError, fields, post_load, pre_load, validate

from knowledge.model import Line
from knowledge.nearest import nearest
from knowledge.places import COUNTRIES
from locales import LANGUAGES

LONGEST_ID = 100
MOST_DECIMALS = 20
FIRST_DAY, LAST_DAY = date(2000, 1, 1), date(2100, 12, 31)


def about(description: str) -> dict[str, Any]:
    """A field's line in the API reference."""
    return {"description": description}


class RequestSchema(Schema):
    """Refuses an unknown field, since a misspelt `location` would silently give the price at home."""

    @pre_load
    def _drop_nulls(self, data: Any, **_: Any) -> Any:
        """Many clients write null for a field that they leave out."""
        if isinstance(data, dict) and None in data.values():
            return {name: value for name, value in data.items() if value is not None}
        return data

    def handle_error(self, error: ValidationError, data: Any, *, many: bool, **_: Any) -> None:
        known = self.declared_fields
        if isinstance(data, dict) and isinstance(error.messages, dict):
            for name in [name for name in data if name not in known][:3]:
                if name in error.messages and (alike := nearest(name, known)):
                    error.messages[name] = [f"Unknown field. Did you mean {alike[0]}?"]


class HurriedSchema(RequestSchema):
    """For the busiest routes: a sound body is loaded by the fields that it has, not by all that it may have.

    That skips defaults and hooks, so these schemas have none but `build`.
    """

    def load(self, data: Any, **options: Any) -> Any:
        if type(data) is dict and not any(options.values()) and self._required <= data.keys():
            try:
                return self.build(
                    {name: self.fields[name].deserialize(value) for name, value in data.items()}
                )
            except (KeyError, ValidationError):
                pass  # the long way finds all faults, and names their fields
        return super().load(data, **options)

    def build(self, data: dict[str, Any]) -> Any:
        return data

    @post_load
    def _build(self, data: dict[str, Any], **_: Any) -> Any:
        return self.build(data)

    @cached_property
    def _required(self) -> set[str]:
        return {name for name, field in self.fields.items() if field.required}


class Whole(fields.Integer):
    """Takes 60 and 60.0, but unlike its parent does not round 60.5 down."""

    def __init__(self, least: int, most: int, **options: Any) -> None:
        super().__init__(validate=validate.Range(least, most), **options)
        self._sound = range(least, most + 1)

    def deserialize(self, value: Any, *context: Any, **options: Any) -> Any:
        """As in `Choice` and `Id`, a plainly sound value is spared marshmallow's layers of calls."""
        is_sound = type(value) is int and value in self._sound
        return value if is_sound else super().deserialize(value, *context, **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **_: Any) -> int:
        if type(value) is int or (type(value) is float and value.is_integer()):
            return int(value)
        raise ValidationError("Must be a whole number.")


class Amount(fields.Decimal):
    """A decimal, as a JSON number or as a string."""

    def __init__(self, most: int, **options: Any) -> None:
        super().__init__(**options)
        self._range = validate.Range(0, most)  # as a validator it would be described in Decimals, not JSON
        self.metadata = {**self.metadata, "type": ["number", "string"], "minimum": 0, "maximum": most}

    def _deserialize(self, value: Any, attr: str | None, data: Any, **options: Any) -> Decimal:
        if not isinstance(value, int | float | str):
            raise self.make_error("invalid")
        amount: Decimal = self._range(super()._deserialize(value, attr, data, **options))
        if int(amount.as_tuple().exponent) < -MOST_DECIMALS:
            raise ValidationError(f"May have at most {MOST_DECIMALS} decimals.")
        return amount or Decimal(0)  # neither -0 nor 0E+999999


class Switch(fields.Boolean):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **_: Any) -> bool:
        if isinstance(value, bool):
            return value
        raise ValidationError("Must be true or false.")


class Choice(fields.String):
    def __init__(self, choices: Iterable[str], **options: Any) -> None:
        self._choices = tuple(choices)
        super().__init__(validate=validate.OneOf(self._choices), **options)

    def deserialize(self, value: Any, *context: Any, **options: Any) -> Any:
        return value if value in self._choices else super().deserialize(value, *context, **options)


class Id(fields.String):
    def __init__(self, **options: Any) -> None:
        super().__init__(validate=validate.Length(1, LONGEST_ID), **options)

    def deserialize(self, value: Any, *context: Any, **options: Any) -> Any:
        is_sound = type(value) is str and 0 < len(value) <= LONGEST_ID
        return value if is_sound else super().deserialize(value, *context, **options)


class Country(fields.String):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.metadata = {**self.metadata, "pattern": "^[A-Za-z]{2}$"}

    def _deserialize(self, value: Any, attr: str | None, data: Any, **_: Any) -> str:
        if isinstance(value, str) and value.isascii() and value.upper() in COUNTRIES:
            return value.upper()
        raise ValidationError("Must be an ISO 3166 alpha-2 country code, such as HR or GB, or XK for Kosovo.")


class Several(fields.List[Any]):
    """A list that is refused for its length before any item is read. It loads as a tuple."""

    def __init__(self, item: fields.Field[Any], most: int, *, least: int = 0, **options: Any) -> None:
        self._length = validate.Length(least, most, error="Must hold {min} to {max} items.")
        super().__init__(item, validate=self._length, **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **options: Any) -> Any:
        if isinstance(value, list):
            self._length(value)
        return tuple(super()._deserialize(value, attr, data, **options))


def language_field() -> Choice:
    return Choice(LANGUAGES, metadata=about("For notes and labels. Default: `Accept-Language`, else `bs`."))


def line_field() -> Choice:
    return Choice(get_args(Line), metadata=about("On a group plan, the member's line. Default: `mobile`."))


class ContextSchema(RequestSchema):
    """What any question about prices may add."""

    date = fields.Date(
        validate=validate.Range(FIRST_DAY, LAST_DAY),
        error_messages={"invalid": "Must be a date written as YYYY-MM-DD."},
        metadata=about("Use the price lists in force on this day. Default: today in Sarajevo."),
    )
    language = language_field()
