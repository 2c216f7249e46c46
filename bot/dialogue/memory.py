"""What is kept of a conversation between messages, and its stored form."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any

from bot.understanding.question import Ids, Slots, UseSlots

VERSION = 1


@dataclass(slots=True)
class Topic:
    """A question with all that the conversation has added to it."""

    intent: str
    slots: Slots


@dataclass(slots=True)
class Memory:
    language: str | None = None
    plans: Ids = frozenset()  # those that the person may be on
    given: str | None = None  # the plan or operator that the site last supplied
    topics: list[Topic] = field(default_factory=list)  # the last, or all that await an answer
    awaiting: str | None = None
    shown: tuple[str, ...] = ()  # the plans and options that the last answer was about
    mentioned: tuple[str, ...] = ()  # and those of the answers before
    last_use: Topic | None = None  # the last price, once the subject has changed
    abroad: UseSlots | None = None  # the last foreign place, as where they were or whom they called
    varies_destination: bool = False  # the last follow-up named only whom to call
    first_country: str | None = None
    relatives: dict[str, str] = field(default_factory=dict)  # where each is called, by the stem of the word
    latest: str | None = None  # the slot that the last figure filled
    told: str | None = None  # a digest of the last reply

    @property
    def topic(self) -> Topic | None:
        return self.topics[-1] if self.topics else None

    def forget(self) -> None:
        """All but the language."""
        blank = Memory(self.language)
        for each in fields(self):
            setattr(self, each.name, getattr(blank, each.name))

    def dump(self) -> dict[str, Any]:
        """Written after every message, so what `load` can do without is left out while it is empty."""
        optional = {
            "last_use": self.last_use and _dump_topic(self.last_use),
            "abroad": self.abroad and _dump(self.abroad),
            "varies_destination": self.varies_destination,
            "first_country": self.first_country,
            "relatives": self.relatives,
            "latest": self.latest,
            "told": self.told,
        }
        return {
            "version": VERSION,
            "language": self.language,
            "plans": sorted(self.plans),
            "given": self.given,
            "topics": list(map(_dump_topic, self.topics)),
            "awaiting": self.awaiting,
            "shown": list(self.shown),
            "mentioned": list(self.mentioned),
            **{name: value for name, value in optional.items() if value},
        }

    @classmethod
    def load(cls, stored: Mapping[str, Any]) -> "Memory":
        """One that a later release wrote is left alone, and the conversation starts afresh."""
        if stored.get("version") != VERSION:
            return cls()
        last_use, abroad = stored.get("last_use"), stored.get("abroad")
        return cls(
            stored["language"],
            frozenset(stored["plans"]),
            stored["given"],
            list(map(_load_topic, stored["topics"])),
            stored["awaiting"],
            shown=tuple(stored.get("shown", ())),
            mentioned=tuple(stored.get("mentioned", ())),
            last_use=_load_topic(last_use) if last_use else None,
            abroad=UseSlots(**_load(abroad)) if abroad else None,
            varies_destination=stored.get("varies_destination", False),
            first_country=stored.get("first_country"),
            relatives=dict(stored.get("relatives", {})),
            latest=stored.get("latest"),
            told=stored.get("told"),
        )


def _dump_topic(topic: Topic) -> dict[str, Any]:
    return {"intent": topic.intent, "slots": _dump(topic.slots)}


def _load_topic(stored: Mapping[str, Any]) -> Topic:
    return Topic(stored["intent"], Slots(**_load(stored["slots"])))


def _sets(stored: list[list[str]]) -> tuple[Ids, ...]:
    return tuple(map(frozenset, stored))


def _lists(sets: tuple[Ids, ...]) -> list[list[str]]:
    return list(map(sorted, sets))


def _dump(slots: Slots | UseSlots) -> dict[str, Any]:
    return {
        name: _CODECS[name][0](value) if name in _CODECS else value
        for name in _FIELDS[type(slots)]
        if (value := getattr(slots, name)) is not None and value != ()
    }


def _load(stored: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _CODECS[name][1](value) if name in _CODECS else value for name, value in stored.items()}


_FIELDS = {kind: tuple(each.name for each in fields(kind)) for kind in (Slots, UseSlots)}
# For each field that is not JSON as it stands: how it is written, and how it is read.
_CODECS: dict[str, tuple[Callable[[Any], Any], Callable[[Any], Any]]] = {
    **dict.fromkeys(("plans", "options", "terms"), (_lists, _sets)),
    **dict.fromkeys(("amount", "money", "figure"), (str, Decimal)),
    **dict.fromkeys(("countries", "days"), (list, tuple)),
    "concepts": (sorted, frozenset),
    "members": (lambda members: list(map(list, members)), lambda stored: tuple(map(tuple, stored))),
    "uses": (lambda uses: list(map(_dump, uses)), lambda stored: tuple(UseSlots(**_load(u)) for u in stored)),
}
