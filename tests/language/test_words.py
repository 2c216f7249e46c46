from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from bot.language.folding import fold
from bot.replies.words import words_for
from bot.understanding.tokens import tokenize


def fill(language, template, value):
    return words_for(language).text({language: template}, x=value)


@pytest.mark.parametrize(
    ("template", "value", "bosnian", "english"),
    [
        ("{x:money}", Decimal("1234.5"), "1.234,50 KM", "1,234.50 KM"),
        ("{x:money}", Decimal("0.0234"), "0,0234 KM", "0.0234 KM"),
        ("{x:money}", Fraction(2, 3), "0,66667 KM", "0.66667 KM"),
        ("{x:minutes}", 21, "21 minuta", "21 minutes"),
        ("{x:minutes}", 2, "2 minute", "2 minutes"),
        ("{x:minutes}", 12, "12 minuta", "12 minutes"),
        ("{x:minutes_acc}", 1, "1 minutu", "1 minute"),
        ("{x:duration}", 130, "2 minute i 10 sekundi", "2 minutes and 10 seconds"),
        ("{x:data}", 1536, "1,5 GB", "1.5 GB"),
        ("{x:data}", 13984, "13.984 MB", "13,984 MB"),
        ("{x:data}", Fraction(10, 1024), "10 kB", "10 kB"),
        ("{x:date}.", date(2026, 4, 13), "13. 4. 2026.", "13 April 2026."),
        ("{x:from}", "ME", "iz Crne Gore", "from Montenegro"),
        ("{x:in}", "US", "u Sjedinjenim Američkim Državama", "in the USA"),
        ("{x:in}", "XK", "na Kosovu", "in Kosovo"),
        ("{x:from}", "CY", "sa Kipra", "from Cyprus"),
        ("{x:to}", "DE", "prema Njemačkoj", "to Germany"),
        ("{x:for}", "TR", "za Tursku", "for Turkey"),
        ("{x!c:from}", "BA", "Iz BiH", "From BiH"),
        ("{x:in}", "abroad", "u inostranstvu", "abroad"),
        ("{x:country}", ["EG", "NL", "AT"], "Egipat, Holandija i Austrija", "Egypt, Netherlands and Austria"),
    ],
)
def test_figures_are_written_by_the_rules_of_each_language(template, value, bosnian, english):
    assert (fill("bs", template, value), fill("en", template, value)) == (bosnian, english)


def test_a_faulty_template_names_its_fault():
    with pytest.raises(ValueError, match="Unknown placeholder format 'furlongs'"):
        fill("bs", "{x:furlongs}", 1)
    with pytest.raises(KeyError, match="No figure 'y'"):
        fill("bs", "{y}", 1)


@pytest.mark.parametrize("written", ["Mađarska", "MADJARSKA", "Мађарска", "ＭＡＤＪＡＲＳＫＡ"])
def test_scripts_and_diacritics_fold_to_one_spelling(written):
    assert fold(written) == "madjarska"


def test_a_message_parts_into_words_numbers_and_codes():
    tokens = tokenize("Pric\u030caj 1,5GB u SAD-u *100#?")
    assert [token.text for token in tokens] == ["pricaj", "1,5", "gb", "u", "sad", "u", "*100#", "?"]
    assert [token.text for token in tokens if token.hyphened] == ["u"]
