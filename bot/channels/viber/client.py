"""Our calls to Viber, which reports its errors inside HTTP 200."""

from collections.abc import Mapping
from typing import Any

from bot.channels.provider import Provider, ProviderError, ThrottledError

_OK = 0
_TOO_MANY_REQUESTS = 12


class ViberClient:
    CHANNEL = "viber"

    def __init__(self, url: str, token: str) -> None:
        self._provider = Provider(url, {"X-Viber-Auth-Token": token})

    def send(self, message: Mapping[str, Any]) -> None:
        self._call("send_message", message)

    def set_webhook(self, url: str) -> None:
        """An empty URL removes it. We ask for no delivery reports, names or photos: we use none."""
        wanted = {"event_types": ["conversation_started"], "send_name": False, "send_photo": False}
        self._call("set_webhook", {"url": url, **wanted})

    def _call(self, method: str, body: Mapping[str, Any]) -> None:
        answer = self._provider.post(method, body)
        status = answer.get("status")
        if status != _OK:
            kind = ThrottledError if status == _TOO_MANY_REQUESTS else ProviderError
            raise kind(f"status {status}, {answer.get('status_message')}")
