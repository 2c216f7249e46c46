"""The bodies of the pricing routes. Each loads as a `DatedRequest`: the engine's request, and its context."""

from datetime import date
from typing import Any, NamedTuple, get_args

from marshmallow import ValidationError, fields, post_load, validate, validates_schema

from bot.api.schemas.fields import (
    Amount,
    Choice,
    ContextSchema,
    Country,
    HurriedSchema,
    Id,
    RequestSchema,
    Several,
    Switch,
    Whole,
    about,
    line_field,
)
from knowledge.model import Benefit, ChangeKind, Service
from knowledge.numbers import NETWORKS, VISITED_NETWORKS
from rating.advice.model import BudgetRequest, CompareRequest, Profile, Stay, TripRequest
from rating.limits import MAX_ADVICE_USES, MAX_BUDGET, MAX_LINES, MAX_REPEATS, MAX_STAYS, MAX_TRIP_DAYS
from rating.model import (
    AMOUNT_FIELDS,
    AllowanceState,
    BillRequest,
    ChangeRequest,
    ContractChoice,
    Member,
    QuoteRequest,
    Use,
)

MOST_SECONDS = 31 * 24 * 3600
MOST_MESSAGES = 1_000_000
MOST_MEGABYTES = 10_000_000
MOST_COUNT = 100_000
MOST_USES = 1000  # in one bill, over all of its members
MOST_MEMBERS = 200
MOST_MONTHS = 120
MOST_PLANS = 100

_USE_DETAILS = (
    "count",
    "location",
    "destination",
    "network",
    "number",
    "visited_network",
    "fair_use_surcharge",
)

Data = dict[str, Any]


class DatedRequest(NamedTuple):
    request: Any
    date: date | None
    language: str | None

    @classmethod
    def of(cls, request_type: type, data: Data) -> "DatedRequest":
        day, language = data.pop("date", None), data.pop("language", None)
        return cls(request_type(**data), day, language)


def _take_use(data: Data) -> Use:
    """Remove the fields of a use from `data`, and make it of them."""
    service = data.pop("service")
    wanted = AMOUNT_FIELDS[service]
    if wanted not in data:
        raise ValidationError(f"Required when service is {service}.", wanted)
    amount = data.pop(wanted)
    for other in AMOUNT_FIELDS.values():
        if other in data:
            raise ValidationError(f"Does not apply to {service}, which is measured in {wanted}.", other)
    return Use(
        service=service, amount=amount, **{name: data.pop(name) for name in _USE_DETAILS if name in data}
    )


def _plan() -> Id:
    return Id(required=True, metadata=about("A plan's id, from `/v1/plans`."))


def _options(description: str) -> Several:
    return Several(Id(), MAX_REPEATS, metadata=about(description))


def _allowance(default: AllowanceState) -> Choice:
    description = f"`full`: all that is included is unused. `none`: all is used up. Default: `{default}`."
    return Choice(get_args(AllowanceState), metadata=about(description))


class ServiceSchema(RequestSchema):
    """A use, apart from how much of it."""

    service = Choice(get_args(Service), required=True)
    location = Country(metadata=about("Where the subscriber is. Default: `BA`."))
    destination = Country(metadata=about("The other party's country. Default: `BA`."))
    network = Choice(
        NETWORKS, metadata=about("The other party's network. Default: `mobile`, another operator's.")
    )
    number = fields.String(
        validate=validate.Length(1, 40),
        metadata=about(
            "The other party's number as dialled. It takes the place of `destination` and `network`."
        ),
    )
    visited_network = Choice(
        VISITED_NETWORKS, metadata=about("The network used abroad. Default: the usual one.")
    )
    fair_use_surcharge = Switch(
        metadata=about("The Western Balkans surcharge has been imposed. Default: false.")
    )


class MeasuredSchema(ServiceSchema):
    seconds = Whole(0, MOST_SECONDS, metadata=about("The length of a call. Required for calls."))
    messages = Whole(0, MOST_MESSAGES, metadata=about("Required for SMS and MMS."))
    megabytes = Amount(MOST_MEGABYTES, metadata=about("Required for data."))
    count = Whole(1, MOST_COUNT, metadata=about("How many such uses. Each is rounded by itself. Default: 1."))


class UseSchema(MeasuredSchema, HurriedSchema):
    def build(self, data: Data) -> Use:
        return _take_use(data)


def _usage(most: int, description: str, **options: Any) -> Several:
    return Several(fields.Nested(UseSchema), most, metadata=about(description), **options)


class ContractSchema(RequestSchema):
    months = Whole(0, MOST_MONTHS, metadata=about("The contract's length: 12 or 24, or 0 for none."))
    benefit = Choice(
        get_args(Benefit), allow_none=True, metadata=about("Where the contract offers a choice.")
    )

    @post_load
    def _build(self, data: Data, **_: Any) -> ContractChoice:
        return ContractChoice(**data)


class WholeContractSchema(ContractSchema):
    """Where no length means no contract, so that a benefit by itself would be passed over."""

    @validates_schema
    def _check(self, data: Data, **_: Any) -> None:
        if "benefit" in data and "months" not in data:
            raise ValidationError("Required with a benefit.", "months")


class QuoteSchema(ContextSchema, MeasuredSchema, HurriedSchema):
    plan = _plan()
    line = line_field()
    options = _options("Add-ons that are already active. Their fees are not in a quote.")
    allowance = _allowance("full")

    def build(self, data: Data) -> DatedRequest:
        data["use"] = _take_use(data)
        return DatedRequest.of(QuoteRequest, data)


