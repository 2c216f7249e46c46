"""How far a sum goes."""

from dataclasses import replace

import rating
from bot.dialogue.answers import Affordable, Answer
from bot.dialogue.enquiry import Enquiry, chat_status
from bot.dialogue.quoter import Quoter
from bot.dialogue.uses import AMOUNT_FIELDS, as_slots
from knowledge.model import Plan
from rating.advice.model import Budget, BudgetRequest
from rating.model import Use


def budget(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    quoter = Quoter(enquiry, replace(slots.use, amount=None), enquiry.options_held())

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
        result=found,
        understood=understood,
        notes=found.result.notes,
        sources=found.result.sources,
    )


def _gist(found: Budget) -> object:
    return found.status, found.amount, found.calls
