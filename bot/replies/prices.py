"""Words for the price of a use, and for how it arises."""

from collections.abc import Iterator

from bot.dialogue.answers import BillingUnit, PricedUse, Prices
from bot.replies.options import holding, purchases
from bot.replies.voice import Reply, Voice
from bot.replies.words import capitalised
from knowledge.places import HOME
from rating.model import Alternative, Result, Step

_TOLD = frozenset({"no_price", "blocked", "no_price_beyond_allowance", "blocked_beyond_allowance"})
_ROUND = 100  # a quantity is written as a factor if it has at most two decimals


def prices(voice: Voice, answer: Prices) -> Reply:
    first = answer.uses[0]
    is_single = len(answer.uses) == 1
    on_plan = voice.on_plan + voice.line(answer.line if answer.line != "mobile" else None)
    if answer.options:
        on_plan = voice.say(
            "price.with_options",
            plan=on_plan,
            options=[
                voice.words.either(voice.words.text(each.name) for each in group) for group in answer.options
            ],
        )
    reply = Reply([], told=_TOLD if first.described.stated else _TOLD | {"slowed"})
    phrases = [{"use": voice.use(each.described), "when": _when(voice, each)} for each in answer.uses]
    for priced, own in zip(answer.uses, phrases, strict=True):
        reply.lines.append(_sentence(voice, priced, own | {"plan": on_plan}))
        reply.lines += _other_outcomes(voice, priced, is_single)
    allowances = [allowance for allowance, _ in first.result.remaining]
    is_spent = first.otherwise is not None or first.described.use.service == "data"
    if allowances and is_single and not first.described.stated and len(answer.plans) == 1 and is_spent:
        reply.lines.append(voice.say("price.included", amounts=voice.amounts(allowances)))
    if answer.net and is_single and first.described.stated and first.result.total:
        reply.lines.append(voice.say("vat.added", amount=first.result.total))
    if answer.total is not None:
        reply.lines.append(voice.say("price.sum", total=answer.total, vat=voice.vat))
    if first.result.total is not None and first.described.stated:
        figures = {"total": voice.total(first.result), "vat": voice.vat, **phrases[0]}
        reply.terse = voice.say("price.terse", plan=voice.label or on_plan, **figures)
    if is_single and first.result.alternatives:
        reply.tips.append(_cheaper(voice, first.result.alternatives[0]))
    reply.suggestions = _next_questions(voice, answer)
    return reply


def _sentence(voice: Voice, priced: PricedUse, figures: dict[str, str]) -> str:
    result = priced.result
    if result.total is None:
        return voice.say(f"price.{result.status}", **figures)
    rate = result.steps[0].rate
    is_bare_rate = not priced.described.stated and [step.kind for step in result.steps[1:]] in ([], ["setup"])
    if is_bare_rate and rate and rate.price and result.steps[0].quantity:
        if rate.slowed_to_kbps and not rate.price.gross:
            return voice.say("price.slowed", speed=rate.slowed_to_kbps, **figures)
        if result.total or rate.price.gross:
            sentence = voice.say("price.rate", rate=voice.rate(rate), vat=voice.vat, **figures)
            return (
                f"{sentence} {capitalised(voice.steps(rate))}"
                if rate.per in ("minute", "megabyte")
                else sentence
            )
    if not result.total:
        return voice.say("price.free", total=result.total, **figures)
    return voice.say(
        "price.total", total=voice.total(result), vat=voice.vat, sum=arithmetic(voice, result), **figures
    )


def _when(voice: Voice, priced: PricedUse) -> str:
    """The state of the allowances that a price holds in, where it depends on one."""
    result = priced.result
    is_echoed = priced.state_stated and result.remaining and (result.total or priced.state == "full")
    if not (priced.otherwise or priced.may_be_included or is_echoed):
        return ""
    return f" {voice.say(f'when.{priced.state}.{_kind_of_allowance(priced)}')}"


