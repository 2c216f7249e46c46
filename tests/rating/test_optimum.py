"""The search for add-ons, held against trying every combination."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rating.advice.cover import Cover
from rating.advice.demand import Demand
from rating.advice.packs import Pack, packs_for
from rating.advice.search import cheapest
from rating.model import Member
from rating.subscriber import Subscriber
from rating.tariff import tariff_of, validity
from tests.uses import call, data, incoming, sms

MOST_COMBINATIONS = 1500
PLANS = st.sampled_from(["haloo-surfaj-xs", "bht-ultra", "bht-ultra", "logosoft-biz-s", "bht-tim-5"])
COUNTRIES = st.sampled_from(["HR", "RS", "ME", "AL", "DE", "FR", "TR", "EG"])
USES = st.one_of(
    st.builds(data, st.integers(1, 3000)),
    st.builds(call, st.integers(1, 70)),
    st.builds(call, st.just(0), st.integers(1, 200), count=st.integers(1, 9)),
    st.builds(incoming, st.integers(1, 30)),
    st.builds(sms, st.integers(1, 120)),
)


def combinations(packs, money):
    """Every choice of the packs whose fees stay within the money."""
    if not packs:
        yield {}
        return
    pack, *rest = packs
    fee = Fraction(pack.price.gross)
    for count in range(min(pack.most, money // fee) + 1):
        for others in combinations(rest, money - count * fee):
            if not count:
                yield others
            elif all(other.option.exclusive != (pack.option.exclusive or pack) for other in others):
                yield {pack: count, **others}


def few_combinations(packs, money):
    listed = [each for each, _ in zip(combinations(packs, money), range(MOST_COMBINATIONS), strict=False)]
    assume(len(listed) < MOST_COMBINATIONS)
    return listed


def purchases(bought):
    return {pack.option: count for pack, count in bought.items()}


@st.composite
def journeys(draw):
    """Uses, each with a bit for every day that is spent in its country."""
    days, start = Counter(), 0
    for country, length in draw(st.lists(st.tuples(COUNTRIES, st.integers(1, 12)), min_size=1, max_size=3)):
        days[country] |= ((1 << length) - 1) << start
        start += length
    located = st.builds(replace, USES, location=st.sampled_from(sorted(days)))
    usage = draw(st.lists(located, min_size=1, max_size=3))
    return usage, [days[use.location] for use in usage]


@settings(max_examples=150)
@given(PLANS, journeys(), st.sampled_from(["full", "none"]))
def test_a_trip_is_the_cheapest_of_all_combinations_that_cover_it(catalogue, plan, journey, allowance):
    demand = Demand(Subscriber(tariff_of(catalogue, plan), allowance=allowance), *journey)
    unaided = demand.outcome({})
    found = cheapest(demand, unaided)
    packs = packs_for(demand, replace(unaided, lacking=1))  # however dear they are
    cover = Cover(demand, unaided, packs)
    # Dearer combinations could still win by pricing more, so those are given room to.
    tried = few_combinations(packs, found.outcome.cost + (30 if found.outcome.lacking else 0))
    rated = [(bought, demand.outcome(purchases(bought))) for bought in tried]
    assert found.is_proven
    assert found.outcome.score == min(
        outcome.score for bought, outcome in rated if cover.holds(bought, outcome)
    )


@settings(max_examples=40)
@given(st.sampled_from(["HR", "DE", "US"]), st.integers(1, 30), st.integers(1, 2500))
def test_roaming_data_against_the_price_list_itself(trip, country, days, megabytes):
    """haloo 1.13, at a pace at which no pack runs out early: 2, 5 and 15 KM for 1, 7 and 30 days."""
    assume(megabytes / days <= 400)
    least = min(
        2 * daily + 5 * weekly + 15 * monthly
        for daily in range(31)
        for weekly in range(6)
        for monthly in range(2)
        if daily + 7 * weekly + 30 * monthly >= days
        and 500 * daily + 1024 * weekly + 3072 * monthly >= megabytes
    )
    assert trip("haloo-pricaj-m", f"{country} {days}", data(megabytes)).result.total == least


@settings(max_examples=8)
@given(st.integers(1, 900), st.integers(1, 1000), st.integers(1, 30_000))
def test_a_companys_add_ons_are_the_cheapest_of_all_bills(
    catalogue, compare, bill, minutes, messages, megabytes
):
    """Here discounts depend on other add-ons, and included money pays fees."""
    usage, tariff = (call(minutes), sms(messages), data(megabytes)), tariff_of(catalogue, "bht-tim-5")
    [offer] = compare(*usage, plans=("bht-tim-5",), lines=5).offers
    wanted = (
        "bht-toptim-15",
        "bht-toptim-30",
        "bht-toptim-50",
        "bht-pozivi",
        "bht-sms",
        "bht-surf-6",
        "bht-surf-12",
    )
    packs = [Pack(option, fee.price) for option, fee in tariff.fees.items() if option.id.startswith(wanted)]
    for bought in combinations(packs, 1000):
        member = Member(count=5, options=tuple(pack.option.id for pack in bought), usage=usage)
        result = bill("bht-tim-5", members=(member,), contract=offer.chosen.contract)
        if result.status == "priced" and all(note.code != "slowed" for note in result.notes):
            assert offer.chosen.total <= result.total
    assert offer.chosen.fit == "fits"


@settings(max_examples=150)
@given(
    st.sampled_from(["logosoft-biz-s", "logosoft-biz-l", "bht-ultra", "bht-comfort-single"]),
    st.lists(st.one_of(USES, st.builds(data, st.integers(1, 50_000))), min_size=1, max_size=3),
    st.lists(st.builds(replace, USES, location=st.just("RS")), max_size=1),
)
def test_a_months_add_ons_are_the_cheapest_that_keep_full_speed(catalogue, plan, at_home, abroad):
    def lasts_a_month(option, _):
        return validity(option) >= 30

    demand = Demand(Subscriber(tariff_of(catalogue, plan)), at_home + abroad, full_speed=True)
    unaided = demand.outcome({})
    found = cheapest(demand, unaided, lasts_a_month)
    packs = packs_for(demand, replace(unaided, lacking=1), lasts_a_month)
    tried = few_combinations(packs, found.outcome.cost + (30 if found.outcome.lacking else 0))
    assert found.outcome.score == min(demand.outcome(purchases(bought)).score for bought in tried)


@pytest.mark.parametrize(
    ("beyond_the_plan", "bought", "total"),
    [
        (4096, {"logosoft-net-4gb": 1}, "28.08"),
        (4097, {"logosoft-net-20gb-30d": 1}, "30.53"),
        (20_481, {"logosoft-net-20gb-30d": 1, "logosoft-net-4gb": 1}, "48.08"),
        (24_577, {"logosoft-net-20gb-30d": 2}, "50.53"),
    ],
)
def test_top_ups_at_the_edge_of_each_pack(compare, beyond_the_plan, bought, total):
    """Logosoft 1.1: BIZ S is 10.53 KM with 300 MB; for 30 days, 4 GB are 17.55 KM and 20 GB are 20 KM."""
    [offer] = compare(data(300 + beyond_the_plan), plans=("logosoft-biz-s",)).offers
    assert {option.id: count for option, count in offer.without_contract.options} == bought
    assert offer.without_contract.total == Decimal(total)
