"""One small handler an intent: each takes an enquiry, and answers it or asks back."""

from collections.abc import Callable, Mapping

from bot.dialogue.answers import Answer
from bot.dialogue.enquiry import Enquiry
from bot.dialogue.handlers import (
    allowances,
    billing_units,
    bills,
    budgets,
    changes,
    comparisons,
    countries,
    facts,
    options,
    plans,
    prices,
    trips,
)

HANDLERS: Mapping[str, Callable[[Enquiry], Answer]] = {
    "price": prices.price,
    "billing_unit": billing_units.billing_unit,
    "plan_fee": plans.plan_fee,
    "plan_details": plans.plan_details,
    "plan_list": plans.plan_list,
    "group_size": plans.group_size,
    "partner_groups": bills.partner_groups,
    "allowance": allowances.allowance,
    "speed": allowances.allowance,
    "surcharge": allowances.surcharge,
    "option": options.option,
    "zone": countries.zone,
    "travel_card": countries.travel_card,
    "fact": facts.fact,
    "vat": facts.vat,
    "termination": changes.change,
    "suspension": changes.change,
    "plan_change": changes.change,
    "bill": bills.bill,
    "compare": comparisons.compare,
    "trip": trips.trip,
    "budget": budgets.budget,
}
