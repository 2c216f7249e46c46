"""Words for add-ons: a line for each, or one's whole card."""

from collections.abc import Iterable, Iterator

from bot.dialogue.answers import DataOptions, Offered, Options
from bot.dialogue.uses import countries_in
from bot.language.folding import fold
from bot.replies.voice import Reply, Voice
from knowledge.model import Code, Option, Rate
from knowledge.places import HOME
from rating.model import Purchases

MOST_CARDS = 2
MOST_IN_DETAIL = 8
_MOST_NAMED = 10
MOST_COUNTRIES = 60
_FEW_COUNTRIES = 6
_MOST_RATES = 4


def options(voice: Voice, answer: Options) -> Reply:
    offered, country = answer.offered, answer.country
    lines = []
    if answer.refused:
        names = [each.name for each in answer.refused[:3]]
        key = "option.not_there" if country else "option.not_offered"
        lines.append(voice.say(key, options=names, plan=voice.on_plan, country=country))
    if not offered:
        if country or not answer.refused:
            lines.append(
                voice.say(
                    "option.none_there" if country else "option.none", plan=voice.on_plan, country=country
                )
            )
        return Reply(lines)
    if len(offered) <= MOST_CARDS:
        lines += [line for each in offered for line in _card(voice, each, answer)]
        where = list(_where(voice, offered, answer))
        lines = where + lines if answer.countries_asked else lines + where
    else:
        lines.append(
            voice.say(
                "option.list_there" if country else "option.list",
                plan=voice.on_plan,
                country=country,
                vat=voice.vat,
            )
        )
        lines += listed(voice, offered, country, answer.action)
        lines += _where(voice, offered, answer) if answer.countries_asked else []
    suggestions = [
        voice.say("suggest.option", option=each.option.name)
        for each in offered[:4]
        if len(offered) > MOST_CARDS
    ]
    return Reply(lines, suggestions=suggestions)


def for_data(voice: Voice, found: DataOptions) -> str:
    heading = voice.say("option.for_data", country=found.country, vat=voice.vat)
    return "\n".join([heading, *listed(voice, found.offered, found.country)])


def listed(
    voice: Voice, offered: tuple[Offered, ...], place: str | None, action: str | None = None
) -> Iterator[str]:
    """A line for each option, with what it gives in that place; past a few, only name and price."""
    for each in offered[:MOST_IN_DETAIL]:
        parts = [_fee(voice, each), *_main_amounts(voice, each, place), _validity(voice, each.option)]
        parts += [_code(voice, code) for code in each.option.codes if code.action == action][:1]
        yield voice.say("option.line", option=each.option.name, parts=", ".join(parts))
    if rest := [
        f"{voice.words.text(each.option.name)} ({_fee(voice, each)})" for each in offered[MOST_IN_DETAIL:]
    ]:
        yield voice.say(
            "option.rest", options=", ".join(rest[:_MOST_NAMED]) + ("…" if rest[_MOST_NAMED:] else ".")
        )


def holding(voice: Voice, option: Option) -> str:
    """What an option gives and for how long, in brief."""
    amounts = [voice.amount(each) for each in option.allowances if each.within is None and each.plans is None]
    return ", ".join([*amounts[:1], _validity(voice, option)])


def purchases(voice: Voice, bought: Purchases) -> str:
    names = ((voice.words.text(option.name), count) for option, count in bought)
    return voice.words.join(name if count == 1 else f"{count} × {name}" for name, count in names)


def activation(voice: Voice, option: Option) -> Iterator[str]:
    if codes := [_code(voice, code) for code in option.codes if code.action == "activate"]:
        yield voice.say("option.activate", option=option.name, codes=codes[0])


