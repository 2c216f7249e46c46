"""The signs of each intent. A recogniser gives its intent where they are there, and else None."""

from collections.abc import Callable

from bot.understanding.cues import Cues
from bot.understanding.recognisers import advice, plans, uses

Recogniser = Callable[[Cues], str | None]


BY_CUE: tuple[Recogniser, ...] = (
    plans.change,
    plans.partner_groups,
    advice.budget,
    advice.advice,
    advice.bill,
    uses.option,
    uses.unrated,
    uses.vat,
    uses.terms_of_use,
    plans.several_aspects,
    plans.which_plans,
    plans.group_size,
    plans.allowance,
)
"""Those with words of their own. They come before a reading as a follow-up."""
BY_SLOTS: tuple[Recogniser, ...] = (uses.price, uses.travel_card, plans.plan)
