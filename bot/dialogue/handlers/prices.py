"""The price of a use, and the unit that it is billed in."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

import rating
from bot.dialogue.answers import Answer, BillingUnit, Described, PricedUse, Prices
from bot.dialogue.enquiry import AskBackError, Enquiry, chat_status
from bot.dialogue.uses import (
    as_slots,
    countries_for,
    countries_in,
    describe,
    kinds_of_country,
    numbers_for,
    scopes_of,
)
from bot.understanding.question import UseSlots
from knowledge.model import Option, Plan, Price, Rate
from knowledge.places import HOME
from rating.model import AllowanceState, QuoteRequest, Result, Use
from rating.notes import by_importance
from rating.tariff import tariff_of

_OTHER_NETWORKS = {"mobile": ("own_mobile", "fixed"), "fixed": ("own_fixed",)}


@dataclass(slots=True)
class _Quoter:
    """Quotes one described use on any plan that the enquiry can be about."""

    enquiry: Enquiry
    said: UseSlots
    options: tuple[Option, ...]

    def __post_init__(self) -> None:
        if self.options and self.said.location is None and self._places_of_options():
            self.said = replace(self.said, location="abroad")

    def describe(self, plan: Plan) -> Described:
        described = describe(self.said, plan, surcharge=self.enquiry.slots.surcharge)
        if described.location == "abroad" and (places := self._places_of_options()):
            described.use = replace(described.use, location=kinds_of_country(places, plan)[0])
        if not described.destination.isupper() and (called := self._called_by_options(described.destination)):
            described.use = replace(described.use, destination=kinds_of_country(called, plan)[0])
        return described

    def quote(self, plan: Plan, use: Use, state: AllowanceState, alternatives: bool = False) -> Result:
        enquiry = self.enquiry
        options = tuple([option.id for option in self.options])
        request = QuoteRequest(plan=plan.id, use=use, line=enquiry.line, options=options, allowance=state)
        return rating.quote(enquiry.catalogue, request, today=enquiry.today, alternatives=alternatives)

    def rate(self, plan: Plan, use: Use) -> Rate | None:
        return tariff_of(self.enquiry.catalogue, plan.id).match(use, self.enquiry.line, self.options).rate

    def setup(self, plan: Plan, use: Use) -> Price | None:
        """That of the rate, or of an allowance whose calls pay nothing else."""
        match = tariff_of(self.enquiry.catalogue, plan.id).match(use, self.enquiry.line, self.options)
        return next((each.setup for each in (*match.allowances, match.rate) if each and each.setup), None)

    def elsewhere(self, described: Described) -> Iterator[tuple[str, Use]]:
        """The same use in, or towards, each other kind of country in its regions."""
        if described.location.isupper() and described.destination.isupper() and not self.said.number:
            return
        plan, use = self.enquiry.plan, described.use
        places = self._places_of_options() if described.location == "abroad" else None
        local = self.said.destination == "local"
        for country in (
            kinds_of_country(places, plan) if places else countries_for(described.location, plan)
        )[1:]:
            yield (
                "location",
                replace(use, location=country, destination=country if local else use.destination),
            )
        called = None if described.destination.isupper() else self._called_by_options(described.destination)
        destinations = (
            kinds_of_country(called, plan) if called else countries_for(described.destination, plan)
        )
        for country in () if local else destinations[1:]:
            yield "destination", replace(use, destination=country)
        for number in numbers_for(self.said.number)[1:] if self.said.number else ():
            yield "number", replace(use, number=number)

    def agree(self, described: Described, gist: Callable[[Plan, Use], object], wanted: object) -> None:
        """Asks back unless every other plan and country gives the same. A gist of None has no say."""
        for plan in reversed(self.enquiry.plans[1:]):
            if gist(plan, self.describe(plan).use) != wanted:
                raise self.enquiry.which_plan()
        for role, use in self.elsewhere(described):
            if gist(self.enquiry.plan, use) not in (None, wanted):
                raise AskBackError(role)

    def _called_by_options(self, region: str) -> frozenset[str]:
        """Someone who names an option and a region means the part of it that the option is for."""
        scopes = [scope for option in self.options for scope in scopes_of(option)]
        return countries_in(region) & frozenset().union(*(scope.destinations or () for scope in scopes))

    def _places_of_options(self) -> frozenset[str]:
        """Where the options work, if that is only abroad."""
        places = frozenset().union(
            *(scope.locations for option in self.options for scope in scopes_of(option))
        )
        return frozenset() if HOME in places else places


def price(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    uses = [_with_named_number(enquiry, use) for use in slots.uses]
    options, priced = enquiry.with_options(
        lambda held: (held, tuple([_priced(_Quoter(enquiry, use, held)) for use in uses])),
        lambda found: [(_gist(each.result), each.otherwise and each.otherwise.total) for each in found[1]],
    )
    first = priced[0]
    understood = as_slots(first.described) | {"allowance": first.state}
    if options:
        understood["options"] = [option.id for option in options]
    results = [each.result for each in priced]
    is_priced = any(each.total is not None for each in results)
    return Prices(
        status="answered" if is_priced else chat_status(first.result.status),
        uses=priced,
        options=enquiry.options_named(),
        line=enquiry.line if enquiry.plan.group else None,
        total=_total(priced, bool(slots.net)) if not slots.says("or") else None,
        understood=understood,
        result=first.result,
        notes=first.result.notes if len(priced) == 1 else by_importance(n for r in results for n in r.notes),
        sources=tuple(dict.fromkeys(source for result in results for source in result.sources)),
    )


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


def _priced(quoter: _Quoter) -> PricedUse:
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
        fixed = _priced(_Quoter(enquiry, replace(quoter.said, kind="fixed"), quoter.options))
        return replace(fixed, variants=(("mobile", result),))
    priced.variants = variants if priced.result.total is not None else ()
    return priced


def _add_full_allowances(quoter: _Quoter, priced: PricedUse) -> None:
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


def _variants(quoter: _Quoter, priced: PricedUse) -> Iterator[tuple[str, Result]]:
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


def billing_unit(enquiry: Enquiry) -> Answer:
    slots, plan = enquiry.slots, enquiry.plan
    quoter = _Quoter(enquiry, slots.use, enquiry.options_held())
    setup_asked = slots.says("setup")
    if setup_asked and not quoter.describe(plan).network_stated and slots.use.destination is None:
        own = _Quoter(enquiry, replace(slots.use, network="own"), quoter.options)
        quoter = own if own.setup(plan, own.describe(plan).use) else quoter
    described = quoter.describe(plan)
    uses = [described.use, *(use for _, use in quoter.elsewhere(described))]
    rates = [(use, rate) for use in uses if (rate := quoter.rate(plan, use)) and rate.price]
    if not rates or (described.stated and len(uses) == 1 and described.use.amount not in (1, 60)):
        return price(enquiry)
    (described.use, rate), described.stated = rates[0], False

    def gist(each: Plan, use: Use) -> object:
        use = use if len(uses) == 1 or each is plan else described.use
        found = quoter.rate(each, use)
        return (
            found and found.price and ([quoter.setup(each, use)] if setup_asked else (found.per, found.steps))
        )

    quoter.agree(described, gist, gist(plan, described.use))
    prices = {each.price for _, each in rates}
    prices |= {each.price for other in enquiry.plans if (each := quoter.rate(other, described.use))}
    answer = BillingUnit(
        described=described,
        rate=rate,
        setup_asked=setup_asked,
        setup=quoter.setup(plan, described.use),
        same_price=len(prices) == 1 and not setup_asked and not rate.slowed_to_kbps,
        understood=as_slots(described),
    )
    return enquiry.stating(answer, [rate])
