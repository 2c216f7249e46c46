"""Command-line options that several commands share, and options made from a request's schema."""

from collections.abc import Mapping
from typing import Any

import click
import orjson
from marshmallow import Schema, fields, validate

from bot.api.schemas.fields import Several, Switch, Whole
from locales import DEFAULT_LANGUAGE, LANGUAGES

json_option = click.option("--json", "as_json", is_flag=True, help="Print what the API would answer.")
language_option = click.option(
    "--language", type=click.Choice(LANGUAGES), default=DEFAULT_LANGUAGE, help="The language of the answer."
)


def echo_json(document: object, *, indent: bool = True) -> None:
    click.echo(orjson.dumps(document, option=orjson.OPT_INDENT_2 if indent else None))


def options_of(schema: Schema) -> list[click.Option]:
    """An option for each field. They only collect text: the schema checks it, as it does for the API."""
    ordered = sorted(schema.fields.items(), key=lambda pair: not pair[1].required)
    return [_option(name, field) for name, field in ordered if name != "language"]


def _option(name: str, field: fields.Field[Any]) -> click.Option:
    flag = "--" + name.replace("_", "-")
    description = field.metadata.get("description", "").replace("`", "")
    if field.required:
        description += " Required."
    if isinstance(field, Switch):
        return click.Option([f"{flag}/--no-{flag[2:]}"], default=None, help=description)
    item = field.inner if isinstance(field, Several) else field
    choices = [
        choice for each in item.validators if isinstance(each, validate.OneOf) for choice in each.choices
    ]
    metavar = "N" if isinstance(item, Whole) else None
    if choices:
        description = f"One of {', '.join(choices)}. {description}"
    if isinstance(item, fields.Nested):
        first, *others = item.schema.fields
        metavar = f"{first.upper()},KEY=VALUE"
        description += f" Keys: {', '.join(others)}."
    if item is not field:
        description += " May be repeated."
    return click.Option([flag], multiple=item is not field, metavar=metavar, help=description.strip())


def body_of(schema: Schema, given: Mapping[str, Any]) -> dict[str, Any]:
    """The options' text as the JSON body that says the same."""
    return {
        name: _value(schema.fields.get(name), text) for name, text in given.items() if text not in (None, ())
    }


def _value(field: fields.Field[Any] | None, text: Any) -> Any:
    if isinstance(field, Several):
        items = [text] if isinstance(text, str) else text
        if not isinstance(field.inner, fields.Nested):
            items = [part.strip() for item in items for part in item.split(",")]
        return [_value(field.inner, item) for item in items]
    if isinstance(field, fields.Nested):
        return body_of(field.schema, _pairs(field.schema, text))
    if isinstance(field, Whole) and text.removeprefix("-").isdecimal() and len(text) < 20:
        return int(text)
    if isinstance(field, Switch):
        return {"true": True, "false": False}.get(text, text)
    return text


def _pairs(schema: Schema, text: str) -> dict[str, str]:
    """`call,seconds=60`: a value without a key is the first field's."""
    pairs: dict[str, str] = {}
    for part in text.split(","):
        key, _, value = part.rpartition("=")
        key = key.strip().replace("-", "_") or next(iter(schema.fields))
        if key in pairs:
            raise click.UsageError(f"{text!r} gives {key} twice. Write KEY=VALUE, and decimals with a point.")
        pairs[key] = value.strip()
    return pairs
