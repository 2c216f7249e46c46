"""What the lists on the agents' page offer, each as pairs of a value and its label."""

from typing import get_args

from bot.itemised.model import DataUnit, DateOrder, DecimalSign
from bot.language.folding import fold
from bot.language.place_names import place_names
from bot.replies.words import Words, capitalised
from knowledge import Catalogue
from knowledge.model import Line, Option, Plan, Scope, Service
from knowledge.numbers import FOREIGN_NETWORKS, NETWORKS, VISITED_NETWORKS
from rating.advice.model import Profile

Choices = list[tuple[str, str]]


def choices(words: Words, catalogue: Catalogue) -> dict[str, Choices]:
    def labelled(prefix: str, values: tuple[str, ...]) -> Choices:
        return [(value, capitalised(words.say(f"{prefix}.{value}"))) for value in values]

    # A network goes by its owner's name, so it is offered only where the service's own lists name it.
    scopes = _scopes(catalogue)
    called = {network for scope in scopes for network in scope.networks or ()}
    visited = {network for scope in scopes for network in scope.visited_networks or ()}
    terms = {contract.months for plan in catalogue.plans.values() for contract in plan.contracts}
    countries = [(code, names[0]) for code, names in place_names(words.language).countries.items()]
    return {
        "country": sorted(countries, key=lambda country: fold(country[1])),
        "service": labelled("web.choice.service", get_args(Service)),
        "line": labelled("term.line", get_args(Line)),
        "network": labelled("web.choice.network", tuple(n for n in NETWORKS if n not in FOREIGN_NETWORKS))
        + [
            (network, f"{words.say(f'term.network.{network}')} ({dict(countries)[country]})")
            for network, country in FOREIGN_NETWORKS.items()
            if network in called
        ],
        "visited_network": [
            (network, words.say(f"term.visited.{network}"))
            for network in VISITED_NETWORKS
            if network in visited - {"other"}
        ]
        + labelled("web.choice.visited", ("other",)),
        "months": [("0", words.say("web.blank.no_contract"))]
        + [(str(months), words.formats.named("months")(months)) for months in sorted(terms)],
        "allowance": labelled("web.choice.allowance", ("full", "none")),
        "profile": labelled("web.choice.profile", get_args(Profile)),
        "customer": labelled("web.choice.customer", ("reference", "phone", "viber_user", "conversation_id")),
        "date_order": labelled("web.choice.date_order", get_args(DateOrder)),
        "decimal": labelled("web.choice.decimal", get_args(DecimalSign)),
        "data_unit": [(unit, unit) for unit in get_args(DataUnit)],
    }


def _scopes(catalogue: Catalogue) -> list[Scope]:
    holders: list[Plan | Option] = [*catalogue.plans.values(), *catalogue.options.values()]
    rated = [rate.scope for holder in holders for rate in holder.rates]
    return rated + [scope for holder in holders for each in holder.allowances for scope in each.scopes]
