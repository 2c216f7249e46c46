"""What every request gets: an id, security and CORS headers, a log line and a timing.

It is one WSGI layer, as a Flask hook for each of these would together cost more than a quote.
"""

import os
import re
from collections.abc import Iterable
from time import perf_counter
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from bot.operations import logs, metrics
from bot.settings import Settings

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
DEFAULT_HEADERS = (  # a route may set its own instead
    ("Content-Security-Policy", CONTENT_SECURITY_POLICY),
    ("X-Content-Type-Options", "nosniff"),
    ("Referrer-Policy", "no-referrer"),
    ("Cache-Control", "no-store"),
)
PREFLIGHT_HEADERS = (
    ("Access-Control-Allow-Methods", "GET, POST"),
    ("Access-Control-Allow-Headers", "Authorization, Content-Type, X-API-Key, X-Request-ID"),
    ("Access-Control-Max-Age", "7200"),
)
ROUTE_KEY = "tarifko.route"  # in the environ of a request that Flask has not routed
_USABLE_ID = re.compile(r"[A-Za-z0-9_-]{8,64}")

Headers = list[tuple[str, str]]


class Envelope:
    def __init__(self, application: WSGIApplication, settings: Settings) -> None:
        self._application = application
        self._origins = settings.allowed_origins
        self._logs_requests = settings.request_log

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = perf_counter()
        offered = environ.get("HTTP_X_REQUEST_ID")
        request_id = offered if offered and _USABLE_ID.fullmatch(offered) else os.urandom(8).hex()
        has_length = False

        def respond(status: str, headers: Headers, *exc_info: Any) -> Any:
            nonlocal has_length
            present = dict(headers)
            has_length = "Content-Length" in present
            headers += [header for header in DEFAULT_HEADERS if header[0] not in present]
            headers += [("X-Request-ID", request_id), *self._cors_headers(environ)]
            self._record(environ, request_id, status[:3], perf_counter() - started)
            return start_response(status, headers, *exc_info)

        token = logs.request_id.set(request_id)
        try:
            body = self._application(environ, respond)
            # Granian sends a list in one piece, but anything else through a much slower stream.
            return _gathered(body) if has_length else body
        finally:
            logs.request_id.reset(token)

    def _cors_headers(self, environ: WSGIEnvironment) -> Headers:
        origin = environ.get("HTTP_ORIGIN")
        if "*" in self._origins:
            headers = [("Access-Control-Allow-Origin", "*")]
        elif origin in self._origins:
            headers = [("Access-Control-Allow-Origin", origin), ("Vary", "Origin")]
        else:
            return [("Vary", "Origin")]
        if origin:
            headers.append(("Access-Control-Expose-Headers", "Retry-After, X-Request-ID"))
        if environ["REQUEST_METHOD"] == "OPTIONS":
            headers += PREFLIGHT_HEADERS
        return headers

    def _record(self, environ: WSGIEnvironment, request_id: str, status: str, seconds: float) -> None:
        # The route's pattern, never the address itself: a path or a query may hold a number or a message.
        route = environ.get(ROUTE_KEY) or str(environ["werkzeug.request"].url_rule or "unmatched")
        metrics.request_timer(route, status).observe(seconds)
        if self._logs_requests:
            details = {
                "request_id": request_id,
                "method": environ["REQUEST_METHOD"],
                "route": route,
                "status": int(status),
                "milliseconds": round(seconds * 1000, 2),
            }
            logs.output.write(
                "info", "request", details, may_wait=True
            )  # `logging` costs several times as much


def _gathered(body: Iterable[bytes]) -> list[bytes]:
    try:
        return list(body)
    finally:
        if close := getattr(body, "close", None):
            close()
