"""What it costs to end a contract early, to suspend a line or to change its plan."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import get_args

from knowledge import Catalogue
from knowledge.model import Benefit, ChangeRule, Contract, Fee, Price
from rating.errors import RequestError
from rating.items import RatedFee
from rating.model import ChangeRequest, ContractChoice, Note, Result
from rating.month import Month
from rating.notes import remarks
from rating.subscriber import NotOfferedError, Subscriber, contracts_fitting
from rating.tariff import Tariff, tariff_of
from rating.trace import Trace, unavailable


def change(catalogue: Catalogue, request: ChangeRequest, *, today: date) -> Result:
    """The kind of contract may be left out wherever it makes no difference."""
    tariff = tariff_of(catalogue, request.plan)
    target = _target(catalogue, request, tariff)
    term = request.contract.months
    if request.kind != "suspension" and term and (request.months or 0) > term:
        raise RequestError("months", "too_many", {"most": term})
    try:
        results = {
            contract: _Change(request, tariff, target, contract).result(today)
            for contract in _possible_contracts(request, tariff)
        }
    except NotOfferedError as refusal:
        return unavailable(tariff, refusal.note, today)
    if len({(result.status, result.total) for result in results.values()}) > 1:
        offered = {contract.benefit for contract in results if contract}
        benefits = tuple(benefit for benefit in get_args(Benefit) if benefit in offered)
        raise RequestError("contract.benefit", "benefit_required", {"benefits": benefits})
    return next(iter(results.values()))


def _target(catalogue: Catalogue, request: ChangeRequest, tariff: Tariff) -> Tariff | None:
    if request.kind != "change":
        return None
    if request.to_plan is None:
        raise RequestError("to_plan", "required")
    target = tariff_of(catalogue, request.to_plan, "to_plan")
    if target.plan is tariff.plan or target.plan.operator != tariff.plan.operator:
        raise RequestError("to_plan", "not_a_change", {"plan": tariff.plan.name})
    return target


def _possible_contracts(request: ChangeRequest, tariff: Tariff) -> list[Contract | None]:
    """Those that the request may mean; None stands for no commitment."""
    plan, choice = tariff.plan, request.contract
    is_suspension = request.kind == "suspension"
    has_run_out = request.months == 0 and not is_suspension
    if has_run_out or not (choice.months or choice.benefit or (request.months and not is_suspension)):
        return [None]
    if not plan.contracts:  # the list prices no contract, yet its rules may speak of one
        return [Contract(section=plan.section, months=choice.months, benefit=choice.benefit)]
    months_left = 0 if is_suspension else request.months or 0
    terms = (
        [choice.months] if choice.months else {c.months for c in plan.contracts if c.months >= months_left}
    )
    fitting = [
        contract
        for term in sorted(terms)
        for contract in contracts_fitting(plan, ContractChoice(term, choice.benefit))
    ]
    if not fitting:
        raise NotOfferedError("contract_not_offered", plan=plan.name, months=choice.months or months_left)
    return list(fitting)


class _Change:
    """One request under one particular contract."""

    def __init__(
        self, request: ChangeRequest, tariff: Tariff, target: Tariff | None, contract: Contract | None
    ):
        self._request = request
        self._tariff = tariff
        self._target = target
        self._contract = contract

    def result(self, today: date) -> Result:
        request, trace = self._request, Trace(self._tariff)
        rule = next(filter(self._fits, self._tariff.plan.changes), None)
        if rule is None:
            trace.notes.append(Note("no_price"))
            return trace.result(today, "unpriced")
        if rule.max_months is not None and (request.months or 0) > rule.max_months:
            trace.cite(rule.section)
            trace.notes.append(Note("too_many_months", {"months": rule.max_months}))
            return trace.result(today, "unavailable")
        rated = RatedFee(kind="change", status=rule.outcome, section=rule.section)
        if rule.outcome == "priced":
            self._charge(rule, rated)
        trace.add_fee(rated, request.members, request.kind)
        trace.notes += remarks(rule.notes)
        if rated.status == "unavailable":
            trace.notes.append(Note("change_not_allowed"))
        elif rated.status == "unpriced":
            trace.notes.append(
                Note("other_document", {"document": rule.document}) if rule.document else Note("no_price")
            )
        return trace.result(today, rated.status)

    def _fits(self, rule: ChangeRule) -> bool:
        contract, target = self._contract, self._target
        return (
            rule.kind == self._request.kind
            and rule.under_contract in (None, contract is not None)
            and (rule.benefits is None or (contract is not None and contract.benefit in rule.benefits))
            and (rule.to_plans is None or (target is not None and target.plan.id in rule.to_plans))
            and (rule.direction is None or rule.direction == self._direction())
        )

    def _direction(self) -> str | None:
        difference = self._fee_difference()
        if difference is None:
            return None
        return "down" if difference.gross > 0 else "up"

    def _charge(self, rule: ChangeRule, rated: RatedFee) -> None:
        monthly = self._basis(rule)
        if rule.percent is not None and monthly is None:
            rated.status = "unpriced"
            return
        if rule.price is not None:
            rated.charge("change", rule.price, Fraction(1), rule.section)
        if rule.percent is not None and monthly is not None:
            if self._request.months is None:
                raise RequestError("months", "required")
            rated.charge(
                "change", _share(monthly, rule.percent), Fraction(self._request.months), rule.section
            )

    def _basis(self, rule: ChangeRule) -> Price | None:
        if rule.basis == "fee_difference":
            return self._fee_difference()
        fee = _monthly_fee(self._tariff)
        if fee is None or rule.basis != "contract_fee":
            return fee.price if fee else None
        rated = Month(Subscriber(self._tariff, contract=self._contract)).plan_fee(fee)
        if not rated.charges:
            return None
        return _share(
            rated.charges[0].price, 100 - (rated.discount.percent if rated.discount else Decimal(0))
        )

    def _fee_difference(self) -> Price | None:
        fees = [_monthly_fee(tariff) for tariff in (self._tariff, self._target) if tariff]
        prices = [fee.price for fee in fees if fee and fee.price]
        if len(prices) < 2:
            return None
        old, new = prices
        return Price(old.gross - new.gross, None if old.net is None or new.net is None else old.net - new.net)


def _monthly_fee(tariff: Tariff) -> Fee | None:
    return next(iter(tariff.monthly_fees(None) or tariff.monthly_fees("mobile")), None)


def _share(price: Price, percent: Decimal) -> Price:
    return Price(price.gross * percent / 100, None if price.net is None else price.net * percent / 100)
