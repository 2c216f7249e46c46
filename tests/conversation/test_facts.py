"""Fees, terms and options are found from questions in people's own words."""

import pytest

from tests.conversation.scoring import CASES, read_cases


@pytest.mark.parametrize("path", sorted((CASES.parent / "facts").glob("*.jsonl")), ids=lambda path: path.stem)
def test_each_question_finds_its_entry(ask, path):
    missed = []
    for case in read_cases(path):
        wanted = {name: case[name] for name in ("fact", "options") if name in case}
        understood = ask(case["text"]).understood
        if not wanted or {name: understood.get(name) for name in wanted} != wanted:
            missed.append((case, understood))
    assert missed == []
