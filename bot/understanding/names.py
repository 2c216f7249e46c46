"""Finds the names of plans, options, operators and networks, however they are inflected or mistyped."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.language.typos import SHORTEST_WORD
from bot.understanding.items import PREPOSITIONS, Name, Tags, tags
from bot.understanding.lexicon import lexicon
from bot.understanding.places import is_place_word
from bot.understanding.question import Ids
from bot.understanding.tokens import CACHED_WORDS, Token, tokenize
from knowledge.catalogue import Catalogue
from locales import LANGUAGES, read_vocabulary

_KIND_WORDS = tags("plan pack option")
_UNIT_WORDS = tags("data minute sms mms month member price time_unit")
_PLAIN_OPENINGS = tags("data sms pack")
_EVERYDAY_OPENINGS = tags("data sms pack plan option call ring monthly one_off extra roaming")
_HOLDING = PREPOSITIONS | tags("have")
_SIZE_LETTERS = frozenset("xsml")


class NameSpan(NamedTuple):
    start: int
    end: int
    name: Name
    tags: Tags
    everyday: bool = False


@dataclass(slots=True)
class _Node:
    children: dict[str, "_Node"] = field(default_factory=dict)
    name: Name | None = None
    size: bool = False  # only the end of a plan's name, as "M" is
    everyday: bool = False  # made of ordinary words, so it is a name only where the message shows it


class Names:
    def __init__(self, catalogue: Catalogue) -> None:
        self._root = _Node()
        self._lexicon = lexicon()
        self._lists = {plan.id: plan.pricelist for plan in catalogue.plans.values()}
        self._lists |= {option.id: option.pricelist for option in catalogue.options.values()}
        self._same: dict[str, str] = {}
        self._forms: dict[str, str] = {}
        self._inflected_from: dict[str, str] = {}
        for language in LANGUAGES:
            vocabulary = read_vocabulary(language, "vocabulary")
            self._same |= vocabulary["name_words"]
            for network, written in vocabulary["networks"].items():
                for alias in written.split(","):
                    self._add(alias, Name(network=network))
        for alias, name in _aliases(catalogue):
            self._add(alias, name)
        for plan in catalogue.plans.values():
            size = self._keys(plan.name)[len(self._keys(plan.family)) :]
            if size and _SIZE_LETTERS.issuperset(size[0]):
                self._add(" ".join(size), Name(plans=frozenset({plan.id})), size=True)
        self._inflect()
        self.key = lru_cache(CACHED_WORDS)(self._key)

    def knows(self, word: str) -> bool:
        return word in self._forms

    def continues(self, first: str, second: str) -> bool:
        """Whether some name starts with these two words."""
        node = self._root.children.get(first) if len(first) > 2 else None
        return node is not None and self._same.get(second, second) in node.children

    def find(self, tokens: Sequence[Token], mixed_case: bool, pricelists: Ids) -> list[NameSpan]:
        """Everyday words name an option only where its price list is the subject."""
        spans = self._find(tokens, mixed_case)
        if not any(span.everyday for span in spans):
            return spans
        named = {
            self._lists[each]
            for span in spans
            if not span.everyday
            for each in span.name.plans | span.name.options
        }
        subject = named or pricelists
        return [
            span
            for span in spans
            if not span.everyday
            or any(self._lists[each] in subject for each in span.name.plans | span.name.options)
            or (span.name.plans and not named)
        ]

    def _find(self, tokens: Sequence[Token], mixed_case: bool) -> list[NameSpan]:
        spans: list[NameSpan] = []
        start = 0
        while start < len(tokens):
            span = None
            if self.key(tokens[start].text) in self._root.children:
                follows_name = bool(spans) and spans[-1].end == start and not spans[-1].name.options
                span = self._longest(tokens, start, mixed_case, follows_name)
            if span:
                spans.append(span)
            start = span.end if span else start + 1
        return spans

    def _longest(
        self, tokens: Sequence[Token], start: int, mixed_case: bool, follows_name: bool
    ) -> NameSpan | None:
        for end, node in reversed(list(self._walk(tokens, start))):
            assert node.name
            capital = (
                mixed_case
                and start > 0
                and tokens[start].raw[0].isupper()
                and tokens[start - 1].text not in ".?!"
            )
            if mixed_case and node.everyday and len(tokens[start].raw) == 2 and tokens[start].raw.isupper():
                return NameSpan(
                    start, end, node.name, _tags_of(node.name)
                )  # "MI Mjesečna", not "mi mjesečni"
            if node.size:
                if self._is_size(tokens, start, end, capital, follows_name):
                    return NameSpan(start, end, node.name, tags("name size"))
            elif self._ends_in_amount(tokens, start, end):
                continue
            elif tokens[start].raw.istitle() and self._goes_on_unknown(tokens, end, node):
                return NameSpan(start, end + 1, node.name, tags("unknown_name"))
            elif (
                not node.everyday
                or self._shown_as_name(tokens, start, end, capital)
                or self._is_governed(tokens, start, node)
            ):
                if self._goes_on_unknown(tokens, end, node):
                    return NameSpan(start, end + 1, node.name, tags("unknown_name"))
                return NameSpan(start, end, node.name, _tags_of(node.name), node.everyday)
        return None

    def _walk(self, tokens: Sequence[Token], start: int) -> Iterator[tuple[int, _Node]]:
        node = self._root
        for index in range(start, len(tokens)):
            word = tokens[index].text
            child = node.children.get(self.key(word)) or node.children.get(self._inflected_from.get(word, ""))
            if child and not _starts_an_amount(tokens, start, index):
                node = child
                if node.name:
                    yield index + 1, node
            elif word != "!" and not self._is_kind_word(tokens, index):  # "Comfort Group paket 3"
                return

    def _is_size(
        self, tokens: Sequence[Token], start: int, end: int, capital: bool, follows_name: bool
    ) -> bool:
        """A lone letter is also a preposition or a unit."""
        if _kind(tokens, start - 1) == "number" and (tokens[start].glued or not capital):
            return False
        if end - start > 1 or len(tokens[start].text) > 1 or capital:
            return True
        beside_kind = self._is_kind_word(tokens, start - 1, "fee") or self._is_kind_word(tokens, end)
        ends_clause = _kind(tokens, end) in (None, "mark")
        is_word = self._lexicon.is_listed(tokens[start].text)
        if _kind(tokens, end) == "number":  # "haloo s 5 min", but not "Ultru s 5 KM"
            return not is_word or beside_kind
        return (follows_name or beside_kind or ends_clause) and (ends_clause or not is_word)

    def _shown_as_name(self, tokens: Sequence[Token], start: int, end: int, capital: bool) -> bool:
        if end - start == len(tokens) and not self._means(tokens[start], tags("greeting fee")):
            return not is_place_word(tokens[start].text)  # a reply of its own, such as "Tim"
        if any(self._is_kind_word(tokens, index) for index in range(start - 1, end + 1)):
            return True
        return capital and not all(is_place_word(token.text) for token in tokens[start:end])

    def _is_governed(self, tokens: Sequence[Token], start: int, node: _Node) -> bool:
        """After "na", "halo" is an operator; alone, it is a greeting."""
        return (
            bool(node.name and node.name.operator) and start > 0 and self._means(tokens[start - 1], _HOLDING)
        )

    def _ends_in_amount(self, tokens: Sequence[Token], start: int, end: int) -> bool:
        """In "net 2 GB" the number belongs to the unit, although "NET2" is a name."""
        if tokens[end - 1].kind != "number" or tokens[end - 1].glued or _kind(tokens, end) != "word":
            return False
        opens_plainly = self._means(tokens[start], _PLAIN_OPENINGS) or is_place_word(tokens[start].text)
        return opens_plainly and self._means(tokens[end], _UNIT_WORDS)

    def _means(self, token: Token, concepts: Tags) -> bool:
        return not concepts.isdisjoint(self._lexicon.meanings(token.text))

    def _goes_on_unknown(self, tokens: Sequence[Token], end: int, node: _Node) -> bool:
        """A family's name with a size or number that the family lacks: "Pričaj XXL", "Tim 20"."""
        if end >= len(tokens) or len(node.name.plans if node.name else ()) < 2 or not node.children:
            return False
        following = self.key(tokens[end].text)
        if following.isdigit():
            counted = _kind(tokens, end + 1) == "word" and self._means(tokens[end + 1], _UNIT_WORDS)
            return (
                not counted
                and not (node.name and node.name.operator)
                and any(map(str.isdigit, node.children))
            )
        sized = any(_SIZE_LETTERS.issuperset(key) for key in node.children)
        is_size = _SIZE_LETTERS.issuperset(following) and not self._lexicon.is_listed(following)
        return sized and is_size and not (node.name and node.name.operator)

    def _is_kind_word(self, tokens: Sequence[Token], index: int, *more: str) -> bool:
        return _kind(tokens, index) == "word" and self._means(tokens[index], _KIND_WORDS.union(more))

    def _keys(self, alias: str) -> list[str]:
        return [
            self._same.get(token.text, token.text) for token in tokenize(alias) if token.text not in ",.!"
        ]

    def _add(self, alias: str, name: Name, size: bool = False) -> None:
        keys = self._keys(alias)
        node = self._root
        for key in keys:
            node = node.children.setdefault(key, _Node())
            self._forms[key] = key
        if node.name is None:
            node.name, node.size = name, size
            node.everyday = (
                not (name.network or (name.operator and len(keys) > 1))
                and self._is_everyday(keys)
                and not (len(keys) > 1 and _SIZE_LETTERS.issuperset(keys[-1]))
            )
        elif not node.name.network:
            node.size = node.size or size
            node.name = replace(
                node.name,
                plans=node.name.plans | name.plans,
                options=node.name.options | name.options,
                operator=node.name.operator or name.operator,
            )

    def _is_everyday(self, keys: Sequence[str]) -> bool:
        """Of several words, only those that open as any question might: "Pozivi u BiH", not "Buy&Surf"."""
        if not all(self._lexicon.is_listed(key) or is_place_word(key) for key in keys):
            return False
        return (
            len(keys) == 1
            or len(keys[0]) < 3
            or is_place_word(keys[0])
            or not _EVERYDAY_OPENINGS.isdisjoint(self._lexicon.meanings(keys[0]))
        )

    def _inflect(self) -> None:
        words = [
            key for key in self._forms if key.isalpha() and len(key) > 2 and not _SIZE_LETTERS.issuperset(key)
        ]
        for word in sorted(words, key=len):
            for form in self._forms_of(word):
                if self._forms.setdefault(form, word) != word:  # some name holds that very form
                    self._inflected_from.setdefault(form, word)
        self._forms |= self._same
        self._long_forms = [form for form in self._forms if len(form) >= SHORTEST_WORD]

    def _forms_of(self, word: str) -> Iterator[str]:
        """None that is a word of another language, as "time" is."""
        for vocabulary in self._lexicon.vocabularies.values():
            endings = vocabulary.name_endings
            for base in {word, word[:-1] if word[-1] in endings else word}:
                forms = (base + ending for ending in endings)
                yield from (
                    form for form in forms if vocabulary.is_listed(form) or not self._lexicon.is_listed(form)
                )

    def _key(self, word: str) -> str:
        if word in self._forms:
            return self._forms[word]
        if (
            len(word) < SHORTEST_WORD
            or not word.isalpha()
            or self._lexicon.is_listed(word)
            or self._lexicon.is_ordinary(word)
            or is_place_word(word)
        ):
            return word
        near = process.extractOne(word, self._long_forms, scorer=OSA.distance, score_cutoff=1)
        return self._forms[near[0]] if near and near[0][0] == word[0] else word


