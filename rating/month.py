"""The one rating path: a month in which use after use is set against the allowances and then priced."""

from collections.abc import Callable

from knowledge.model import Allowance, Contract, Discount, Fee, Option, Price, Rate, Surcharge
from rating.balances import Balances, Spending
from rating.items import Item, RatedFee, RatedUse
from rating.model import Use
from rating.money import NOTHING, percent_of, ratio
from rating.scopes import holds
from rating.subscriber import Subscriber
from rating.tariff import Match
from rating.units import GRAINS_PER_PRICE, asked_grains, billed_grains, ceiling


class Month:
    """One member's month. Rating a use spends allowances, so the order of the uses matters."""

    def __init__(self, subscriber: Subscriber, shared: Spending | None = None) -> None:
        self.subscriber = subscriber
        self.balances = Balances(subscriber, {} if shared is None else shared)
        self._options = subscriber.options
        contract = subscriber.contract
        self._discounts = subscriber.tariff.own(contract.discounts) if contract else []

    def under(self, contract: Contract) -> "Month":
        """The same month, with what is spent of it, under a contract that changes only the plan's fees."""
        own = self.subscriber
        month = Month(Subscriber(own.tariff, own.line, contract, own.allowance, own.held, own.bought))
        month.balances = self.balances
        return month

    def rate(self, use: Use) -> RatedUse:
        """Takes the same time whatever the use's count."""
        return self.rate_matched(self.match(use), asked_grains(use), use.count)

    def match(self, use: Use) -> Match:
        return self.subscriber.tariff.match(use, self.subscriber.line, self._options)

    def rate_matched(self, match: Match, asked: int, count: int) -> RatedUse:
        """So many uses of the match's kind, each of so many grains."""
        each = billed_grains(asked, match.rate)
        return self._price(self._cover(match, asked, each, count), count)

    def price_alike(self, match: Match, allowance: Allowance | None, billed: int, count: int) -> RatedUse:
        """Uses that one allowance covers whole, or that none covers. It spends nothing but money."""
        included, excess = ([(allowance, billed)], 0) if allowance else ([], billed)
        return self._price(RatedUse(match, billed, included, excess), count)

    def credits_for(self, match: Match) -> list[Allowance]:
        """The included money that may pay for such a use."""
        return [each for each in match.allowances if each.unit == "money" and self._may_pay(each, match)]

    def plan_fee(self, fee: Fee) -> RatedFee:
        price, section = fee.price, fee.section
        contract = self.subscriber.contract
        if contract and contract.price and fee.line in (None, "mobile"):
            price, section = contract.price, contract.section
        rated = RatedFee("fee", section, line=fee.line, remarks=fee.notes)
        _charge_fee(rated, price, 1)
        self._discount(rated, lambda discount: (fee.line or "subscription") in discount.fees)
        return rated

    def option_fee(self, option: Option, count: int) -> RatedFee:
        """Rate it after the month's uses: included money pays a fee only from what they leave."""
        fee = self.subscriber.tariff.fees[option]
        remarks = option.notes + (fee.notes if fee else ())
        rated = RatedFee(kind="option", section=(fee or option).section, option=option, remarks=remarks)
        _charge_fee(rated, fee.price if fee else None, count)
        if option.id in self.subscriber.tariff.payable_options:
            self._pay(rated, [each for each in self.balances.held() if option.id in each.pays_options])
        self._discount(rated, lambda discount: option.id in discount.options)
        return rated

    def _cover(self, match: Match, asked: int, each: int, count: int) -> RatedUse:
        billed = excess = each * count
        included = []
        for allowance in match.allowances:
            if excess and allowance.unit != "money":
                grains = self.balances.take(allowance, match.use.service, excess)
                if grains:
                    included.append((allowance, grains))
                    excess -= grains
        # The use on which the allowances ran out has no excess if it fitted before it was rounded up.
        if excess and (part := (billed - excess) % each) >= asked:
            excess -= each - part
        return RatedUse(match, billed, included, excess)

    def _price(self, rated: RatedUse, count: int) -> RatedUse:
        use, rate, line = rated.match.use, rated.match.rate, self.subscriber.line
        if rated.excess and (rate is None or rate.price is None or rate.outcome != "priced"):
            rated.status = "unavailable" if rate and rate.outcome == "unavailable" else "unpriced"
        elif rated.excess or (rated.billed and (use.service == "call" or rated.match.surcharges)):
            _charge_use(rated, count)
        if (self.subscriber.tariff.credits or self._discounts) and rated.cost:
            self._pay(rated, self.credits_for(rated.match))
            self._discount(rated, lambda discount: any(holds(scope, use, line) for scope in discount.usage))
        return rated

    def _may_pay(self, allowance: Allowance, match: Match) -> bool:
        owner = self.subscriber.tariff.owners[allowance]
        return not (
            allowance.at_own_rates and owner and match.option and match.option.priority != owner.priority
        )

    def _pay(self, item: Item, credits: list[Allowance]) -> None:
        for allowance in credits:
            if paid := self.balances.pay(allowance, item.cost):
                item.credits.append((allowance, paid))
                if paid == item.cost:
                    item.cost = NOTHING
                    return
                item.cost -= paid

    def _discount(self, item: Item, names_item: Callable[[Discount], bool]) -> None:
        if not self._discounts or not item.cost:
            return
        held = {option.id for option in self._options}
        due = [
            discount
            for discount in self._discounts
            if names_item(discount) and (not discount.with_options or discount.with_options & held)
        ]
        if due:
            item.discount = max(due, key=lambda discount: discount.percent)
            item.cost -= percent_of(item.cost, item.discount.percent)


def _charge_fee(rated: RatedFee, price: Price | None, count: int) -> None:
    if price is None:
        rated.status = "unpriced"
    else:
        rated.charge(rated.kind, price, ratio(count, 1), rated.section)


def _charge_use(rated: RatedUse, count: int) -> None:
    def calls_in(grains: int) -> int:
        return ceiling(grains * count, rated.billed)

    use, rate = rated.match.use, rated.match.rate
    unit = GRAINS_PER_PRICE[use.service]
    if rate and rate.price and rated.excess:
        quantity = ratio(calls_in(rated.excess), 1) if rate.per == "call" else ratio(rated.excess, unit)
        rated.charge("use", rate.price, quantity, rate.section)
    if rate and rate.setup and use.service == "call":
        rated.charge("setup", rate.setup, ratio(count, 1), rate.section)
    covered = 0
    for allowance, grains in rated.included:
        if (
            allowance.setup
            and use.service == "call"
            and (begun := calls_in(covered + grains) - calls_in(covered))
        ):
            rated.charge("setup", allowance.setup, ratio(begun, 1), allowance.section)
        covered += grains
    for surcharge in rated.match.surcharges:
        for price, grains in _surcharged(surcharge, rate, rated).items():
            if grains:
                rated.charge("surcharge", price, ratio(grains, unit), surcharge.section)


def _surcharged(surcharge: Surcharge, rate: Rate | None, rated: RatedUse) -> dict[Price, int]:
    """The grains that bear a surcharge, by its price, which the cap may lower beyond the allowance."""
    grains = {surcharge.price: rated.billed - rated.excess}
    if not surcharge.included_only:
        price = _capped(surcharge, rate.price if rate else None)
        grains[price] = grains.get(price, 0) + rated.excess
    return grains


def _capped(surcharge: Surcharge, base: Price | None) -> Price:
    cap = surcharge.cap
    if cap is None or base is None or base.gross + surcharge.price.gross <= cap.gross:
        return surcharge.price
    return Price(max(cap.gross, base.gross) - base.gross)
