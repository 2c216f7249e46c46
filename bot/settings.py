"""Every setting, read from `TARIFKO_*` environment variables and checked before anything starts."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from importlib.util import find_spec
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any, Self, TypeVar
from urllib.parse import urlsplit

from knowledge.nearest import nearest

PREFIX = "TARIFKO_"
SHORTEST_SECRET = 16
_PERIODS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
_T = TypeVar("_T")


class SettingsError(Exception):
    """A setting cannot be used. The message names the variable, but never shows a secret."""


@dataclass(frozen=True, slots=True)
class RateLimit:
    requests: int
    seconds: int


def _rate_limit(text: str) -> RateLimit | None:
    if text.lower() == "off":
        return None
    found = re.fullmatch(r"([1-9][0-9]{0,8}) ?(?:/|per) ?(second|minute|hour|day)", text.lower())
    if not found:
        raise ValueError("must be 'off' or a rate such as '120/minute' (per second, minute, hour or day)")
    return RateLimit(int(found[1]), _PERIODS[found[2]])


def _switch(text: str) -> bool:
    if text.lower() not in {"on", "true", "yes", "1", "off", "false", "no", "0"}:
        raise ValueError("must be 'on' or 'off'")
    return text.lower() in {"on", "true", "yes", "1"}


def _whole(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not re.fullmatch("[0-9]{1,9}", text) or not least <= int(text) <= most:
            raise ValueError(f"must be a whole number from {least} to {most}")
        return int(text)

    return parse


def _span(most: int) -> Callable[[str], float]:
    def parse(text: str) -> float:
        if not re.fullmatch(r"[0-9]+(\.[0-9]+)?", text) or not 0 < float(text) <= most:
            raise ValueError(f"must be a number above 0 and at most {most}, such as 12 or 0.5")
        return float(text)

    return parse


def _text(shortest: int, longest: int) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if not shortest <= len(text) <= longest:
            raise ValueError(f"must be {shortest} to {longest} characters long")
        return text

    return parse


def _url(*schemes: str) -> Callable[[str], str]:
    def parse(text: str) -> str:
        scheme, separator, rest = text.partition("://")
        if scheme not in schemes or not separator or not rest:
            raise ValueError(f"must be a URL that starts with {' or '.join(f'{s}://' for s in schemes)}")
        try:
            _ = urlsplit(text).port
        except ValueError:
            raise ValueError("must be a URL with a valid host and port") from None
        return text.rstrip("/")

    return parse


def _redis_url(text: str) -> str:
    url = _url("redis", "rediss", "unix")(text)
    if not find_spec("redis"):
        raise ValueError('needs an extra: pip install ".[redis]"')
    if not url.startswith("unix") and not re.fullmatch("(/[0-9]+)?", urlsplit(url).path):
        raise ValueError("must end in a database's number, such as /0, or in none")  # else 0 would be used
    from redis import ConnectionPool, RedisError

    try:
        ConnectionPool.from_url(url).make_connection()  # not yet connected
    except (TypeError, ValueError, RedisError):
        raise ValueError("has an option that the Redis client does not take") from None
    return url


def _path(text: str) -> Path:
    try:
        return Path(text).expanduser().absolute()
    except RuntimeError:
        raise ValueError(f"starts with {Path(text).parts[0]}, which is nobody's home folder") from None


def _folder(text: str) -> Path:
    if not _path(text).is_dir():
        raise ValueError(f"must be a folder, and {text} is none")
    return _path(text)


def _items(text: str) -> list[str]:
    return text.replace(",", " ").split()


def _networks(text: str) -> tuple[IPv4Network | IPv6Network, ...]:
    try:
        return tuple(ip_network(item, strict=False) for item in _items(text))
    except ValueError:
        raise ValueError("must list addresses or networks, such as '127.0.0.1, 10.0.0.0/8'") from None


def _origins(text: str) -> frozenset[str]:
    origins = frozenset(item.lower().rstrip("/") for item in _items(text)) - {"none"}
    if not all(re.fullmatch(r"\*|https?://[a-z0-9.:\[\]-]+", origin) for origin in origins):
        raise ValueError("must be '*', 'none' or a list of origins, such as 'https://www.example.ba'")
    return origins


def _default_data_dir() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "tarifko"


def _setting(default: _T, parse: Callable[[str], _T | None], *, secret: bool = False) -> _T:
    return field(default=default, repr=not secret, metadata={"parse": parse})


_WEB_URL = _url("https", "http")


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """A field is set by its name in capitals, after the prefix. docs/settings.md explains each."""

    data_dir: Path = field(default_factory=_default_data_dir, metadata={"parse": _path})
    pricelists: Path | None = _setting(None, _folder)
    operator: str | None = _setting(None, str)
    reload_seconds: int = _setting(5, _whole(0, 86400))

    rate_limit: RateLimit | None = _setting(RateLimit(300, 60), _rate_limit)
    sender_rate_limit: RateLimit | None = _setting(RateLimit(20, 60), _rate_limit)
    trusted_proxies: tuple[IPv4Network | IPv6Network, ...] = _setting((), _networks)
    require_key: bool = _setting(False, _switch)
    allowed_origins: frozenset[str] = _setting(frozenset({"*"}), _origins)
    request_log: bool = _setting(True, _switch)

    redis_url: str | None = _setting(None, _redis_url, secret=True)
    conversation_hours: float = _setting(24.0, _span(8760))
    transcript_days: float = _setting(30.0, _span(3650))
    secret: str | None = _setting(None, _text(SHORTEST_SECRET, 1000), secret=True)

    bot_name: str = _setting("Tarifko", _text(1, 28))
    viber_token: str | None = _setting(None, str, secret=True)
    viber_url: str = _setting("https://chatapi.viber.com/pa", _WEB_URL)
    kannel_secret: str | None = _setting(None, str, secret=True)
    infobip_url: str | None = _setting(None, _WEB_URL)
    infobip_api_key: str | None = _setting(None, str, secret=True)
    infobip_username: str | None = _setting(None, str)
    infobip_password: str | None = _setting(None, str, secret=True)
    infobip_sender: str | None = _setting(None, str)

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        """Read the settings, and report all faulty ones at once. An empty variable counts as unset."""
        values: dict[str, Any] = {}
        faults = []
        for setting in fields(cls):
            if text := environment.get(variable(setting.name), "").strip():
                try:
                    values[setting.name] = setting.metadata["parse"](text)
                except ValueError as error:
                    faults.append(f"{variable(setting.name)} {error}.")
        if faults:
            raise SettingsError("\n".join(faults))
        if "rate_limit" in values and values["rate_limit"] is None:
            values.setdefault("sender_rate_limit", None)  # one "off" lifts both, unless this one is named
        return cls(**values)

    def __post_init__(self) -> None:
        infobip = ("infobip_url", "infobip_api_key", "infobip_username", "infobip_password")
        missing = [variable(name) for name in infobip if getattr(self, name) is None]
        if 0 < len(missing) < len(infobip):
            raise SettingsError(f"Infobip is partly set up: it also needs {', '.join(missing)}.")


def variable(name: str) -> str:
    return PREFIX + name.upper()


def misspelt_variables(environment: Mapping[str, str] = os.environ) -> list[str]:
    """A warning for each `TARIFKO_*` variable that is no setting, as it would be silently ignored."""
    known = [setting.name.upper() for setting in fields(Settings)]
    warnings = []
    for name in sorted(environment):
        if name.startswith(PREFIX) and name.removeprefix(PREFIX) not in known:
            alike = nearest(name.removeprefix(PREFIX), known)
            hint = f" Did you mean {PREFIX}{alike[0]}?" if alike else ""
            warnings.append(f"{name} is not a setting and is ignored.{hint}")
    return warnings
