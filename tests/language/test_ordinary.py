import pytest
from wordfreq import get_frequency_dict

from bot.language.folding import fold
from bot.language.ordinary import OrdinaryWords


@pytest.mark.parametrize("word_list", ["sh", "en"])
def test_it_holds_the_lists_words_and_no_part_of_one(word_list):
    listed = {fold(word) for word in get_frequency_dict(word_list, "small") if len(word) >= 4}
    ordinary = OrdinaryWords(word_list)
    parts = {part for word in listed for part in (word, word[:-1], word[1:], word[:2], word + "q")}
    assert {word for word in parts if word in ordinary} == listed
