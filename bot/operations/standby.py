"""Letting one thread answer all requests for as long as they are short.

Threads that compute take the interpreter's lock from each other. That costs up to a third of the rate, and
one of them may starve with a request in hand. A second thread is of use only while the first is held up.
"""

from collections.abc import Iterable, Iterator
from time import sleep
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

NAP_SECONDS = 0.02
BRISK = 5  # answers within a nap; fewer mean that the others are held up, or have nothing to do


class Standby:
    """A thread that another has overtaken sends its answer, and then rests while the others keep up.

    Its own answer is not counted, so the thread that overtook it cannot be sent to rest as well.
    """

    def __init__(self, application: WSGIApplication) -> None:
        self._application = application
        self._answered = 0

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        before = self._answered
        answer = self._application(environ, start_response)
        # Only a list has a stated length, by which the client knows that it need not wait for more.
        if self._answered != before and isinstance(answer, list):
            return self._then_rest(answer)
        self._answered += 1
        return answer

    def _then_rest(self, answer: list[bytes]) -> Iterator[bytes]:
        yield b"".join(answer)
        while True:
            before = self._answered
            sleep(NAP_SECONDS)
            if self._answered - before < BRISK:
                return
