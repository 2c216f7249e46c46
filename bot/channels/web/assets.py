"""Joins the files under scripts/ and styles/ into what a browser loads. Nothing is transpiled or minified."""

import gzip
import hashlib
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from bot.replies.words import Words, words_for
from locales import DEFAULT_LANGUAGE, LANGUAGES

_HERE = Path(__file__).parent


@dataclass(frozen=True, slots=True)
class Asset:
    media_type: str
    plain: bytes
    gzipped: bytes
    digest: str

    @classmethod
    def of(cls, media_type: str, text: str) -> "Asset":
        plain = text.encode()
        return cls(media_type, plain, gzip.compress(plain, mtime=0), hashlib.sha256(plain).hexdigest()[:16])


@cache
def widget_script() -> Asset:
    return _script("widget", STYLES=_styles("theme", "results", "widget"))


@cache
def agent_script() -> Asset:
    return _script("agent")


@cache
def page_styles() -> Asset:
    return Asset.of("text/css", _styles("theme", "results", "page", "demo", "agent"))


def _styles(*names: str) -> str:
    return "".join((_HERE / "styles" / f"{name}.css").read_text("utf-8") for name in names)


def _script(name: str, **constants: object) -> Asset:
    """scripts/common and scripts/NAME in one private scope. Their files only declare, and `main` starts."""
    words = {language: _words(words_for(language), name) for language in LANGUAGES}
    constants |= {"DEFAULT_LANGUAGE": DEFAULT_LANGUAGE, "WORDS": words}
    parts = [f"const {key} = {json.dumps(value, ensure_ascii=False)};" for key, value in constants.items()]
    for folder in ("common", name):
        parts += [path.read_text("utf-8") for path in sorted((_HERE / "scripts" / folder).glob("*.js"))]
    return Asset.of("text/javascript", "\n".join(['(() => {\n"use strict";', *parts, "main();\n})();\n"]))


def _words(words: Words, script: str) -> dict[str, str]:
    formats = words.templates("format.")
    figures = {key: formats[key] for key in ("decimal_sign", "group_sign", "money")}
    return figures | words.templates("web.common.") | words.templates(f"web.{script}.")
