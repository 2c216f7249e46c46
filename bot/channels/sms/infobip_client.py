"""Our calls to Infobip, which may refuse a message inside HTTP 200."""

from collections.abc import Mapping
from typing import Any

from bot.channels.provider import Provider, ProviderError

_FAILED_GROUPS = (2, 4, 5)  # undeliverable, expired, rejected


def sms_request(sender: str, receiver: str, text: str) -> dict[str, Any]:
    return {"messages": [{"sender": sender, "destinations": [{"to": receiver}], "content": {"text": text}}]}


class InfobipClient:
    CHANNEL = "infobip"

    def __init__(self, url: str, api_key: str) -> None:
        self._provider = Provider(url, {"Authorization": f"App {api_key}"})

    def send(self, request: Mapping[str, Any]) -> None:
        match self._provider.post("sms/3/messages", request):
            case {"messages": [{"status": {"groupId": group} as status}]} if group in _FAILED_GROUPS:
                raise ProviderError(f"status {status.get('name')}")
