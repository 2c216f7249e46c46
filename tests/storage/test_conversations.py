from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from redis import Redis

from bot.storage import Exchange, Parcel, open_storage
from bot.storage.sqlite.conversations import SWEEP_BATCH

HOUR, DAY = 3600, 86400


@pytest.fixture
def stored_bytes(redis_url, tmp_path):
    """All that someone who copied the database would hold."""

    def read():
        if redis_url is None:
            return b"".join(path.read_bytes() for path in tmp_path.glob("storage.db*"))
        with Redis.from_url(redis_url) as redis:
            readers = {
                b"string": redis.get,
                b"hash": redis.hgetall,
                b"stream": redis.xrange,
                b"zset": lambda key: redis.zrange(key, 0, -1),
            }
            return repr({key: readers[redis.type(key)](key) for key in redis.scan_iter()}).encode()

    return read


def questions(storage, conversation_id):
    return [turn.question for turn in storage.conversations.transcript(conversation_id)]


def test_a_conversation_survives_a_restart(open_node, say):
    first = open_node()
    conversation_id = first.conversations.new().id
    say(first, conversation_id, state={"plan": "Pričaj M"})

    assert open_node().conversations.resume(conversation_id) == (conversation_id, 1, {"plan": "Pričaj M"})


def test_ids_made_at_one_instant_share_nothing_but_the_time(storage):
    ids = [storage.conversations.new().id for _ in range(200)]

    assert all(len({each[place] for each in ids}) > 8 for place in range(-32, 0))


@pytest.mark.parametrize("offered", [None, "mine", "0" * 44])
def test_a_visitor_cannot_choose_an_id(storage, offered):
    assert storage.conversations.resume(offered).id != offered


def test_a_visitor_cannot_resume_a_subscribers_conversation(storage, say):
    subscriber = storage.conversations.id_of_phone("38761000111")
    say(storage, subscriber)

    assert storage.conversations.resume(subscriber).state == {}


def test_an_idle_conversation_is_forgotten_before_its_transcript(storage, clock, say):
    say(storage, "c", "first")
    clock.advance(23 * HOUR)
    assert storage.conversations.load("c").state == {"asked": "first"}

    clock.advance(2 * HOUR)
    assert storage.conversations.load("c").state == {}
    say(storage, "c", "second")
    assert questions(storage, "c") == ["first", "second"]

    clock.advance(29 * DAY)
    assert questions(storage, "c") == ["second"]


def test_expired_transcripts_are_really_deleted(open_node, clock, say, stored_bytes, redis_url, eventually):
    storage = open_node(transcript_lifetime=timedelta(seconds=1))
    for number in range(1 if redis_url else SWEEP_BATCH + 1):
        say(storage, f"old-{number}", "zaboravi me", status="out_of_scope")
    storage.conversations.reference("old-0")
    assert b"zaboravi me" in stored_bytes()

    clock.advance(2)
    while storage.conversations.sweep():
        pass

    if redis_url:  # Redis deletes by its own clock
        with Redis.from_url(redis_url) as redis:
            eventually(lambda: set(redis.keys()) <= {b"tarifko:format", b"tarifko:secret"})
    assert b"zaboravi me" not in stored_bytes()


def test_sweeping_spares_what_has_not_expired(storage, clock, say):
    say(storage, "c", "old")
    clock.advance(31 * DAY)
    say(storage, "c", "new", status="unpriced", message_id="7")
    storage.conversations.sweep()

    assert questions(storage, "c") == ["new"]
    assert [question.text for question in storage.conversations.unanswered()] == ["new"]
    assert storage.conversations.has_received("c", "7")


def test_the_loser_of_a_race_stores_nothing(storage, say):
    stale = storage.conversations.load("c")
    say(storage, "c", "winner")
    exchange = Exchange("viber", "bs", "quote", "answered", "loser", "", {})

    assert not storage.conversations.record(stale, exchange, message_id="1", parcel=Parcel({}))
    assert questions(storage, "c") == ["winner"]
    assert not storage.conversations.has_received("c", "1")
    assert storage.outbox.depth() == 0


def test_concurrent_messages_each_build_on_the_one_before(open_node):
    def count_up(conversations):
        for _ in range(25):
            stored = False
            while not stored:
                conversation = conversations.load("c")
                count = conversation.state.get("count", 0) + 1
                exchange = Exchange("web", "bs", "quote", "answered", str(count), "", {"count": count})
                stored = conversations.record(conversation, exchange)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count_up, [open_node().conversations for _ in range(2)] * 2))

    assert questions(open_node(), "c") == [str(count) for count in range(1, 101)]


