"""The entries that put a price on something."""

from typing import get_args

from marshmallow import fields, validate

from knowledge.model import Benefit, ChangeKind, Line, Outcome, Service
from knowledge.schema.base import Entry, Faults, Row, ScopeKeys
from knowledge.schema.fields import (
    UNKNOWN,
    Amount,
    ByLanguage,
    Cell,
    Flag,
    Many,
    References,
    Selection,
    Text,
    Words,
    choice,
    count,
    identifier,
    rows,
)

PRICED_PER = {
    "call": ("minute", "call"),
    "incoming_call": ("minute", "call"),
    "sms": ("message",),
    "mms": ("message",),
    "data": ("megabyte",),
}
"""By service, what a price may be per. The first is the default."""

SPENT_ON = {
    "minutes": {"call", "incoming_call"},
    "messages": {"sms", "mms"},
    "units": {"call", "incoming_call", "sms", "mms"},
    "megabytes": {"data"},
    "gigabytes": {"data"},
    "money": set(get_args(Service)),
}
"""By the key that holds an allowance's amount, the services that it can cover."""

_PERCENT = validate.Range(max=100)


def priced_per(rate: Row) -> str:
    return str(rate.get("per", PRICED_PER[rate["service"][0]][0]))


def outcome_of(row: Row) -> str:
    return "unpriced" if row.get("price") == UNKNOWN else str(row.get("outcome", "priced"))


class RateSchema(Entry, ScopeKeys):
    outcome = choice(get_args(Outcome))
    price = Cell()
    net = Amount()
    per = choice(("minute", "call", "message", "megabyte"))
    steps = fields.List(count(1), validate=validate.Length(equal=2, error="must be [first, next]"))
    setup = Amount()
    setup_net = Amount()
    slowed_to_kbps = count(1)
    document = Text()
    name = Text()
    cues = ByLanguage(Many(Words()))

    def faults(self, row: Row) -> Faults:
        yield from super().faults(row)
        if outcome_of(row) != "priced":
            if row.get("price", UNKNOWN) != UNKNOWN:
                yield "price", f"cannot stand with the outcome {row['outcome']!r}"
            return
        if "price" not in row:
            yield "price", 'is missing; write 0 for a free use, or an outcome such as "unpriced"'
        per = priced_per(row)
        for service in row["service"]:
            if per not in PRICED_PER[service]:
                yield "per", f"{service} cannot be priced per {per}"
        if per in ("minute", "megabyte") and "steps" not in row:
            yield "steps", f"is missing; a price per {per} needs its billing steps, such as [60, 10]"


class SurchargeSchema(Entry, ScopeKeys):
    price = Amount(required=True)
    net = Amount()
    cap = Amount()
    cap_net = Amount()
    included_only = Flag()


class AllowanceSchema(Entry, ScopeKeys):
    id = identifier()
    name = Text(required=True)
    minutes = Amount()
    messages = Amount()
    units = Amount()
    megabytes = Amount()
    gigabytes = Amount()
    money = Amount()
    service = Selection(choice(get_args(Service)))
    scopes = rows(ScopeKeys)
    order = fields.Integer(strict=True, validate=validate.Range(-1000, 1000))
    without_vat = Flag()
    shared = Flag()
    fair_use = Flag()
    within = Words()
    setup = Amount()
    setup_net = Amount()
    pays_options = References("options")
    at_own_rates = Flag()

    def faults(self, row: Row) -> Faults:
        yield from super().faults(row)
        if row.get("scopes"):
            flat = [key for key in ScopeKeys().fields if key in row]
            yield from ((key, "cannot stand beside 'scopes'; move it into them") for key in flat)
        elif "service" not in row:
            yield "service", "is missing; name the uses here, or in 'scopes'"
        units = [unit for unit in SPENT_ON if unit in row]
        if len(units) != 1:
            yield "_schema", f"needs exactly one amount, of: {', '.join(SPENT_ON)}"
            return
        services = {service for scope in row.get("scopes") or [row] for service in scope.get("service", ())}
        for service in sorted(services - SPENT_ON[units[0]]):
            yield units[0], f"cannot be spent on {service}"


class FeeSchema(Entry):
    price = Cell(required=True)
    net = Amount()
    line = choice(get_args(Line))


class DiscountSchema(Entry):
    percent = Amount(required=True, validate=_PERCENT)
    fees = Selection(choice((*get_args(Line), "subscription")))
    options = References("options")
    usage = rows(ScopeKeys)
    with_options = References("options")

    def faults(self, row: Row) -> Faults:
        yield from super().faults(row)
        if not row.keys() & {"fees", "options", "usage"}:
            yield "_schema", "needs 'fees', 'options' or 'usage' to apply to"


class ContractSchema(Entry):
    heirs = ("discounts",)

    months = count(1, required=True)
    benefit = choice(get_args(Benefit))
    price = Amount()
    net = Amount()
    discounts = rows(DiscountSchema)
    amounts = fields.Dict(keys=Words(), values=Amount())


class ChangeSchema(Entry):
    kind = choice(get_args(ChangeKind), required=True)
    under_contract = Flag()
    benefits = Selection(choice(get_args(Benefit)))
    to_plans = References("plans")
    direction = choice(("up", "down"))
    outcome = choice(get_args(Outcome))
    price = Amount()
    net = Amount()
    percent = Amount(validate=_PERCENT)
    basis = choice(("fee", "contract_fee", "fee_difference"))
    max_months = count(1)
    document = Text()

    def faults(self, row: Row) -> Faults:
        yield from super().faults(row)
        if ("percent" in row) != ("basis" in row):
            yield "percent", "and 'basis' go together"
        if outcome_of(row) == "priced" and not row.keys() & {"price", "percent"}:
            yield "price", 'is missing; write 0 if it is free, a percent, or an outcome such as "unpriced"'


class PartnerFeeSchema(Entry):
    up_to = count(1, required=True)
    free = count()
    price = Amount(required=True)
    net = Amount()
