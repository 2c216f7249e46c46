"""The API's own description: as OpenAPI, and as a page that needs nothing from another host."""

import json
from functools import partial
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, current_app, render_template, send_file
from markupsafe import Markup, escape

from bot.api.context import current
from bot.api.operation import operation

ASSETS = Path(__file__).parent / "static"

blueprint = Blueprint("reference", __name__, template_folder="templates")


@blueprint.get("/openapi.json")
@operation("This API in OpenAPI 3.1", access="open", response="application/json")
def openapi() -> dict[str, Any]:
    return _description()


@blueprint.get("/docs")
@operation("This API as a page", access="open", response="text/html")
def page() -> str:
    as_json = partial(json.dumps, indent=2, ensure_ascii=False)
    return render_template("api_reference.html", api=_description(), prose=_prose, as_json=as_json)


@blueprint.get("/docs.css")
@operation("The page's styles", access="open", response="text/css")
def styles() -> Response:
    return send_file(ASSETS / "docs.css")


@blueprint.get("/docs.js")
@operation("The page's script", access="open", response="text/javascript")
def script() -> Response:
    return send_file(ASSETS / "docs.js")


def _description() -> dict[str, Any]:
    if "openapi" not in current_app.extensions:
        from bot.api.openapi import describe  # apispec is slow to import, and most workers never need it

        current_app.extensions["openapi"] = describe(current_app, current())
    description: dict[str, Any] = current_app.extensions["openapi"]
    return description


def _prose(text: str) -> Markup:
    """A description as HTML, with what stands between backticks set as code."""
    parts = enumerate(text.split("`"))
    return Markup().join(
        Markup("<code>{}</code>").format(part) if n % 2 else escape(part) for n, part in parts
    )