def test_a_message_is_stored_once(open_node, say):
    assert say(open_node(), "c", message_id="1", parcel=Parcel({}))
    assert not say(open_node(), "c", message_id="1", parcel=Parcel({}))
    assert say(open_node(), "other", message_id="1")
    assert len(questions(open_node(), "c")) == open_node().outbox.depth() == 1


def test_a_reference_is_stable_and_forgiving(storage):
    conversations = storage.conversations
    reference = conversations.reference("c")

    assert conversations.reference("c") == reference != conversations.reference("other")
    assert conversations.id_of_reference(f" {reference[:3]}-{reference[3:]}".lower()) == "c"
    assert conversations.id_of_reference("AAAAAA") is None


def test_a_reference_is_never_given_to_two(storage, monkeypatch):
    letters = iter("B" * 12 + "C" * 6)
    monkeypatch.setattr("secrets.choice", lambda _: next(letters))

    assert [storage.conversations.reference(name) for name in "ab"] == ["BBBBBB", "CCCCCC"]


def test_unanswered_questions_are_grouped_and_ranked(storage, clock, say):
    asked = ["Ima li 5G?", "Gdje je pošta", "gdje je  POSTA?", "Гдје је пошта", "ima li 5g", "Vrijeme"]
    for number, text in enumerate(asked):
        clock.advance(1)
        say(storage, f"c{number}", text, status="unpriced" if "5" in text else "out_of_scope")
    say(storage, "c", "Vrijeme")

    ranked = [(each.text, each.count, each.status) for each in storage.conversations.unanswered()]
    assert ranked == [
        ("Гдје је пошта", 3, "out_of_scope"),
        ("ima li 5g", 2, "unpriced"),
        ("Vrijeme", 1, "out_of_scope"),
    ]


def test_erasing_leaves_no_trace_and_spares_others(storage, say, stored_bytes):
    say(storage, "leaver", "moja tajna", status="out_of_scope", parcel=Parcel({}))
    say(storage, "leaver", "moja tajna", parcel=Parcel({}))
    say(storage, "stayer", "ostajem", parcel=Parcel({}))
    reference = storage.conversations.reference("leaver")

    assert storage.conversations.erase("leaver") == 2
    assert b"moja tajna" not in stored_bytes()
    assert b"leaver" not in stored_bytes()
    assert storage.conversations.id_of_reference(reference) is None
    assert storage.outbox.depth() == 1
    assert questions(storage, "stayer") == ["ostajem"]


def test_no_phone_number_or_key_is_stored_in_the_clear(storage, say, stored_bytes):
    conversation_id = storage.conversations.id_of_phone("+387 61 000 111")
    state = {"number": "+38762555444"}
    say(storage, conversation_id, "poziv na 062555444", state=state, parcel=Parcel({"to": "38761000111"}))
    _, key = storage.keys.create("desk")

    assert b"poziv na [tel:" in stored_bytes()
    assert not any(secret.encode() in stored_bytes() for secret in ("61000111", "62555444", key))
    assert storage.conversations.load(conversation_id).state == state


def test_nodes_agree_on_pseudonyms_unless_their_secrets_differ(open_node):
    nodes = open_node(), open_node(), open_node(secret="a secret of its own")
    first, second, third = (node.conversations.id_of_phone("061000111") for node in nodes)

    assert first == second != third


def test_a_state_sealed_under_an_old_secret_starts_afresh(open_node, say, caplog):
    say(open_node(secret="old"), "c", state={"number": "+38762555444"})

    assert open_node(secret="new").conversations.load("c") == ("c", 1, {})
    assert "another secret" in caplog.text


def test_an_emptied_secret_file_is_warned_of(tmp_path, caplog):
    (tmp_path / "secret.key").touch()
    open_storage(tmp_path).conversations.id_of_phone("061 123 456")
    assert "secret.key holds too short a secret" in caplog.text


def test_a_key_works_on_every_node_until_it_is_revoked(open_node):
    here, there = open_node().keys, open_node().keys
    key, secret = here.create("desk")

    assert there.all() == [there.verify(secret)] == [key]
    assert there.verify(secret + "0") is None
    assert here.revoke(key.id)
    assert there.verify(secret) is None
    assert not here.revoke(key.id)