def _kind_of_allowance(priced: PricedUse) -> str:
    allowances = [allowance for allowance, _ in priced.result.remaining]
    if allowances and all(allowance.unit == "money" for allowance in allowances):
        return "money"
    return {"data": "data", "sms": "messages", "mms": "messages"}.get(priced.described.use.service, "minutes")


def _other_outcomes(voice: Voice, priced: PricedUse, with_variants: bool) -> Iterator[str]:
    other, kind = priced.otherwise, _kind_of_allowance(priced)
    state = "full" if priced.state == "none" else "none"
    when = voice.say(f"when.{state}.{kind}") if other else ""
    if other and other.total is None:
        yield voice.say(f"price.otherwise_{other.status}", when=when)
    elif other and other.total and state == "none":
        yield voice.say(
            "price.otherwise_spent", when=when, total=voice.total(other), sum=arithmetic(voice, other)
        )
    elif other and other.total:
        yield voice.say("price.otherwise", when=when, total=voice.total(other), sum=arithmetic(voice, other))
    elif other:
        yield voice.say("price.otherwise_free", when=when, total=other.total)
    elif priced.may_be_included:
        yield voice.say("price.may_be_included")
    for network, result in priced.variants if with_variants else ():
        rate, total = result.steps[0].rate, voice.total(result)
        if total is None:
            cost = voice.say(f"rate.{result.status}")
        else:
            cost = (
                voice.rate(rate) if rate and not priced.described.stated else voice.words.formats.money(total)
            )
        key = "price.variant_total" if total is not None and priced.described.stated else "price.variant"
        yield voice.say(key, party=voice.party(priced.described, network), cost=cost)


def arithmetic(voice: Voice, result: Result) -> str:
    terms = [term for step in result.steps if (term := step_sum(voice, step))]
    return " + ".join(terms).replace("+ −", "−")


def step_sum(voice: Voice, step: Step) -> str:
    """How one step's charge arises. Empty if it has none."""
    if step.kind in ("credit", "discount"):
        return voice.say(f"sum.{step.kind}", amount=-step.charge, percent=step.percent)
    if step.unit_price is None or not step.unit_price.gross or not step.quantity:
        return ""
    figures = {"n": step.quantity, "price": voice.price(step.unit_price)}
    if step.kind == "setup":
        return voice.say("sum.setup" if step.quantity == 1 else "sum.setups", **figures)
    if step.use and step.use.service == "data":
        text = voice.say("sum.data", **figures)
    elif (step.quantity * _ROUND).denominator == 1:
        text = voice.say("sum.times", **figures)
    else:
        text = voice.say("sum.seconds", seconds=step.quantity * 60, **figures)
    return voice.say("sum.surcharge", sum=text) if step.kind == "surcharge" else text


def _cheaper(voice: Voice, alternative: Alternative) -> str:
    key = "price.cheaper" if alternative.saving is not None else "price.possible"
    (option, count), *others = alternative.options
    if others or count > 1:
        return voice.say(
            f"{key}_several", options=purchases(voice, alternative.options), total=alternative.total
        )
    return voice.say(key, option=option.name, holding=holding(voice, option), total=alternative.total)


def _next_questions(voice: Voice, answer: Prices) -> list[str]:
    described = answer.uses[0].described
    service = described.use.service
    keys = [] if answer.net or not answer.uses[0].result.total else ["net"]
    if described.location != HOME:
        keys += [key for key in ("incoming_call", "sms", "data") if key != service][:2]
    else:
        keys.append("sms" if service != "sms" else "call")
    return voice.suggest(*keys)


def billing_unit(voice: Voice, answer: BillingUnit) -> Reply:
    rate = answer.rate
    figures = {"use": voice.use(answer.described), "plan": voice.on_plan, "vat": voice.vat}
    if not answer.setup_asked:
        lines = [voice.say("billing.unit", steps=voice.steps(rate), **figures)]
    elif answer.setup:
        lines = [voice.say("billing.setup", setup=voice.price(answer.setup), **figures)]
    else:
        lines = [voice.say("billing.no_setup", **figures)]
    if answer.same_price:
        lines.append(voice.say("billing.price", rate=voice.rate(rate), vat=voice.vat))
    return Reply(lines)
