"""Fills the templates of a language's catalogues, and the texts of the data files, with figures."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, cached_property, lru_cache
from gettext import c2py
from string import Formatter
from typing import Any

from babel.messages.plurals import get_plural
from babel.messages.pofile import read_po

from bot.replies.formats import Format, Formats
from knowledge.model import Text
from locales import FOLDER, LANGUAGES

_FALLBACK_LANGUAGE = "en"
_COMPILED_TEMPLATES = 8192  # bounded, since every edition of a price list brings its own texts

# Pieces of a template: literal text, then the name and format of the figure that follows it, if any.
_Template = tuple[tuple[str, str, Format | None], ...]


class Words:
    """One language's words.

    A placeholder is `{name}` or `{name:format}` (see `Formats`); `{name!c:format}` starts with a capital.
    """

    def __init__(self, language: str) -> None:
        self.language = language
        self._entries = _read_catalogues(language)
        self._plural_form: Callable[[int], int] = c2py(get_plural(language).plural_expr)
        self._compiled = lru_cache(_COMPILED_TEMPLATES)(self._compile)

    @cached_property
    def formats(self) -> Formats:
        return Formats(self)

    def has(self, key: str) -> bool:
        return key in self._entries

    def templates(self, prefix: str) -> dict[str, str]:
        """The entries under a prefix, unfilled and keyed without it, for a browser to fill."""
        entries = words_for(_FALLBACK_LANGUAGE)._entries | self._entries
        return {
            key.removeprefix(prefix): forms[0] for key, forms in entries.items() if key.startswith(prefix)
        }

    def say(self, key: str, /, **figures: Any) -> str:
        """The catalogue's entry, in English if it has none. The figure `n` chooses a plural form."""
        forms = self._entries.get(key)
        if forms is None:
            if self.language == _FALLBACK_LANGUAGE:
                raise KeyError(f"No catalogue has the entry {key!r}")
            return words_for(_FALLBACK_LANGUAGE).say(key, **figures)
        if len(forms) == 1:
            return self._fill(forms[0], figures) if "{" in forms[0] else forms[0]
        count = figures["n"]
        return self._fill(forms[-1 if count % 1 else self._plural_form(abs(int(count)))], figures)

    def text(self, text: Text, /, **figures: Any) -> str:
        """A data file's text. A language that it lacks may translate the English one in its catalogue."""
        template = text.get(self.language)
        if template is None:
            english = text[_FALLBACK_LANGUAGE]
            template = self._entries.get(english, (english,))[0]
        return self._fill(template, figures) if "{" in template else template

    def join(self, items: Iterable[str]) -> str:
        return self._list("format.and", items)

    def either(self, items: Iterable[str]) -> str:
        return self._list("format.or", items)

    def _list(self, key: str, items: Iterable[str]) -> str:
        listed = list(items)
        if len(listed) < 2:
            return "".join(listed)
        return self.say(key, first=", ".join(listed[:-1]), last=listed[-1])

    def _fill(self, template: str, figures: Mapping[str, Any]) -> str:
        text = ""
        for literal, name, write in self._compiled(template):
            text += literal
            if write:
                if name not in figures:
                    raise KeyError(f"No figure {name!r} was given for {template!r}")
                text += write(figures[name])
        return text

    def _compile(self, template: str) -> _Template:
        parsed = list(Formatter().parse(template))
        following = [literal for literal, *_ in parsed[1:]] + [""]
        return tuple(
            (literal, name or "", self._format(spec or "", conversion, after) if name else None)
            for (literal, name, spec, conversion), after in zip(parsed, following, strict=False)
        )

    def _format(self, name: str, conversion: str | None, following: str) -> Format:
        write = self.formats.named(name)
        if conversion == "c":
            return lambda value: capitalised(write(value))
        if name == "date" and following.startswith("."):  # a date's own full stop ends the sentence too
            return lambda value: write(value).removesuffix(".")
        return write


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, leaves "iz BiH" its other capitals."""
    return text[:1].upper() + text[1:]


@cache
def words_for(language: str) -> Words:
    if language not in LANGUAGES:
        raise ValueError(f"Unknown language {language!r}; there are {', '.join(LANGUAGES)}")
    return Words(language)


def _read_catalogues(language: str) -> dict[str, tuple[str, ...]]:
    """Every translated entry of the language, by key, with its plural forms."""
    entries: dict[str, tuple[str, ...]] = {}
    for path in sorted((FOLDER / language / "LC_MESSAGES").glob("*.po")):
        with path.open("rb") as file:
            catalogue = read_po(file, locale=language, abort_invalid=True)
        for message in catalogue:
            key = message.id if isinstance(message.id, str) else message.id[0]
            forms = (message.string,) if isinstance(message.string, str) else tuple(message.string or ())
            if key in entries:
                raise ValueError(f"{path}: another catalogue already has the entry {key!r}")
            if key and forms and all(forms):
                entries[key] = forms
    return entries
