"""Posting JSON to a messaging provider, and telling a passing failure from a final one."""

from collections.abc import Mapping
from typing import Any

import orjson

CONNECT_SECONDS = 3.0
READ_SECONDS = 10.0
CONNECTIONS = 8


class ProviderError(Exception):
    """The provider refused, and would refuse again. The message holds no secret and no customer's text."""


class ProviderDownError(ProviderError):
    """Trying again may help."""


class ThrottledError(ProviderDownError):
    """Trying again may help, but not soon."""


class Provider:
    def __init__(self, url: str, headers: Mapping[str, str]) -> None:
        import urllib3  # slow to import, and only needed when a channel is on

        self._url = url
        self._pool = urllib3.PoolManager(
            headers={**headers, "Content-Type": "application/json", "Accept": "application/json"},
            timeout=urllib3.Timeout(connect=CONNECT_SECONDS, read=READ_SECONDS),
            maxsize=CONNECTIONS,
            retries=False,  # nor redirects, which would carry our secret elsewhere
        )
        self._network_error = urllib3.exceptions.HTTPError

    def post(self, path: str, body: Mapping[str, Any]) -> dict[str, Any]:
        try:
            response = self._pool.request("POST", f"{self._url}/{path}", body=orjson.dumps(body))
        except self._network_error as error:
            raise ProviderDownError(f"no answer ({type(error).__name__})") from error
        if response.status == 429:
            raise ThrottledError("HTTP 429")
        if response.status >= 500 or response.status == 408:
            raise ProviderDownError(f"HTTP {response.status}")
        if response.status >= 300:
            raise ProviderError(f"HTTP {response.status}")
        return _json_object(response.data)


def _json_object(data: bytes) -> dict[str, Any]:
    try:
        document = orjson.loads(data)
    except orjson.JSONDecodeError:
        document = None
    if not isinstance(document, dict):
        raise ProviderError("the answer is no JSON object")
    return document
