import string
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.channels.gateway import notice
from bot.channels.sms.gsm import to_gsm
from bot.channels.sms.pages import first_page, next_page, only_page
from bot.replies.words import words_for
from bot.storage import Conversation
from locales import LANGUAGES

# What both ASCII and the basic set of GSM 03.38 have.
BASIC_SET = set(string.ascii_letters + string.digits + " \n!\"#$%&'()*+,-./:;<=>?@_")
HINT = "\nZa nastavak: VISE"


def turn(*short, **fields):
    return replace(notice(Conversation("c", 0, {}), "failure", "answered"), short=short, **fields)


def price(*short, **fields):
    return turn(*short, result=object(), sources=(object(),), **fields)


def sentence(length, letter="A"):
    return letter * (length - 1) + "."


def all_pages(of):
    pages = [first_page(of)]
    while pages[-1].rest:
        pages.append(next_page(pages[-1].rest, of.language))
    return [page.text for page in pages]


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("Pričaj, Đurđevdan, ŠĆŽ", "Pricaj, Djurdjevdan, SCZ"),
        ("10 × 3,40\u00a0KM", "10 x 3,40 KM"),
        ("1.\u2009–\u20095. „Ultra“…", '1. - 5. "Ultra"...'),
        ("5 € [*100#]", "5 EUR (*100#)"),
    ],
)
def test_spelling(text, plain):
    assert to_gsm(text) == plain


def test_a_price_takes_one_segment_and_the_rest_comes_on_request():
    first, second, third = sentence(100), sentence(40, "B"), sentence(60, "C")

    assert all_pages(price(first, second, third)) == [f"{first}\n{second}{HINT}", third]


def test_what_fits_exactly_needs_no_hint():
    assert all_pages(price(sentence(160), suggestions=("A SMS?",))) == [sentence(160)]


def test_a_long_price_takes_two_segments_rather_than_being_cut():
    assert all_pages(price(sentence(200), sentence(105))) == [f"{sentence(200)}\n{sentence(105)}"]


def test_a_long_paragraph_is_parted_between_sentences():
    first = f"{sentence(150)} 3,40 KM od 1. 4. 2026. godine."

    assert all_pages(turn(f"{first} {sentence(200)}")) == [first + HINT, sentence(200)]


def test_choices_are_numbered_unless_they_cannot_be_remembered():
    question = turn("Koja tarifa?", status="needs_input", suggestions=("Pričaj S", "Pričaj M"))

    assert all_pages(question) == ["Koja tarifa?\n1) Pricaj S\n2) Pricaj M"]
    assert only_page(question) == "Koja tarifa?"


@given(st.lists(st.tuples(st.text(max_size=30), st.integers(1, 30)), min_size=1, max_size=5), st.booleans())
def test_any_reply_is_gsm_within_two_segments_and_loses_nothing(repeated, is_price):
    short = [text * times for text, times in repeated]
    pages = all_pages((price if is_price else turn)(*short))

    assert all(len(page) <= 306 and set(page) <= BASIC_SET for page in pages)
    sent = "".join(page.removesuffix(HINT) for page in pages)
    assert list(filter(str.isalnum, sent)) == list(filter(str.isalnum, "".join(map(to_gsm, short))))


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_fact_of_a_price_list_has_a_sentence_too_long_for_an_sms(catalogue, language):
    facts = [fact for pricelist in catalogue.pricelists.values() for fact in pricelist.facts]
    cut = []
    for fact in facts:
        text = words_for(language).text(
            fact.text, **{"price": fact.price and fact.price.gross, **fact.figures}
        )
        if any(" ...\n" in page for page in all_pages(turn(text, language=language))):
            cut.append(fact.id)

    assert facts
    assert cut == []
