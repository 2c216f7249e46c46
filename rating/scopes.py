"""Whom a use is with, and whether an entry of a price list applies to it."""

from dataclasses import replace
from functools import lru_cache

from knowledge.model import Line, PriceList, Scope
from knowledge.numbers import FOREIGN_NETWORKS, literal_prefix, network_numbers, read_number
from knowledge.places import HOME
from rating.errors import RequestError
from rating.model import Note, Use
from rating.notes import remarks

SERVICE_NUMBER = "service"
"""The network of a short, free-phone or premium number."""


def resolve(use: Use, pricelist: PriceList) -> tuple[Use, tuple[Note, ...]]:
    """The use with its other party spelt out, and what had to be assumed for that."""
    if use.service == "data":
        if use.number is None and use.network == "mobile" and use.destination == HOME:
            return use, ()
        return replace(use, number=None, network="mobile", destination=HOME), ()
    if use.number is not None:
        number, destination, network, notes = _other_party(use.number, use.network, pricelist)
        use = replace(use, number=number, destination=destination, network=network)
        return use, notes if use.service != "incoming_call" else ()
    country = FOREIGN_NETWORKS.get(use.network, use.destination)
    if country == use.destination:
        return use, ()
    if use.destination != HOME:
        raise RequestError("network", "network_elsewhere", {"country": country})
    return replace(use, destination=country), ()


@lru_cache(maxsize=4096)
def _other_party(text: str, stated: str, pricelist: PriceList) -> tuple[str, str, str, tuple[Note, ...]]:
    dialled = read_number(text)
    if dialled is None:
        raise RequestError("number", "bad_number")
    country = dialled.country or HOME
    if dialled.kind in (SERVICE_NUMBER, "satellite"):
        return dialled.national, country, dialled.kind, ()
    if country == HOME and stated != "mobile":  # the caller knows better than a prefix does
        return dialled.national, country, stated, ()
    issuer = network_numbers(dialled, pricelist.networks)
    notes = remarks(issuer.notes) if issuer else []
    if dialled.either:
        notes.append(Note("mobile_assumed"))
    elif issuer or country == HOME:
        notes.append(Note("network_by_prefix"))
    return dialled.national, country, issuer.network if issuer else dialled.kind, tuple(notes)


def holds(scope: Scope, use: Use, line: Line = "mobile") -> bool:
    """Whether the scope applies to a resolved use."""
    return (
        scope.visited_networks is None or use.visited_network in scope.visited_networks
    ) and holds_on_some_network(scope, use, line)


def holds_on_some_network(scope: Scope, use: Use, line: Line) -> bool:
    """The same, whichever network the subscriber is visiting."""
    if use.service not in scope.services or use.location not in scope.locations:
        return False
    if scope.lines is not None and line not in scope.lines:
        return False
    if use.network in scope.except_networks:
        return False
    if scope.numbers:
        return use.number is not None and literal_prefix(scope.numbers, use.number) is not None
    if use.network in (SERVICE_NUMBER, "satellite"):
        return _holds_special(scope, use)
    return _reaches_country(scope, use) and (
        scope.networks is None
        or use.network in scope.networks
        or (use.network in FOREIGN_NETWORKS and "mobile" in scope.networks)
    )


def _holds_special(scope: Scope, use: Use) -> bool:
    if scope.networks is not None:
        return use.network in scope.networks
    # Being called by such a number is nothing special, but a satellite is in no country.
    return use.service == "incoming_call" and (
        scope.destinations is None or (use.network == SERVICE_NUMBER and _reaches_country(scope, use))
    )


def _reaches_country(scope: Scope, use: Use) -> bool:
    return (
        scope.destinations is None
        or use.destination in scope.destinations
        or (scope.local and use.destination == use.location)
    )
