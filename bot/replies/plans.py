"""Words for a plan: its fee, its allowances, its sheet and its size."""

from collections.abc import Iterator

from bot.dialogue.answers import Allowances, Fees, GroupSizes, Included, PlanList, PlanSheet, Surcharges
from bot.replies.prices import arithmetic
from bot.replies.voice import Reply, Voice
from knowledge.model import Fee, Plan
from knowledge.places import HOME
from rating.model import ContractChoice, Result


def fees(voice: Voice, answer: Fees) -> Reply:
    (contract, first), *others = answer.bills
    is_per_line = any(step.kind == "fee" and step.line for step in first.steps)
    plan = voice.on_plan + voice.line(answer.line if is_per_line or first.status != "priced" else None)
    if first.status != "priced":
        key = "fee.unavailable" if first.status == "unavailable" else "fee.unpriced"
        return Reply([voice.say(key, plan=plan)], told=frozenset({"fee_unknown"}))
    key = "fee.under_contract" if contract.months else "fee.regular"
    figures = {"total": voice.total(first), "vat": voice.vat, "sum": _fee_sum(voice, first)}
    lines = [voice.say(key, plan=plan, contract=voice.contract(contract), **figures)]
    if answer.net:
        lines.append(voice.say("vat.added", amount=first.total))
    if contract.months and answer.regular.status == "priced":
        others.append((ContractChoice(), answer.regular))
    for choice, result in others:
        figures = {"total": voice.total(result), "sum": _fee_sum(voice, result)}
        lines.append(voice.say("fee.variant", contract=voice.contract(choice), **figures))
    keys = ["included"] if len(answer.plans) == 1 else []
    keys += ["contract"] if answer.plans[0].contracts and not contract.months else []
    return Reply(lines, suggestions=voice.suggest(*keys, *([] if answer.net else ["net"])))


def _fee_sum(voice: Voice, result: Result) -> str:
    return f" ({arithmetic(voice, result).replace('1 × ', '')})" if len(result.steps) > 1 else ""


def allowances(voice: Voice, answer: Allowances) -> Reply:
    plan = voice.on_plan + voice.line(
        answer.line
        if not (answer.included and all(each.allowance.shared for each in answer.included))
        else None
    )
    figures = {"plan": plan, "place": answer.location}
    beyond = answer.beyond
    after = [voice.say("allowance.beyond", rate=voice.rate(beyond))] if beyond else []
    lines = list(_included(voice, answer.included, plan))
    if answer.speed_asked and beyond and beyond.slowed_to_kbps:
        after = [voice.say("allowance.speed", speed=beyond.slowed_to_kbps, **figures)]
        return Reply(after + lines)
    if not lines:
        key = "allowance.no_slowing" if answer.speed_asked else f"allowance.none.{answer.service or 'any'}"
        lines = [voice.say(key, **figures)]
        after = [voice.say("allowance.instead", rate=voice.rate(beyond))] if beyond else []
    others = [
        key
        for key in ("minutes_included", "data_included")
        if (key == "data_included") != (answer.service == "data")
    ]
    return Reply(lines + after, suggestions=voice.suggest(*others, "fee") if answer.location == HOME else [])


def _included(voice: Voice, included: tuple[Included, ...], plan: str) -> Iterator[str]:
    plain = [each.allowance for each in included if each.contract is None]
    for each in included:
        if each.contract:
            contract = voice.contract(ContractChoice(each.contract.months, each.contract.benefit))
            yield voice.say(
                "allowance.under_contract",
                plan=plan,
                contract=contract,
                amounts=voice.amount(each.allowance, each.amount),
            )
    if plain:
        key = "allowance.regular" if len(plain) < len(included) else "allowance.included"
        yield voice.say(key, plan=plan, amounts=voice.amounts(plain))
    for allowance in plain:
        if allowance.without_vat:
            yield voice.say("vat.added", amount=voice.gross(allowance.amount))