class MemberSchema(RequestSchema):
    line = line_field()
    count = Whole(
        1, MAX_LINES, metadata=about("How many members have these options and this usage. Default: 1.")
    )
    options = _options("Add-ons that each of them buys.")
    usage = _usage(MOST_USES, "The month of each of them, in order.")

    @post_load
    def _build(self, data: Data, **_: Any) -> Member:
        return Member(**data)


class BillSchema(ContextSchema):
    plan = _plan()
    contract = fields.Nested(WholeContractSchema, metadata=about("Default: no contract."))
    options = _options("Add-ons, each bought once and charged here.")
    usage = _usage(MOST_USES, "Rated in order against the month's allowances.")
    line = line_field()
    members = Several(
        fields.Nested(MemberSchema),
        MOST_MEMBERS,
        least=1,
        metadata=about("A group plan's, in place of `usage`."),
    )
    partner_groups = Whole(0, MAX_LINES, metadata=about("How many partner groups a group has. Default: 0."))

    @post_load
    def _build(self, data: Data, **_: Any) -> DatedRequest:
        if "members" in data and data.get("usage"):
            raise ValidationError("With members, usage belongs to each member.", "usage")
        if sum(len(member.usage) for member in data.get("members", ())) > MOST_USES:
            raise ValidationError(f"May list at most {MOST_USES} uses in all.", "members")
        return DatedRequest.of(BillRequest, data)


class ContractChangeSchema(ContextSchema):
    plan = _plan()
    kind = Choice(get_args(ChangeKind), required=True, metadata=about("End, pause, or move to another plan."))
    months = Whole(
        0, MOST_MONTHS, metadata=about("The months left of the contract, or a suspension's length.")
    )
    contract = fields.Nested(ContractSchema, metadata=about("The contract that was signed."))
    to_plan = Id(metadata=about("For a change, the new plan."))
    members = Whole(1, MAX_LINES, metadata=about("How many lines it concerns. Default: 1."))

    @post_load
    def _build(self, data: Data, **_: Any) -> DatedRequest:
        if data["kind"] == "termination" and "months" not in data:
            raise ValidationError("Give the months left of the contract, or 0 if there is none.", "months")
        return DatedRequest.of(ChangeRequest, data)


class CompareSchema(ContextSchema):
    usage = _usage(MAX_ADVICE_USES, "One line's month.")
    profile = Choice(get_args(Profile), metadata=about("A typical month, in place of `usage` or before it."))
    operator = Id(metadata=about("Only this operator's plans."))
    plans = Several(Id(), MOST_PLANS, metadata=about("Only these plans, side by side."))
    contract = fields.Nested(WholeContractSchema, metadata=about("Default: whichever suits each plan best."))
    add_ons = Switch(metadata=about("Whether plans may be helped by add-ons. Default: true."))
    lines = Whole(1, MAX_LINES, metadata=about("Above 1, a company's lines on the group plans. Default: 1."))
    business = Switch(metadata=about("Also the business plans that take a single line."))
    disability = Switch(metadata=about("Also the plans for people with disabilities."))

    @post_load
    def _build(self, data: Data, **_: Any) -> DatedRequest:
        if "usage" not in data and "profile" not in data:
            raise ValidationError("Give a month's usage or a profile.", "usage")
        return DatedRequest.of(CompareRequest, data)


class StaySchema(RequestSchema):
    country = Country(required=True)
    days = Whole(1, MAX_TRIP_DAYS, required=True)

    @post_load
    def _build(self, data: Data, **_: Any) -> Stay:
        return Stay(**data)


class TripSchema(ContextSchema):
    plan = _plan()
    countries = Several(Country(), MAX_STAYS, least=1, metadata=about("In the order of travel."))
    days = Whole(1, MAX_TRIP_DAYS, metadata=about("The whole trip's, shared evenly between `countries`."))
    stays = Several(
        fields.Nested(StaySchema),
        MAX_STAYS,
        least=1,
        metadata=about("The days in each country, in place of `countries` and `days`."),
    )
    usage = _usage(
        MAX_ADVICE_USES, "Over the whole trip. A use with no `location` is shared out by days.", required=True
    )
    line = line_field()
    allowance = _allowance("full")

    @post_load
    def _build(self, data: Data, **_: Any) -> DatedRequest:
        for name in ("countries", "days"):
            if (name in data) == ("stays" in data):
                raise ValidationError("Give either countries and days, or stays.", name)
        if "stays" not in data:
            data["stays"] = _even_stays(data.pop("countries"), data.pop("days"))
        return DatedRequest.of(TripRequest, data)


def _even_stays(countries: tuple[str, ...], days: int) -> tuple[Stay, ...]:
    each, spare = divmod(days, len(countries))
    if not each:
        raise ValidationError("Must be at least one for each country.", "days")
    return tuple(Stay(country, each + (place < spare)) for place, country in enumerate(countries))


class BudgetSchema(ContextSchema, ServiceSchema):
    plan = _plan()
    money = Amount(
        MAX_BUDGET, metadata=about("In KM. Default: the credit that the options or the plan include.")
    )
    line = line_field()
    options = _options("Add-ons that are already active.")
    allowance = _allowance("none")

    @post_load
    def _build(self, data: Data, **_: Any) -> DatedRequest:
        data[AMOUNT_FIELDS[data["service"]]] = 0  # the amount is what is asked for
        data["use"] = _take_use(data)
        return DatedRequest.of(BudgetRequest, data)
