"""What has to hold for any use on any plan."""

from dataclasses import replace
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from rating.model import ContractChoice, Member, Use

COUNTRIES = st.sampled_from(["BA", "BA", "BA", "RS", "ME", "HR", "DE", "IT", "TR", "US", "JP", "SK"])
NETWORKS = st.sampled_from(["mobile", "fixed", "own_mobile", "favourite", "group", "partner"])
AMOUNTS = st.integers(0, 200) | st.integers(0, 40_000)


def uses(services=("call", "incoming_call", "sms", "mms", "data")):
    return st.builds(
        Use,
        service=st.sampled_from(services),
        amount=AMOUNTS,
        count=st.integers(1, 5),
        location=COUNTRIES,
        destination=COUNTRIES,
        network=NETWORKS,
        fair_use_surcharge=st.booleans(),
    )


def subscription(draw, catalogue):
    """A plan's id, and none or one of its options."""
    pricelist = draw(st.sampled_from(list(catalogue.pricelists.values())))
    plan = draw(st.sampled_from(pricelist.plans))
    held = [(option.id,) for option in plan.options if option.lines is None or "mobile" in option.lines]
    return plan.id, draw(st.sampled_from([(), *held]))


@settings(max_examples=300)
@given(st.data(), uses(), AMOUNTS, st.sampled_from(["full", "none"]))
def test_more_never_costs_less(catalogue, quote, data, use, more, allowance):
    plan, options = subscription(data.draw, catalogue)
    short, long = (
        quote(plan, each, options=options, allowance=allowance)
        for each in (use, replace(use, amount=use.amount + more))
    )
    if long.status == "priced":
        assert short.status == "priced"
        assert short.total <= long.total


@settings(max_examples=300)
@given(st.data(), uses())
def test_an_allowance_never_raises_a_price(catalogue, quote, data, use):
    plan, options = subscription(data.draw, catalogue)
    full, spent = (quote(plan, use, options=options, allowance=state) for state in ("full", "none"))
    if spent.status == "priced":
        assert full.status == "priced"
        assert full.total <= spent.total


@settings(max_examples=200)
@given(st.data(), st.lists(uses(), max_size=6))
def test_the_lines_add_up_to_the_total(catalogue, bill, data, usage):
    plan, options = subscription(data.draw, catalogue)
    contracts = [ContractChoice(each.months, each.benefit) for each in catalogue.plans[plan].contracts]
    result = bill(
        plan, *usage, options=options, contract=data.draw(st.sampled_from([ContractChoice(), *contracts]))
    )
    assert sum(step.charge for step in result.steps) == result.total >= 0
    assert (result.status == "priced") == all(step.status == "priced" for step in result.steps)


@settings(max_examples=150)
@given(st.data(), uses())
def test_a_count_costs_what_its_uses_cost_one_by_one(catalogue, bill, data, use):
    plan, options = subscription(data.draw, catalogue)
    together = bill(plan, use, options=options)
    if together.status == "priced":
        assert bill(plan, *[replace(use, count=1)] * use.count, options=options).total == together.total


@settings(max_examples=50)
@given(st.lists(uses(), max_size=4), st.integers(2, 5))
def test_like_members_cost_what_they_cost_one_by_one(bill, usage, count):
    member, fields = Member(usage=tuple(usage)), {"options": ("bht-toptim-plus",)}
    together = bill("bht-comfort-group-2", members=(replace(member, count=count),), **fields)
    apart = bill("bht-comfort-group-2", members=(member,) * count, **fields)
    assert (together.total, together.remaining) == (apart.total, apart.remaining)


@settings(max_examples=100)
@given(st.data(), uses(("call", "sms")), st.integers(0, 10_000))
def test_a_budget_buys_all_that_it_can_and_no_more(catalogue, quote, budget, data, use, fening):
    plan, options = subscription(data.draw, catalogue)
    money, use = Decimal(fening) / 100, replace(use, count=1)
    amount = budget(plan, use, money=money, options=options).amount
    if amount is not None:
        fitting, longer = (
            quote(plan, replace(use, amount=each), options=options, allowance="none")
            for each in (amount, amount + 1)
        )
        assert fitting.total <= money
        assert longer.status != "priced" or longer.total >= money
