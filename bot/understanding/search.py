"""Ranked search for the fees, terms and special numbers that a question is about."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import chain, filterfalse
from operator import attrgetter

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.language.typos import SHORTEST_WORD
from bot.understanding.cue_index import CueIndex
from bot.understanding.items import Item, tags
from bot.understanding.lexicon import SLIGHT, lexicon
from bot.understanding.places import exact_places
from bot.understanding.question import Cue, Ids, Term
from bot.understanding.tokens import CACHED_WORDS, tokenize
from knowledge.catalogue import Catalogue
from knowledge.model import Fact, Rate
from knowledge.places import HOME

CUE_WEIGHT = 1.5  # of a word in a cue that is met in full, against one that merely occurs
TITLE_WEIGHT = 1.0
TEXT_WEIGHT = 0.45
_PLACEHOLDER = re.compile(r"\{[^}]*\}")
_UNIT_CONCEPTS = {
    "duration": "minute",
    "days": "time_unit",
    "months": "month",
    "people": "member",
    "calls": "call",
    "money": "price",
}
SLIGHT_WEIGHT = 0.5
_NOT_SEARCHED = tags("operator plan_name unknown_name size callee own_network dialled")
# Concepts whose words do not stand for each other: "policija" is no "hitna", although both are emergencies.
_NO_SYNONYMS = frozenset(
    f"@{concept}"
    for concept in tags(
        "person time_unit off_topic travel all details account emergency customer company satellite "
        "advice help greeting thanks restart yes wants_person now why office_phone colleague light medium "
        "heavy regular"
    )
)
_MATTERS = frozenset(
    f"@{concept}"
    for concept in tags(
        "suspend forward hide listing slow renews top_up gift extend support transfer terminate penalty "
        "surcharge fair_use leave speed favourite balance block partner virtual left"
    )
)
_MATTER_CONCEPTS = frozenset(key[1:] for key in _MATTERS)

Told = Fact | Rate


@dataclass(frozen=True, slots=True)
class Match:
    entry: Told
    pricelist: str
    score: float
    cue: Cue  # the question's words that meet its best cue; none if only the text is alike
    share: float  # of the question's weight that the entry's words account for


@dataclass(frozen=True, slots=True, eq=False)
class _Document:
    entry: Told
    pricelist: str
    position: int  # in its list
    weights: Mapping[str, float]


class Search:
    def __init__(self, catalogue: Catalogue) -> None:
        self._documents: dict[str, list[_Document]] = defaultdict(list)
        self._cues: dict[Cue, list[_Document]] = defaultdict(list)
        for pricelist in catalogue.pricelists.values():
            numbers = {
                rate: None for plan in pricelist.plans for rate in plan.rates if rate.name and rate.cues
            }
            entries: list[Told] = [*pricelist.facts, *numbers]
            for entry in entries:
                self._add(entry, pricelist.id)
        documents = [document for each in self._documents.values() for document in each]
        counts = Counter(key for document in documents for key in document.weights)
        self._rarity = {key: math.log(1 + len(documents) / count) for key, count in counts.items()}
        self._rarest = math.log(1 + len(documents))
        self._cue_keys = {key for cue in self._cues for term in cue for key in term}
        self._long_keys = sorted(key for key in self._cue_keys if len(key) >= SHORTEST_WORD and key[0] != "@")
        self._weight = lru_cache(CACHED_WORDS)(self._weigh)
        self._mended = lru_cache(CACHED_WORDS)(self._mend)
        self._index = CueIndex(self._cues, self._weight)

    def knows(self, word: str, language: str) -> bool:
        """Whether the word is in some cue, and so no slip for a word of the vocabulary."""
        return not self._cue_keys.isdisjoint(lexicon().term(word, language))

    def terms_of(self, items: Iterable[Item], language: str) -> tuple[Term, ...]:
        terms: list[Term] = []
        for item in items:
            if item.place:
                terms.append(_place_term(item.place.country))
            elif item.quantity:
                terms += [frozenset({f"{item.quantity.value:f}"}), _unit_term(item.tags)]
            elif not item.words:
                terms.append(lexicon().searchable(item.tags & _MATTER_CONCEPTS))
            elif item.tags.isdisjoint(_NOT_SEARCHED):
                found = _word_terms(item.words, frozenset() if item.name else item.tags, language)
                if not (item.tags or lexicon().is_ordinary(item.words[0])):
                    terms += map(self._mended, found)
                else:
                    terms += [term | {"@option"} for term in found] if item.name else found
        return tuple(dict.fromkeys(filter(None, terms)))

    def cued(self, terms: Sequence[Term]) -> Iterator[tuple[Cue, list[_Document]]]:
        """Each cue that the question meets in full, as the question's own words, with its entries."""
        for cue, words in self._index.met_by(terms):
            yield words, self._cues[cue]

    def rank(self, terms: Sequence[Term], pricelists: Set[str], *, only_cued: bool = False) -> list[Match]:
        """`only_cued` leaves out the entries whose text is merely alike, and so need not read them all."""
        strongest: dict[_Document, tuple[float, Cue]] = {}
        for words, documents in self.cued(terms):
            strength = CUE_WEIGHT * sum(map(self._weight, words))
            for document in documents:
                if strength > strongest.get(document, (0, ()))[0]:
                    strongest[document] = (strength, words)
        terms = [term for term in terms if not is_slight(term)]
        whole = sum(map(self._weight, terms)) or 1
        matches = []
        candidates = (
            [document for document in strongest if document.pricelist in pricelists]
            if only_cued
            else [document for each in pricelists for document in self._documents[each]]
        )
        for document in sorted(candidates, key=attrgetter("pricelist", "position")):
            strength, cue = strongest.get(document, (0.0, ()))
            weights = document.weights
            shared = list(filterfalse(weights.keys().isdisjoint, terms))
            if shared or cue:
                score = sum(
                    max([weights[key] * self._rarity[key] for key in weights.keys() & term])
                    for term in shared
                )
                share = sum(map(self._weight, shared)) / whole
                matches.append(Match(document.entry, document.pricelist, strength + score, cue, share))
        return sorted(matches, key=lambda match: -match.score)

    def cues_met(self, terms: Sequence[Term], pricelists: Ids) -> list[tuple[Cue, bool]]:
        """Each cue met, and whether it is of one of these lists."""
        return [
            (words, not pricelists or any(document.pricelist in pricelists for document in documents))
            for words, documents in self.cued(terms)
        ]

    def best_cue(self, terms: Sequence[Term], pricelists: Ids) -> float:
        """The weight of the most telling cue of these lists that is met."""
        met = (words for words, is_here in self.cues_met(terms, pricelists) if is_here)
        return max((sum(map(self._weight, words)) for words in met), default=0)

    def number_named(self, terms: Sequence[Term], pricelists: Container[str]) -> Rate | None:
        """The special number whose cue the question meets best."""
        met = [
            (sum(map(self._weight, words)), document.entry)
            for words, documents in self.cued(terms)
            for document in documents
            if isinstance(document.entry, Rate)
            and document.pricelist in pricelists
            and not all(map(_is_plain, words))
        ]
        return max(met, key=lambda pair: pair[0])[1] if met else None

    def _weigh(self, term: Term) -> float:
        if is_slight(term):
            return SLIGHT_WEIGHT
        return min([self._rarity[key] for key in term if key in self._rarity], default=self._rarest)

    def _mend(self, term: Term) -> Term:
        stem = min(term)
        if len(stem) <= SHORTEST_WORD or stem in self._rarity:
            return term
        near = process.extractOne(stem, self._long_keys, scorer=OSA.distance, score_cutoff=1)
        return frozenset({near[0]}) if near and near[0][0] == stem[0] else term

    def _add(self, entry: Told, pricelist: str) -> None:
        weights: dict[str, float] = {}
        texts = [(entry.text, TEXT_WEIGHT)] if isinstance(entry, Fact) else []
        texts.append((entry.title if isinstance(entry, Fact) else entry.name or {}, TITLE_WEIGHT))
        for text, weight in texts:
            for language, written in text.items():
                weights |= dict.fromkeys(chain(*_terms(written, language)), weight)
        document = _Document(entry, pricelist, len(self._documents[pricelist]), weights)
        for language, listed in entry.cues.items():
            cues = (*listed, entry.title.get(language, "")) if isinstance(entry, Fact) else listed
            for cue in filter(None, (_cue(written, language) for written in cues)):
                weights |= dict.fromkeys(chain(*cue), TITLE_WEIGHT)
                self._cues[cue].append(document)
        self._documents[pricelist].append(document)


