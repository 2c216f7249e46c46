"""The signs in a message that its intent is chosen by."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.understanding.items import CALLING, Item, Tags, near, neighbour, tags
from bot.understanding.question import Context, Slots
from knowledge.places import HOME

_COST = tags("price pay free without_vat with_vat")
_SERVICE_WORDS = CALLING | tags("minute sms mms data incoming calls")
_COUNTABLE = tags("minute sms mms data")
_NAMES = tags("operator plan_name option_name own_network unknown_name")
_SMALL_WORDS = tags("from origin to towards in for copula determiner filler each own_share")
_OF_THE_TRADE = tags("roaming sms mms prepaid top_up surcharge fair_use satellite")


@dataclass(slots=True)
class Cues:
    items: Sequence[Item]
    slots: Slots
    context: Context
    unexplained: tuple[str, ...]
    bare_place: str | None
    leans: bool  # on the question before, as "and …" does

    def has(self, concepts: str) -> bool:
        return not self.slots.concepts.isdisjoint(tags(concepts))

    def beside(self, concepts: str, others: str, before: int = 0, after: int = 0) -> bool:
        """Whether a word of the first concepts has one of the others that near, within its clause."""
        wanted: Tags = tags(concepts)
        return any(
            item.any_of(wanted) and near(self.items, index, tags(others), before, after)
            for index, item in enumerate(self.items)
        )

    def leads_to(self, concepts: str, others: str) -> bool:
        """The same, with nothing but small words between the two."""
        wanted = tags(concepts)
        return any(
            item.any_of(wanted) and neighbour(self.items, index, 1, _SMALL_WORDS).any_of(tags(others))
            for index, item in enumerate(self.items)
        )

    @property
    def asks_cost(self) -> bool:
        return not self.slots.concepts.isdisjoint(_COST)

    @property
    def asks(self) -> bool:
        return self.has("how_much which how whether")

    @property
    def amount(self) -> bool:
        return any(use.amount is not None for use in self.slots.uses)

    @property
    def service(self) -> bool:
        """A service is named, by a word or by the unit of an amount."""
        return self.amount or not self.slots.concepts.isdisjoint(_SERVICE_WORDS)

    @property
    def counts_units(self) -> bool:
        """As in "koliko minuta" and "how much data", unlike "koliko je minuta", which asks its price."""
        for index, item in enumerate(self.items):
            if "how_much" in item.tags and "price" not in item.tags:
                for following in self.items[index + 1 : index + 6]:
                    if following.any_of(_COUNTABLE) and not following.quantity:
                        return True
                    if following.any_of(
                        tags("is copula each price pay to from stop comma amount call ring i_ring")
                    ):
                        break
        return False

    @property
    def abroad(self) -> bool:
        """The subscriber is, or will be, in a foreign country."""
        return any(use.location not in (None, HOME) for use in self.slots.uses)

    @property
    def other_party(self) -> bool:
        use = self.slots.use
        return bool(use.destination or use.number or use.network or use.kind or use.callee)

    @property
    def named(self) -> bool:
        return not self.slots.concepts.isdisjoint(_NAMES)

    @property
    def on_topic(self) -> bool:
        """Whether anything shows that the message is about a phone at all."""
        strange = len(self.unexplained)
        if self.named:
            return True
        if self.has("off_topic"):
            return False
        if not strange or not self.slots.concepts.isdisjoint(_OF_THE_TRADE - {"sms"}):
            return True
        if self.context.intent and strange <= 2 and self.has("amount place") and self.has("how_much but and"):
            return True
        priced_use = self.has("call ring i_ring sms data incoming") and (
            self.asks_cost or self.has("how_much")
        )
        if priced_use:
            return strange <= 2 or self.has("place amount")
        return (
            strange <= 2 and bool(self.context.pricelists) and self.has("plan fee contract option sim number")
        )
