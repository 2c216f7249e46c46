"""Who may call a route: API keys, and the rate limit per client."""

import re
from functools import lru_cache
from ipaddress import IPv4Network, IPv6Address, IPv6Network, ip_address
from wsgiref.types import WSGIEnvironment

from bot.api.problems import Problem
from bot.services import Services
from bot.storage import ApiKey

Networks = tuple[IPv4Network | IPv6Network, ...]

_WITH_PORT = re.compile(r"^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$")  # as some proxies write an address


def admit_client(services: Services, environ: WSGIEnvironment) -> None:
    _limit_rate(services, environ)
    if services.settings.require_key:
        required_key(services, environ)


def admit_agent(services: Services, environ: WSGIEnvironment) -> None:
    _limit_rate(services, environ)
    required_key(services, environ)


def required_key(services: Services, environ: WSGIEnvironment) -> ApiKey:
    scheme, _, key = environ.get("HTTP_AUTHORIZATION", "").partition(" ")
    key = key.strip() if scheme.lower() == "bearer" else environ.get("HTTP_X_API_KEY", "")
    challenge = {"WWW-Authenticate": "Bearer"}
    if not key:
        raise Problem(401, "key_required", "Send an API key: 'Authorization: Bearer KEY'.", headers=challenge)
    if known := services.storage.keys.verify(key):
        return known
    raise Problem(401, "key_invalid", "The API key is unknown or revoked.", headers=challenge)


def _limit_rate(services: Services, environ: WSGIEnvironment) -> None:
    settings = services.settings
    if settings.rate_limit is None:
        return
    forwarded = environ.get("HTTP_X_FORWARDED_FOR", "") if settings.trusted_proxies else ""
    client = client_of(environ.get("REMOTE_ADDR", ""), forwarded[-400:], settings.trusted_proxies)
    if wait := services.limiter.wait(settings.rate_limit, f"client:{client}"):
        detail = f"Too many requests. Try again in {wait} s."
        raise Problem(429, "rate_limited", detail, headers={"Retry-After": str(wait)})


@lru_cache(maxsize=4096)
def client_of(peer: str, forwarded_for: str, trusted: Networks) -> str:
    """The nearest hop that is no trusted proxy. Whatever stands further left, the client wrote itself."""
    client = peer
    for hop in (peer, *reversed(forwarded_for.split(","))):
        try:
            address = ip_address(_WITH_PORT.sub(r"\1\2", hop.strip()))
        except ValueError:
            break
        if isinstance(address, IPv6Address) and address.ipv4_mapped:
            address = address.ipv4_mapped
        # An IPv6 subscriber holds a whole /64, and could otherwise take a new address for each request.
        client = str(IPv6Network((int(address), 64), strict=False) if address.version == 6 else address)
        if not any(address in network for network in trusted):
            break
    return client