def _aliases(catalogue: Catalogue) -> Iterator[tuple[str, Name]]:
    for pricelist in catalogue.pricelists.values():
        plans = frozenset(plan.id for plan in pricelist.plans)
        operator = pricelist.operator
        for alias in (operator.name, *operator.aliases):
            yield alias, Name(plans=plans, operator=operator.id)
        for alias in pricelist.aliases:
            yield alias, Name(plans=plans)
        for plan in pricelist.plans:
            for alias in (plan.name, plan.family, *plan.aliases):
                yield alias, Name(plans=frozenset({plan.id}))
        for option in pricelist.options:
            for alias in (*option.name.values(), *option.aliases):
                yield alias, Name(options=frozenset({option.id}))


def _starts_an_amount(tokens: Sequence[Token], start: int, index: int) -> bool:
    """The plus of "M + 5 GB" and the 1 of "a 1 minuta" are no part of a name."""
    token = tokens[index]
    if token.glued:
        return False
    is_after_a_letter = token.kind == "number" and index == start + 1 and len(tokens[start].text) == 1
    return is_after_a_letter or (token.text == "+" and _kind(tokens, index + 1) == "number")


def _tags_of(name: Name) -> Tags:
    if name.network:
        return tags("name other_operator")
    if name.operator:
        return tags("name operator")
    return tags("name plan_name" if name.plans else "name option_name")


def _kind(tokens: Sequence[Token], index: int) -> str | None:
    return tokens[index].kind if 0 <= index < len(tokens) else None
