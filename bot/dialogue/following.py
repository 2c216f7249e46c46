"""Joins a question to the one before: what is inherited, and what has gone stale."""

from dataclasses import replace

from bot.dialogue.memory import Topic
from bot.understanding.question import Question, Slots, UseSlots
from knowledge.places import HOME

_ABOUT_A_USE = frozenset({"price", "billing_unit", "zone", "budget", "surcharge"})
_ABOUT_A_PLACE = _ABOUT_A_USE | {"allowance", "speed", "travel_card", "trip", "option"}
_ABOUT_A_MONTH = frozenset({"bill", "compare", "trip"})
_UNDER_CONTRACT = frozenset({"plan_fee", "allowance", "plan_details", "bill", "compare"})
_CARRIED = (
    *("line", "allowance", "surcharge", "net", "contract_months", "benefit", "months", "days", "money"),
    *("members", "label", "options", "countries"),
)
_PARTY = ("destination", "network", "kind", "callee", "number")
# Of the concepts, these say what is asked about an option or a plan, so a new one replaces the old.
_ASPECTS = frozenset({"activate", "cancel", "balance", "code", "country", "works", "setup", "billing_unit"})


def joined(question: Question, before: Topic | None, awaiting: str | None, same_plan: bool) -> Topic:
    """`same_plan`: the plan has not changed, so its options and contract still hold."""
    slots = question.slots
    if before is None:
        return Topic(question.intent or "out_of_scope", _placed(slots, question.place, None))
    earlier = (
        before.slots if same_plan or awaiting else _without_plan_terms(before.slots, question, before.intent)
    )
    answers = awaiting is not None and question.intent == before.intent and not slots.says("how_much")
    if question.intent is None or answers:
        return Topic(before.intent, _added_to(earlier, question, before.intent, awaiting))
    return Topic(question.intent, _leaning_on(earlier, question, before.intent))


def _without_plan_terms(slots: Slots, question: Question, intent: str) -> Slots:
    if question.intent is None:  # "a Pričaj L?" asks the same of another plan, under the same contract
        return replace(slots, options=slots.options if intent == "option" else (), line=None)
    return replace(slots, options=(), line=None, contract_months=None, benefit=None, members=(), net=None)


def _added_to(earlier: Slots, question: Question, intent: str, awaiting: str | None) -> Slots:
    """A follow-up keeps all that it does not replace."""
    said = question.slots
    slots = replace(said, concepts=said.concepts | _kept_concepts(earlier, said))
    for name in _CARRIED:
        if getattr(said, name) in (None, ()):
            setattr(slots, name, getattr(earlier, name))
    if said.says("denied:option", "denied:option_name", "denied:pack"):
        slots.options = ()
    if (
        intent == "option"
        and said.countries
        and not said.options
        and not said.says("works", "validity", "use")
    ):
        slots.options, slots.concepts = (
            (),
            slots.concepts - {"option_name"},
        )  # "a za Egipat?": whichever is for it
    if said.contract_months == 0:
        slots.benefit = None
    slots.staying = said.staying or earlier.staying
    if intent == "fact":
        slots.terms, slots.figure = earlier.terms, said.figure or earlier.figure
        slots.money = said.money or (said.figure if earlier.money else None) or earlier.money
    else:
        slots.terms = said.terms if question.unexplained else earlier.terms
        slots.uses = _uses_after(
            earlier, _with_figure(said, earlier, intent), question.place, intent, awaiting
        )
    if intent == "budget" and said.figure is not None:
        slots.money = said.figure
    return slots


def _kept_concepts(earlier: Slots, said: Slots) -> frozenset[str]:
    kept = earlier.concepts - {"reverse", "there", "light", "medium", "heavy"}
    kept |= (
        earlier.concepts & {"light", "medium", "heavy"}
        if not said.says("light", "medium", "heavy")
        else set()
    )
    kept = frozenset(concept for concept in kept if not concept.startswith("denied"))
    return kept - _ASPECTS if said.says(*_ASPECTS) else kept


def _with_figure(said: Slots, earlier: Slots, intent: str) -> Slots:
    """As in "make it 15": a bare number is in the unit that the earlier amount was in."""
    use = earlier.use
    if said.figure is None or said.use.amount is not None or intent != "price" or use.service is None:
        return said
    if use.service == "data":
        scale = 1024 if use.amount and use.amount >= 1024 else 1
    elif use.service in ("sms", "mms"):
        scale = 1
    else:
        scale = 1 if use.amount and use.amount % 30 else 60
    return replace(said, uses=(replace(said.use, amount=said.figure * scale),))


def _uses_after(
    earlier: Slots, said: Slots, place: str | None, intent: str, awaiting: str | None
) -> tuple[UseSlots, ...]:
    if intent in _ABOUT_A_MONTH and any(use.amount is not None for use in said.uses):
        return _month_with(earlier.uses, said.uses)
    if len(earlier.uses) > 1 and said.use.service is None:
        return tuple(_use_after(use, said.use, said, place, awaiting) for use in earlier.uses)
    old = next((use for use in earlier.uses if use.service == said.use.service), earlier.use)
    return tuple(_use_after(old, new, said, place, awaiting) for new in said.uses)


