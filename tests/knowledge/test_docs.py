"""docs/price-lists.md and docs/readings.md stay true to the format and the data."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from click.testing import CliRunner
from marshmallow import fields, validate

import rating
from app import main
from knowledge import open_knowledge
from knowledge.schema import PriceListSchema
from knowledge.schema.base import COUNTRY_STYLES, NUMBER_STYLES, Entry, ScopeKeys
from knowledge.store import FILE_NAME
from rating.model import QuoteRequest, Use

DOCS = Path(__file__).parents[2] / "docs"
MANUAL = (DOCS / "price-lists.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^### `?(.+?)`?\n(.*?)(?=^#)", MANUAL, flags=re.M | re.S))


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", MANUAL, flags=re.M | re.S)


def item_of(field):
    return field.inner if isinstance(field, fields.List) else field


def schemas():
    """By the heading that describes them."""
    found = {"Top level": PriceListSchema(), "Every entry": Entry(), "Every scope": ScopeKeys()}
    waiting = [found["Top level"]]
    while waiting:
        for key, field in waiting.pop().fields.items():
            if isinstance(item := item_of(field), fields.Nested) and type(item.schema) is not ScopeKeys:
                found[key] = item.schema
                waiting.append(item.schema)
    return found


@pytest.mark.parametrize(("heading", "schema"), schemas().items())
def test_every_key_is_described_and_marked_if_required(heading, schema):
    shared = [base().fields for base in (Entry, ScopeKeys) if base in type(schema).__mro__[1:]]
    keys = {key: field.required for key, field in schema.fields.items() if all(key not in s for s in shared)}
    if heading == "allowances":
        keys["by_plan"] = False  # spelt out before the schema sees it
    cells = " ".join(re.findall(r"^\| (.*?) \|", SECTIONS[heading], flags=re.M))
    assert {key: bool(bold) for bold, key in re.findall(r"(\*\*)?`(\w+)`", cells)} == keys


def test_every_choice_and_style_is_named():
    rules = [
        rule for each in schemas().values() for f in each.fields.values() for rule in item_of(f).validators
    ]
    choices = {choice for rule in rules if isinstance(rule, validate.OneOf) for choice in rule.choices}
    assert choices.union(NUMBER_STYLES, COUNTRY_STYLES) - set(re.findall(r"`(\w+)`", MANUAL)) == set()


@pytest.mark.usefixtures("nothing_bundled")
def test_the_example_operator_is_priced_as_told(tmp_path, folder, today):
    (folder / "soko.toml").write_text(blocks("toml")[0], encoding="utf-8")
    catalogue = open_knowledge(tmp_path, folder).on(today)
    call, text = (
        rating.quote(catalogue, QuoteRequest(plan="soko-let", use=use), today=today)
        for use in (Use(service="call", amount=600, destination="HR"), Use(service="sms", amount=1))
    )
    assert (str(call.total), text.status) == ("6.00", "unpriced")


def test_the_commands_print_what_is_shown(folder, monkeypatch):
    monkeypatch.chdir(folder.parent)
    example, (fault, changes) = blocks("toml")[0], blocks("text")
    later = example.replace("0.60", "0.65").replace("HR", "HR SI")
    Path("old.toml").write_text(example, encoding="utf-8")
    Path("new.toml").write_text(f"effective = 2027-01-01\n{later}", encoding="utf-8")
    Path("lists/soko.toml").write_text(example.replace('n = "near"', 'n = "naer"'), encoding="utf-8")
    assert CliRunner().invoke(main, ["knowledge", "diff", "old.toml", "new.toml"]).output == changes
    assert CliRunner().invoke(main, ["knowledge", "check", "lists/"]).output.endswith(fault)


def test_the_example_query_runs(built_knowledge):
    with closing(sqlite3.connect(built_knowledge / FILE_NAME)) as connection:
        assert connection.execute(blocks("sql")[0]).fetchone() == ("haloo-surfaj-xs", 15)


def test_every_reading_is_recorded_under_its_list(catalogue):
    page = (DOCS / "readings.md").read_text(encoding="utf-8")
    recorded = dict(re.findall(r"^## [^\n]*\(`(\S+)`\)\n(.*?)(?=^## |\Z)", page, flags=re.M | re.S))
    for pricelist in catalogue.pricelists.values():
        codes = set(re.findall(r"\| `(\w+)` \|$", recorded[pricelist.id], flags=re.M))
        readings = {remark.id for remark in pricelist.remarks if remark.kind == "reading"}
        assert readings <= codes <= {remark.id for remark in pricelist.remarks}, pricelist.id


def test_the_example_of_the_rating_page_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    [example] = re.findall(
        r"^```python\n(.*?)^```", (DOCS / "rating.md").read_text("utf-8"), flags=re.M | re.S
    )
    names = {}
    exec(example, names)
    assert f'result.total  # Decimal("{names["result"].total}")' in example
