"""Which language a request is answered in."""

from functools import lru_cache
from wsgiref.types import WSGIEnvironment

from flask import request
from werkzeug.http import parse_accept_header

from bot.replies.words import Words, words_for
from locales import DEFAULT_LANGUAGE, LANGUAGES

# Someone whose browser asks for one of these, then for English, still reads Bosnian better.
_KINDRED = {"hr": "bs", "sr": "bs", "cnr": "bs", "sh": "bs"}


def words_of(language: str | None, environ: WSGIEnvironment | None = None) -> Words:
    """The words of the language that was named, else of the best one in `Accept-Language`."""
    accepted = (environ or request.environ).get("HTTP_ACCEPT_LANGUAGE", "")
    return words_for(language or _preferred(accepted[:200]))


@lru_cache(maxsize=256)
def _preferred(header: str) -> str:
    for tag, quality in parse_accept_header(header):
        wanted = tag.lower().replace("_", "-").partition("-")[0]
        for language in (wanted, _KINDRED.get(wanted)):
            if quality and language in LANGUAGES:
                return language
    return DEFAULT_LANGUAGE
