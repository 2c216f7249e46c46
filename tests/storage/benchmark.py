"""What storing a chat turn costs in SQLite, empty and full: python -m tests.storage.benchmark"""

import statistics
import tempfile
import time
from pathlib import Path

from bot.storage import Exchange, open_storage

TURNS_EACH = 4
SAMPLE = 20_000
STORED = 1_000_000
EXCHANGE = Exchange(
    "web",
    "bs",
    "quote",
    "answered",
    "Koliko košta 10 minuta iz Hrvatske prema BiH na Pričaj M?",
    "10 minuta iz Hrvatske prema BiH na tarifi Pričaj M košta 34,00 KM s PDV-om (10 × 3,40 KM).\n" * 3,
    {"memory": {"language": "bs", "plan": "haloo-pricaj-m", "seconds": 600, "location": "HR"}},
)


def microseconds_of_turns(conversations, turns):
    """Each turn loads its conversation and stores the next, as /v1/chat does."""
    for _ in range(turns // TURNS_EACH):
        conversation_id = None
        for _ in range(TURNS_EACH):
            started = time.perf_counter()
            conversation = conversations.resume(conversation_id)
            conversations.record(conversation, EXCHANGE)
            conversation_id = conversation.id
            yield (time.perf_counter() - started) * 1e6


def main():
    with tempfile.TemporaryDirectory() as folder:
        empty, full = (open_storage(Path(folder, name)).conversations for name in ("empty", "full"))
        sum(microseconds_of_turns(full, STORED))
        size = Path(folder, "full", "storage.db").stat().st_size
        # In turns, so that both meet the same load on the machine.
        pairs = zip(microseconds_of_turns(empty, SAMPLE), microseconds_of_turns(full, SAMPLE), strict=True)
        for name, times in zip(("empty", f"{STORED:,} turns"), zip(*pairs, strict=True), strict=True):
            print(f"{name}: median {statistics.median(times):.0f} µs, mean {statistics.mean(times):.0f} µs")
        print(f"{size / STORED:.0f} bytes a turn")


if __name__ == "__main__":
    main()
