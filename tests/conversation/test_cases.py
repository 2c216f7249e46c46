from decimal import Decimal

import pytest

from tests.conversation.scoring import CASES, figures_in, read_cases, verdict

FILES = sorted(CASES.glob("*.jsonl"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_case_is_right(assistant, today, path):
    faults = []
    for case in read_cases(path):
        outcome, detail = verdict(assistant, case, today)
        if outcome != ("missed" if case.get("asks_back") else "right"):
            faults.append(detail or f"{case['id']} is answered now: drop its asks_back")
    assert not faults, "\n".join(faults)


def test_the_scorer_tells_a_wrong_figure_from_a_question_back(assistant, today):
    def case(text, figure):
        return {"id": "x", "turns": [{"text": text, "status": "answered", "says": [figure]}]}

    question = "10 min iz Hrvatske prema BiH"
    assert verdict(assistant, case(f"{question}, Pričaj M", "34.00"), today)[0] == "right"
    assert verdict(assistant, case(f"{question}, Pričaj M", "33.93"), today)[0] == "wrong"
    assert verdict(assistant, case(question, "34.00"), today)[0] == "missed"


def test_figures_are_read_by_the_signs_of_the_language():
    assert figures_in("1.500 MB za 0,18 KM", "bs") == {Decimal(1500), Decimal("0.18")}
    assert figures_in("1,500 MB for 0.18 KM", "en") == {Decimal(1500), Decimal("0.18")}
