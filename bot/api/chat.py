"""The route for conversations."""

from typing import Any

from flask import Blueprint
from marshmallow import ValidationError

from bot.api.ids import find
from bot.api.operation import Call, direct_operation
from bot.api.presenters.parts import Json
from bot.api.presenters.turns import present_turn
from bot.api.schemas.chat import MessageSchema, ReplySchema
from bot.operations import metrics
from knowledge import Catalogue
from knowledge.clock import today

blueprint = Blueprint("chat", __name__, url_prefix="/v1")


@blueprint.post("/chat")
@direct_operation(
    "One message of a conversation",
    body=MessageSchema,
    response=ReplySchema,
    example={"text": "Koliko košta 10 minuta iz Hrvatske prema BiH?"},
)
def message(call: Call, body: dict[str, Any]) -> Json:
    """In Bosnian or English. While storage is down, each message is answered by itself."""
    services, day = call.services, body.pop("date", None) or today()
    shelf = services.shelf  # taken once, as a reload may swap it between the answer and its presentation
    catalogue = shelf.catalogue(day)
    check_context(catalogue, body.get("operator"), body.get("plan"))
    answer = services.chat(day, shelf).answer(**body, today=day)
    metrics.count_turn("web", answer.turn)
    return {
        "conversation_id": answer.conversation_id,
        **present_turn(catalogue, answer.turn),
        "reference": answer.reference,
    }


def check_context(catalogue: Catalogue, operator: str | None, plan: str | None) -> None:
    """Refuse an unknown operator, and a plan that is unknown or another operator's."""
    if not catalogue.plans:
        raise ValidationError("No price list is in force on that day.", "date")
    if operator:
        catalogue = catalogue.only(find(catalogue.operators, "operator", operator).id)
    if plan:
        find(catalogue.plans, "plan", plan)
