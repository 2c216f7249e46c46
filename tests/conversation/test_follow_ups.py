"""What a later message takes from the earlier ones, and what it leaves. Figures are from the lists."""

import json
from random import Random

import pytest

from tests.conversation.scoring import CASES, fault_in, read_cases

FROM_CROATIA = "Pričaj M, 10 minuta iz Hrvatske prema BiH"


@pytest.mark.parametrize(
    ("question", "intent", "figure"),
    [
        ("Pošto je haloo Pričaj L?", "plan_fee", "40,00"),
        ("Koliko se plaća promjena broja na haloo?", "fact", "23,40"),
        ("Cijena opcije MI Sedmična?", "option", "5,00"),
    ],
)
def test_a_whole_question_is_no_follow_up(ask, question, intent, figure):
    turn = ask(FROM_CROATIA, question)
    assert turn.intent == intent
    assert figure in turn.text


def test_few_answers_change_after_another_question_on_the_same_plan(ask):
    """What a person says of themselves is meant to last, so such questions are not put first."""
    random, by_plan = Random(1), {}
    for case in random.sample(read_cases(*sorted(CASES.glob("*.jsonl"))), 1500):
        expected = case["turns"][0]
        turn = ask(expected["text"])
        if "plan" in turn.understood and expected.get("says") and not fault_in(turn, expected):
            by_plan.setdefault(turn.understood["plan"], []).append((expected, turn.memory))
    changed, asked = [], 0
    for answered in by_plan.values():
        memories = [memory for _, memory in answered if _says_nothing_of_the_person(memory)]
        for expected, _ in answered if memories else ():
            memory = json.loads(json.dumps(random.choice(memories))) | {"language": None}
            changed += [expected["text"]] if fault_in(ask(expected["text"], memory=memory), expected) else []
            asked += 1
    assert asked > 500
    assert len(changed) <= 0.02 * asked, "\n".join(changed)


def _says_nothing_of_the_person(memory):
    return not any(
        topic["slots"].get(name) for topic in memory["topics"] for name in ("staying", "line", "options")
    )


def test_a_follow_up_that_changes_nothing_is_asked_about(converse):
    _, unheard, later = converse("Pričaj M, mjesečna pretplata?", "a za 7?", "a Pričaj L?")
    assert (unheard.status, unheard.result) == ("needs_input", None)
    assert later.result.total == 40


@pytest.mark.parametrize("follow_up", ["koliko dana važi?", "koliko ima interneta?"])
def test_a_card_is_told_again_for_what_it_holds(converse, follow_up):
    first, again = converse("Koliko košta MI Sedmična?", follow_up)
    assert (again.status, again.text) == ("answered", first.text)


@pytest.mark.parametrize(
    ("messages", "total"),
    [
        (["Logosoft, opcija 3 GB na 3 dana?", "a ako je kupim dva puta?"], "6,00 KM s PDV-om (2 × 3,00 KM)"),
        (["What does Logosoft charge for a replacement SIM?", "I need three of them"], "(3 × 5.85 KM)"),
        (["Pričaj M, koliko košta zamjena SIM kartice?", "a za tri takve kartice?"], "(3 × 5,00 KM)"),
        (["What does Logosoft charge for a replacement SIM?", "for two such cards?"], "(2 × 5.85 KM)"),
        (["Surfaj M monthly price?", "what's the total for two lines?"], "66.00 KM (2 × 33.00 KM)"),
    ],
)
def test_several_of_the_same_are_multiplied(converse, messages, total):
    turn = converse(*messages)[-1]
    assert total in turn.text
    assert total in turn.short[0]


def test_a_fee_with_limits_of_its_own_is_not_multiplied(ask):
    assert "×" not in ask("TopTim, what's a Virtual On-Net number per month?", "we'd want 30 of those").text


@pytest.mark.parametrize(
    ("later", "slots"),
    [
        ("a 3 SMS odatle u BiH?", {"service": "sms", "location": "HR", "destination": "BA"}),
        ("a onaj poziv, ako sam u Italiji?", {"seconds": 600, "location": "IT", "destination": "BA"}),
    ],
)
def test_a_place_and_a_price_can_be_pointed_to_after_another_subject(ask, later, slots):
    assert slots.items() <= ask(FROM_CROATIA, "Kolika je pretplata?", later).understood.items()


@pytest.mark.parametrize(
    "messages",
    [
        ["Pričaj M, mjesečna pretplata?", "a 5 minuta odatle prema BiH?"],
        ["Pričaj M, koliko košta SMS odatle?"],
        ["Pričaj M, koliko košta poziv odatle u Njemačku?"],
        ["Pričaj M", "how much is an SMS from there?"],
        ["I'm going on holiday, Pričaj M. How much is a call home from there?"],
    ],
)
def test_from_there_with_no_place_before_is_asked_about(ask, messages):
    turn = ask(*messages)
    assert (turn.status, turn.result) == ("needs_input", None)
    assert ask(*messages, "Turska").understood["location"] == "TR"


@pytest.mark.parametrize(
    "question", ["Pričaj M, koliko košta SMS odavde?", "Pričaj M, how much is an SMS from here?"]
)
def test_from_here_with_no_place_before_is_home(ask, question):
    assert ask(question).understood["location"] == "BA"


def test_each_relative_is_called_where_they_live(ask):
    turn = ask("Surfaj S, zovem sina u Njemačku 15 minuta", "a kćerku u Dubaiju?", "a sina pola sata?")
    assert (turn.understood["destination"], turn.understood["seconds"]) == ("DE", 1800)


def test_starting_again_forgets_the_places_too(ask):
    memory = ask(FROM_CROATIA, "Kolika je pretplata?", "ispočetka").memory
    assert "HR" not in json.dumps(memory)


def test_a_remembered_option_that_is_gone_is_passed_over(ask):
    memory = json.loads(
        json.dumps(ask(f"{FROM_CROATIA} uz MIN Sedmična").memory).replace("roaming-min", "old")
    )
    assert ask("a s tom opcijom 20 minuta?", memory=memory).status in ("answered", "needs_input")
