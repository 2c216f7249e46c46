"""An itemised bill adds like uses up. It has to come to what rating them one by one does."""

from random import Random

import pytest

from knowledge.numbers import read_number
from rating.itemised import Listener, itemised_bill
from rating.kinds import sort_uses
from rating.model import BillRequest, ContractChoice, Use
from rating.money import rounded
from rating.month import Month

NUMBERS = ["061111222", "061123123", "064111222", "065111222", "033222333", "1182", "122", "090541234"]
NUMBERS += ["+38164111222", "+38163111222", "+390612345678", "+351291123456", "+351211234567"]
MOST = {"call": 9000, "incoming_call": 300, "sms": 12, "data": 400}


def random_use(random):
    service = random.choice([*MOST, "call", "call"])
    number = random.choice([None, random.choice(NUMBERS)]) if service != "data" else None
    return Use(
        service=service,
        amount=random.choice([0, 1, 61, random.randint(1, MOST[service])]),
        location=random.choice(["BA", "BA", "BA", "RS", "HR"]),
        network="mobile"
        if number
        else random.choice(["mobile", "own_mobile", "group", "partner", "favourite"]),
        number=number,
    )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("plan", "options", "months"),
    [
        ("haloo-surfaj-xs", ("haloo-roaming-min", "haloo-roaming-mi-1d", "haloo-net-1d"), 0),
        ("bht-ultra", ("bht-start-5", "bht-monthly-25gb", "bht-ultraflat-1d", "bht-travel-mix1-7d"), 0),
        ("bht-tim-5", ("bht-toptim-15", "bht-surf-6gb", "bht-mobile-super", "bht-toptim-plus"), 24),
        ("bht-comfort-group-1", ("bht-sms-200",), 12),
        ("logosoft-biz-xl", ("logosoft-europa", "logosoft-roaming-hr"), 0),
        ("mtel-pretplata-s-net-plus", (), 0),
    ],
)
def test_runs_change_no_price(catalogue, today, bill, plan, options, months, seed):
    random, heard = Random(seed), []
    usage = [random_use(random) for _ in range(1200)]
    request = BillRequest(plan=plan, options=options, contract=ContractChoice(months))
    parties = ((use, read_number(use.number) if use.number else None) for use in usage)
    summed = itemised_bill(
        catalogue,
        request,
        sort_uses(catalogue, parties, by_number=bool(seed)),
        Listener(lambda _, priced: heard.append(priced)),
        counted=range(len(usage)),
        fees=True,
        today=today,
    )
    plain = bill(plan, *usage, options=options, contract=request.contract)
    assert (summed.total, summed.total_net, summed.remaining) == (
        plain.total,
        plain.total_net,
        plain.remaining,
    )
    one_by_one = map(Month(heard[0].subscriber).rate, usage)
    assert [each.cost for each in heard] == [
        rounded(each.cost) if each.status == "priced" else None for each in one_by_one
    ]
