"""`tarifko bill-check`."""

import sys
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, BinaryIO

import click

from bot.api.bill_check import run_check
from bot.api.presenters.bill_check import present_check
from bot.api.problems import Problem
from bot.api.schemas.bill_check import BillCheckQuerySchema
from bot.commands.api_command import ApiCommand
from bot.commands.options import echo_json, json_option, language_option, options_of
from bot.itemised.check import BillCheck, CheckedRow
from bot.itemised.export import export_csv
from bot.itemised.limits import MOST_FILE_BYTES
from bot.itemised.model import Stage
from bot.itemised.wording import arithmetic_text, cheapest_text, unreadable_text, use_text
from bot.replies.notes import note_text, source_text
from bot.replies.words import Words, words_for
from bot.services import Services

_LONG_FILE_ROWS = 5000
_MOST_LISTED = 50
_NOTES_OF_A_ROW = 2
_MOST_NOTES = 6
_SCHEMA = BillCheckQuerySchema()


@click.command("bill-check", ApiCommand, params=[*options_of(_SCHEMA)])
@click.argument("file", type=click.File("rb"))
@click.option(
    "--export",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Also write every line with its verdict to this CSV file.",
)
@language_option
@json_option
@click.pass_obj
def bill_check_command(
    services: Services, /, file: BinaryIO, export: Path | None, language: str, as_json: bool, **given: Any
) -> None:
    """Check an itemised bill (CSV, TSV or xlsx) against the price list.

    \b
    tarifko bill-check march.csv --plan haloo-pricaj-m
    """
    question = _SCHEMA.load({name: value for name, value in given.items() if value not in (None, ())})
    words = words_for(language)
    if export and export.exists() and Path(file.name).exists() and export.samefile(file.name):
        raise click.UsageError("--export would overwrite the bill itself.")
    try:
        check = run_check(services, file.read(MOST_FILE_BYTES + 1), question, words, _ProgressLines(words))
    except Problem as problem:
        raise click.ClickException(problem.detail) from problem
    if as_json:
        echo_json(present_check(words, check))
    else:
        click.echo("\n".join(_report(words, check)))
    if export:
        try:
            export.write_bytes(export_csv(words, check))
        except OSError as error:
            raise click.FileError(str(export), error.strerror) from error


class _ProgressLines:
    """On standard error, for a long file: one changing line on a terminal, and a line a quarter in a log."""

    def __init__(self, words: Words) -> None:
        self._words = words
        self._is_long = False
        self._shown = ""

    def __call__(self, stage: Stage, done: int, total: int) -> None:
        self._is_long |= total >= _LONG_FILE_ROWS
        on_terminal = sys.stderr.isatty()
        percent = 100 * done // total if total else 100
        text = self._words.say(
            f"itemised.progress.{stage}", percent=percent - percent % (1 if on_terminal else 25)
        )
        if self._is_long and text != self._shown:
            self._shown = text
            click.echo(f"\r{text}" if on_terminal else text, nl=done == total or not on_terminal, err=True)


def _report(words: Words, check: BillCheck) -> Iterator[str]:
    yield from _summary(words, check)
    for name, rows in (("differences", check.differences), ("unpriced", check.unpriced)):
        if rows:
            yield from ("", words.say(f"itemised.heading.{name}"))
            yield from (line for row in rows[:_MOST_LISTED] for line in _row(words, check, row))
            yield from _rest(words, rows)
    if unreadable := check.bill.unreadable:
        yield from ("", words.say("itemised.heading.unreadable"))
        for row in unreadable[:_MOST_LISTED]:
            yield "  " + words.say("itemised.line", line=str(row.line), text=unreadable_text(words, row))
        yield from _rest(words, unreadable)
    yield ""
    if cheapest := check.cheapest:
        yield " ".join(
            [cheapest_text(words, check, cheapest), *(note_text(words, n) for n in cheapest.notes)]
        )
    yield from _left_aside(words, check)
    yield from (note_text(words, note) for note in check.notes[:_MOST_NOTES])


def _summary(words: Words, check: BillCheck) -> Iterator[str]:
    if differences := check.differences:
        found = words.say("itemised.found", n=len(differences), compared=check.compared)
        yield f"{found} {words.say('itemised.sums', over=check.overcharged, under=check.undercharged)}"
    elif check.compared:
        yield words.say("itemised.agrees", compared=check.compared)
    key = "itemised.totals" if check.is_complete else "itemised.totals_partial"
    yield words.say(key, plan=check.plan.name, usage=check.usage_total, total=check.total)
    if len(check.months) > 1:
        for each in check.months:
            month = f"{each.month.first_day:%Y-%m}"
            yield "  " + words.say("itemised.month", month=month, usage=each.usage_total, total=each.total)
    if check.charged_total is not None:
        yield words.say("itemised.charged", charged=check.charged_total)


def _row(words: Words, check: BillCheck, checked: CheckedRow) -> Iterator[str]:
    row, explanation = checked.row, checked.explanation
    text = f"{use_text(words, row.use)} ({words.formats.date(row.moment.date())})"
    yield "  " + words.say("itemised.line", line=str(row.line), text=text)
    details = [] if row.charged is None else [words.say("itemised.row.charged", charged=row.charged)]
    if explanation:
        details.append(words.say("itemised.row.expected", arithmetic=arithmetic_text(words, explanation)))
        details += [note_text(words, note) for note in explanation.notes[:_NOTES_OF_A_ROW]]
        details.append(source_text(words, check.catalogue, explanation.sources))
    elif checked.expected is not None:
        details.append(words.say("itemised.row.expected", arithmetic=words.formats.money(checked.expected)))
    yield from (f"    {detail}" for detail in details)


def _rest(words: Words, rows: Sequence[object]) -> Iterator[str]:
    if len(rows) > _MOST_LISTED:
        yield "  " + words.say("itemised.more", count=len(rows) - _MOST_LISTED)


def _left_aside(words: Words, check: BillCheck) -> Iterator[str]:
    skipped = sorted(check.bill.skipped, key=lambda row: row.reason)
    for reason, rows in groupby(skipped, key=lambda row: row.reason):
        lines = [str(row.line) for row in rows]
        listed = ", ".join(lines[:_MOST_LISTED]) + ("…" if len(lines) > _MOST_LISTED else "")
        yield words.say("itemised.skipped", what=words.say(f"itemised.skipped.{reason}"), lines=listed)
    if check.bill.ignored_columns:
        yield words.say("itemised.ignored", columns=", ".join(check.bill.ignored_columns))
