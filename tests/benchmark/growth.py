"""A service that has grown: more operators, and a long history of messages."""

import re
import sqlite3
import tomllib
from contextlib import closing
from decimal import Decimal
from random import Random

import tomli_w

from knowledge.sources import BUNDLED, files_in
from locales import LANGUAGES

CONSONANTS = "bcdfgklmnprstvz"


def write_rivals(folder, catalogue, copies):
    """Copies of each bundled list under other ids, names and cues, as so many more operators would bring."""
    folder.mkdir()
    ids = re.compile(rf"\b({'|'.join(catalogue.operators)})-")
    for copy in range(1, copies + 1):
        shifted = CONSONANTS[copy:] + CONSONANTS[:copy]
        cipher = str.maketrans(CONSONANTS + CONSONANTS.upper(), shifted + shifted.upper())
        for path in files_in(BUNDLED):
            document = tomllib.loads(ids.sub(rf"\g<1>{copy}-", path.read_text("utf-8")), parse_float=Decimal)
            document["operator"]["id"] += str(copy)
            for named in (document, document["operator"], *document["plans"], *document.get("options", ())):
                for key in named.keys() & {"name", "family", "aliases"}:
                    named[key] = _renamed(named[key], cipher)
            _reword_cues(document["facts"], Random(copy))
            (folder / f"{copy}-{path.name}").write_text(tomli_w.dumps(document), "utf-8")


def _reword_cues(facts, random):
    """Equal cues share one place in the search's index, so half of them get a word from another cue."""
    for language in LANGUAGES:
        listed = [fact["cues"][language] for fact in facts]
        words = [word for cues in listed for cue in cues for word in cue.split()]
        for cues in listed:
            cues[1::2] = [f"{cue} {random.choice(words)}" for cue in cues[1::2]]


def _renamed(value, cipher):
    if isinstance(value, list):
        return [_renamed(item, cipher) for item in value]
    if isinstance(value, dict):
        return {key: _renamed(item, cipher) for key, item in value.items()}
    return re.sub(r"\w{2,}", lambda word: word[0].translate(cipher), value)


def multiply_messages(data_dir, total):
    """Copy the stored turns into new conversations until there are so many."""
    columns = "position, at, channel, language, intent, status, question, reply, state, unanswered"
    with closing(sqlite3.connect(data_dir / "storage.db", timeout=60, isolation_level=None)) as database:
        while (missing := total - database.execute("SELECT count(*) FROM turns").fetchone()[0]) > 0:
            copied = database.execute(
                f"""INSERT INTO turns (conversation, {columns})
                SELECT substr(conversation, 1, 12) || lower(hex(randomblob(16))), {columns}
                FROM turns LIMIT ?""",
                (missing,),
            )
            assert copied.rowcount, "no message has been stored"
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
