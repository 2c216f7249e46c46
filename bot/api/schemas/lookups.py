"""What the look-up routes take and give."""

from typing import get_args

from marshmallow import Schema

from bot.api.schemas.answers import (
    AllowanceAmountSchema,
    CitedSchema,
    CodeSchema,
    NoteSchema,
    PricedSchema,
    RateSchema,
    day,
    decimal,
    flag,
    many,
    money,
    one,
    one_of,
    text,
    texts,
    whole,
)
from bot.api.schemas.fields import Choice, ContextSchema, Country, Id, about
from knowledge.model import Benefit, Line, Outcome
from knowledge.numbers import VISITED_NETWORKS
from rating.zone_card import ZoneKind


class OperatorQuerySchema(ContextSchema):
    operator = Id(metadata=about("Only this operator's."))


class PlanQuerySchema(OperatorQuerySchema):
    plan = Id(metadata=about("Only those of this plan."))


class OptionQuerySchema(PlanQuerySchema):
    country = Country(metadata=about("Only the add-ons that work in this country, or for calls to it."))


class FactQuerySchema(PlanQuerySchema):
    topic = Id(metadata=about("Only this matter, such as `sim_replacement`."))


class ZoneQuerySchema(ContextSchema):
    plan = Id(required=True)
    country = Country(required=True)
    line = Choice(get_args(Line), metadata=about("On a group plan, the member's line."))
    visited_network = Choice(VISITED_NETWORKS)


class OperatorSchema(Schema):
    id = text()
    name = text()
    pricelists = texts()


class PriceListSchema(Schema):
    id = text()
    operator = text()
    title = text()
    date = day("The date that the list bears, if any.")
    effective = day("The first day of this edition. Null: from the start.")
    support = texts("Customer service numbers.")
    plans = texts()


class GroupSizeSchema(Schema):
    least = whole()
    most = whole(null=True)


class MonthlyFeeSchema(PricedSchema):
    line = one_of(get_args(Line), "For each member on such a line. Null: once for all.", null=True)
    section = text()


class PlanSummarySchema(Schema):
    id = text()
    name = text()
    operator = text()
    operator_name = text()
    pricelist = text()
    audience = one_of(("anyone", "business", "disability"))
    prepaid = flag()
    group = one(GroupSizeSchema, "Null unless it is a group plan.", null=True)
    fees = many(MonthlyFeeSchema)


class AllowanceSchema(AllowanceAmountSchema):
    without_vat = flag("Money that the list states net.")
    section = text()


class HomeRateSchema(RateSchema):
    services = texts()
    networks = texts("Null: any.", null=True)
    lines = texts("Null: any.", null=True)


class DiscountSchema(Schema):
    percent = decimal()
    fees = texts("The monthly fees that it lowers: `subscription`, or a member's line.")
    options = texts("The options that it lowers.")
    usage = flag("Whether it lowers some usage too.")


class ContractOfferSchema(PricedSchema):
    months = whole()
    benefit = one_of(get_args(Benefit), null=True)
    discounts = many(DiscountSchema)
    section = text()


class PlanSchema(PlanSummarySchema, CitedSchema):
    allowances = many(AllowanceSchema)
    home_rates = many(HomeRateSchema, "Within BiH, beyond the allowances. `/v1/zones` has those abroad.")
    contracts = many(ContractOfferSchema, "A `price` is a monthly fee in place of the plan's.")
    options = texts()


class OptionFeeSchema(PricedSchema):
    plans = texts("Null: on every plan that offers it.", null=True)


class OptionSchema(CitedSchema):
    id = text()
    name = text()
    pricelist = text()
    kind = one_of(("add_on", "start_pack"))
    plans = texts()
    lines = texts("Null: any.", null=True)
    fees = many(OptionFeeSchema)
    days = whole("Null: the billing month.", null=True)
    renews = flag()
    allowances = many(AllowanceSchema)
    codes = many(CodeSchema)


class FactSchema(PricedSchema, CitedSchema):
    id = text()
    pricelist = text()
    topic = text("The same for the same matter in every list.")
    title = text()
    status = one_of(get_args(Outcome))
    text = text("A whole answer.")


class ZoneSchema(Schema):
    id = text()
    name = text()


class ZoneRateSchema(Schema):
    kind = one_of(get_args(ZoneKind))
    label = text()
    status = one_of(get_args(Outcome), "Of the rate, which applies beyond any `allowances`.")
    zone = one(ZoneSchema, null=True)
    price = money(null=True)
    rate = one(RateSchema, null=True)
    allowances = many(AllowanceSchema)
    notes = many(NoteSchema)


class ZoneCardSchema(CitedSchema):
    plan = text()
    country = text()
    country_name = text()
    rates = many(ZoneRateSchema)
    options = many(OptionSchema, "The add-ons that work in the country.")
    calling_options = many(OptionSchema, "The add-ons for calls to it from home.")


class OperatorsSchema(Schema):
    operators = many(OperatorSchema)


class PriceListsSchema(Schema):
    pricelists = many(PriceListSchema)


class PlansSchema(Schema):
    plans = many(PlanSummarySchema)


class OptionsSchema(Schema):
    options = many(OptionSchema)


class FactsSchema(Schema):
    facts = many(FactSchema)
