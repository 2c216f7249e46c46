"""A price-list file as a whole: its plans, options, zones and what it tells in words."""

from typing import get_args

from marshmallow import fields, validate

from knowledge.model import Line, Outcome
from knowledge.numbers import NETWORKS, VISITED_NETWORKS
from knowledge.places import COUNTRIES, REGIONS
from knowledge.schema.base import Entry, Faults, Row, Table
from knowledge.schema.entries import (
    AllowanceSchema,
    ChangeSchema,
    ContractSchema,
    FeeSchema,
    PartnerFeeSchema,
    RateSchema,
    SurchargeSchema,
)
from knowledge.schema.fields import (
    Amount,
    ByLanguage,
    Cell,
    Day,
    Figure,
    Flag,
    Many,
    Places,
    References,
    Selection,
    Text,
    Words,
    choice,
    count,
    identifier,
    number_patterns,
    rows,
)

FORMAT = 1
PLAN_ARRAYS = ("fees", "contracts", "allowances", "rates", "surcharges", "changes", "partner_fees", "options")
"""The arrays whose entries make up a plan."""


class OperatorSchema(Table):
    id = identifier()
    name = Words(required=True)
    aliases = Many(Words())


class GroupSchema(Table):
    least = count(1)
    most = count(1)
    lines = Selection(choice(get_args(Line)), required=True)
    most_by_line = fields.Dict(keys=choice(get_args(Line)), values=count())

    def faults(self, row: Row) -> Faults:
        if "most" in row and row["most"] < row.get("least", 1):
            yield "most", "is below 'least'"


class PlanSchema(Table):
    id = identifier()
    name = Words(required=True)
    family = Words()
    aliases = Many(Words())
    audience = choice(("anyone", "business", "disability"))
    prepaid = Flag()
    group = fields.Nested(GroupSchema)
    notes = References("remarks")
    section = Words(required=True)


class ZoneSchema(Table):
    id = identifier()
    name = Text(required=True)
    map = identifier(required=False)
    countries = Places(*REGIONS, zones=False)
    without = Places(*REGIONS, zones=False)
    rest = Flag()
    section = Words(required=True)

    def faults(self, row: Row) -> Faults:
        yield from super().faults(row)
        if row["id"] in ("abroad", "local"):
            yield "id", "is a reserved word"
        if row.get("rest") and "map" not in row:
            yield "rest", "needs the 'map' whose other zones it completes"
        if not row.get("rest") and "countries" not in row:
            yield "countries", "is missing"


class RemarkSchema(Table):
    id = identifier()
    text = Text(required=True)
    figures = fields.Dict(keys=Words(), values=Figure())
    kind = choice(("warning", "reading", "detail"))
    countries = Places()
    section = Words(required=True)


class NetworkSchema(Entry):
    network = choice(NETWORKS, required=True)
    numbers = number_patterns(required=True)


class CodeSchema(Table):
    action = choice(("activate", "balance", "cancel"), required=True)
    by = choice(("dial", "menu", "sms"), required=True)
    code = Words(required=True)
    to = Words()

    def faults(self, row: Row) -> Faults:
        if row["by"] == "sms" and "to" not in row:
            yield "to", "is missing; an SMS needs the number that it goes to"


class OptionSchema(Entry):
    heirs = ("fees", "rates", "allowances")

    id = identifier()
    name = Text(required=True)
    aliases = Many(Words())
    kind = choice(("add_on", "start_pack"))
    price = Cell()
    net = Amount()
    fees = rows(FeeSchema)
    days = count(1)
    renews = Flag()
    repeatable = Flag()
    shared = Flag()
    lines = Selection(choice(get_args(Line)))
    exclusive = Words()
    priority = fields.Integer(strict=True, validate=validate.Range(-1000, 1000))
    rates = rows(RateSchema)
    allowances = rows(AllowanceSchema)
    codes = rows(CodeSchema)

    def faults(self, row: Row) -> Faults:
        yield from super().faults(row)
        if ("price" in row) == ("fees" in row):
            yield "price", "or 'fees' is needed, but not both"


class BandSchema(Table):
    unit = choice(("money", "count"), required=True)
    least = Amount(required=True)
    most = Amount()


class FactSchema(Entry):
    id = identifier()
    topic = identifier()
    title = Text(required=True)
    text = Text(required=True)
    cues = ByLanguage(Many(Words()), required=True)
    outcome = choice(get_args(Outcome))
    price = Cell()
    net = Amount()
    figures = fields.Dict(keys=Words(), values=Figure())
    options = References("options")
    band = fields.Nested(BandSchema)


class PriceListSchema(Table):
    format = fields.Integer(
        strict=True,
        required=True,
        validate=validate.Equal(FORMAT, error="is {input}, and this version reads format {other}"),
    )
    id = identifier()
    title = Text(required=True)
    aliases = Many(Words())
    dated = Day()
    effective = Day()
    vat_percent = Amount(required=True, validate=validate.Range(max=100))
    support = Many(Words())
    usual_visited_networks = fields.Dict(
        keys=Words(validate=validate.OneOf(COUNTRIES, error="is no country code")),
        values=choice(VISITED_NETWORKS),
    )
    operator = fields.Nested(OperatorSchema, required=True)
    plans = rows(PlanSchema, required=True)
    zones = rows(ZoneSchema)
    remarks = rows(RemarkSchema)
    networks = rows(NetworkSchema)
    fees = rows(FeeSchema)
    rates = rows(RateSchema)
    surcharges = rows(SurchargeSchema)
    allowances = rows(AllowanceSchema)
    contracts = rows(ContractSchema)
    changes = rows(ChangeSchema)
    partner_fees = rows(PartnerFeeSchema)
    options = rows(OptionSchema)
    facts = rows(FactSchema)
