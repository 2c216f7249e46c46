"""From where and to where: the places of a message, weighed against each other by their roles."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.understanding.items import CALLING, PREPOSITIONS, Item, at, having, near, tags
from bot.understanding.roles import Role, calls_them, role_of
from knowledge.places import COUNTRIES, HOME

_JOINING = tags("and or comma")


class Mention(NamedTuple):
    place: str
    role: Role
    joined: bool  # listed with the place before: "iz Austrije i Njemačke"


@dataclass(slots=True)
class Places:
    locations: list[str] = field(default_factory=list)
    destinations: list[str] = field(default_factory=list)
    bare: str | None = None
    staying: bool = False
    doubt: str | None = None  # a place that none of the roles is left for


def read_places(items: Sequence[Item], incoming: bool, directed: bool) -> Places:
    """`directed`: the use has another party, so a place can be a destination."""
    mentions: list[Mention] = []
    for index, item in having(items, tags("place home domestic")):
        country = item.place.country if item.place else HOME
        role = _beside_there(items, index, role_of(items, index, incoming), incoming)
        joined = bool(mentions) and _joins_a_place(items, index)
        if (
            joined
            and role == "bare"
            and not ("comma" in at(items, index - 1).tags and mentions[-1][1] == "bare")
        ):
            role = mentions[-1][1]
        if role:
            mentions.append(Mention(country, role, joined))
    if directed and calls_them(items):
        mentions = [each._replace(role="theirs") if each.role == "in" else each for each in mentions]
    if directed:
        places = _assigned(
            [Mention(country, _for_service(role, incoming), joined) for country, role, joined in mentions],
            incoming,
        )
    else:
        places = _all_visited(mentions)
    places.staying = any(role == "here" and country in places.locations for country, role, _ in mentions)
    return places


def _beside_there(items: Sequence[Item], index: int, role: Role | None, incoming: bool) -> Role | None:
    """A place in the clause of "odatle" is called. One in a clause before "there" is what it points to."""
    pointers = having(items, tags("there"))
    if not pointers or role not in (("from", "for") if incoming else ("in", "to", "for", "bare")):
        return role
    if near(items, index, tags("thence"), before=6, after=6):
        return role if incoming else "to"
    position, pointer = pointers[0]
    is_earlier = position > index and not near(items, index, tags("there"), after=position - index)
    tells_a_move = not near(items, index, CALLING | tags("person amount sms price pay"), before=6, after=4)
    is_stayed_in = "thence" in pointer.tags or (tells_a_move and "there_called" not in pointer.tags)
    return "here" if is_earlier and is_stayed_in else role


def _joins_a_place(items: Sequence[Item], index: int) -> bool:
    step = 2 if at(items, index - 1).any_of(PREPOSITIONS) else 1
    return at(items, index - step).any_of(_JOINING) and at(items, index - step - 1).place is not None


def _for_service(role: Role, incoming: bool) -> Role:
    if not incoming:
        return "to" if role == "for" else role
    return {"from": "theirs", "for": "in", "to": "in", "bare": "in"}.get(role, role)  # type: ignore[return-value]


def _all_visited(mentions: list[Mention]) -> Places:
    own = [each for each in mentions if each.role != "theirs"] or mentions
    countries = list(dict.fromkeys(each.place for each in own))
    abroad = [country for country in countries if country != HOME]
    if [role for _, role, _ in mentions] == ["bare"]:
        return Places(bare=countries[0])
    return Places(locations=_most_exact(abroad) or countries)


def _assigned(mentions: list[Mention], incoming: bool) -> Places:
    called = _having(mentions, "to")
    if any(each.role == "from" and each.place not in called for each in mentions):
        # "We import from China. A call from Bosnia to China?"
        mentions = [each for each in mentions if each.role != "from" or each.place not in called]
    places = Places(_having(mentions, "here", "from", "in"), _having(mentions, "to", "theirs"))
    if places.locations == [HOME] or (places.locations and not _is_country(places.locations[0])):
        origins = [each for each in _having(mentions, "from") if each != HOME and _is_country(each)]
        places.locations = origins or places.locations
    for place, role, _ in mentions:
        if place in places.locations or place in places.destinations or not _is_country(place):
            continue
        if role == "bare" and len(mentions) == 1:
            places.bare = place
        elif not places.locations and role not in ("to", "theirs"):
            places.locations = [place]
        elif not places.destinations:
            places.destinations = [place]
        elif place != HOME or not places.locations:
            places.doubt = place if place != HOME else places.destinations[0]
    if not places.locations and not places.destinations and not places.bare and mentions:
        places.bare = mentions[0].place
    return places


def _having(mentions: list[Mention], *roles: Role) -> list[str]:
    """The first place in the first of these roles that any has, and those listed with it."""
    for role in roles:
        if found := [mention for mention in mentions if mention.role == role]:
            first = found[0].place
            listed = [
                each.place
                for each in found
                if each.joined or not _is_country(each.place) or not _is_country(first)
            ]
            return _most_exact([first, *listed])
    return []


def _is_country(place: str) -> bool:
    return place in COUNTRIES


def _most_exact(countries: list[str]) -> list[str]:
    """A country says more than the region that is named beside it."""
    countries = list(dict.fromkeys(countries))
    return [country for country in countries if _is_country(country)] or countries