def _card(voice: Voice, offered: Offered, answer: Options) -> Iterator[str]:
    option = offered.option
    codes = [_code(voice, code) for code in option.codes if code.action == (answer.action or "activate")]
    how = voice.say(
        f"option.{answer.action or 'activate'}", option=option.name, codes=voice.words.either(codes)
    )
    if answer.action:
        yield how if codes else voice.say(f"option.no_{answer.action}", option=option.name)
    key = "option.card" if offered.fee and offered.fee.price else "option.card_unpriced"
    key = "option.card_varies" if offered.fee_varies else key
    yield voice.say(
        key, option=option.name, fee=_fee(voice, offered), vat=voice.vat, validity=_validity(voice, option)
    )
    if offered.allowances:
        yield voice.say("option.includes", amounts=voice.amounts(offered.allowances))
    priced = [rate for rate in offered.rates if rate.price and rate.outcome == "priced"]
    if answer.country:  # a price at home would be taken for the price there
        priced = [
            rate for rate in priced if (rate.scope.locations | (rate.scope.destinations or set())) - {HOME}
        ]
    rates = list(dict.fromkeys(_rate(voice, rate) for rate in priced))
    if rates and len(rates) <= _MOST_RATES and not answer.action and not answer.countries_asked:
        yield voice.say(
            "option.rates_after" if _has_amount(offered) else "option.rates", rates="; ".join(rates)
        )
    if codes and not answer.action and len(answer.offered) == 1:
        yield how
    cancelling = [_code(voice, code) for code in option.codes if code.action == "cancel"]
    if cancelling and option.renews and answer.action != "cancel" and len(answer.offered) == 1:
        yield voice.say("option.cancel", option=option.name, codes=cancelling[0])


def _where(voice: Voice, offered: tuple[Offered, ...], answer: Options) -> Iterator[str]:
    countries = offered[0].countries
    is_abroad = all(HOME not in scope.locations for each in offered[0].allowances for scope in each.scopes)
    is_wanted = answer.countries_asked or (is_abroad and len(countries) <= _FEW_COUNTRIES)
    if answer.country and not answer.refused:
        yield voice.say("option.works_there", country=answer.country)
    elif countries and is_wanted and all(each.countries == countries for each in offered):
        yield voice.say("option.countries", countries=country_list(voice, countries))


def country_list(voice: Voice, countries: Iterable[str], most: int = MOST_COUNTRIES) -> str:
    names = sorted((voice.words.formats.places("country", each) for each in countries), key=fold)
    if len(names) <= most:
        return voice.words.join(names)
    return voice.say("countries.more", names=", ".join(names[:most]), n=len(names) - most)


def _has_amount(offered: Offered) -> bool:
    return any(each.unit != "money" for each in offered.allowances)


def _main_amounts(voice: Voice, offered: Offered, place: str | None) -> list[str]:
    visited = countries_in(place) - {HOME} if place else frozenset()
    there = [each for each in offered.allowances if any(visited & scope.locations for scope in each.scopes)]
    capped = {each.within for each in there}
    main = [each for each in there if each.id not in capped] or [
        each for each in offered.allowances if each.within is None
    ]
    by_unit = {each.unit: each for each in reversed(main)}
    return [
        voice.amount(each) if each.unit == "money" else voice.quantity(each)
        for each in reversed(by_unit.values())
    ]


def _fee(voice: Voice, offered: Offered) -> str:
    if offered.fee_varies:
        return voice.say("option.fee_varies")
    if offered.fee is None or offered.fee.price is None:
        return voice.say("rate.unpriced")
    return voice.words.formats.money(voice.price(offered.fee.price))


def _validity(voice: Voice, option: Option) -> str:
    if option.days is None:
        return voice.say("option.monthly")
    return voice.say("option.renews" if option.renews else "option.valid", days=option.days)


def _code(voice: Voice, code: Code) -> str:
    return voice.say(f"code.{code.by}", code=code.code, to=code.to)


def _rate(voice: Voice, rate: Rate) -> str:
    scope = rate.scope
    what = voice.say(f"use.one.{min(scope.services)}", n=1)
    networks = [
        voice.say(key, country=HOME)
        for each in sorted(scope.networks or ())
        if voice.words.has(key := f"party.any.{each}")
    ]
    if scope.destinations and HOME not in scope.destinations and len(scope.destinations) <= _FEW_COUNTRIES:
        networks.append(voice.say("party.countries", countries=country_list(voice, scope.destinations)))
    elif scope.destinations and HOME in scope.destinations and HOME not in scope.locations:
        networks = [voice.say("party.home_and_local" if scope.local else "party.country", country=HOME)]
    return " ".join([what, *([", ".join(networks)] if networks else []), voice.rate(rate)])
