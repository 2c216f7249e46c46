"""The countries that have come up, for a later "there" or "a sina?" to mean."""

from dataclasses import replace

from bot.dialogue.following_uses import pointed_to
from bot.dialogue.memory import Memory
from bot.dialogue.uses import scopes_of
from bot.understanding.question import Question, Slots, UseSlots
from knowledge.catalogue import Catalogue
from knowledge.numbers import FOREIGN_NETWORKS
from knowledge.places import HOME

MOST_RELATIVES = 6
_OF_A_STAY = ("trip", "travel_card", "option")


def note_places(memory: Memory, question: Question) -> None:
    topic, said = memory.topics[-1], question.slots
    use, countries = topic.slots.use, topic.slots.countries
    is_named = said.says("place") and use.destination in (said.use.destination, question.place)
    memory.varies_destination = (
        question.intent is None and is_named and said.use.location is None and bool(use.destination)
    )
    memory.first_country = memory.first_country or next(iter(countries), None)
    if _is_foreign(use.location):
        memory.abroad = UseSlots(location=use.location)
    elif countries and topic.intent in _OF_A_STAY:
        memory.abroad = UseSlots(location=countries[-1])
    elif _is_foreign(use.destination):
        memory.abroad = UseSlots(destination=use.destination)
    if (relative := _relative_in(said)) and use.destination and use.destination in said.countries:
        memory.relatives = dict([*memory.relatives.items(), (relative, use.destination)][-MOST_RELATIVES:])


def fill_in_place(question: Question, memory: Memory, catalogue: Catalogue) -> None:
    """Gives the question the country that it points to, and a lone country the role that it must have."""
    said = question.slots
    before = memory.topic.slots.use if memory.topic else UseSlots()
    if not said.countries:
        _call_the_relative(said, memory)
        _visit_them(said, before)
        _go_there(said, before, memory)
    elif _is_from_afar(said) and not (question.place or any(use.location for use in said.uses)):
        _go_there(said, before, memory)  # "odatle u Njemačku"
    elif memory.topic is None:
        return
    elif question.intent is None and question.place and memory.varies_destination:
        if said.use.service is None and not said.says("denied"):  # "and Bosnia?", "what about Australia?"
            said.uses, question.place = (replace(said.use, destination=question.place),), None
    elif (question.intent is None or said.says("kin")) and memory.topic.intent == "option":
        is_of_a_stay = said.says("roaming", "data", "travel", "self")
        # "and the one for Germany?"
        if len(said.countries) == 1 and not is_of_a_stay and _showed_calls_abroad(memory, catalogue):
            said.uses, question.place = (UseSlots("call", destination=said.countries[0]),), None


def _call_the_relative(said: Slots, memory: Memory) -> None:
    country = memory.relatives.get(_relative_in(said) or "")
    if country and said.use.service in (None, "call", "sms", "mms") and not said.says("place", "reverse"):
        said.uses = tuple(replace(use, destination=use.destination or country) for use in said.uses)


def _visit_them(said: Slots, before: UseSlots) -> None:
    """As in "and when I visit them?", after a call to where they live."""
    country = FOREIGN_NETWORKS.get(before.network or "", before.destination)
    if {"visiting", "them"} <= said.concepts and _is_foreign(country) and not said.says("reverse"):
        said.uses = tuple(replace(use, location=use.location or country) for use in said.uses)


def _go_there(said: Slots, before: UseSlots, memory: Memory) -> None:
    """Past a question that has no foreign place. "From there" with none at all leads to asking."""
    if not said.says("there") or _is_foreign(before.location) or _is_foreign(before.destination):
        return
    if meant := memory.abroad or (_is_from_afar(said) and UseSlots(location="abroad")):
        said.uses = tuple(pointed_to(use, said, meant) for use in said.uses)


def _is_from_afar(said: Slots) -> bool:
    """Unlike "from here", and a call that comes from there."""
    return said.says("thence") and not said.says("nearby") and said.use.service != "incoming_call"


def _showed_calls_abroad(memory: Memory, catalogue: Catalogue) -> bool:
    scopes = [scope for option in catalogue.options_among(set(memory.shown)) for scope in scopes_of(option)]
    return bool(scopes) and all(
        scope.locations == {HOME} and scope.destinations and HOME not in scope.destinations
        for scope in scopes
    )


def _relative_in(said: Slots) -> str | None:
    people = [term for term in said.terms if "@person" in term] if said.says("person") else []
    return max(people[0]) if len(people) == 1 else None  # a stem sorts after a concept


def _is_foreign(place: str | None) -> bool:
    return place not in (None, HOME, "local", "abroad")
