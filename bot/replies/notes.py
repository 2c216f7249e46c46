"""Words for what the rating engine returns: notes, the lines of a price, sources and refusals."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from bot.replies.words import Words
from knowledge import Catalogue
from knowledge.model import Remark, Service
from knowledge.numbers import FOREIGN_NETWORKS
from knowledge.places import HOME
from rating import RequestError
from rating.model import Note, Source, Step

_MOST_SECTIONS = 4  # a longer row of them tells a reader nothing; the answer's `sources` has them all
_REMEMBERED = 1024  # phrases that hold no amount, and so recur


def note_text(words: Words, note: Note) -> str:
    if note.remark:
        return _remark_text(words, note.remark)
    return words.say(f"note.{note.code}", **_in_words(words, note.figures))


@lru_cache(_REMEMBERED)
def _remark_text(words: Words, remark: Remark) -> str:
    return words.text(remark.text, **remark.figures)


def error_text(words: Words, error: RequestError) -> str:
    figures = _in_words(words, error.figures)
    hints = [f"refusal.{name}" for name in ("nearest", "fits") if figures.get(name)]
    return " ".join(words.say(key, **figures) for key in (f"refusal.{error.code}", *hints))


def step_label(words: Words, step: Step) -> str:
    if step.kind == "use" and step.use:
        use = step.use
        return _use_label(words, use.service, use.location, use.destination, use.network, use.number)
    if step.kind == "option" and step.option:
        key = "step.start_pack" if step.option.kind == "start_pack" else "step.option"
        return words.say(key, option=step.option.name)
    if step.kind == "fee" and step.line:
        return words.say("step.line_fee", line=words.say(f"term.line.{step.line}"))
    if step.kind == "change":
        return words.say(f"step.change.{step.change}")
    return words.say(f"step.{step.kind}", percent=step.percent)


def source_text(words: Words, catalogue: Catalogue, sources: Iterable[Source]) -> str:
    """A whole sentence, "Source: …", or nothing for no sources. Several lists are named by title alone."""
    sections: dict[str, dict[str, None]] = {}
    for source in sources:
        sections.setdefault(source.pricelist, {})[source.section] = None
    titles = [words.text(catalogue.pricelists[pricelist].title) for pricelist in sections]
    if len(titles) != 1:
        return words.say("source.several", sources=words.join(titles)) if titles else ""
    [cited] = sections.values()
    parts = [*titles, *_cite(words, list(filter(None, cited))[:_MOST_SECTIONS])]
    return words.say("source.one", sources=", ".join(parts))


def _cite(words: Words, sections: list[str]) -> list[str]:
    numbers = [section.rstrip(".") for section in sections if section[0].isdigit()]
    headings = [words.say("source.heading", heading=each) for each in sections if not each[0].isdigit()]
    if not numbers:
        return headings
    key = "source.number" if len(numbers) == 1 else "source.numbers"
    return [words.say(key, sections=words.join(numbers)), *headings]


@lru_cache(_REMEMBERED)
def _use_label(
    words: Words, service: Service, location: str, destination: str, network: str, number: str | None
) -> str:
    place = "use" if location == HOME else "roaming"
    party = _party(words, destination, network, number) if service in ("call", "sms", "mms") else ""
    return words.say(f"step.{place}.{service}", location=location, party=party)


def _party(words: Words, country: str, network: str, number: str | None) -> str:
    if number:
        return words.say("term.party.number", number=number)
    if network in FOREIGN_NETWORKS:
        return words.say("term.party.named", network=words.say(f"term.network.{network}"), country=country)
    return words.say(f"term.party.{network}", country=country)


def _in_words(words: Words, figures: Mapping[str, Any]) -> dict[str, Any]:
    """The figures, with the engine's own names for things turned into the language's."""
    worded = dict(figures)
    if "line" in figures:
        worded["line"] = words.say(f"term.line.{figures['line']}")
    if figures.get("network") in FOREIGN_NETWORKS:
        worded["network"] = words.say(f"term.network.{figures['network']}")
    if "service" in figures:
        worded["included"] = words.say(f"term.included.{figures['service']}")
    for name, term in (("networks", "visited"), ("benefits", "benefit")):
        if name in figures:
            worded[name] = words.either(words.say(f"term.{term}.{each}") for each in figures[name] if each)
    if "nearest" in figures:
        worded["nearest"] = words.either(figures["nearest"])
    return worded
