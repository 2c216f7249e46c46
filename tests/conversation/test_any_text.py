"""No message, however strange, raises an error or breaks the shape of a turn."""

import json
import os

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.conversation.scoring import CASES, LONGEST_REPLY, read_cases

WORDS = sorted(
    {
        word
        for case in read_cases(*sorted(CASES.glob("*.jsonl")))
        for turn in case["turns"]
        for word in turn["text"].split()
    }
)
OPENINGS = [case["turns"][0]["text"] for case in read_cases(*sorted(CASES.glob("*.jsonl")))]
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "300"))

salads = st.lists(st.sampled_from(WORDS) | st.integers(0, 10**12).map(str), max_size=25).map(" ".join)
spliced = st.tuples(st.sampled_from(OPENINGS), st.sampled_from(OPENINGS), st.integers(0, 60)).map(
    lambda parts: parts[0][: parts[2]] + " " + parts[1][parts[2] :]
)
messages = st.text(max_size=200) | salads | spliced | st.sampled_from(OPENINGS)


@settings(max_examples=EXAMPLES, derandomize=True, deadline=None)
@given(st.lists(messages, min_size=1, max_size=3))
def test_any_conversation_gets_well_formed_turns(converse, conversation):
    for turn in converse(*conversation):
        assert 0 < len(turn.text) <= LONGEST_REPLY
        assert all(turn.short)
        assert json.loads(json.dumps(turn.understood)) == turn.understood
