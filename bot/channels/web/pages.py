"""The routes of the two pages, and of their scripts and styles."""

from typing import Any

from flask import Blueprint, Response, render_template, request

from bot.api.context import current
from bot.api.languages import words_of
from bot.api.operation import operation
from bot.api.schemas.fields import Choice, RequestSchema, about
from bot.channels.web import assets
from bot.channels.web.choices import choices
from bot.channels.web.examples import examples
from bot.itemised.limits import MEBIBYTE, MOST_FILE_BYTES
from bot.itemised.model import FIELDS
from bot.replies.words import Words, words_for
from knowledge.clock import today
from locales import LANGUAGES

blueprint = Blueprint("web", __name__, template_folder="templates")


class PageQuerySchema(RequestSchema):
    language = Choice(LANGUAGES, metadata=about("Default: `Accept-Language`, else `bs`."))


@blueprint.get("/")
@operation("The widget's demo page", access="open", query=PageQuerySchema, response="text/html")
def demo(query: dict[str, str]) -> str:
    words, shelf, day = words_of(query.get("language")), current().shelf, today()
    catalogue = shelf.catalogue(day)
    return _page(
        "demo.html",
        words,
        examples=examples(shelf.assistant(day), catalogue, words, day),
        pricelists=catalogue.pricelists.values(),
    )


@blueprint.get("/agent")
@operation("The page for support agents", access="open", query=PageQuerySchema, response="text/html")
def agent(query: dict[str, str]) -> str:
    """It holds only empty forms. All that they show comes from the API, with the agent's key."""
    words = words_of(query.get("language"))
    return _page(
        "agent.html",
        words,
        choices=choices(words, current().catalogue()),
        columns=FIELDS,
        most_mebibytes=MOST_FILE_BYTES // MEBIBYTE,
    )


@blueprint.get("/widget.js")
@operation("The chat widget, for a script tag on any site", access="open", response="text/javascript")
def widget_script() -> Response:
    return _send(assets.widget_script(), "public, max-age=300")


@blueprint.get("/agent.js")
@operation("The script of the agents' page", access="open", response="text/javascript")
def agent_script() -> Response:
    return _send(assets.agent_script(), "no-cache")


@blueprint.get("/pages.css")
@operation("The styles of both pages", access="open", response="text/css")
def styles() -> Response:
    return _send(assets.page_styles(), "no-cache")


def _page(template: str, words: Words, **context: Any) -> str:
    other_languages = [words_for(language) for language in LANGUAGES if language != words.language]
    name = current().settings.bot_name
    return render_template(template, words=words, other_languages=other_languages, name=name, **context)


def _send(asset: assets.Asset, cache_control: str) -> Response:
    headers = {
        "Cache-Control": cache_control,
        "Cross-Origin-Resource-Policy": "cross-origin",
        "Vary": "Accept-Encoding",
    }
    body = asset.plain
    if request.accept_encodings["gzip"]:
        body, headers["Content-Encoding"] = asset.gzipped, "gzip"
    response = Response(body, headers=headers, mimetype=asset.media_type)
    response.set_etag(asset.digest, weak=True)
    response.make_conditional(request)
    return response
