"""Turns rated items into a result: steps that add up to the total, notes and sources."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction

from knowledge.model import Allowance, ChangeKind
from rating.items import Charge, Item, RatedFee, RatedUse
from rating.model import Alternative, Note, Result, Status, Step, sources_in
from rating.money import NOTHING, Quantity, Tally, divided, in_marks, net_of, percent_of, rounded, to_fening
from rating.notes import age_notes, by_importance, remarks
from rating.subscriber import Subscriber
from rating.tariff import Tariff
from rating.units import GRAINS_PER_AMOUNT
from rating.use_notes import use_notes

_FREE = in_marks(0)


class Trace:
    """Only the running total is ever rounded. A step's charge is how far it moved that, so they add up."""

    def __init__(self, tariff: Tariff) -> None:
        self.tariff = tariff
        self.steps: list[Step] = []
        self.notes: list[Note] = []
        self.complete = True  # nothing has been left out for want of a price
        self._sections: dict[str, None] = {}
        self._gross, self._net = Tally(), Tally()
        self._fening = 0

    def add_use(self, rated: RatedUse, subscriber: Subscriber, members: int = 1) -> None:
        use, rate = rated.match.use, rated.match.rate
        grains = GRAINS_PER_AMOUNT[use.service]
        charges = rated.charges
        own = charges[0] if charges and charges[0].kind == "use" else None
        numerator, denominator = use.amount.as_integer_ratio()
        covering = rated.included[0][0] if rated.included and not rated.excess else None
        self._add(
            Step(
                kind="use",
                status=rated.status,
                charge=self._charge(own, members),
                unit_price=rate.price if rate else None,
                quantity=own.quantity if own else NOTHING,
                use=use,
                rate=rate,
                asked=divided(numerator * use.count, denominator),
                billed=divided(rated.billed, grains),
                included=tuple([(allowance, divided(taken, grains)) for allowance, taken in rated.included]),
                option=rated.match.option,
                line=subscriber.line if self.tariff.plan.group else None,
                members=members,
                section=covering.section if covering else rate.section if rate else "",
            )
        )
        for allowance, _ in rated.included:
            self._sections[allowance.section] = None
        for charge in charges[1:] if own else charges:
            self._add(
                Step(
                    kind=charge.kind,
                    charge=self._charge(charge, members),
                    unit_price=charge.price,
                    quantity=charge.quantity,
                    use=use,
                    members=members,
                    section=charge.section,
                )
            )
        self._add_reductions(rated, members)
        self.notes += use_notes(rated, subscriber)

    def add_fee(self, rated: RatedFee, members: int = 1, change: ChangeKind | None = None) -> None:
        charges: Sequence[Charge | None] = rated.charges
        for charge in charges or [None]:
            self._add(
                Step(
                    kind=rated.kind,
                    status=rated.status,
                    charge=self._charge(charge, members),
                    unit_price=charge.price if charge else None,
                    quantity=charge.quantity if charge else NOTHING,
                    option=rated.option,
                    line=rated.line,
                    members=members,
                    change=change,
                    section=rated.section,
                )
            )
        self._add_reductions(rated, members)
        self.notes += remarks(rated.remarks)
        if rated.status == "unpriced" and change is None:
            self.notes.append(Note("fee_unknown"))

    def cite(self, *sections: str) -> None:
        for section in sections:
            self._sections[section] = None

    def result(
        self,
        today: date,
        status: Status | None = None,
        *,
        remaining: Iterable[tuple[Allowance, Quantity]] = (),
        alternatives: tuple[Alternative, ...] = (),
    ) -> Result:
        """Without a `status`, whatever has no price is left out of a partial total."""
        status = status or ("priced" if self.complete else "partial")
        has_total = status in ("priced", "partial")
        plan, pricelist = self.tariff.plan, self.tariff.pricelist
        sections = [section for section in self._sections if section] or [plan.section]
        return Result(
            plan=plan.id,
            status=status,
            total=in_marks(self._fening) if has_total else None,
            total_net=rounded(self._net) if has_total else None,
            steps=tuple(self.steps),
            notes=by_importance(self.notes + age_notes(pricelist, today)),
            sources=sources_in(pricelist, sections),
            alternatives=alternatives,
            remaining=tuple(remaining),
        )

    def _add_reductions(self, item: Item, members: int) -> None:
        """Credits and discounts work on the gross, and take the same share off the net."""
        if not item.credits and item.discount is None:
            return
        use = item.match.use if isinstance(item, RatedUse) else None
        option = item.option if isinstance(item, RatedFee) else None
        due = sum((charge.gross for charge in item.charges), NOTHING)
        net_share = sum(map(self._net_of, item.charges), NOTHING) / due
        for allowance, paid in item.credits:
            due -= paid
            self._add(
                Step(
                    kind="credit",
                    charge=self._move(-paid, -paid * net_share, members),
                    use=use,
                    included=((allowance, paid),),
                    option=option,
                    members=members,
                    section=allowance.section,
                )
            )
        if discount := item.discount:
            off = percent_of(due, discount.percent)
            self._add(
                Step(
                    kind="discount",
                    charge=self._move(-off, -off * net_share, members),
                    use=use,
                    option=option,
                    members=members,
                    percent=discount.percent,
                    section=discount.section,
                )
            )
            self.notes += remarks(discount.notes)

    def _add(self, step: Step) -> None:
        self.steps.append(step)
        self._sections[step.section] = None
        self.complete &= step.status == "priced"

    def _charge(self, charge: Charge | None, members: int) -> Decimal:
        if charge is None or not charge.gross:
            return _FREE
        return self._move(charge.gross, self._net_of(charge), members)

    def _net_of(self, charge: Charge) -> Fraction:
        return net_of(charge.price, charge.quantity, self.tariff.vat_factor)

    def _move(self, gross: Fraction, net: Fraction, members: int) -> Decimal:
        self._gross.add(gross, members)
        self._net.add(net, members)
        before, self._fening = self._fening, to_fening(self._gross)
        return in_marks(self._fening - before)


def unavailable(tariff: Tariff, reason: Note, today: date) -> Result:
    trace = Trace(tariff)
    trace.notes.append(reason)
    return trace.result(today, "unavailable")
