"""The known names that someone may have meant by an unknown one."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from anyascii import anyascii

_LONGEST_NAME = 100


def nearest(written: str, known: Iterable[str]) -> tuple[str, ...]:
    """At most three, the likeliest first. A name such as "Krilo S+" finds the id that is made of it."""
    names = {_plain(name): name for name in known}
    wanted = _plain(written[:_LONGEST_NAME])
    holding = sorted((name for name in names if f"-{wanted}-" in f"-{name}-"), key=len)
    alike = dict.fromkeys([*holding, *get_close_matches(wanted, names)])
    return tuple(names[name] for name in alike)[:3]


def _plain(name: str) -> str:
    return "-".join(re.findall("[a-z0-9]+", anyascii(name).lower().replace("+", " plus ")))
