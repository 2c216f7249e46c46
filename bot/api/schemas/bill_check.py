"""What the bill check takes beside its file, and the shape of its answer."""

from typing import Any, NamedTuple, get_args

from marshmallow import RAISE, Schema, ValidationError, fields, post_load, validate

from bot.api.schemas import answers as shape
from bot.api.schemas.fields import Choice, Id, RequestSchema, Several, about, language_field, line_field
from bot.api.schemas.requests import MOST_MONTHS, ContractSchema, UseSchema
from bot.itemised.model import FIELDS, DataUnit, DateOrder, DecimalSign, Hints, SkipReason
from knowledge.model import Benefit
from rating.limits import MAX_REPEATS
from rating.model import BillRequest, ContractChoice

_PAIR = validate.Regexp(
    rf"^({'|'.join(FIELDS)})=.{{0,200}}$",
    error=f"Must be FIELD=COLUMN, with a field of: {', '.join(FIELDS)}.",
)


class BillQuestion(NamedTuple):
    request: BillRequest
    hints: Hints
    language: str | None


class BillCheckQuerySchema(RequestSchema):
    class Meta:
        unknown = RAISE  # a misspelt `options` would silently give other prices

    plan = Id(required=True, metadata=about("The plan that the bill is for."))
    contract = fields.Integer(
        validate=validate.Range(0, MOST_MONTHS),
        metadata=about("The contract's length in months. Default: none."),
    )
    benefit = Choice(get_args(Benefit), metadata=about("Where the contract offers a choice."))
    options = Several(Id(), MAX_REPEATS, metadata=about("Add-ons that were bought in each month."))
    line = line_field()
    columns = Several(
        fields.String(validate=_PAIR),
        len(FIELDS),
        metadata=about(
            "For a header that is not recognised: `charge=Za naplatu`, by position `charge=8`, or "
            f"`charge=` for none. Fields: {', '.join(FIELDS)}."
        ),
    )
    sheet = Id(metadata=about("Which sheet, if a workbook has several tables."))
    date_order = Choice(
        get_args(DateOrder), metadata=about("For 02/03/2026, if no date in the file settles it.")
    )
    decimal = Choice(get_args(DecimalSign), metadata=about("For 1.500, if no figure in the file settles it."))
    data_unit = Choice(get_args(DataUnit), metadata=about("Of data, if the file names none."))
    language = language_field()

    @post_load
    def _build(self, data: dict[str, Any], **_: Any) -> BillQuestion:
        if "benefit" in data and "contract" not in data:
            raise ValidationError("Required with a benefit.", "contract")
        request = BillRequest(
            plan=data.pop("plan"),
            contract=ContractChoice(data.pop("contract", 0), data.pop("benefit", None)),
            options=tuple(each.strip() for ids in data.pop("options", ()) for each in ids.split(",")),
            line=data.pop("line", "mobile"),
        )
        pairs = (pair.partition("=") for pair in data.pop("columns", ()))
        language = data.pop("language", None)
        return BillQuestion(
            request, Hints(columns={name: column.strip() for name, _, column in pairs}, **data), language
        )


class RowSchema(Schema):
    row = shape.whole("Its line in the file, from 1.")


class CheckedRowSchema(RowSchema, shape.CitedSchema):
    date = shape.day()
    label = shape.text()
    use = shape.one(UseSchema, "As it was read.")
    charged = shape.money(null=True)
    expected = shape.money("Null if the list has no price for it, or blocks it.", null=True)
    difference = shape.money("Charged less expected.", null=True)
    arithmetic = shape.text(
        "Null, as the lists below are empty, beyond the limit on explained rows.", null=True
    )
    lines = shape.many(shape.LineSchema)


class UnreadableRowSchema(RowSchema, shape.NoteSchema):
    column = shape.one_of(FIELDS, null=True)
    value = shape.text("The start of the cell.")
    rated = shape.flag("Only its charge is unreadable, so it is in the total.")


class SkippedRowSchema(RowSchema):
    reason = shape.one_of(get_args(SkipReason))


class MonthLineSchema(shape.LineSchema):
    month = shape.text("As 2026-03.")


class MonthSchema(Schema):
    month = shape.text("As 2026-03.")
    rows = shape.whole()
    total = shape.money()
    usage_total = shape.money()
    remaining = shape.many(shape.AllowanceAmountSchema)


class CheapestSchema(Schema):
    plan = shape.text("The bill's own plan, if no other beats it.")
    name = shape.text()
    operator = shape.text()
    operator_name = shape.text()
    contract = shape.one(ContractSchema)
    options = shape.many(shape.PurchaseSchema, "To buy, over all months.")
    total = shape.money("For the same rows and months as the answer's total.")
    saving = shape.money()
    text = shape.text()
    notes = shape.many(shape.NoteSchema)


class BillCheckSchema(shape.PriceSchema):
    lines = shape.many(MonthLineSchema, "Each month's fees, and its like uses summed.")
    left_out = shape.many(MonthLineSchema, "The lines that have no price or are blocked.")
    usage_total = shape.money("The rows alone, without fees.")
    charged_total = shape.money("Of the rows that were read. Null if none has a charge.", null=True)
    overcharged = shape.money("The sum of the differences to the customer's cost.")
    undercharged = shape.money()
    rows = shape.whole("How many were rated.")
    compared = shape.whole("How many have both a charge and a price.")
    differences = shape.many(CheckedRowSchema, "The rows that are off by more than 0.01 KM.")
    unpriced = shape.many(CheckedRowSchema, "The rows that the list has no price for, or blocks.")
    unreadable = shape.many(UnreadableRowSchema)
    skipped = shape.many(SkippedRowSchema, "Lines that hold no use.")
    months = shape.many(MonthSchema)
    cheapest = shape.one(
        CheapestSchema, "Null on a group's plan, or if the fee or all rows lack a price.", null=True
    )
    columns = fields.Dict(
        fields.String(),
        fields.String(),
        required=True,
        metadata=about("The header that each field was read from."),
    )
    ignored_columns = shape.texts()
