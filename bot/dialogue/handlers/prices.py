"""The price of a use."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from bot.dialogue.answers import Answer, PricedUse, Prices
from bot.dialogue.enquiry import AskBackError, Enquiry, chat_status
from bot.dialogue.handlers.options import add_data_options
from bot.dialogue.quoter import Quoter
from bot.dialogue.uses import as_slots, notes_on, over_days
from bot.understanding.question import UseSlots
from knowledge.places import HOME
from rating.model import Note, Result
from rating.notes import by_importance

_OTHER_NETWORKS = {"mobile": ("own_mobile", "fixed"), "fixed": ("own_fixed",)}


def price(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    uses = [_with_named_number(enquiry, over_days(sum(slots.days) or 1, use)) for use in slots.uses]
    options, priced = enquiry.with_options(
        lambda held: (held, tuple([_priced(Quoter(enquiry, use, held)) for use in uses])),
        lambda found: [(_gist(each.result), each.otherwise and each.otherwise.total) for each in found[1]],
    )
    first = priced[0]
    understood = as_slots(first.described) | {"allowance": first.state}
    if options:
        understood["options"] = [option.id for option in options]
    results = [each.result for each in priced]
    is_priced = any(each.total is not None for each in results)
    answer = Prices(
        status="answered" if is_priced else chat_status(first.result.status),
        uses=priced,
        options=enquiry.options_named(),
        line=enquiry.line if enquiry.plan.group else None,
        total=_total(priced, bool(slots.net)) if not slots.says("or") else None,
        understood=understood,
        result=first.result,
        notes=by_importance(note for each in priced for note in _notes(each)),
        sources=tuple(dict.fromkeys(source for result in results for source in result.sources)),
    )
    described = first.described
    is_bare_rate = len(priced) == 1 and not (described.stated or options or first.result.remaining)
    if is_bare_rate and described.use.service == "data":
        add_data_options(answer, enquiry, described.location)
    return answer


def _notes(priced: PricedUse) -> Iterator[Note]:
    """The result is the first plan's, and another of them may include the use."""
    for note in notes_on(priced.described, priced.result):
        if not (priced.may_be_included and note.code.startswith("allowance_")):
            yield note


def _with_named_number(enquiry: Enquiry, said: UseSlots) -> UseSlots:
    """A call "to directory enquiries" is no ordinary call."""
    if said.number or said.service == "data" or said.destination or said.location not in (None, HOME):
        return said
    rate = enquiry.search.number_named(enquiry.slots.terms, {plan.pricelist for plan in enquiry.plans})
    if rate is None or (said.service or "call") not in rate.scope.services:
        return said
    if not rate.scope.numbers[0].isdigit():
        raise AskBackError("number")
    return replace(said, number=rate.scope.numbers[0])


def _priced(quoter: Quoter) -> PricedUse:
    """Leads with the price beyond the allowances, since nobody knows what is left of them."""
    enquiry, plan, stated = quoter.enquiry, quoter.enquiry.plan, quoter.enquiry.slots.allowance
    described = quoter.describe(plan)
    use = described.use
    state = stated or "none"
    result = quoter.quote(plan, use, state, alternatives=described.stated and enquiry.named)
    quoter.agree(described, lambda each, its: _gist(quoter.quote(each, its, state)), _gist(result))
    priced = PricedUse(described=described, state=state, state_stated=stated is not None, result=result)
    if stated is None and (result.remaining or len(enquiry.plans) > 1):
        _add_full_allowances(quoter, priced)
    if use.service not in ("call", "sms") or described.network_stated or not result.steps:
        return priced
    variants = tuple(_variants(quoter, priced))
    if priced.result.total is None and "fixed" in dict(variants):  # the list prices only landlines there
        fixed = _priced(Quoter(enquiry, replace(quoter.said, kind="fixed"), quoter.options))
        return replace(fixed, variants=(("mobile", result),))
    priced.variants = variants if priced.result.total is not None else ()
    return priced


def _add_full_allowances(quoter: Quoter, priced: PricedUse) -> None:
    plans, result = quoter.enquiry.plans, priced.result
    full = quoter.quote(plans[0], priced.described.use, "full")
    others = (quoter.quote(plan, quoter.describe(plan).use, "full") for plan in reversed(plans[1:]))
    if any(_gist(other) != _gist(full) for other in others):
        if result.total is None or (quoter.options and priced.described.stated and full.steps[0].included):
            raise quoter.enquiry.which_plan()
        priced.may_be_included = True
    elif (full.status, full.total) != (result.status, result.total):
        priced.otherwise = full
        held = {allowance for option in quoter.options for allowance in option.allowances}
        is_from_option = priced.described.stated and any(each in held for each, _ in full.steps[0].included)
        if full.total is not None and (result.total is None or is_from_option):
            priced.state, priced.result, priced.otherwise = "full", full, result


def _variants(quoter: Quoter, priced: PricedUse) -> Iterator[tuple[str, Result]]:
    plan, use, result = quoter.enquiry.plan, priced.described.use, priced.result
    rate = result.steps[0].rate
    for network in _OTHER_NETWORKS.get(use.network, ()):
        if (network != "fixed" and use.destination != HOME) or (network == "fixed" and use.service != "call"):
            continue
        variant = replace(use, network=network)
        if quoter.rate(plan, variant) is not rate:
            other, *rest = [quoter.quote(each, variant, priced.state) for each in quoter.enquiry.plans]
            if other.total not in (None, result.total) and all(_gist(each) == _gist(other) for each in rest):
                yield network, other


def _gist(result: Result) -> object:
    first = result.steps[0] if result.steps else None
    return result.status, result.total, first and first.quantity and first.unit_price


def _total(priced: tuple[PricedUse, ...], net: bool) -> Decimal | None:
    totals = [each.result.total_net if net else each.result.total for each in priced if each.described.stated]
    if len(totals) < 2 or None in totals or len(totals) < len(priced):
        return None
    return sum(filter(None, totals), Decimal(0))
