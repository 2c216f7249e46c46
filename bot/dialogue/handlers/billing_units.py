"""The unit that a use is billed in, and its set-up fee."""

from dataclasses import replace

from bot.dialogue.answers import Answer, BillingUnit
from bot.dialogue.enquiry import Enquiry
from bot.dialogue.handlers.prices import price
from bot.dialogue.quoter import Quoter
from bot.dialogue.uses import as_slots
from knowledge.model import Plan
from rating.model import Use


def billing_unit(enquiry: Enquiry) -> Answer:
    slots, plan = enquiry.slots, enquiry.plan
    quoter = Quoter(enquiry, slots.use, enquiry.options_held())
    setup_asked = slots.says("setup")
    if setup_asked and not quoter.describe(plan).network_stated and slots.use.destination is None:
        own = Quoter(enquiry, replace(slots.use, network="own"), quoter.options)
        quoter = own if own.setup(plan, own.describe(plan).use) else quoter
    described = quoter.describe(plan)
    uses = [described.use, *(use for _, use in quoter.elsewhere(described))]
    rates = [(use, rate) for use in uses if (rate := quoter.rate(plan, use)) and rate.price]
    if not rates or (described.stated and len(uses) == 1 and described.use.amount not in (1, 60)):
        return price(enquiry)
    (described.use, rate), described.stated = rates[0], False

    def gist(each: Plan, use: Use) -> object:
        use = use if len(uses) == 1 or each is plan else described.use
        found = quoter.rate(each, use)
        return (
            found and found.price and ([quoter.setup(each, use)] if setup_asked else (found.per, found.steps))
        )

    quoter.agree(described, gist, gist(plan, described.use))
    prices = {each.price for _, each in rates}
    prices |= {each.price for other in enquiry.plans if (each := quoter.rate(other, described.use))}
    answer = BillingUnit(
        described=described,
        rate=rate,
        setup_asked=setup_asked,
        setup=quoter.setup(plan, described.use),
        same_price=len(prices) == 1 and not setup_asked and not rate.slowed_to_kbps,
        understood=as_slots(described),
    )
    return enquiry.stating(answer, [rate])
