"""How far a sum goes."""

from dataclasses import replace
from decimal import Decimal

import rating
from bot.dialogue.answers import Affordable, Answer
from bot.dialogue.enquiry import Enquiry, chat_status
from bot.dialogue.quoter import Quoter
from bot.dialogue.uses import as_slots, notes_on
from knowledge.model import Option, Plan
from rating.advice.model import Budget, BudgetRequest
from rating.model import AMOUNT_FIELDS, Use
from rating.tariff import tariff_of


def budget(enquiry: Enquiry) -> Answer:
    return enquiry.with_options(lambda held: _affordable(enquiry, held), lambda found: _gist(found.budget))


def _affordable(enquiry: Enquiry, options: tuple[Option, ...]) -> Affordable:
    slots = enquiry.slots
    quoter = Quoter(enquiry, replace(slots.use, amount=None), options)

    def reach(plan: Plan, use: Use) -> Budget:
        request = BudgetRequest(
            plan=plan.id,
            use=use,
            money=slots.money,
            line=enquiry.line,
            options=tuple(option.id for option in quoter.options),
            allowance=slots.allowance or "none",
        )
        return rating.budget(enquiry.catalogue, request, today=enquiry.today)

    described = quoter.describe(enquiry.plan)
    found = reach(enquiry.plan, described.use)
    quoter.agree(described, lambda plan, use: _gist(reach(plan, use)), _gist(found))
    understood = as_slots(described) | {"money": f"{found.money:.2f}"}
    del understood[AMOUNT_FIELDS[described.use.service]]
    return Affordable(
        status=chat_status(found.status),
        budget=found,
        described=described,
        further=_further(quoter, described.use, found) if enquiry.named and slots.money else (),
        result=found,
        understood=understood,
        notes=notes_on(described, found.result),
        sources=found.result.sources,
    )


def _further(quoter: Quoter, use: Use, found: Budget) -> tuple[tuple[Option, Decimal], ...]:
    """The add-ons that make twice as much, or any at all, fit into the sum."""
    if quoter.options or found.unlimited or found.calls is not None:
        return ()
    more = 2 * (found.amount or 0) or use.amount
    plan = quoter.enquiry.plan
    ways = quoter.quote(plan, replace(use, amount=more), "none", alternatives=True).alternatives
    fees = tariff_of(quoter.enquiry.catalogue, plan.id).fees
    bought = [option for way in ways if way.total <= found.money for option, _ in way.options]
    return tuple((option, fee.price.gross) for option in bought if (fee := fees[option]) and fee.price)


def _gist(found: Budget) -> object:
    return found.status, found.amount, found.calls
