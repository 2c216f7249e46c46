"""A month's bill: fees, options and usage, for one line or for a group."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from knowledge import Catalogue
from knowledge.model import Allowance, Line, Option
from rating.balances import Spending
from rating.errors import RequestError
from rating.groups import Batch, RatedGroup, Rater, batches, one_by_one, shared_fees
from rating.items import RatedFee
from rating.limits import check_at_most
from rating.membership import check_size
from rating.model import BillRequest, Member, Note, Result, Use
from rating.money import Quantity
from rating.month import Month
from rating.notes import remarks
from rating.subscriber import (
    NotOfferedError,
    Subscriber,
    check_options,
    contract_on,
    count_options,
    line_on,
    suits,
)
from rating.tariff import Tariff, tariff_of
from rating.trace import Trace, unavailable


@dataclass(slots=True)
class Members:
    """So many members who each are this subscriber and have this usage."""

    subscriber: Subscriber
    usage: Sequence[Use]
    count: int = 1


def bill(catalogue: Catalogue, request: BillRequest, *, today: date) -> Result:
    return trace_bill(Trace(tariff_of(catalogue, request.plan)), catalogue, request, today)


def trace_bill(
    trace: Trace, catalogue: Catalogue, request: BillRequest, today: date, rate: Rater = one_by_one
) -> Result:
    tariff = trace.tariff
    try:
        group = _group(catalogue, request, trace)
        partner_fee = _partner_fee(tariff, request.partner_groups)
    except NotOfferedError as refusal:
        return unavailable(tariff, refusal.note, today)
    remaining = trace_month(trace, rate_group(group, rate))
    if partner_fee:
        trace.add_fee(partner_fee)
    return trace.result(today, remaining=remaining.items())


def rate_group(group: Sequence[Members], rate: Rater = one_by_one) -> RatedGroup:
    shared = Spending()
    rated = [
        batch for each in group for batch in batches(each.subscriber, each.usage, each.count, shared, rate)
    ]
    everyone = group[0].subscriber.buying({o: n for each in group for o, n in each.subscriber.bought.items()})
    return RatedGroup(rated, shared_fees(everyone, shared))


def trace_month(trace: Trace, rated: RatedGroup) -> dict[Allowance, Quantity]:
    """Adds the group's fees and usage to the trace, and tells what is left of each allowance."""
    tariff, first = trace.tariff, rated.batches[0].month
    lines: dict[Line, tuple[Month, int]] = {}
    for batch in rated.batches:
        line = batch.month.subscriber.line
        lines[line] = batch.month, batch.members + (lines[line][1] if line in lines else 0)
    for fee in tariff.monthly_fees(None):
        trace.add_fee(first.plan_fee(fee))
    for line, (month, count) in lines.items():
        for fee in tariff.monthly_fees(line):
            trace.add_fee(month.plan_fee(fee), count)
    for option_fee in rated.shared_fees:
        trace.add_fee(option_fee)
    for batch in rated.batches:
        for option_fee in batch.option_fees:
            trace.add_fee(option_fee, batch.members)
        for use in batch.uses:
            trace.add_use(use, batch.month.subscriber, batch.members)
    contract = first.subscriber.contract
    trace.notes += remarks(tariff.plan.notes + (contract.notes if contract else ()))
    return _remaining(rated.batches)


def _count_lines(group: Sequence[Members]) -> Counter[Line]:
    lines = Counter[Line]()
    for members in group:
        lines[members.subscriber.line] += members.count
    return lines


def _remaining(rated: Sequence[Batch]) -> dict[Allowance, Quantity]:
    remaining: dict[Allowance, Quantity] = {}
    for batch in rated:
        balances = batch.month.balances
        for allowance in balances.held():
            left = balances.remaining(allowance)
            if len(rated) + batch.members > 2 and not balances.is_shared(allowance):
                left = remaining.get(allowance, 0) + left * batch.members
            remaining[allowance] = left
    return remaining


def _group(catalogue: Catalogue, request: BillRequest, trace: Trace) -> list[Members]:
    """The request's members, each with the options that they buy or share in."""
    tariff = trace.tariff
    if request.members is not None and request.usage:
        raise RequestError("usage", "usage_with_members")
    if request.members is None and tariff.plan.group:
        trace.notes.append(Note("one_member"))
    stated = (
        request.members if request.members is not None else [Member(line=request.line, usage=request.usage)]
    )
    common = count_options(catalogue, request.options)
    own = [count_options(catalogue, member.options, "members.options") for member in stated]
    contract = contract_on(tariff.plan, request.contract)
    group = [
        Members(
            Subscriber(tariff, line_on(tariff, member.line), contract, bought=options),
            member.usage,
            member.count,
        )
        for member, options in zip(stated, own, strict=True)
        if member.count
    ]
    if request.members is not None:
        check_size(tariff, _count_lines(group))
    for option, count in common.items():
        group = _give_to_one(group, option, count)
        if not option.shared and _count_lines(group).total() > 1:
            trace.notes.append(Note("option_for_one_member", {"option": option.name}))
    return _share_options(group)


def _give_to_one(group: list[Members], option: Option, count: int) -> list[Members]:
    """An option of the bill as a whole is bought once, by the first member whose line it suits."""
    index = next((i for i, each in enumerate(group) if suits(option, each.subscriber.line)), 0)
    members = group[index]
    bought = members.subscriber.bought
    buyer = replace(
        members, subscriber=members.subscriber.buying({**bought, option: bought.get(option, 0) + count})
    )
    split = [buyer]
    if members.count > 1 and not option.shared:
        split = [replace(buyer, count=1), replace(members, count=members.count - 1)]
    return [*group[:index], *split, *group[index + 1 :]]


def _share_options(group: list[Members]) -> list[Members]:
    """Checks each member's options, and hands a shared one to all whom it suits, whoever named it."""
    shared: dict[Option, int] = {}
    for members in group:
        subscriber = members.subscriber
        check_options(subscriber.tariff, subscriber.line, subscriber.bought)
        shared |= {o: max(n, shared.get(o, 0)) for o, n in subscriber.bought.items() if o.shared}
    return (
        [replace(each, subscriber=_sharing(each.subscriber, shared)) for each in group] if shared else group
    )


def _sharing(subscriber: Subscriber, shared: Mapping[Option, int]) -> Subscriber:
    suited = {option: count for option, count in shared.items() if suits(option, subscriber.line)}
    return subscriber.buying({**subscriber.bought, **suited})


def _partner_fee(tariff: Tariff, groups: int) -> RatedFee | None:
    plan = tariff.plan
    if not groups:
        return None
    if plan.group is None:
        raise NotOfferedError("partners_not_offered", plan=plan.name)
    if not plan.partner_fees:
        return RatedFee(kind="partner_groups", status="unpriced", section=plan.section)
    check_at_most("partner_groups", groups, max(fee.up_to for fee in plan.partner_fees))
    fee = min((fee for fee in plan.partner_fees if groups <= fee.up_to), key=lambda fee: fee.up_to)
    rated = RatedFee(kind="partner_groups", section=fee.section, remarks=fee.notes)
    rated.charge(rated.kind, fee.price, Fraction(max(groups - fee.free, 0)), fee.section)
    return rated
