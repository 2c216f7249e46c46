"""Splits a message that asks several things. What only tells stays with the question beside it."""

from bot.understanding.items import Item, at, concepts_of, neighbour, tags

MOST_PARTS = 3
_ASKING = tags("how_much which how whether")
_WANTING = tags("wanted_price")  # "the price of X, and how much data?"
_SUBJECTS = tags(
    "amount fee data sms mms minute call ring i_ring incoming option option_name place contract dialled "
    "sim daily weekly five_day monthly member mobile validity plan_name size billing_unit speed zone "
    "change cancel activate"
)


def split_questions(items: list[Item]) -> list[list[Item]]:
    if sum(item.any_of(_ASKING | _WANTING) for item in items) < 2:
        return [items]
    parts: list[list[Item]] = []
    told: list[Item] = []
    for piece in _pieces(items):
        found = concepts_of(piece)
        if found.isdisjoint(_ASKING | (_WANTING if not parts else frozenset())) or found.isdisjoint(
            _SUBJECTS
        ):
            told += piece
        else:
            parts.append(told + piece)
            told = []
    if not 1 < len(parts) <= MOST_PARTS:
        return [items]
    parts[-1] += told
    return parts


def _pieces(items: list[Item]) -> list[list[Item]]:
    pieces: list[list[Item]] = [[]]
    for index, item in enumerate(items):
        joins = item.any_of(tags("and but")) and neighbour(items, index, 1, tags("in for filler")).any_of(
            _ASKING
        )
        if joins or ("stop" in at(items, index - 1).tags and index):
            pieces.append([])
        pieces[-1].append(item)
    return pieces
