"""Words for advice: a month's bill, a ranking of plans, a trip and a budget."""

from collections.abc import Iterable, Iterator
from decimal import ROUND_DOWN, Decimal

from bot.dialogue.answers import Affordable, Bill, Ranking, TripPlan
from bot.dialogue.uses import as_described
from bot.replies.notes import note_text, step_label
from bot.replies.options import activation, holding, purchases
from bot.replies.prices import step_sum
from bot.replies.voice import Reply, Voice
from rating.advice.model import Offer
from rating.model import Result, Step, Use

MOST_OFFERS = 4
_MOST_AMOUNTS = 4
_SHOWN_AMOUNT = Decimal("0.01")


def bill(voice: Voice, answer: Bill) -> Reply:
    result = answer.bill
    plan = voice.on_plan + (f" {voice.say('bill.members', n=answer.members)}" if answer.members else "")
    if result.total is None or answer.status != "answered":
        return Reply([voice.say(f"bill.{answer.status}", plan=plan), *_breakdown(voice, result, answer.net)])
    figures = {"plan": plan, "contract": voice.contract(answer.contract), "vat": voice.vat}
    lines = [
        voice.say(f"bill.{result.status}", total=voice.total(result), **figures),
        *_breakdown(voice, result, answer.net),
    ]
    if any(step.use and step.use.service == "call" and step.use.count == 1 for step in result.steps):
        lines.append(voice.say("bill.calls_assumed"))
    tips = []
    if cheaper := answer.cheaper:
        tips.append(
            voice.say("price.cheaper_several", options=purchases(voice, cheaper.options), total=cheaper.total)
        )
    return Reply(lines, tips=tips, suggestions=voice.suggest("compare"))


def _breakdown(voice: Voice, result: Result, net: bool = False) -> Iterator[str]:
    for step in result.steps:
        label = (
            _usage(voice, [step.use]) if step.kind == "use" and step.use else step_label(voice.words, step)
        )
        if step.kind != "use" and step.status == "priced" and not step.charge:
            continue
        if step.status != "priced":
            yield voice.say("bill.step", label=label, cost=voice.say(f"rate.{step.status}"))
        else:
            yield voice.say("bill.step", label=label, cost=_cost(voice, step, net))


def _cost(voice: Voice, step: Step, net: bool) -> str:
    """Steps are charged with VAT, so a net bill shows how each arises instead."""
    charge = voice.words.formats.money(step.charge)
    sum_ = (
        step_sum(voice, step)
        if step.kind in ("use", "setup", "surcharge") or step.quantity != 1 or step.members > 1 or net
        else ""
    )
    if sum_ and step.members > 1 and step.kind not in ("credit", "discount"):
        sum_ = f"{step.members} × {sum_.removeprefix('1 × ')}"
    if not sum_ or step.kind in ("credit", "discount"):
        return voice.say("bill.included") if step.included and step.kind == "use" else charge
    if step.included:
        sum_ = voice.say("bill.beyond", sum=sum_)
    return sum_ if net else f"{charge} ({sum_})"


def _usage(voice: Voice, uses: Iterable[Use]) -> str:
    parts = []
    for use in uses:
        amount = voice.say(f"usage.{use.service}", n=use.amount)
        amount = f"{use.count} × {amount}" if use.count > 1 else amount
        parts.append(f"{amount} {voice.route(as_described(use))}")
    return voice.words.join(parts)


def ranking(voice: Voice, answer: Ranking) -> Reply:
    comparison = answer.comparison
    if not comparison.offers:
        return Reply([voice.say("compare.none")])
    first, *others = comparison.offers[:MOST_OFFERS]
    key = "compare.winner" if first.chosen.fit != "partial" else "compare.no_winner"
    operators = {plan.operator for plan in answer.plans}
    among = voice.catalogue.operators[answer.plans[0].operator].name
    is_narrowed = len(operators) == 1 < len(voice.catalogue.operators)
    key += "_of" if is_narrowed and key == "compare.winner" and len(answer.plans) > 2 else ""
    lines = [voice.say(key, offer=_offer(voice, first, answer), vat=voice.vat, operator=among)]
    if comparison.usage:
        usage = voice.say(
            "compare.usage" if comparison.lines == 1 else "compare.usage_each",
            usage=_usage(voice, comparison.usage),
            n=comparison.lines,
        )
        lines.append(usage)
    else:
        lines.append(voice.say("compare.fee_only"))
        lines += [_sheet(voice, offer) for offer in comparison.offers[:2]]
    lines += [note_text(voice.words, reason) for reason in comparison.reasons[:2]]
    if others:
        lines.append(
            voice.say("compare.others", offers="; ".join(_offer(voice, each, answer) for each in others))
        )
    tips = []
    if first.best.total < first.chosen.total and not answer.net:
        plan = voice.catalogue.plans[first.plan].name
        tips.append(
            voice.say(
                "compare.contract",
                plan=plan,
                contract=voice.contract(first.best.contract),
                total=first.best.total,
            )
        )
    suggestions = voice.suggest("details", plan=voice.catalogue.plans[first.plan].name)
    return Reply(lines, tips=tips, suggestions=suggestions + voice.suggest(*["all_operators"] * is_narrowed))


