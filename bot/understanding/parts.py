"""Splits a message that asks several things. What only tells stays with the question beside it."""

from bot.understanding.items import Item, at, concepts_of, having, neighbour, tags

MOST_PARTS = 3
_ASKING = tags("how_much which how whether")
_SUBJECTS = tags(
    "amount fee data sms mms minute call ring i_ring incoming option option_name place contract dialled sim "
    "daily weekly five_day monthly member mobile validity plan_name size billing_unit speed zone change "
    "cancel activate"
)


def split_questions(items: list[Item]) -> list[list[Item]]:
    if len(having(items, _ASKING | {"wanted_price"})) < 2 or sum(_asks(i, is_first=True) for i in items) < 2:
        return [items]
    parts: list[list[Item]] = []
    told: list[Item] = []
    for piece in _pieces(items):
        if any(_asks(item, is_first=not parts) for item in piece) and _has_a_subject(
            piece, is_first=not parts
        ):
            parts.append(told + piece)
            told = []
        else:
            told += piece
    if not 1 < len(parts) <= MOST_PARTS:
        return [items]
    parts[-1] += told
    return parts


def _has_a_subject(piece: list[Item], is_first: bool) -> bool:
    """The fee of "… and what is the fee?" is that of what went before."""
    found = concepts_of(piece)
    subjects = found & _SUBJECTS
    return bool(subjects) and (is_first or subjects != {"fee"} or bool(found & {"subscription", "month"}))


def _asks(item: Item, is_first: bool = False) -> bool:
    """The first of two needs no question word: "the price of Pričaj M, and how much data?"."""
    return (item.any_of(_ASKING) and "determiner" not in item.tags) or (
        is_first and "wanted_price" in item.tags
    )


def _pieces(items: list[Item]) -> list[list[Item]]:
    pieces: list[list[Item]] = [[]]
    for index, item in enumerate(items):
        joins = item.any_of(tags("and but")) and _asks(neighbour(items, index, 1, tags("in for filler")))
        if joins or ("stop" in at(items, index - 1).tags and index):
            pieces.append([])
        pieces[-1].append(item)
    return pieces
