"""Sending, against a provider that fails, stalls and recovers."""

import threading

import pytest

from bot.channels import courier
from bot.channels.viber.client import ViberClient
from bot.storage import Exchange, Parcel, StorageUnavailableError, open_storage
from tests.channels.providers import HANG_UP, STALL, VIBER_TOKEN


@pytest.fixture
def storage(tmp_path):
    return open_storage(tmp_path)


@pytest.fixture
def send(storage, provider, monkeypatch):
    """`send("a1", "b1")`: queue a reply each to customers a and b, and start a courier."""
    monkeypatch.setattr(courier, "POLL_SECONDS", 0.01)
    monkeypatch.setattr(courier, "LONGEST_WAIT_SECONDS", 0.02)
    stopping, threads = threading.Event(), []

    def start(*names):
        for name in names:
            exchange = Exchange("viber", "bs", "quote", "answered", "", "", {})
            storage.conversations.record(
                storage.conversations.load(name[0]), exchange, parcel=Parcel({"name": name})
            )
        sender = courier.Courier(storage.outbox, "viber", ViberClient(provider.url, VIBER_TOKEN).send)
        threads.append(threading.Thread(target=sender.run, args=(stopping,)))
        threads[-1].start()

    yield start
    provider.recover()
    stopping.set()
    for thread in threads:
        thread.join()


def names(calls):
    return [call.body["name"] for call in calls]


def test_back_off_starts_within_a_second_and_doubles_up_to_a_minute():
    waits = [courier.back_off(attempt, courier.FIRST_WAIT_SECONDS) for attempt in (*range(1, 8), 5000)]

    assert waits[0] < 1
    assert waits[:7] == sorted(waits[:7])
    assert 45 <= waits[-1] <= 60


@pytest.mark.parametrize("fault", [(500, {}), (429, {}), (200, {"status": 12}), HANG_UP, STALL])
def test_a_passing_fault_is_retried_in_order(send, provider, storage, delivered, fault, monkeypatch):
    if fault is STALL:
        monkeypatch.setattr("bot.channels.provider.READ_SECONDS", 2)  # ample for the calls that follow
    provider.script.append(fault)
    send("a1", "a2")
    delivered(storage)

    assert names(provider.calls) == ["a1", "a1", "a2"]


@pytest.mark.parametrize("refusal", [(200, {"status": 6}), (400, {}), (302, {}), (200, "<html>")])
def test_a_final_refusal_is_logged_and_holds_nothing_up(send, provider, storage, delivered, refusal, caplog):
    provider.script.append(refusal)
    send("a1", "a2")
    delivered(storage)

    assert names(provider.calls) == ["a1", "a2"]
    assert "a reply was refused" in caplog.text


def test_a_stall_holds_up_one_customer_and_keeps_its_lease(send, provider, eventually, storage, monkeypatch):
    monkeypatch.setattr(courier, "LEASE_SECONDS", 0.05)  # renews often; the lease itself stays long
    renewals = []
    renew = storage.outbox.renew
    monkeypatch.setattr(storage.outbox, "renew", lambda held: renewals.append(renew(held)))
    provider.script.append(STALL)
    send("a1", "a2")
    eventually(lambda: provider.calls)
    send("b1", "b2")
    eventually(lambda: len(provider.accepted) == 2 and len(renewals) > 2)

    assert names(provider.calls) == ["a1", "b1", "b2"]


def test_a_reply_sent_while_storage_is_down_is_recorded_later(
    send, provider, storage, delivered, monkeypatch
):
    finish, failures = storage.outbox.finish, [StorageUnavailableError()] * 3

    def finish_when_up(delivery):
        if failures:
            raise failures.pop()
        finish(delivery)

    monkeypatch.setattr(storage.outbox, "finish", finish_when_up)
    send("a1")
    delivered(storage)

    assert names(provider.calls) == ["a1"]
    assert not failures
