"""Letting a refusal reach its client, and sparing the request that follows on the same connection.

Granian closes a connection whose body was left unread, at times without saying so. The client then loses
its next request or, if it is still sending, the refusal itself.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import IO, Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wsgi import get_content_length

MOST_DISCARDED_BYTES = 64 * 2**20
_PIECE_BYTES = 2**16


def hearing_out(application: WSGIApplication) -> WSGIApplication:
    """Sends an error at once, and then discards the rest of the request's body."""

    def respond(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        is_refused = False

        def start(status: str, headers: list[tuple[str, str]], *exc_info: Any) -> Any:
            nonlocal is_refused
            is_refused = status[0] in "45"
            if is_refused and ("HTTP_TRANSFER_ENCODING" in environ or not _is_worth_awaiting(environ)):
                headers.append(("Connection", "close"))
            return start_response(status, headers, *exc_info)

        answer = application(environ, start)
        if is_refused and _is_worth_awaiting(environ):
            return _then_discard(answer, environ["wsgi.input"])
        return answer

    return respond


def _is_worth_awaiting(environ: WSGIEnvironment) -> bool:
    """A client that sent `Expect` has asked to be spared the sending."""
    return "HTTP_EXPECT" not in environ and (get_content_length(environ) or 0) < MOST_DISCARDED_BYTES


def _then_discard(answer: Iterable[bytes], body: IO[bytes]) -> Iterator[bytes]:
    yield from answer
    with suppress(OSError):
        for _ in range(MOST_DISCARDED_BYTES // _PIECE_BYTES):
            if not body.read(_PIECE_BYTES):
                return
