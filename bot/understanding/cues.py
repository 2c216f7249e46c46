"""The signs in a message that its intent is chosen by."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from bot.understanding.items import CALLING, Item, at, having, near, neighbour, tags
from bot.understanding.question import Context, Slots
from knowledge.places import HOME

_COST = tags("price pay free without_vat with_vat")
_SERVICE_WORDS = CALLING | tags("minute sms mms data incoming calls")
_COUNTABLE = tags("minute sms mms data")
_ENDS_A_COUNT = tags("copula each price pay to from stop comma amount call ring i_ring")
_NAMES = tags("operator plan_name option_name own_network unknown_name")
_SMALL_WORDS = tags("from origin to towards in for copula is determiner filler each own_share me")


@dataclass(slots=True)
class Cues:
    items: Sequence[Item]
    slots: Slots
    context: Context
    unexplained: tuple[str, ...]
    bare_place: str | None
    leans: bool  # on the question before, as "and …" does
    amount: bool = field(init=False)  # nearly every rule asks for it

    def __post_init__(self) -> None:
        self.amount = self.has("amount") and any(use.amount is not None for use in self.slots.uses)

    def has(self, concepts: str) -> bool:
        return not self.slots.concepts.isdisjoint(tags(concepts))

    def beside(self, concepts: str, others: str, before: int = 0, after: int = 0) -> bool:
        """Whether a word of the first concepts has one of the others that near, within its clause."""
        if not (self.has(concepts) and self.has(others)):
            return False
        return any(
            near(self.items, index, tags(others), before, after)
            for index, _ in having(self.items, tags(concepts))
        )

    def leads_to(self, concepts: str, others: str, past: str = "") -> bool:
        """The same, with nothing between the two but small words and those of `past`."""
        return self.has(concepts) and any(
            neighbour(self.items, index, 1, _SMALL_WORDS | tags(past)).any_of(tags(others))
            for index, _ in having(self.items, tags(concepts))
        )

    @property
    def asks_cost(self) -> bool:
        return not self.slots.concepts.isdisjoint(_COST)

    @property
    def wants_figure(self) -> bool:
        return self.asks_cost or self.has("how_much")

    @property
    def asks(self) -> bool:
        return self.has("how_much which how whether")

    @property
    def service(self) -> bool:
        """A service is named, by a word or by the unit of an amount."""
        return self.has("amount") or not self.slots.concepts.isdisjoint(_SERVICE_WORDS)

    @property
    def counts_units(self) -> bool:
        """As in "koliko minuta" and "number of texts", unlike "koliko je minuta", which asks its price."""
        if self.slots.concepts.isdisjoint(_COUNTABLE):
            return False
        if self.has("how_big"):
            return True
        for index, item in enumerate(self.items):
            if "how_much" in item.tags and "price" not in item.tags:
                is_held = (
                    at(self.items, index + 1).any_of(tags("is have included"))
                    and "copula" not in at(self.items, index + 1).tags
                )
                if is_held and near(self.items, index, _COUNTABLE, before=4):
                    return True  # "a minuta koliko ima?"
                for following in self.items[index + 1 : index + 6]:
                    if following.any_of(_COUNTABLE) and not following.quantity:
                        return True
                    if following.any_of(_ENDS_A_COUNT) and not self._is_conditional(following):
                        break
            elif "number" in item.tags and not at(self.items, index - 1).any_of(
                tags("to in mobile fixed place")
            ):
                following = neighbour(self.items, index, 1, tags("filler"))
                if following.any_of(_COUNTABLE) and not following.quantity:
                    return True
        return False

    def _is_conditional(self, item: Item) -> bool:
        """The "bi" of "koliko bi giga imao"."""
        return {"copula", "filler"} <= item.tags and self.has("included") and not self.asks_cost

    @property
    def prices_the_plan(self) -> bool:
        """As in "koliko košta Pričaj M", unlike "… na Pričaj M" or "the Pričaj M connection fee"."""
        for index, item in enumerate(self.items):
            if item.any_of(tags("plan_name size")):
                before = neighbour(
                    self.items, index, -1, tags("is determiner filler me plan pack name operator")
                )
                after = at(self.items, index + 1)
                qualifies_another = not after.tags or after.any_of(tags("member sim number activate"))
                if before.any_of(tags("price how_much")) and not qualifies_another:
                    return True
                if "price" in after.tags and not before.any_of(tags("in for by")):
                    return True
        return False

    @property
    def prices_the_unknown(self) -> bool:
        """Whether the thing whose cost is asked is a word of no known meaning: "koliko košta X"."""
        for index, item in enumerate(self.items):
            if item.any_of(tags("price pay fee how_much free")):
                after = neighbour(self.items, index, 1, _SMALL_WORDS | {"whether"})
                if not after.tags or (item.any_of(tags("price fee")) and not at(self.items, index - 1).tags):
                    return True
        return False

    @property
    def is_per_member(self) -> bool:
        """As in "koliko košta po članu?", unlike the one-off fee for activating one."""
        is_once = self.has("activate one_off add leave new change switch")
        return self.asks_cost and self.beside("each", "member", after=1) and not is_once

    @property
    def spends_monthly(self) -> bool:
        """As in "šta mogu dobiti za 25 KM mjesečno?", with no plan or service in mind."""
        if not (self.beside("money", "monthly", 1, 1) and self.has("which") and self.has("included advice")):
            return False
        return not (self.service or self.unexplained or self.context.pricelists or self.named)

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
