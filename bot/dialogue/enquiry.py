"""A question ready for its handler, and the rule for when to ask back."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

from bot.dialogue.answers import Answer, Ask
from bot.turn import ChatStatus
from bot.understanding.question import Ids, Slots
from bot.understanding.search import Search
from knowledge.catalogue import Catalogue
from knowledge.model import Entry, Line, Option, Plan
from rating.model import Note, Status, sources_in
from rating.notes import age_notes, by_importance

_Outcome = TypeVar("_Outcome")


class AskBackError(Exception):
    def __init__(self, what: str, **details: Any) -> None:
        super().__init__(what)
        self.ask = Ask(what=what, **details)


@dataclass(slots=True, kw_only=True)
class Enquiry:
    catalogue: Catalogue
    search: Search
    today: date
    intent: str
    slots: Slots
    plans: tuple[Plan, ...]  # those that it can be about
    named: bool  # they were named or are known, rather than all that there are

    @property
    def plan(self) -> Plan:
        return self.plans[0]

    @property
    def line(self) -> Line:
        if self.slots.line:
            return self.slots.line
        for group in self.options_named() if self.plan.group else ():
            if group[0].lines and "mobile" not in group[0].lines:  # whoever holds it is on such a line
                return min(group[0].lines)
        return "prepaid" if self.slots.says("prepaid") and self.plan.group else "mobile"

    def agreed(self, compute: Callable[[Plan], _Outcome], gist: Callable[[_Outcome], object]) -> _Outcome:
        """The outcome, if its gist is the same on every plan that the question can be about."""
        first = compute(self.plan)
        if len(self.plans) > 1:
            wanted = gist(first)
            if any(gist(compute(plan)) != wanted for plan in reversed(self.plans[1:])):
                raise self.which_plan()
        return first

    def one_plan(self) -> Plan:
        if len(self.plans) > 1:
            raise self.which_plan()
        return self.plan

    def one_list(self) -> str:
        if any(plan.pricelist != self.plan.pricelist for plan in self.plans):
            raise self.which_plan()
        return self.plan.pricelist

    def which_plan(self) -> AskBackError:
        return AskBackError("plan", plans=self.plans)

    def with_options(
        self, compute: Callable[[tuple[Option, ...]], _Outcome], gist: Callable[[_Outcome], object]
    ) -> _Outcome:
        """The outcome with the options that the subscriber holds. A name may stand for several that agree."""
        groups = self.options_named()
        first = compute(tuple(group[0] for group in groups))
        for index, group in enumerate(groups):
            for other in group[1:]:
                held = tuple(other if n == index else each[0] for n, each in enumerate(groups))
                if other.pricelist != group[0].pricelist or gist(compute(held)) != gist(first):
                    self.one_list()
                    raise AskBackError("option", choices=tuple(option.name for option in group))
        return first

    def options_held(self) -> tuple[Option, ...]:
        return self.with_options(lambda held: held, lambda held: held)

    def options_named(self) -> tuple[tuple[Option, ...], ...]:
        return tuple(filter(None, (tuple(self._options_in(group)) for group in self.slots.options)))

    def _options_in(self, group: Ids) -> list[Option]:
        options = self.catalogue.options_among(group)
        return [option for option in options if option in self.plan.options] or options

    def stating(self, answer: Answer, entries: Iterable[Entry], country: str | None = None) -> Answer:
        """Completes an answer that tells entries of the list rather than rating anything."""
        pricelist = self.catalogue.pricelists[self.plan.pricelist]
        entries = list(entries)
        sections = dict.fromkeys(entry.section for entry in entries) or [self.plan.section]
        stated = (remark for entry in entries for remark in entry.notes)
        local = [remark for remark in stated if remark.countries is None or country in remark.countries]
        notes = [*answer.notes, *(Note(each.id, each.figures, each) for each in local)]
        answer.notes = by_importance(notes + age_notes(pricelist, self.today))
        answer.sources = sources_in(pricelist, sections)
        return answer


def chat_status(status: Status) -> ChatStatus:
    return "unpriced" if status == "unpriced" else "unavailable" if status == "unavailable" else "answered"
