from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.storage import Parcel
from bot.storage.outbox import LEASE_SECONDS, LIFETIME_SECONDS


@pytest.fixture
def queue(storage, say):
    def put(*names):
        """The name a2 stands for the second reply to customer a."""
        for name in names:
            say(storage, name[0], parcel=Parcel({"name": name}))

    return put


def claim(storage, most=10):
    return {delivery.parcel.body["name"]: delivery for delivery in storage.outbox.claim("viber", most)}


def test_each_customers_replies_leave_one_by_one_in_order(storage, queue):
    queue("a1", "a2", "b1", "a3")
    first = claim(storage)
    assert first.keys() == {"a1", "b1"}
    assert claim(storage) == {}

    storage.outbox.finish(first["a1"])
    assert claim(storage).keys() == {"a2"}
    assert storage.outbox.depth() == 3


def test_a_channel_claims_only_its_own_and_no_more_than_asked(storage, queue):
    queue("a1", "b1", "c1")

    assert storage.outbox.claim("infobip", 10) == []
    assert len(claim(storage, 2)) == 2


def test_a_failed_reply_holds_back_only_its_own_customer(storage, queue, clock):
    queue("a1")
    storage.outbox.retry(claim(storage)["a1"], 30)
    queue("a2", "b1")
    clock.advance(29)
    others = claim(storage)
    assert others.keys() == {"b1"}

    clock.advance(2)
    assert claim(storage)["a1"].attempt == 2


def test_another_node_takes_over_when_a_lease_is_not_renewed(storage, open_node, queue, clock):
    queue("a1", "b1")
    held = claim(storage)
    clock.advance(LEASE_SECONDS - 1)
    storage.outbox.renew([held["a1"]])
    clock.advance(2)

    assert claim(open_node()).keys() == {"b1"}


def test_a_former_holder_cannot_disturb_the_present_one(storage, queue, clock):
    queue("a1", "a2")
    former = claim(storage)["a1"]
    clock.advance(LEASE_SECONDS + 1)
    present = claim(storage)["a1"]
    storage.outbox.retry(former, 0)
    assert claim(storage) == {}

    storage.outbox.finish(present)
    assert claim(storage).keys() == {"a2"}
    storage.outbox.finish(former)
    assert claim(storage) == {}
    assert storage.outbox.depth() == 1


def test_no_reply_is_claimed_twice_at_once(storage, open_node, queue):
    names = [f"{letter}1" for letter in "abcdefghijklmnopqrstuvwxyz"]
    queue(*names)
    with ThreadPoolExecutor(4) as pool:
        claims = pool.map(lambda node: list(claim(node, 2)), [open_node() for _ in range(4)] * 4)

    assert sorted(name for claimed in claims for name in claimed) == names


def test_a_reply_is_given_up_after_a_day(storage, queue, clock, caplog):
    queue("a1")
    clock.advance(LIFETIME_SECONDS + 1)

    assert claim(storage) == {}
    assert storage.outbox.depth() == 0
    assert "given up" in caplog.text


def test_a_node_with_the_wrong_secret_loses_nothing(storage, open_node, queue, clock, caplog):
    queue("a1")
    assert claim(open_node(secret="mistyped")) == {}
    assert "TARIFKO_SECRET" in caplog.text

    clock.advance(LEASE_SECONDS + 1)
    assert claim(storage).keys() == {"a1"}
