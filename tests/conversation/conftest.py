import json

import pytest

from bot.assistant import Assistant


@pytest.fixture(scope="session")
def assistant(catalogue):
    return Assistant(catalogue)


@pytest.fixture(scope="session")
def converse(assistant, today):
    """`converse("…", "…")`: a turn for each message. The memory passes through JSON, as in storage."""

    def turns(*messages, using=assistant, memory=None, **known):
        answered = []
        for message in messages:
            answered.append(using.respond(message, memory or {}, today=today, **known))
            memory = json.loads(json.dumps(answered[-1].memory))
        return answered

    return turns


@pytest.fixture(scope="session")
def ask(converse):
    """The last turn of such a conversation."""
    return lambda *messages, **known: converse(*messages, **known)[-1]
