"""The commands that calculate. Each takes the fields of its route as options, and shares its code."""

import json
from collections.abc import Callable, Iterable
from typing import Any, BinaryIO

import click
from marshmallow import Schema

import rating
from bot.api.bodies import MOST_BODY_BYTES
from bot.api.presenters.turns import present
from bot.api.schemas import requests
from bot.commands import display
from bot.commands.api_command import ApiCommand
from bot.commands.options import body_of, echo_json, json_option, language_option, options_of
from bot.replies.notes import error_text
from bot.replies.words import Words, words_for
from bot.services import Services
from knowledge import Catalogue
from knowledge.clock import today


def _command(
    name: str,
    summary: str,
    example: str,
    schema: Schema,
    engine: Callable[..., object],
    lines: Callable[[Words, Catalogue, Any], Iterable[str]] = display.result_lines,
) -> click.Command:
    @click.command(
        name, ApiCommand, help=f"{summary}\n\n\b\ntarifko {name} {example}", params=[*options_of(schema)]
    )
    @click.option("--request", type=click.File("rb"), help="A JSON body of the API, or -. Options add to it.")
    @language_option
    @json_option
    @click.pass_obj
    def command(
        services: Services, /, request: BinaryIO | None, language: str, as_json: bool, **given: Any
    ) -> None:
        question = schema.load(_read_request(request) | body_of(schema, given))
        day, words = question.date or today(), words_for(question.language or language)
        catalogue = services.catalogue(day)
        try:
            result = engine(catalogue, question.request, today=day)
        except rating.RequestError as error:
            raise click.UsageError(f"{error.field}: {error_text(words, error)}") from error
        if as_json:
            echo_json(present(words, catalogue, result))
        else:
            click.echo("\n".join(lines(words, catalogue, result)))

    return command


def _read_request(file: BinaryIO | None) -> dict[str, Any]:
    if file is None:
        return {}
    raw = file.read(MOST_BODY_BYTES + 1)
    if len(raw) > MOST_BODY_BYTES:
        raise click.UsageError(f"--request: the file is larger than the limit of {MOST_BODY_BYTES} bytes.")
    try:
        body = json.loads(raw)  # unlike orjson, it reads UTF-16 and a byte order mark, as Windows saves them
    except (ValueError, RecursionError) as error:
        raise click.UsageError(f"--request: the file is not valid JSON: {error}.") from error
    if not isinstance(body, dict):
        raise click.UsageError("--request: the file must hold a JSON object.")
    return body


quote = _command(
    "quote",
    "Price one use of one service.",
    "--plan haloo-pricaj-m --service call --seconds 600 --location HR",
    requests.QuoteSchema(),
    rating.quote,
)
bill = _command(
    "bill",
    "Rate a month.",
    "--plan haloo-pricaj-s --usage call,seconds=180,count=200 --usage sms,messages=50",
    requests.BillSchema(),
    rating.bill,
)
contract_change = _command(
    "contract-change",
    "Price an early termination, a suspension or a change of plan.",
    "--plan mtel-pretplata-m-plus --kind suspension --months 2",
    requests.ContractChangeSchema(),
    rating.change,
)
compare = _command(
    "compare",
    "Rank plans for a month's usage.",
    "--usage call,seconds=180,count=100 --usage data,megabytes=8192",
    requests.CompareSchema(),
    rating.compare,
    display.comparison_lines,
)
trip = _command(
    "trip",
    "Find the cheapest add-ons for a trip.",
    "--plan haloo-pricaj-m --countries HR --days 7 --usage data,megabytes=2048",
    requests.TripSchema(),
    rating.trip,
    display.trip_lines,
)
budget = _command(
    "budget",
    "Tell how much of a service a sum buys.",
    "--plan haloo-pricaj-m --money 20 --service call --location HR",
    requests.BudgetSchema(),
    rating.budget,
    display.budget_lines,
)