def _month_with(old: tuple[UseSlots, ...], new: tuple[UseSlots, ...]) -> tuple[UseSlots, ...]:
    """A new amount replaces the old one of its kind, and any other is added."""
    uses = [use for use in old if use.amount is not None]
    location = old[0].location if old else None
    for use in new:
        alike = (
            index
            for index, other in enumerate(uses)
            if other.service == use.service
            and all(getattr(use, n) in (None, getattr(other, n)) for n in _PARTY)
        )
        if (index := next(alike, None)) is None:
            uses.append(replace(use, location=use.location or location))
        else:
            uses[index] = replace(uses[index], amount=use.amount, count=use.count)
    return tuple(uses)


def _use_after(
    old: UseSlots, new: UseSlots, said: Slots, place: str | None, awaiting: str | None
) -> UseSlots:
    use = replace(old, service=new.service or old.service)
    calls = {old.service, use.service} <= {"call", "incoming_call"}
    if new.amount is not None or not (calls or old.service in (None, use.service)):
        use.amount, use.count = new.amount, None
    use.count = new.count or use.count
    new = _with_place(new, place, old, awaiting)
    if (
        said.says("there")
        and not said.says("operator", "plan_name")
        and new.location is None
        and new.destination is None
    ):
        new = replace(new, location=_foreign_place(old))
    is_other_kind = new.kind is not None and old.network not in ("own", "other")
    if new.number or new.destination or new.network or new.callee or is_other_kind or use.service == "data":
        same_country = new.destination is None and (new.network or new.callee) is None
        use.destination = old.destination if same_country and not new.number else None
        use.network = use.callee = use.number = None
    for name in (*_PARTY, "visited_network"):
        setattr(use, name, getattr(new, name) or getattr(use, name))
    if new.location and new.location != old.location:
        use.location, use.visited_network = new.location, new.visited_network
        if new.destination is None and old.destination == new.location:
            use.destination = use.network = use.callee = None
    if new.kind or use.service in ("sms", "mms"):
        use.kind = new.kind
    return _reversed(use) if said.says("reverse") and not (new.location or new.destination) else use


def _with_place(new: UseSlots, place: str | None, old: UseSlots, awaiting: str | None) -> UseSlots:
    """A place with no role takes that of the place that it stands in for."""
    to_be_called = old.destination not in (None, HOME) and old.location in (None, HOME)
    if awaiting == "destination" or (to_be_called and place and new.service in (None, old.service)):
        return replace(new, location=None, destination=new.destination or place or new.location)
    if awaiting == "location":
        return replace(new, location=new.location or place or new.destination, destination=None)
    return _placed(Slots(uses=(new,)), place, old).use


def _placed(slots: Slots, place: str | None, old: UseSlots | None) -> Slots:
    """Without other signs, a lone country is whom one calls, but where one uses data."""
    if place is None:
        return slots
    abroad = old is not None and old.location not in (None, HOME)
    uses = tuple(
        replace(use, destination=use.destination or place)
        if use.service in ("call", "sms", "mms") and not abroad
        else replace(use, location=use.location or place)
        for use in slots.uses
    )
    return replace(slots, uses=uses)


def _foreign_place(use: UseSlots) -> str | None:
    return next(
        (place for place in (use.location, use.destination) if place not in (None, HOME, "local")), None
    )


def _reversed(use: UseSlots) -> UseSlots:
    if use.service == "incoming_call":
        return replace(use, service="call")
    return UseSlots(use.service, use.amount, use.count, location=use.destination, destination=use.location)


def _leaning_on(earlier: Slots, question: Question, earlier_intent: str) -> Slots:
    """A question of its own inherits only what it points to, and what the person said of themselves."""
    said, intent = question.slots, question.intent
    slots = replace(_placed(said, question.place, None), line=said.line or earlier.line)
    if said.says("new_topic"):
        return slots
    if question.continues and {intent, earlier_intent} <= _UNDER_CONTRACT and said.contract_months is None:
        slots.contract_months, slots.benefit = earlier.contract_months, said.benefit or earlier.benefit
    if intent in _ABOUT_A_MONTH and earlier_intent in _ABOUT_A_MONTH and said.use.amount is None:
        slots.uses, slots.members = earlier.uses, said.members or earlier.members
    if intent == earlier_intent == "fact" and question.continues:
        slots.money = said.money or earlier.money
    if intent in _ABOUT_A_PLACE and earlier_intent in _ABOUT_A_PLACE:
        _inherit_place(slots, earlier, question)
    return slots


def _inherit_place(slots: Slots, earlier: Slots, question: Question) -> None:
    old = earlier.use
    leans = question.continues
    if slots.says("there"):
        location = _foreign_place(old)
    else:
        location = old.location if leans or earlier.staying else None
    if location and all(use.location is None for use in slots.uses):
        slots.uses = tuple(replace(use, location=location) for use in slots.uses)
        slots.staying = earlier.staying
    if leans and slots.use.service is None and question.intent != "option":
        slots.uses = (replace(old, location=slots.use.location or old.location),)
    if not slots.options and (
        earlier.says("have") or (leans and len(earlier.options[0] if earlier.options else ()) == 1)
    ):
        slots.options = earlier.options
    if leans:
        slots.allowance = slots.allowance or earlier.allowance
        slots.days = slots.days or earlier.days
        slots.net = earlier.net if slots.net is None else slots.net
