"""Scores chat cases: `python -m tests.conversation.scoring FILE…` prints the faults and the tally."""

import json
import re
import sys
import tempfile
from collections import Counter
from decimal import Decimal
from pathlib import Path

from bot.assistant import Assistant
from bot.language.folding import fold
from knowledge import open_knowledge
from knowledge.clock import today

CASES = Path(__file__).parent.parent / "cases" / "chat"
LONGEST_REPLY = 1200
NO_ANSWER = ("needs_input", "out_of_scope")


def read_cases(*paths):
    return [json.loads(line) for path in paths for line in Path(path).read_text("utf-8").splitlines()]


def figures_in(text, language):
    """Every number of a reply, read by that language's signs."""
    thousands, decimals = ",." if language == "en" else ".,"
    ungrouped = re.sub(rf"(?<=\d)\{thousands}(?=\d{{3}}(?!\d))", "", text)
    return {
        Decimal(each.replace(decimals, ".")) for each in re.findall(rf"\d+(?:\{decimals}\d+)?", ungrouped)
    }


def holds(turn, wanted):
    if isinstance(wanted, list):
        return any(holds(turn, each) for each in wanted)
    if wanted.replace(".", "", 1).isdigit():
        return Decimal(wanted) in figures_in(turn.text, turn.language)
    return fold(wanted) in fold(turn.text)


def fault_in(turn, expected):
    """None, or whether the reply `missed` the answer or was `wrong`, and how."""
    statuses = expected["status"] if isinstance(expected["status"], list) else [expected["status"]]
    if turn.status not in statuses:
        return "missed" if turn.status in NO_ANSWER else "wrong", f"is {turn.status}"
    lacking = [each for each in expected.get("says", ()) if not holds(turn, each)]
    if lacking and turn.status not in NO_ANSWER:
        return "wrong", f"lacks {lacking}"
    if len(turn.text) > LONGEST_REPLY:
        return "wrong", "is too long"
    if turn.language != expected.get("language", turn.language):
        return "missed", f"is in {turn.language}"
    return None


def verdict(assistant, case, day):
    """`right`, `missed` or `wrong`, with the first turn that was not right."""
    memory = {}
    for expected in case["turns"]:
        turn = assistant.respond(expected["text"], memory, today=day)
        if fault := fault_in(turn, expected):
            return fault[0], f"{case['id']}: the reply to {expected['text']!r} {fault[1]}: {turn.text!r}"
        memory = json.loads(json.dumps(turn.memory))
    return "right", ""


def main(paths):
    with tempfile.TemporaryDirectory() as folder:
        assistant = Assistant(open_knowledge(Path(folder)).on(today()))
    tally = Counter(right=0, missed=0, wrong=0)
    for case in read_cases(*paths):
        outcome, detail = verdict(assistant, case, today())
        tally[outcome] += 1
        if detail:
            print(outcome, detail)
    print(", ".join(f"{count} {outcome}" for outcome, count in tally.items()))


if __name__ == "__main__":
    main(sys.argv[1:])