def _terms(written: str, language: str, as_cue: bool = False) -> Cue:
    """A data file's words, as `Search.terms_of` gives a question's."""
    vocabulary = lexicon()
    if language not in vocabulary.vocabularies:
        return ()
    tokens = [token for token in tokenize(_PLACEHOLDER.sub(" ", written)) if token.kind != "mark"]
    words = tuple([token.text for token in tokens])
    places = {place.start: place for place in exact_places(tokens, language)} if as_cue else {}
    terms: list[Term] = []
    start = 0
    while start < len(words):
        length, concepts = vocabulary.vocabularies[language].phrase_at(words, start) or (1, frozenset())
        if length == 1 and start in places:
            length = places[start].end - start
            terms.append(frozenset({f"@{places[start].country}"}))
        elif length == 1:
            terms.append(vocabulary.term(words[start], language))
        elif as_cue and (whole := vocabulary.searchable(concepts) - _NO_SYNONYMS):
            terms.append(whole)
        else:
            terms += _word_terms(words[start : start + length], concepts, language)
        start += length
    return tuple(dict.fromkeys(filter(None, map(_without_false_synonyms, terms))))


def _without_false_synonyms(term: Term) -> Term:
    return term if term.isdisjoint(_NO_SYNONYMS) else term - _NO_SYNONYMS  # no copy where none is needed


