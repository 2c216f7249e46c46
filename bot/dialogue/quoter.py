"""Quotes a described use on every plan, and in every country, that it can be about."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import rating
from bot.dialogue.answers import Described
from bot.dialogue.enquiry import AskBackError, Enquiry
from bot.dialogue.uses import countries_for, countries_in, describe, kinds_of_country, numbers_for, scopes_of
from bot.understanding.question import UseSlots
from knowledge.model import Option, Plan, Price, Rate
from knowledge.places import HOME
from rating.model import AllowanceState, QuoteRequest, Result, Use
from rating.tariff import tariff_of


@dataclass(slots=True)
class Quoter:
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
        """An option and a region mean the part of it that the option is for, unless that is one country."""
        scopes = [scope for option in self.options for scope in scopes_of(option)]
        called = countries_in(region) & frozenset().union(*(scope.destinations or () for scope in scopes))
        return called if len(called) > 1 else frozenset()

    def _places_of_options(self) -> frozenset[str]:
        """Where the options work, if that is only abroad."""
        places = frozenset().union(
            *(scope.locations for option in self.options for scope in scopes_of(option))
        )
        return frozenset() if HOME in places else places
