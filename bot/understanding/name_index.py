"""Every name of a plan, option, operator or network, word by word, in all of its inflections."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.language.typos import SHORTEST_WORD
from bot.understanding.items import Name, tags
from bot.understanding.lexicon import lexicon
from bot.understanding.places import is_place_word
from bot.understanding.tokens import CACHED_WORDS, tokenize
from knowledge.catalogue import Catalogue
from locales import LANGUAGES, read_vocabulary

_EVERYDAY_OPENINGS = tags("data sms pack plan option call ring monthly one_off extra roaming")
SIZE_LETTERS = frozenset("xsml")


@dataclass(slots=True)
class Node:
    children: dict[str, "Node"] = field(default_factory=dict)
    name: Name | None = None
    size: bool = False  # only the end of a plan's name, as "M" is
    everyday: bool = False  # made of ordinary words, so it is a name only where the message shows it


class NameIndex:
    def __init__(self, catalogue: Catalogue) -> None:
        self.root = Node()
        self._lexicon = lexicon()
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
            if size and SIZE_LETTERS.issuperset(size[0]):
                self._add(" ".join(size), Name(plans=frozenset({plan.id})), size=True)
        self._inflect()
        self.forms = self._forms.keys()
        self.key = lru_cache(CACHED_WORDS)(self._key)

    def knows(self, word: str) -> bool:
        return word in self._forms

    def continues(self, first: str, second: str) -> bool:
        """Whether some name starts with these two words."""
        node = self.root.children.get(first) if len(first) > 2 else None
        return node is not None and self._same.get(second, second) in node.children

    def child(self, node: Node, word: str) -> Node | None:
        return node.children.get(self.key(word)) or node.children.get(self._inflected_from.get(word, ""))

    def _keys(self, alias: str) -> list[str]:
        return [
            self._same.get(token.text, token.text) for token in tokenize(alias) if token.text not in ",.!"
        ]

    def _add(self, alias: str, name: Name, size: bool = False) -> None:
        keys = self._keys(alias)
        node = self.root
        for key in keys:
            node = node.children.setdefault(key, Node())
            self._forms[key] = key
        if node.name is None:
            node.name, node.size = name, size
            node.everyday = (
                not (name.network or (name.operator and len(keys) > 1))
                and self._is_everyday(keys)
                and not (len(keys) > 1 and SIZE_LETTERS.issuperset(keys[-1]))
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
            key for key in self._forms if key.isalpha() and len(key) > 2 and not SIZE_LETTERS.issuperset(key)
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
            or self._lexicon.meanings(word)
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
