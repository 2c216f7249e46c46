"""Words for fees and terms, and for the cost of leaving or changing a plan."""

from bot.dialogue.answers import Change, Facts
from bot.replies.prices import arithmetic
from bot.replies.voice import Reply, Voice
from knowledge.model import Fact, Rate
from rating.model import ChangeRequest, Result


def facts(voice: Voice, answer: Facts) -> Reply:
    lines = [
        fact_text(voice, each) if isinstance(each, Fact) else _number(voice, each) for each in answer.facts
    ]
    first = answer.facts[0]
    if answer.net and isinstance(first, Fact) and first.price:
        lines.insert(1, voice.say("fact.net", price=voice.price(first.price)))
    return Reply(lines, suggestions=[voice.words.text(each.title) for each in answer.related])


def fact_text(voice: Voice, fact: Fact) -> str:
    price = {"price": fact.price.gross} if fact.price else {}
    text = voice.words.text(fact.text, **{**price, **fact.figures})
    is_free = fact.price is not None and not fact.price.gross and not fact.figures
    return f"{text} {voice.say('fact.free', **price)}" if is_free else text


def _number(voice: Voice, rate: Rate) -> str:
    numbers = [each.rstrip("*") for each in rate.scope.numbers[:4]]
    return voice.say(
        "fact.number", name=rate.name or "", numbers=numbers, plan=voice.on_plan, rate=voice.rate(rate)
    )


def change(voice: Voice, answer: Change) -> Reply:
    is_split = len(answer.outcomes) > 1
    return Reply([_change(voice, request, result, is_split) for request, result in answer.outcomes])


def _change(voice: Voice, request: ChangeRequest, result: Result, is_split: bool) -> str:
    target = voice.catalogue.plans[request.to_plan].name if request.to_plan else ""
    what = voice.say(f"change.{request.kind}", plan=voice.on_plan, target=target, months=request.months or 0)
    circumstances = []
    if request.contract.months:
        circumstances.append(voice.say(f"change.under.{request.contract.benefit or 'plain'}"))
    elif is_split or request.months == 0:
        circumstances.append(voice.say("contract.none"))
    if request.months and request.kind != "suspension":
        circumstances.append(voice.say("change.left", months=request.months))
    if circumstances:
        what = f"{what} ({', '.join(circumstances)})"
    figures = {"use": what, "plan": "", "when": ""}
    if result.total is None:
        return voice.say(f"change.{result.status}", **figures)
    if not result.total:
        return voice.say("change.free", total=result.total, **figures)
    return voice.say(
        "change.total", total=voice.total(result), vat=voice.vat, sum=arithmetic(voice, result), **figures
    )
