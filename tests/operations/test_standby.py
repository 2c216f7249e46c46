"""The second thread rests while the first keeps up, and no longer."""

import pytest

from bot.operations import standby
from bot.operations.standby import BRISK, Standby


class Worker:
    """A request in one thread, during which another thread may answer some."""

    def __init__(self, monkeypatch):
        self.application = Standby(self._answer)
        self.answers_by_nap = []
        monkeypatch.setattr(standby, "sleep", lambda _: self._others_answer(self.answers_by_nap.pop(0)))

    def ask(self, overtaken_by=0, body=None):
        return self.application({"overtaken_by": overtaken_by, "body": body or [b"a", b"b"]}, None)

    def _answer(self, environ, _):
        self._others_answer(environ["overtaken_by"])
        return environ["body"]

    def _others_answer(self, requests):
        for _ in range(requests):
            self.ask()


@pytest.fixture
def worker(monkeypatch):
    return Worker(monkeypatch)


def test_an_overtaken_thread_answers_first_and_rests_until_the_other_slows_down(worker):
    worker.answers_by_nap = [BRISK, 10 * BRISK, BRISK - 1, BRISK]
    answer = worker.ask(overtaken_by=1)
    assert next(answer) == b"ab"
    assert len(worker.answers_by_nap) == 4
    assert list(answer) == []
    assert worker.answers_by_nap == [BRISK]


def test_a_thread_that_nobody_overtook_goes_on(worker):
    assert worker.ask() == [b"a", b"b"]


def test_the_answer_of_a_thread_that_goes_to_rest_overtakes_nobody(worker):
    worker.ask(overtaken_by=1)
    assert worker.application._answered == 1


def test_the_end_of_a_stream_is_not_held_back(worker):
    stream = iter([b"a"])
    assert worker.ask(overtaken_by=1, body=stream) is stream
