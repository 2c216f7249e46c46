"""Finds the names of plans, options, operators and networks, however they are inflected or mistyped."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bot.understanding.items import PREPOSITIONS, Name, Tags, tags
from bot.understanding.lexicon import lexicon
from bot.understanding.name_index import SIZE_LETTERS, NameIndex, Node
from bot.understanding.places import is_place_word
from bot.understanding.question import Ids
from bot.understanding.tokens import Token
from knowledge.catalogue import Catalogue

_KIND_WORDS = tags("plan pack option")
_UNIT_WORDS = tags("data minute sms mms month member person money_word time_unit")
_PLAIN_OPENINGS = tags("data sms pack")
_HOLDING = PREPOSITIONS | tags("have")


class NameSpan(NamedTuple):
    start: int
    end: int
    name: Name
    tags: Tags
    everyday: bool = False


class Names:
    def __init__(self, catalogue: Catalogue) -> None:
        self.index = NameIndex(catalogue)
        self._lexicon = lexicon()
        self._lists = {plan.id: plan.pricelist for plan in catalogue.plans.values()}
        self._lists |= {option.id: option.pricelist for option in catalogue.options.values()}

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
            if self.index.key(tokens[start].text) in self.index.root.children:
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
            elif self._ends_in_amount(tokens, start, end) or self._ends_in_adverb(tokens, end):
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

    def _walk(self, tokens: Sequence[Token], start: int) -> Iterator[tuple[int, Node]]:
        node = self.index.root
        for index in range(start, len(tokens)):
            word = tokens[index].text
            child = self.index.child(node, word)
            if child and not _starts_an_amount(tokens, start, index, self.index.key(word)):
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
        is_pronoun = self._means(tokens[start], tags("that")) and not capital  # "s tim dodatkom"
        if is_pronoun and _kind(tokens, start - 1) == "word" and self._means(tokens[start - 1], tags("with")):
            return False
        if any(self._is_kind_word(tokens, index) for index in range(start - 1, end + 1)):
            return True
        return capital and not all(is_place_word(token.text) for token in tokens[start:end])

    def _is_governed(self, tokens: Sequence[Token], start: int, node: Node) -> bool:
        """After "na", "halo" is an operator; alone, it is a greeting."""
        return (
            bool(node.name and node.name.operator) and start > 0 and self._means(tokens[start - 1], _HOLDING)
        )

    def _ends_in_amount(self, tokens: Sequence[Token], start: int, end: int) -> bool:
        """In "net 2 GB" the number belongs to the unit, although "NET2" is a name."""
        if tokens[end - 1].kind != "number" or tokens[end - 1].glued or _kind(tokens, end) != "word":
            return False
        opens_plainly = self._means(tokens[start], _PLAIN_OPENINGS) or is_place_word(tokens[start].text)
        opens_plainly = opens_plainly or self._means(tokens[end - 2], tags("option"))  # "dodatkom 100 minuta"
        return opens_plainly and self._means(tokens[end], _UNIT_WORDS)

    def _ends_in_adverb(self, tokens: Sequence[Token], end: int) -> bool:
        """In "na Ultri mjesečno potrošim" no monthly add-on is named."""
        is_spent = _kind(tokens, end) == "word" and self._means(tokens[end], tags("spend call i_ring send"))
        return is_spent and self._means(tokens[end - 1], tags("monthly"))

    def _means(self, token: Token, concepts: Tags) -> bool:
        return not concepts.isdisjoint(self._lexicon.meanings(token.text))

    def _goes_on_unknown(self, tokens: Sequence[Token], end: int, node: Node) -> bool:
        """A family's name with a size or number that the family lacks: "Pričaj XXL", "Tim 20"."""
        if end >= len(tokens) or len(node.name.plans if node.name else ()) < 2 or not node.children:
            return False
        following = self.index.key(tokens[end].text)
        if following.isdigit():
            counted = _kind(tokens, end + 1) == "word" and self._means(tokens[end + 1], _UNIT_WORDS)
            return (
                not counted
                and not (node.name and node.name.operator)
                and any(map(str.isdigit, node.children))
            )
        sized = any(SIZE_LETTERS.issuperset(key) for key in node.children)
        is_size = SIZE_LETTERS.issuperset(following) and not self._lexicon.is_listed(following)
        return sized and is_size and not (node.name and node.name.operator)

    def _is_kind_word(self, tokens: Sequence[Token], index: int, *more: str) -> bool:
        return _kind(tokens, index) == "word" and self._means(tokens[index], _KIND_WORDS.union(more))


def _starts_an_amount(tokens: Sequence[Token], start: int, index: int, key: str) -> bool:
    """The plus of "M + 5 GB" and the 1 of "a 1 minuta" are no part of a name."""
    token = tokens[index]
    if token.glued:
        return False
    is_after_a_letter = key.isdigit() and index == start + 1 and len(tokens[start].text) == 1
    return is_after_a_letter or (token.text == "+" and _kind(tokens, index + 1) == "number")


def _tags_of(name: Name) -> Tags:
    if name.network:
        return tags("name other_operator")
    if name.operator:
        return tags("name operator")
    return tags("name plan_name" if name.plans else "name option_name")


def _kind(tokens: Sequence[Token], index: int) -> str | None:
    return tokens[index].kind if 0 <= index < len(tokens) else None
