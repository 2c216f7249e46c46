"""Routes for load balancers and monitoring."""

from typing import Any

from flask import Blueprint, Response
from marshmallow import Schema, fields

from bot.api.context import current
from bot.api.operation import operation
from bot.operations import metrics
from bot.storage import StorageUnavailableError

blueprint = Blueprint("status", __name__)


class HealthSchema(Schema):
    status = fields.String(required=True, metadata={"description": "Always `ok`."})
    plans = fields.Integer(required=True, metadata={"description": "How many plans it can price today."})


@blueprint.get("/healthz")
@operation("Whether the service can price", access="open", response=HealthSchema)
def health() -> dict[str, Any]:
    """It stays 200 while storage is down, since prices do not need it."""
    return {"status": "ok", "plans": len(current().catalogue().plans)}


@blueprint.get("/metrics")
@operation("Prometheus metrics, summed over the workers", access="open", response="text/plain")
def prometheus() -> Response:
    storage = current().storage
    try:
        storage.probe()
        depth = storage.outbox.depth()
    except StorageUnavailableError:
        depth = None
    return Response(metrics.exposition(depth), content_type=metrics.MEDIA_TYPE)
