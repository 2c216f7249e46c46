"""What an earlier release stored stays readable, and what a later one stored stays untouched."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from redis import Redis

from bot.storage import StorageFormatError, StorageUnavailableError, open_storage
from bot.storage.sqlite.migrations import MIGRATIONS, migrate

FIXTURES = Path(__file__).parent / "fixtures"
WRITTEN_AT = 1_797_850_000
SECRET = "the secret of the version 1 fixtures"


@pytest.fixture
def version_1_file(tmp_path):
    shutil.copy(FIXTURES / "version-1.db", tmp_path / "storage.db")
    with closing(sqlite3.connect(tmp_path / "storage.db", isolation_level=None)) as connection:
        yield connection


def version(connection):
    return connection.execute("PRAGMA user_version").fetchone()[0]


def test_version_1_is_read(version_1_file, tmp_path, redis_url):
    if redis_url:
        with Redis.from_url(redis_url) as redis:
            for line in (FIXTURES / "version-1.redis").read_text().splitlines():
                key, dumped = line.split()
                redis.restore(key, 0, bytes.fromhex(dumped))
    storage = open_storage(tmp_path, redis_url=redis_url, secret=SECRET, clock=lambda: WRITTEN_AT + 60)
    conversations = storage.conversations
    subscriber = conversations.id_of_phone("061000111")

    assert conversations.load(subscriber) == (subscriber, 2, {"number": "+38762555444"})
    assert [turn.question for turn in conversations.transcript(subscriber)] == ["Ima li 5G?", "Pričaj M"]
    assert [question.text for question in conversations.unanswered()] == ["Ima li 5G?"]
    assert conversations.has_received(subscriber, "m2")
    assert conversations.id_of_reference("BBBBBB") == subscriber
    assert [each.parcel.body for each in storage.outbox.claim("infobip", 5)] == [{"to": "38761000111"}]
    assert storage.keys.verify("tarifko_" + "0" * 8 + "_" + "0" * 48).name == "desk"


def test_a_new_step_upgrades_the_file_once(version_1_file):
    steps = [*MIGRATIONS, ["ALTER TABLE turns ADD COLUMN mood TEXT DEFAULT 'fine'"]]
    migrate(version_1_file, "file", steps)
    migrate(version_1_file, "file", steps)

    assert version(version_1_file) == len(steps)
    assert version_1_file.execute("SELECT mood FROM turns").fetchall() == [("fine",)] * 2


def test_a_step_that_fails_changes_nothing(version_1_file):
    with pytest.raises(sqlite3.OperationalError):
        migrate(version_1_file, "file", [*MIGRATIONS, ["DELETE FROM turns", "no SQL"]])

    assert version(version_1_file) == 1
    assert version_1_file.execute("SELECT count(*) FROM turns").fetchone() == (2,)


def test_a_newer_format_is_refused_by_name(version_1_file, tmp_path, redis_url):
    if redis_url:
        with Redis.from_url(redis_url) as redis:
            redis.set("tarifko:format", 99)
    else:
        version_1_file.execute("PRAGMA user_version = 99")

    with pytest.raises(StorageFormatError, match="format version 99"):
        open_storage(tmp_path, redis_url=redis_url).keys.all()


def test_a_damaged_file_is_named_and_left_alone(tmp_path):
    (tmp_path / "storage.db").write_text("not a database" * 100)

    with pytest.raises(StorageUnavailableError, match=r"storage\.db"):
        open_storage(tmp_path)
    assert (tmp_path / "storage.db").read_text() == "not a database" * 100
