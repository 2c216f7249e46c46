"""Results as lines for a terminal."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from bot.replies.notes import note_text, source_text, step_label
from bot.replies.words import Words
from knowledge import Catalogue
from rating.advice.model import Budget, Comparison, Offer, Trip
from rating.model import Note, Purchases, Result, Source, Step

_BUDGET_FORMATS = {"call": "duration_acc", "incoming_call": "duration_acc", "data": "data"}


def result_lines(words: Words, catalogue: Catalogue, result: Result) -> Iterator[str]:
    yield _headline(words, catalogue, result)
    yield from _details(words, catalogue, result)


def trip_lines(words: Words, catalogue: Catalogue, trip: Trip) -> Iterator[str]:
    yield _headline(words, catalogue, trip.result)
    if not trip.options:
        yield words.say("cli.trip.nothing")
    elif trip.saving is None:
        yield words.say("cli.trip.buy", options=_purchases(words, trip.options))
    else:
        yield words.say("cli.trip.save", options=_purchases(words, trip.options), saving=trip.saving)
    for option, _ in trip.options:
        ways = [
            words.say(f"cli.activate.{code.by}", code=code.code, to=code.to)
            for code in option.codes
            if code.action == "activate"
        ]
        if ways:
            yield words.say("cli.activate", option=option.name, ways=words.either(ways))
    yield from _details(words, catalogue, trip.result)


def budget_lines(words: Words, catalogue: Catalogue, budget: Budget) -> Iterator[str]:
    use = next((step.use for step in budget.result.steps if step.use), None)
    if budget.unlimited:
        yield words.say("cli.budget.unlimited")
    elif budget.calls is not None:
        yield words.say(
            "cli.budget", money=budget.money, amount=words.formats.named("calls_acc")(budget.calls)
        )
    elif budget.amount is not None and use:
        amount = words.formats.named(_BUDGET_FORMATS.get(use.service, "messages_acc"))(budget.amount)
        yield words.say("cli.budget", money=budget.money, amount=amount)
    yield from result_lines(words, catalogue, budget.result)


def comparison_lines(words: Words, catalogue: Catalogue, comparison: Comparison) -> Iterator[str]:
    yield from _table([_offer(words, catalogue, offer) for offer in comparison.offers], right=(0, 2))
    yield from _told(words, catalogue, comparison.reasons + comparison.notes, comparison.sources)


def _headline(words: Words, catalogue: Catalogue, result: Result) -> str:
    plan = catalogue.plans[result.plan].name
    return words.say(f"cli.total.{result.status}", plan=plan, total=result.total, net=result.total_net)


def _details(words: Words, catalogue: Catalogue, result: Result) -> Iterator[str]:
    rows = [
        (step_label(words, step), _arithmetic(words, step), _charge(words, step)) for step in result.steps
    ]
    yield from _table(rows, right=(1, 2))
    yield from _remaining(words, result)
    for alternative in result.alternatives:
        yield words.say(
            "cli.alternative", options=_purchases(words, alternative.options), total=alternative.total
        )
    is_in_headline = result.status == "unpriced"
    notes = [note for note in result.notes if not (is_in_headline and note.code == "no_price")]
    yield from _told(words, catalogue, notes, result.sources)


def _remaining(words: Words, result: Result) -> Iterator[str]:
    """A plan's and its add-ons' allowances for the same thing make one line."""
    sums: defaultdict[tuple[str, str], Fraction] = defaultdict(Fraction)
    for allowance, left in result.remaining:
        sums[allowance.unit, words.text(allowance.name)] += Fraction(left)
    for (unit, name), amount in sums.items():
        yield words.say("cli.remaining", amount=_amount(words, unit, amount), name=name)


def _arithmetic(words: Words, step: Step) -> str:
    if step.unit_price is None or not step.quantity:
        return ""
    factors = [words.formats.number(each) for each in (step.members, step.quantity) if each != 1]
    return " × ".join([*factors, words.formats.money(step.unit_price.gross)]) if factors else ""


def _charge(words: Words, step: Step) -> str:
    return words.formats.money(step.charge) if step.status == "priced" else words.say(f"cli.{step.status}")


def _amount(words: Words, unit: str, amount: Fraction) -> str:
    if unit == "minutes":
        return words.formats.named("duration")(amount * 60)
    return words.formats.named("data" if unit == "megabytes" else unit)(amount)


def _offer(words: Words, catalogue: Catalogue, offer: Offer) -> tuple[str, ...]:
    plan, chosen = catalogue.plans[offer.plan], offer.chosen
    remarks = [
        words.say("cli.offer.contract", months=chosen.contract.months) if chosen.contract.months else "",
        words.say(f"term.benefit.{chosen.contract.benefit}") if chosen.contract.benefit else "",
        f"+ {_purchases(words, chosen.options)}" if chosen.options else "",
        "" if chosen.fit == "fits" else words.say(f"cli.offer.{chosen.fit}"),
        words.say("cli.offer.old_list") if offer.old_list else "",
    ]
    name = f"{plan.name} ({catalogue.operators[plan.operator].name})"
    return f"{offer.rank}.", name, words.formats.money(chosen.total), ", ".join(filter(None, remarks))


def _purchases(words: Words, purchases: Purchases) -> str:
    return words.join(
        words.text(option.name) if count == 1 else f"{count} × {words.text(option.name)}"
        for option, count in purchases
    )


def _told(
    words: Words, catalogue: Catalogue, notes: Iterable[Note], sources: Sequence[Source]
) -> Iterator[str]:
    yield from (note_text(words, note) for note in notes)
    if sources:
        yield source_text(words, catalogue, sources)


def _table(rows: Sequence[Sequence[str]], right: tuple[int, ...]) -> Iterator[str]:
    """Columns, of which those numbered in `right` are aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell.rjust(widths[n]) if n in right else cell.ljust(widths[n]) for n, cell in enumerate(row))
        yield "  " + "  ".join(cells).rstrip()
