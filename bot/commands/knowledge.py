"""`tarifko knowledge`: for those who write and keep price-list files."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path

import click

from bot.services import Services
from knowledge.catalogue import Edition
from knowledge.clock import today
from knowledge.reader import read_document
from knowledge.review import Difference, differences, findings
from knowledge.schema.fields import unknown
from knowledge.sources import Sources, files_in, read_documents

_SIGNS = {"added": "+", "removed": "-", "changed": "~"}
_as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")


@click.group()
def knowledge() -> None:
    """Check price-list files and compare their editions."""


@knowledge.command()
@click.argument("lists", nargs=-1, metavar="[ID|FILE|FOLDER]...")
@_as_json
@click.pass_obj
def check(services: Services, lists: Sequence[str], as_json: bool) -> None:
    """Report the gaps and contradictions of price lists; by default of all that are installed.

    A file is validated together with the installed lists, as if it had been copied to their folder. The
    exit status is 1 if a file is faulty. Gaps and contradictions are the paper's, and leave it at 0.
    """
    editions = [edition for name in lists for edition in _named(services, name)] or _installed(services)
    reports = [(edition, findings(edition, today())) for edition in editions]
    if as_json:
        _echo_json(_identity(each) | {"findings": list(map(asdict, found))} for each, found in reports)
        return
    for edition, found in reports:
        click.secho(f"{_title(edition)}: valid, {_counted(found, 'finding')}", bold=True)
        for finding in found:
            click.echo(f"  {finding.kind:<10} {finding.key}: {finding.message}")


@knowledge.command()
@click.argument("first", required=False, metavar="[ID|FILE]")
@click.argument("second", required=False, metavar="[FILE]", type=click.Path(dir_okay=False, path_type=Path))
@_as_json
@click.pass_obj
def diff(services: Services, first: str | None, second: Path | None, as_json: bool) -> None:
    """Show what changed in prices, zones and terms.

    \b
    diff OLD.toml NEW.toml  between two files
    diff NEW.toml           from the installed edition before it
    diff ID                 between the two latest installed editions
    diff                    the same, for each list that has two
    """
    pairs = [_named_pair(services, first, second)] if first else _latest_pairs(services)
    if as_json:
        _echo_json(
            {"pricelist": new.pricelist.id} | asdict(each)
            for old, new in pairs
            for each in differences(old, new)
        )
        return
    if not pairs:
        click.echo("Each price list has one edition, so nothing has changed.")
    for old, new in pairs:
        found = differences(old, new)
        click.secho(f"{_title(old)} → {_title(new)}: {_counted(found, 'difference')}", bold=True)
        for difference in found:
            click.echo(f"  {_line(difference)}")


def _latest_pairs(services: Services) -> list[tuple[Edition, Edition]]:
    pricelists = sorted({edition.pricelist.id for edition in _installed(services)})
    histories = (_editions_of(services, pricelist) for pricelist in pricelists)
    return [(editions[-2], editions[-1]) for editions in histories if len(editions) > 1]


def _named_pair(services: Services, first: str, second: Path | None) -> tuple[Edition, Edition]:
    named = Edition.of(read_document(Path(first))) if _is_path(first) else _editions_of(services, first)[-1]
    if second:
        return named, Edition.of(read_document(second))
    return _predecessor(services, named), named


def _is_path(name: str) -> bool:
    return name.lower().endswith(".toml") or "/" in name or Path(name).exists()


def _named(services: Services, name: str) -> list[Edition]:
    if not _is_path(name):
        return _editions_of(services, name)
    path = Path(name).resolve()
    paths = files_in(path) if path.is_dir() else [path]
    if not paths:
        raise click.ClickException(f"{name} holds no .toml file.")
    replaced = {each.name for each in paths}
    folder = services.settings.pricelists
    kept = [each for each in files_in(folder) if each.name not in replaced] if folder else []
    documents = read_documents(dict.fromkeys([*Sources().paths(), *kept, *paths]))
    return [Edition.of(documents[each]) for each in paths]


def _installed(services: Services) -> list[Edition]:
    return list(services.shelf.knowledge.editions)


def _editions_of(services: Services, pricelist: str) -> list[Edition]:
    """The earliest first."""
    installed = _installed(services)
    if editions := [edition for edition in installed if edition.pricelist.id == pricelist]:
        return editions
    raise click.ClickException(unknown("price list", pricelist, {each.pricelist.id for each in installed}))


def _predecessor(services: Services, new: Edition) -> Edition:
    """An edited copy that keeps its first day is held against the edition that it would replace."""
    editions = _editions_of(services, new.pricelist.id)
    earlier = [each for each in editions if each.start <= new.start and each.document != new.document]
    if not earlier:
        raise click.ClickException(f"No other edition of {new.pricelist.id} comes before this one.")
    return earlier[-1]


def _identity(edition: Edition) -> dict[str, object]:
    return {"pricelist": edition.pricelist.id, "effective": edition.pricelist.effective}


def _title(edition: Edition) -> str:
    effective = edition.pricelist.effective
    return edition.pricelist.id + (f" from {effective}" if effective else "")


def _counted(items: Sequence[object], noun: str) -> str:
    return f"{len(items) or 'no'} {noun}{'' if len(items) == 1 else 's'}"


def _line(difference: Difference) -> str:
    subjects = f" ({' '.join(difference.subjects)})" if difference.subjects else ""
    detail = f": {difference.detail}" if difference.detail else ""
    return f"{_SIGNS[difference.kind]} {difference.entry}{subjects}{detail}"


def _echo_json(items: Iterable[object]) -> None:
    click.echo(json.dumps(list(items), ensure_ascii=False, indent=2, default=str))
