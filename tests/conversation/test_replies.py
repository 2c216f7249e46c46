"""What holds for every reply to the cases, whatever it says."""

import re
from collections import Counter

import pytest

from bot.replies.words import words_for
from tests.conversation.scoring import CASES, figures_in, read_cases

CONVERSATIONS = [
    [turn["text"] for turn in case["turns"]] for case in read_cases(*sorted(CASES.glob("*.jsonl")))
]


@pytest.fixture(scope="module")
def turns(converse):
    return [turn for messages in CONVERSATIONS for turn in converse(*messages)]


def test_the_flagship_answer_in_full(ask):
    assert ask("Koliko košta 10 min iz Hrvatske prema BiH na Pričaj M?").text.splitlines() == [
        "Poziv od 10 minuta iz Hrvatske prema BiH na tarifi Pričaj M košta 34,00 KM s PDV-om (10 × 3,40 KM).",
        "Uključene minute ne važe u Hrvatskoj.",
        "Povoljnije: opcija MIN Sedmična (30 minuta za odlazne pozive u roamingu, važi 7 dana), "
        "uz koju je to ukupno 7,00 KM.",
        "Izvor: cjenovnik haloo, tačka 1.12.2.",
    ]


@pytest.mark.parametrize(
    ("question", "wording"),
    [
        ("haloo 21 min iz Crne Gore u Austriju", "od 21 minute iz Crne Gore prema Austriji"),
        ("haloo 2 min sa Kipra", "od 2 minute sa Kipra"),
        ("haloo 5 sms iz Turske", "5 SMS poruka iz Turske"),
        ("Pričaj S, račun za 21 minutu", "21 minuta poziva"),
        ("Pričaj S, račun za 2 minute mjesečno", "2 minute poziva"),
    ],
)
def test_bosnian_cases_and_plurals(ask, question, wording):
    assert wording in ask(question).text


def test_every_suggestion_is_understood(turns, ask):
    offered = {(turn.language, turn.intent, each): turn.memory for turn in turns for each in turn.suggestions}
    followed = {key: ask(key[2], memory=memory) for key, memory in offered.items()}
    assert len(followed) > 100
    assert [key for key, turn in followed.items() if turn.status == "out_of_scope"] == []
    assert [key for key, turn in followed.items() if turn.language != key[0]] == []
    asked_again = [
        key for key, turn in followed.items() if key[2] in turn.suggestions and turn.status == "needs_input"
    ]
    assert asked_again == []


def test_every_fact_is_found_by_its_title(catalogue, ask):
    lost = []
    for pricelist in catalogue.pricelists.values():
        for fact in pricelist.facts:
            plan = min(fact.plans) if fact.plans else pricelist.plans[0].id
            for language, title in fact.title.items():
                if ask(title, plan=plan, language=language).status == "out_of_scope":
                    lost.append(title)
    assert lost == []


def test_both_languages_give_the_same_figures(converse):
    for messages in CONVERSATIONS[::3]:
        bosnian, english = (converse(*messages, language=language)[-1] for language in ("bs", "en"))
        assert bosnian.status == english.status
        sums = [
            figures_in(" ".join(re.findall(r"[\d.,]+ KM", t.text.splitlines()[0])), t.language)
            for t in (bosnian, english)
        ]
        assert sums[0] == sums[1], messages


def test_no_reply_shows_an_id_or_a_placeholder(turns, catalogue):
    ids = "|".join([*catalogue.plans, *catalogue.options])
    assert [turn.text for turn in turns if re.search(rf"[{{}}]|\bNone\b|  |{ids}", turn.text)] == []


def test_an_answer_from_an_old_list_says_so_even_in_short(ask):
    turn = ask("Logosoft BIZ M, 7 minuta iz Hrvatske")
    assert "2022" in turn.text
    assert "Stariji cjenovnik" in turn.short[0]


def test_both_catalogues_have_the_same_entries_and_placeholders():
    def placeholders(language):
        words = words_for(language)
        prefixes = ("price.", "fee.", "option.", "ask.", "said.", "suggest.", "bill.", "trip.", "compare.")
        entries = {key: text for prefix in prefixes for key, text in words.templates(prefix).items()}
        return {key: Counter(set(re.findall(r"\{(\w+)", str(text)))) for key, text in entries.items()}

    assert placeholders("bs") == placeholders("en")


def test_a_budget_names_the_add_on_that_stretches_it(ask):
    assert "MIN Sedmična za 7,00 KM" in ask("Koliko minuta iz Hrvatske za 7 KM na Pričaj M?").text
    assert "MIN Sedmična" not in ask("Koliko minuta iz Hrvatske za 6 KM na Pričaj M?").text


def test_the_short_ranking_warns_only_of_its_winners_list(ask):
    caution = words_for("bs").say("terse.old_list")
    fresh = ask("koja je najjeftinija tarifa za 300 minuta i 10 GB").short[0]
    assert "haloo" in fresh
    assert caution not in fresh
    assert caution in ask("koja je najjeftinija Logosoft tarifa za 300 minuta i 10 GB").short[0]


@pytest.mark.parametrize(
    "question", ["haloo sms u inostranstvo", "haloo, koliko SMS u inostranstvo za 5 KM?"]
)
def test_a_country_that_stands_in_for_a_region_is_not_named(ask, question):
    text = ask(question).text
    assert "0,14" in text
    assert "Andor" not in text


def test_a_ceiling_leaves_out_dearer_plans_and_those_not_open_to_all(ask):
    text = ask("Which plan has the most data for up to 20 KM?").text
    assert "Surfaj XS" in text
    assert not [name for name in ("Pričaj S", "Pretplata XS", "BIZ S", "Posebni") if name in text]


def test_a_choice_is_offered_once(ask):
    turn = ask("haloo", "what about the most data?")
    assert turn.status == "needs_input"
    assert len(set(turn.suggestions)) == len(turn.suggestions)


@pytest.mark.parametrize(
    ("question", "told", "untold"),
    [
        ("koliko od 20 GB buy&surf mogu iskoristiti u Srbiji", "2.621 MB", "0,50"),  # the price at home
        ("kako se aktivira dodatni internet na logosoftu", "*100#", "za cijelu grupu"),
        ("koje opcije ima Logosoft", "20 GB", "za cijelu grupu"),
        ("logosoft poziv prema Svedskoj 100 minuta", "81,00", "ne važe prema"),  # BIZ XL includes some
        ("How much is the Tourist 1 start pack?", "20.00", "Tourist 2"),
    ],
)
def test_what_holds_only_for_something_else_is_left_out(ask, question, told, untold):
    text = ask(question).text
    assert told in text
    assert untold not in text


@pytest.mark.parametrize(
    "question",
    [
        "Is there a plan over 60 KM at m:tel?",
        "Does m:tel have a plan for more than 60 KM?",
        "ima li mtel tarifa iznad 60 KM",
        "ima li mtel tarifa preko 60 maraka",
    ],
)
def test_a_floor_is_not_taken_for_a_ceiling(ask, question):
    assert "Pretplata L+" in ask(question).text


def test_a_list_of_minutes_says_whom_they_reach(ask):
    text = ask("dajem max 35 maraka mjesecno koja tarifa ima najvise minuta").text
    assert "3.000 minuta prema m:tel" in text
