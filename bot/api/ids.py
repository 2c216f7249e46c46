"""Finding what an id names, or refusing it with the nearest ones that are known."""

from collections.abc import Mapping
from typing import TypeVar

from bot.api.problems import Problem
from bot.api.schemas.fields import LONGEST_ID
from knowledge.nearest import nearest

_Found = TypeVar("_Found")


def find(known: Mapping[str, _Found], field: str, wanted: str, *, status: int = 422) -> _Found:
    if wanted in known:
        return known[wanted]
    alike = nearest(wanted, known)
    hint = f" Did you mean {' or '.join(alike)}?" if alike else ""
    detail = f"There is no {field} {wanted[:LONGEST_ID]!r}.{hint}"
    raise Problem(status, f"unknown_{field}", detail, field=field, nearest=alike)
