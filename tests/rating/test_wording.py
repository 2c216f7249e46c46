"""Everything that the engine can say has words in every language."""

import re
from datetime import date
from decimal import Decimal

import pytest

from bot.replies.notes import error_text, note_text, source_text, step_label
from bot.replies.words import words_for
from knowledge.numbers import NETWORKS, VISITED_NETWORKS
from locales import LANGUAGES
from rating import RequestError
from rating.model import ContractChoice, Member, Note, Source
from tests.processes import ROOT
from tests.uses import call

SOURCE = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "rating").rglob("*.py"))
NOTES = set(re.findall(r'(?:[Nn]ote|NotOfferedError)\(\s*f?"(\w+)', SOURCE))
NOTES |= {f"{code}_beyond_allowance" for code in re.findall(r'f"(\w+)\{suffix\}', SOURCE)}
# These are chosen at run time.
NOTES |= {"old_list", "undated_list", "later_list", "tie", "cheaper_slows", "cheaper_partial"}
REFUSALS = set(
    re.findall(r'RequestError\(\s*[\w".]+,\s*"(\w+)"', SOURCE) + re.findall(r'"(unknown_\w+)"', SOURCE)
)
FIGURES = {
    **dict.fromkeys(("months", "speed", "first", "step", "most", "least", "size"), 2),
    **dict.fromkeys(("plan", "option", "other", "document", "operator", "id", "fits", "fits_name"), "X"),
    **dict.fromkeys(("saving", "total"), Decimal(1)),
    "line": "fixed",
    "service": "call",
    "country": "HR",
    "network": "mts",
    "dated": date(2022, 7, 1),
    "numbers": ("122", "123"),
    "nearest": ("X", "Y"),
    "networks": VISITED_NETWORKS,
    "benefits": ("lower_fee", "more_data", "device"),
}


@pytest.fixture(params=LANGUAGES)
def words(request):
    return words_for(request.param)


def test_every_note_and_refusal_is_a_sentence(words):
    assert len(NOTES) > 30
    assert len(REFUSALS) > 15
    keys = [f"note.{code}" for code in NOTES] + [f"refusal.{code}" for code in REFUSALS]
    assert [key for key in keys if not words.has(key)] == []
    texts = [note_text(words, Note(code, FIGURES)) for code in NOTES]
    texts += [error_text(words, RequestError("field", code, FIGURES)) for code in REFUSALS]
    assert [text for text in texts if not re.fullmatch(r"[A-ZČĆŠŽĐ][^_{}]+[.?]", text)] == []


def test_every_other_party_has_a_label_of_its_own(words, quote):
    labels = {step_label(words, quote("bht-tim-5", call(1, network=each)).steps[0]) for each in NETWORKS}
    assert len(labels) == len(NETWORKS)


def test_the_lines_of_a_bill(bill):
    member = Member(
        count=5, options=("bht-toptim-15",), usage=(call(1, network="partner"), call(1, location="HR"))
    )
    result = bill("bht-tim-5", members=(member,), contract=ContractChoice(12), partner_groups=3)
    assert [step_label(words_for("bs"), step) for step in result.steps] == [
        "Mjesečna pretplata za mobilni priključak",
        "Popust od 15%",
        "Opcija TopTim 15",
        "Poziv prema partner grupi",
        "Uspostava poziva",
        "Plaćeno iz uključenog iznosa",
        "Poziv iz Hrvatske prema mobilnoj mreži u BiH",
        "Partner grupe",
    ]


@pytest.mark.parametrize(
    ("sections", "cited"),
    [(["1.12.2"], "tačka 1.12.2"), (["1.7", "1.8", "1.7"], "tačke 1.7 i 1.8"), (["Roaming"], "„Roaming“")],
)
def test_sources(catalogue, sections, cited):
    sources = [Source("haloo-postpaid", None, section) for section in sections]
    assert source_text(words_for("bs"), catalogue, sources) == f"Izvor: cjenovnik haloo, {cited}."