def is_slight(term: Term) -> bool:
    return min(term)[0] == SLIGHT


@lru_cache(CACHED_WORDS)
def _word_terms(words: tuple[str, ...], concepts: frozenset[str], language: str) -> Sequence[Term]:
    """Each word of a phrase also stands for the whole."""
    vocabulary = lexicon()
    terms = [term for word in words if (term := vocabulary.term(word, language))]
    if len(words) < 2 or not concepts:
        return terms
    slight = [term for term in terms if is_slight(term)]
    if whole := vocabulary.searchable(concepts):
        each_meaning = [frozenset({key}) for key in sorted(whole)] if "@receive" in whole else []
        return slight + each_meaning + ([term | whole for term in terms if term not in slight] or [whole])
    return [*slight, frozenset(SLIGHT + concept for concept in concepts)]


def _cue(written: str, language: str) -> Cue:
    """A lone word stands for its synonyms only where they name a matter, not any number or group."""
    terms = _terms(written, language, as_cue=True)
    weighty = [term for term in terms if not is_slight(term)]
    if len(weighty) != 1 or not weighty[0].isdisjoint(_MATTERS):
        return terms if weighty or len(terms) > 1 else ()
    if len(terms) == 1 and len(written.split()) > 1 and any(key[0] != "@" for key in weighty[0]):
        return ()  # all but one word of it were lost as mere structure
    literal = frozenset(key for key in weighty[0] if key[0] != "@") or weighty[0]
    return tuple(literal if term is weighty[0] else term for term in terms)


def _is_plain(term: Term) -> bool:
    """A word that any question about a call may hold."""
    return is_slight(term) or not term.isdisjoint({"@call", "@free", "@member", "@number", "@network"})


@cache
def _unit_term(concepts: frozenset[str]) -> Term:
    units = frozenset(_UNIT_CONCEPTS.get(concept, concept) for concept in concepts)
    return lexicon().searchable(units - {"amount", "figure"})


@cache
def _place_term(country: str) -> Term:
    return frozenset({f"@{country}"} if country == HOME else {f"@{country}", "@abroad", "@roaming"})
