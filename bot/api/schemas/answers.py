"""The shapes of priced answers. They only describe: `bot.api.presenters` makes them, and tests compare."""

from collections.abc import Iterable
from typing import Any, get_args

from marshmallow import Schema, fields

from bot.api.schemas.fields import Choice, about
from bot.api.schemas.requests import ContractSchema, UseSchema
from knowledge.model import AllowanceUnit, Line, Outcome
from rating.advice.model import Fit
from rating.model import AMOUNT_FIELDS, Status, StepKind

Field = fields.Field[Any]
UNITS = tuple(dict.fromkeys(AMOUNT_FIELDS.values()))


def _always(description: str, null: bool, **metadata: Any) -> dict[str, Any]:
    described = about(description) if description else {}
    return {"required": True, "allow_none": null, "metadata": described | metadata}


def optional(field: Field) -> Field:
    field.required = False
    return field


def text(description: str = "", *, null: bool = False) -> Field:
    return fields.String(**_always(description, null))


def whole(description: str = "", *, null: bool = False) -> Field:
    return fields.Integer(**_always(description, null))


def flag(description: str = "") -> Field:
    return fields.Boolean(**_always(description, False))


def day(description: str = "") -> Field:
    return fields.Date(**_always(description, True))


def money(description: str = "", *, null: bool = False) -> Field:
    return fields.String(**_always(description, null, pattern=r"^-?[0-9]+\.[0-9]{2,}$"))


def decimal(description: str = "", *, null: bool = False) -> Field:
    return fields.String(**_always(description, null, pattern=r"^[0-9]+(\.[0-9]+)?$"))


def one_of(choices: Iterable[str], description: str = "", *, null: bool = False) -> Field:
    return Choice(choices, **_always(description, null))


def one(schema: type[Schema], description: str = "", *, null: bool = False) -> Field:
    return fields.Nested(schema, **_always(description, null))


def many(schema: type[Schema], description: str = "") -> Field:
    return fields.List(fields.Nested(schema), **_always(description, False))


def texts(description: str = "", *, null: bool = False) -> Field:
    return fields.List(fields.String(), **_always(description, null))


class NoteSchema(Schema):
    code = text("Stable, unlike the text.")
    text = text()


class SourceSchema(Schema):
    pricelist = text()
    title = text()
    date = day("The date that the list bears, if any.")
    section = text()


class CitedSchema(Schema):
    notes = many(NoteSchema, "The most important first.")
    sources = many(SourceSchema)


class AllowanceAmountSchema(Schema):
    id = text()
    name = text("What it is for. It reads on from the amount.")
    amount = decimal()
    unit = one_of(("seconds", *get_args(AllowanceUnit)), "`units` are minutes or messages alike.")


class PricedSchema(Schema):
    price = money("Null if the list gives none.", null=True)
    price_net = money("Only where the list prints it.", null=True)


class RateSchema(PricedSchema):
    status = one_of(get_args(Outcome))
    per = one_of(("minute", "call", "message", "megabyte"))
    steps = fields.List(fields.Integer(), **_always("The first and next billing step, in s or kB.", True))
    setup = money("Added to each call.", null=True)
    slowed_to_kbps = whole(null=True)
    document = text("Where an unpriced use is priced instead.", null=True)
    section = text()


class CodeSchema(Schema):
    action = one_of(("activate", "balance", "cancel"))
    by = one_of(("dial", "menu", "sms"))
    code = text()
    to = text("The number that the SMS goes to.", null=True)


class PurchaseSchema(Schema):
    id = text("An option's id.")
    name = text()
    count = whole("How many times it is bought.")
    days = whole("How long one lasts. Null: the billing month.", null=True)
    codes = many(CodeSchema)


class AlternativeSchema(Schema):
    options = many(PurchaseSchema)
    total = money("The options and the use together.")
    saving = money("Null if without them the use has no price, or is blocked.", null=True)


class LineSchema(Schema):
    kind = one_of(get_args(StepKind))
    label = text()
    status = one_of(get_args(Status))
    charge = money("For all `members`. The lines' charges add up to the total.", null=True)
    unit_price = money(null=True)
    quantity = decimal("How many times one member is charged the unit price.")
    members = whole()
    section = text()
    allowances = many(AllowanceAmountSchema, "What each allowance covered.")
    use = optional(one(UseSchema, "With a dialled number resolved."))
    unit = optional(one_of(UNITS, "Of `asked` and `billed`."))
    asked = optional(decimal())
    billed = optional(decimal("After rounding up to billing steps."))
    per = optional(text("What the unit price is for.", null=True))
    option = optional(text("The option that is bought, or whose rate applies."))
    line = optional(one_of(get_args(Line)))
    percent = optional(decimal("Of a discount."))


class PriceSchema(CitedSchema):
    plan = text()
    status = one_of(
        get_args(Status),
        "`unpriced`: the list does not give this price. `unavailable`: it is blocked or impossible. "
        "`partial`: the total lacks what `left_out` lists.",
    )
    total = money("With VAT. Null unless priced or partial.", null=True)
    total_net = money(null=True)
    currency = one_of(["BAM"])
    lines = many(LineSchema)
    left_out = many(LineSchema, "The lines that have no price or are blocked.")
    remaining = many(AllowanceAmountSchema, "What is left of each allowance.")
    alternatives = many(AlternativeSchema, "Cheaper ways to do the same.")


class VariantSchema(Schema):
    total = money("A month, for all lines.")
    fit = one_of(get_args(Fit), "`slowed`: the data would slow down. `partial`: the total lacks a price.")
    contract = one(ContractSchema)
    options = many(PurchaseSchema)


class OfferSchema(VariantSchema):
    rank = whole("From 1. A tie shares its rank.")
    plan = text()
    name = text()
    operator = text()
    operator_name = text()
    megabytes = decimal("At home at full speed, add-ons included.")
    old_list = flag("The price list is undated or over 18 months old.")
    without_contract = one(VariantSchema)
    best = one(VariantSchema, "Under whichever contract suits the usage best.")
    bill = one(PriceSchema)


class ComparisonSchema(CitedSchema):
    status = one_of(get_args(Status), "Of the first plan. `unavailable` if none qualifies.")
    currency = one_of(["BAM"])
    usage = many(UseSchema, "The month that was rated, the profile's uses included.")
    lines = whole()
    plans = many(OfferSchema, "Those that fit, then the slowed, then the partial: each by total.")
    reasons = many(NoteSchema, "Why the first wins.")


class VisitSchema(Schema):
    country = text()
    days = whole()


class TripPriceSchema(PriceSchema):
    stays = many(VisitSchema)
    options = many(PurchaseSchema, "The cheapest add-ons. The total holds them, but not the monthly fee.")
    saving = money("Null if without add-ons a use has no price, or is blocked.", null=True)
    without_options = one(PriceSchema)


class BudgetPriceSchema(PriceSchema):
    money = money("The budget.")
    amount = decimal("What it buys. Null if the amount does not decide the price.", null=True)
    unit = one_of(UNITS, null=True)
    calls = whole("How many calls, where a call of any length has one price.", null=True)
    unlimited = flag("The use costs nothing.")
    rate = one(RateSchema, null=True)