def _offer(voice: Voice, offer: Offer, answer: Ranking) -> str:
    plan, chosen = voice.catalogue.plans[offer.plan], offer.chosen
    name = plan.name
    if any(each.operator != plan.operator for each in answer.plans):
        name = f"{voice.catalogue.operators[plan.operator].name} {name}"
    if chosen.options:
        name = voice.say("price.with_options", plan=name, options=purchases(voice, chosen.options))
    if chosen.contract.months:
        name = f"{name} {voice.contract(chosen.contract)}"
    return voice.say(f"offer.{chosen.fit}", plan=name, total=voice.total(offer.bill))


def _sheet(voice: Voice, offer: Offer) -> str:
    plan = voice.catalogue.plans[offer.plan]
    held = [allowance for allowance, _ in offer.bill.remaining]
    first_of_its_unit = {each.unit: each for each in reversed(held)}  # or a plan would seem to lack one
    shown = [each for n, each in enumerate(held) if n < _MOST_AMOUNTS or each is first_of_its_unit[each.unit]]
    amounts = voice.amounts(shown)
    return voice.say("bill.step", label=plan.name, cost=amounts or voice.say("compare.nothing_included"))


def trip(voice: Voice, answer: TripPlan) -> Reply:
    found, result = answer.trip, answer.trip.result
    stays = [voice.say("trip.stay", days=stay.days, place=stay.country) for stay in found.stays]
    figures = {"stays": stays, "plan": voice.on_plan, "total": voice.total(result), "vat": voice.vat}
    if answer.status != "answered":
        return Reply([voice.say(f"trip.{answer.status}", **figures)])
    key = "trip.options" if found.options else "trip.nothing"
    lines = [voice.say(key, options=purchases(voice, found.options), **figures)]
    if result.status == "partial":
        lines.append(voice.say("trip.partial"))
    lines += [line for option, _ in found.options for line in activation(voice, option)]
    lines += _breakdown(voice, result, answer.net)
    lines += [
        voice.say("trip.holding", option=option.name, holding=holding(voice, option))
        for option, _ in found.options
    ]
    if found.options and not answer.net:
        without = found.without_options.total
        lines.append(
            voice.say("trip.saving", saving=found.saving, total=without)
            if found.saving
            else voice.say("trip.needed")
        )
    return Reply(lines)


def affordable(voice: Voice, answer: Affordable) -> Reply:
    budget, described = answer.budget, answer.described
    figures = {"money": budget.money, "route": voice.route(described), "plan": voice.on_plan}
    use = voice.say(f"use.one.{described.use.service}", n=1)
    tips = [
        voice.say("budget.further", option=option.name, holding=holding(voice, option), fee=fee)
        for option, fee in answer.further
    ]
    if answer.status != "answered":
        whole = f"{use} {figures['route']}"
        return Reply([voice.say(f"price.{answer.status}", use=whole, plan=voice.on_plan, when="")], tips=tips)
    if budget.unlimited:
        return Reply([voice.say("budget.unlimited", use=use, **figures)])
    if budget.amount is None:
        amount = voice.say("budget.calls", n=budget.calls or 0)
    else:
        amount = voice.say(
            f"usage.{described.use.service}", n=budget.amount.quantize(_SHOWN_AMOUNT, ROUND_DOWN)
        )
        if described.use.service == "data" and budget.amount % 1:
            amount = voice.say("budget.about", amount=amount, about=round(budget.amount))
    lines = [voice.say("budget.reach", amount=amount, **figures)]
    if budget.rate:
        lines.append(voice.say("budget.rate", rate=voice.rate(budget.rate), vat=voice.vat))
    if budget.amount is not None and described.use.service in ("call", "incoming_call"):
        lines.append(voice.say("budget.one_call"))
    return Reply(lines, tips=tips)
