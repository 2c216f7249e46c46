"""One line on a plan: its options and its contract, checked against what the plan offers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from knowledge import Catalogue
from knowledge.model import Contract, Line, Option, Plan
from rating.errors import RequestError
from rating.model import AllowanceState, ContractChoice, Note
from rating.tariff import Tariff, look_up


class NotOfferedError(Exception):
    """The plan has no such line, option or contract. That is an answer, `unavailable`, not a bad request."""

    def __init__(self, code: str, **figures: object) -> None:
        super().__init__(code)
        self.note = Note(code, figures)


@dataclass(slots=True)
class Subscriber:
    tariff: Tariff
    line: Line = "mobile"
    contract: Contract | None = None
    allowance: AllowanceState = "full"  # of the plan and of the `held` options
    held: Mapping[Option, int] = field(default_factory=dict)  # already active and paid for
    bought: Mapping[Option, int] = field(default_factory=dict)  # unspent, and still to be paid for

    @property
    def options(self) -> Mapping[Option, int]:
        return {**self.held, **self.bought} if self.held else self.bought

    def buying(self, options: Mapping[Option, int]) -> "Subscriber":
        return Subscriber(self.tariff, self.line, self.contract, self.allowance, self.held, options)

    def only_buying(self, option: Option) -> "Subscriber":
        return Subscriber(self.tariff, self.line, self.contract, bought={option: 1})

    def may_add(self, option: Option) -> bool:
        """One of the plan's options, on top of those held."""
        if option in self.held and not is_repeatable(option):
            return False
        clashes = option.exclusive and any(each.exclusive == option.exclusive for each in self.held)
        return suits(option, self.line) and not clashes


def subscriber_of(
    catalogue: Catalogue,
    tariff: Tariff,
    *,
    line: Line = "mobile",
    options: Iterable[str] = (),
    allowance: AllowanceState = "full",
) -> Subscriber:
    """A subscriber who already holds the options. Raises `NotOfferedError` if there can be none such."""
    held = count_options(catalogue, options)
    line = line_on(tariff, line)
    # The group may hold a shared option that does nothing for this line.
    held = {o: n for o, n in held.items() if suits(o, line) or not (o.shared and o in tariff.fees)}
    check_options(tariff, line, held)
    return Subscriber(tariff, line, None, allowance, held)


def count_options(catalogue: Catalogue, ids: Iterable[str], field: str = "options") -> dict[Option, int]:
    """An id that is named twice is bought twice."""
    counted: dict[Option, int] = {}
    for option_id in ids:
        option = look_up(catalogue.options, option_id, field, "unknown_option")
        counted[option] = counted.get(option, 0) + 1
    return counted


def line_on(tariff: Tariff, line: Line) -> Line:
    """Only a group has kinds of line."""
    if tariff.plan.group is None:
        return "mobile"
    if line not in tariff.lines:
        raise NotOfferedError("line_not_offered", plan=tariff.plan.name, line=line)
    return line


def check_options(tariff: Tariff, line: Line, options: Mapping[Option, int]) -> None:
    holders: dict[str, Option] = {}
    for option, count in options.items():
        if option not in tariff.fees:
            raise NotOfferedError("option_not_offered", option=option.name, plan=tariff.plan.name)
        if not suits(option, line):
            raise NotOfferedError("option_not_for_line", option=option.name, line=line)
        if count > 1 and not is_repeatable(option):
            raise NotOfferedError("option_only_once", option=option.name)
        if option.exclusive and holders.setdefault(option.exclusive, option) is not option:
            raise NotOfferedError(
                "options_exclusive", option=option.name, other=holders[option.exclusive].name
            )


def suits(option: Option, line: Line) -> bool:
    return option.lines is None or line in option.lines


def is_repeatable(option: Option) -> bool:
    return option.repeatable and option.exclusive is None


def contract_on(plan: Plan, choice: ContractChoice) -> Contract | None:
    if not choice.months:
        return None
    fitting = contracts_fitting(plan, choice)
    if not fitting:
        raise NotOfferedError("contract_not_offered", plan=plan.name, months=choice.months)
    if len(fitting) > 1:
        benefits = tuple(contract.benefit for contract in fitting)
        raise RequestError("contract.benefit", "benefit_required", {"benefits": benefits})
    return fitting[0]


def contracts_fitting(plan: Plan, choice: ContractChoice) -> list[Contract]:
    def gives_benefit(contract: Contract) -> bool:
        if contract.benefit is None:  # no choice is offered, but more data cannot be had where there is none
            return choice.benefit != "more_data" or bool(contract.amounts)
        return choice.benefit in (None, contract.benefit)

    return [each for each in plan.contracts if each.months == choice.months and gives_benefit(each)]
