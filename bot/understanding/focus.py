"""Sets aside the sentences of a message that are only small talk, whose words would mislead every rule."""

from collections.abc import Sequence

from bot.understanding.items import CALLING, Item, concepts_of, tags

_SLOTS = tags("name unknown_name place dialled code money months people percent")
_OF_PHONES = CALLING | tags(
    "amount days figure incoming sms mms data minute roaming sim_word esim contract prepaid option "
    "subscription tariff surcharge fair_use favourite partner virtual satellite without_vat with_vat vat "
    "bonus billing_unit lower_fee more_data device unused international shared"
)
# These are as often about something else.
_PERHAPS_OF_PHONES = tags(
    "plan pack fee bill number mobile fixed member network group gone spend included credit discount top_up "
    "sim lose terminate suspend cancel switch company colleague own both light medium heavy calls local "
    "reverse transfer activate left hide forward block send receive office_phone total"
)
_PHONE_WORD_WEIGHT = 4  # against an unknown word's 1
_ASKING = tags("how_much how whether")
_STEERING = tags("retraction new_topic speak_bs speak_en")
_LONGEST_REACTION = 6  # items


def in_focus(items: list[Item], *, follows: bool) -> list[Item]:
    """`follows`: there is an answer before, so a first clause may be a mere reaction to it."""
    pieces = _pieces(items, follows)
    if len(pieces) < 2:
        return items
    matters = [_matters(piece) for piece in pieces]
    kept = [item for piece, is_kept in zip(pieces, matters, strict=True) if is_kept for item in piece]
    if not kept or all(matters):
        return items
    stands_alone = not concepts_of(kept).isdisjoint(_SLOTS - {"place"} | _OF_PHONES)
    focused: list[Item] = []
    for piece, is_kept in zip(pieces, matters, strict=True):
        is_a_parting_word = follows and any(item.raw == "?" for item in focused)
        if is_kept or not (stands_alone or is_a_parting_word or _is_a_reaction(piece)):
            focused += piece  # "I want a fridge. How much is it?"
        else:
            focused += [item for item in piece if item.any_of(_STEERING)]
    return focused


def _pieces(items: list[Item], follows: bool) -> list[list[Item]]:
    """The sentences, each with its closing marks, and the clauses of a reaction that opens the first."""
    pieces: list[list[Item]] = [[]]
    for item in items:
        last = pieces[-1][-1:]
        if last and "stop" not in item.tags and _ends_a_sentence(last[0]):
            pieces.append([])
        elif last and follows and "comma" in last[0].tags:
            follows = _is_a_reaction(pieces[-1]) and not _matters(pieces[-1])
            pieces += [[]] * follows
        pieces[-1].append(item)
    return pieces


def _ends_a_sentence(item: Item) -> bool:
    return item.raw in (".", "?", "!")


def _matters(piece: Sequence[Item]) -> bool:
    found = concepts_of(piece)
    asks = any(item.raw == "?" for item in piece) or ("which" in found and bool(piece[-1].words))
    if asks or not found.isdisjoint(_SLOTS | _ASKING):
        return True
    if any(item.quantity and "amount" in item.tags and not item.quantity.implied for item in piece):
        return True
    weight = sum(
        _PHONE_WORD_WEIGHT if item.any_of(_OF_PHONES) else item.any_of(_PERHAPS_OF_PHONES) for item in piece
    )
    return weight > sum(not item.tags or "off_topic" in item.tags for item in piece)


def _is_a_reaction(piece: Sequence[Item]) -> bool:
    words = [item for item in piece if item.words]
    return len(words) <= _LONGEST_REACTION and "off_topic" not in concepts_of(piece)