def surcharges(voice: Voice, answer: Surcharges) -> Reply:
    parts = []
    for each in answer.surcharges:
        service = min(each.scope.services)
        per = {"data": "megabyte", "sms": "message", "mms": "message"}.get(service, "minute")
        rate = voice.say(f"rate.per_{per}", price=voice.price(each.price))
        rate = voice.say("surcharge.capped", rate=rate, cap=voice.price(each.cap)) if each.cap else rate
        parts.append(f"{voice.say(f'use.one.{service}', n=1)} {rate}")
    return Reply(
        [
            voice.say(
                "surcharge.list", plan=voice.on_plan, vat=voice.vat, rates="; ".join(dict.fromkeys(parts))
            )
        ]
    )


def plan_sheet(voice: Voice, answer: PlanSheet) -> Reply:
    plan = answer.plans[0]
    operator = voice.catalogue.operators[plan.operator].name
    fee = voice.words.join(_fee(voice, each) for each in answer.fees) or voice.say("sheet.no_fee")
    lines = [voice.say("sheet.plan", plan=plan.name, operator=operator, fee=fee, vat=voice.vat)]
    if answer.allowances:
        lines.append(voice.say("option.includes", amounts=voice.amounts(answer.allowances)))
    rates = [
        f"{voice.say(f'use.one.{each.use.service}', n=1)} {voice.rate(each.rate)}"
        for each in answer.rates
        if each.rate
    ]
    if rates:
        lines.append(
            voice.say("sheet.rates_after" if answer.allowances else "sheet.rates", rates="; ".join(rates))
        )
    return Reply(
        lines,
        suggestions=voice.suggest(
            *(["contract"] if plan.contracts else []), *(["options"] if plan.options else [])
        ),
    )


def _fee(voice: Voice, fee: Fee) -> str:
    amount = (
        voice.say("sheet.fee", price=voice.price(fee.price)) if fee.price else voice.say("sheet.fee_unknown")
    )
    return amount + voice.line(fee.line)


def plan_list(voice: Voice, answer: PlanList) -> Reply:
    by_operator: dict[str, list[Plan]] = {}
    for plan in answer.plans:
        by_operator.setdefault(voice.catalogue.operators[plan.operator].name, []).append(plan)
    if len(by_operator) > 1 and not answer.ceiling:
        lines = [
            voice.say(
                "list.families", operator=operator, families=list(dict.fromkeys(p.family for p in plans))
            )
            for operator, plans in by_operator.items()
        ]
        suggestions = [voice.say("suggest.plans_of", operator=operator) for operator in by_operator]
        return Reply([voice.say("list.operators"), *lines], suggestions=suggestions)
    listed = {
        operator: [_listed(voice, answer, plan) for plan in own] for operator, own in by_operator.items()
    }
    if answer.ceiling:
        lines = [voice.say("list.up_to", money=answer.ceiling, vat=voice.vat)]
        lines += [voice.say("list.families", operator=name, families=own) for name, own in listed.items()]
    else:
        lines = [
            voice.say("list.plans", operator=name, vat=voice.vat, plans=own) for name, own in listed.items()
        ]
    if any(fee and fee.line for fee in answer.fees.values()):
        lines.append(voice.say("list.per_line"))
    return Reply(
        lines, suggestions=[voice.say("suggest.details", plan=plan.name) for plan in answer.plans[:3]]
    )


def _listed(voice: Voice, answer: PlanList, plan: Plan) -> str:
    fee = answer.fees[plan]
    figures = [voice.words.formats.money(voice.price(fee.price))] if fee and fee.price else []
    for each in answer.included[plan]:  # minutes and messages may reach only some networks
        figures.append(voice.quantity(each) if each.unit == "megabytes" else voice.amount(each))
    return f"{plan.name} ({', '.join(figures)})" if figures else plan.name


def group_sizes(voice: Voice, answer: GroupSizes) -> Reply:
    lines = []
    for plan in answer.plans:
        if group := plan.group:
            lines.append(
                voice.say(
                    "group.range" if group.most else "group.least",
                    plan=plan.name,
                    least=group.least,
                    most=group.most,
                )
            )
    for plan in answer.plans[:1]:
        for line, most in (plan.group.most_by_line if plan.group else {}).items():
            if all(each.group and each.group.most_by_line.get(line) == most for each in answer.plans):
                lines.append(voice.say(f"group.most.{line}", most=most))
    return Reply(lines)
