"""The cases keep their answers when they are disturbed as people's messages are."""

import json
import re
from random import Random

import pytest

from tests.conversation.scoring import CASES, fault_in, read_cases

SMALL_TALK = json.loads((CASES.parent / "small-talk.json").read_text("utf-8"))
NO_QUESTION = ("out_of_scope", "greeting", "help", "thanks", "restart", "person", "account")
SAMPLE = 700


def with_small_talk(random, text, language, is_first):
    said = random.choice(SMALL_TALK[language]["before" if is_first else "lead"])
    return f"{said} {text}"


def with_a_parting_word(random, text, language, is_first):
    return f"{text.rstrip('.?!')}? {random.choice(SMALL_TALK[language]['after'])}"


def with_a_slip(random, text, language, is_first):
    """A letter of one word is lost, doubled or swapped with the next."""
    words = list(re.finditer(r"[a-zčćšđž]{5,}", text, re.IGNORECASE))
    if not words:
        return text
    word = random.choice(words)
    at = random.randrange(word.start() + 1, word.end() - 1)
    pair = text[at : at + 2]
    return text[:at] + random.choice([pair[1], pair[0] + pair, pair[::-1]]) + text[at + 2 :]


def without_case_or_marks(random, text, language, is_first):
    return re.sub(r"[,.?!](?=\s|$)", "", text.lower())


@pytest.mark.parametrize(
    ("disturb", "most_changed"),
    [
        (with_small_talk, 0.03),
        (with_a_parting_word, 0.02),
        (with_a_slip, 0.04),
        (without_case_or_marks, 0.025),
    ],
)
def test_few_answers_change(ask, disturb, most_changed):
    random, changed, asked = Random(1), [], 0
    for case in random.sample(read_cases(*sorted(CASES.glob("*.jsonl"))), SAMPLE):
        memory = None
        for expected in case["turns"]:
            plain = ask(expected["text"], memory=memory)
            if plain.intent not in NO_QUESTION and not fault_in(plain, expected):
                text = disturb(random, expected["text"], plain.language, memory is None)
                changed += [text] if fault_in(ask(text, memory=memory), expected) else []
                asked += 1
            memory = plain.memory
    assert len(changed) <= most_changed * asked, "\n".join(changed)


@pytest.mark.parametrize(
    "messages",
    [
        ["haloo, 10 min iz Srbije prema BiH", "Uf, skupo. A iz Zagreba?"],
        ["haloo, 10 min iz Srbije prema BiH", "Skontao sam, hvala, a iz Zagreba"],
        ["A friend recommended this chat. 10 min from Croatia to BiH on haloo, please."],
        ["haloo 10 minuta iz Zagrreba premma BiH"],
        ["hloo, 10 minuta iz Hrvatske prea BiH"],
    ],
)
def test_the_question_is_found(ask, messages):
    assert str(ask(*messages).result.total) == "34.00"


def test_a_story_that_holds_the_subject_is_kept(ask):
    assert "23,40" in ask("Bivši me uznemirava pa bih promijenila broj. Koliko haloo to naplaćuje?").text


@pytest.mark.parametrize("question", ["haloo pricaj xxxl cijena", "cijena paketa logosoft biz premium?"])
def test_an_unknown_plan_is_no_slip(ask, question):
    turn = ask(question)
    assert (turn.status, turn.result) == ("needs_input", None)
