import random
from itertools import pairwise

import pytest
from babel import Locale
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.language.folding import fold
from bot.language.place_names import ROLES, place_names
from bot.understanding.places import find_places, is_place_word
from bot.understanding.tokens import tokenize
from knowledge.places import COUNTRIES
from locales import LANGUAGES
from tests.language.tables import table


def find(text, language="bs", taken=frozenset(), words=()):
    return find_places(tokenize(text), language, taken, set(words).__contains__)


def countries(text, language="bs", **rest):
    return " ".join(place.country for place in find(text, language, **rest))


BOSNIAN = """
    iz Njemačke | U NJEMACKOJ | из Немачке | njemački broj => DE
    u Minhenu | iz Münchena | iz njemcke | Germany => DE
    iz Crne Gore | u crnoj gori | crnagora | iz CG | u Herceg Novom | u Baru | iz crne goer | crnogorski => ME
    u Mađarskoj | u madjarskoj | u madarskoj | u Budimpešti => HU
    u SAD-u | iz sad-a | u sad | zovem SAD => US
    za Ameriku | u Sjedinjenim Američkim Državama | S.A.D. | sad => US
    za bih | prema BiH | zovem bih | u Bosni i Hercegovini | bh broj | u Banjoj Luci | u banjaluci => BA
    u Republici Srpskoj | u Srpskoj | u Tešnju | iz Širokog Brijega | u BiH-u | iz Sarajva => BA
    u novi sad | iz Novog Sada | u Nišu | na Zlatiboru | srpsku mrežu => RS
    na Hvaru | iz Makarske | u splitu | u rijeci | iz hrvtske | iz hravtske | na Visu => HR
    u Maliju | poziv prema mali | zovem Mali sutra | Mali => ML
    u Antaliji | iz Istanbula => TR
    u Sloveniji | iz slovenje => SI
    u Slovačkoj | iz slovcke => SK
    u Austriji | iz austije => AT
    u Australiji | iz austrailje => AU
    na Islandu => IS
    u Irskoj => IE
    u Sjevernoj Irskoj | u sjevrnoj irskoj => GB
    u Sjevernoj Koreji | u sjevrnoj koreji => KP
    u Nigeru => NE
    u Nigeriji => NG
    u Indiji => IN
    u Inđiji => RS
    na Zapadnom Balkanu | u regionu => western_balkans
    u EU | po Evropi => europe
    u inostranstvu | van BiH => abroad
    Sad sam u SAD-u, koliko bih platio prema Bosni? => US BA
    poziv bih-hrvatska | bih hrvatska => BA HR
    zvao bih Hrvatsku => HR
    hrvatska bih 5 min => HR BA
    koliko sad košta | KOLIKO SAD KOSTA | za sad | zovem sad | do sada | Sad mi reci | koliko bih platio =>
    mali paket | u mali paket | malo | bar 5 minuta | nisu uključene | šta piše | zbog toga | meka =>
    u kojoj regiji | u regiji 2 | Regija II | u Južnoj Americi | da li postoji | visoko | iz austrlije =>
"""
ENGLISH = """
    in the US | to the us | U.S.A. | call to us 5 min | in the States | St. Louis | New Mexico => US
    from turkey | Türkiye | Turkish number | to Turky | u Turskoj => TR
    to chad | calling Chad => TD
    in Nice | from Frnace => FR
    in split | on the island of Hvar | from Croatai => HR
    from Grece | Corfu => GR
    Bosnia & Herzegovina | B&H | Bosnian number | Sarajevo => BA
    the U.K. | an English number | Northern Ireland => GB
    to Papua New Guinea => PG
    to Guinea-Bissau => GW
    to Equatorial Guinea => GQ
    can you tell us | nice | that is nice | so sad | split the bill | my English is bad | on an island =>
    in the region of 20 minutes | it states that | I am hungry | to become | a man | I ran | South America =>
"""


@pytest.mark.parametrize(("language", "text", "expected"), table("bs", BOSNIAN) + table("en", ENGLISH))
def test_places_are_found_as_people_write_them(language, text, expected):
    assert countries(text, language) == expected


@pytest.mark.parametrize(
    ("text", "kind", "cases"),
    [
        ("u Hrvatsku", "country", {"accusative"}),
        ("u Hrvatskoj", "country", {"dative"}),
        ("u Beč", "town", {"nominative", "accusative"}),
        ("prema hrvatskoj mreži", "adjective", {"dative"}),
        ("iz Evrope", "region", {"genitive"}),
    ],
)
def test_a_place_has_its_kind_and_cases(text, kind, cases):
    [place] = find(text)
    assert (place.kind, place.cases) == (kind, cases)


def test_a_known_word_is_never_mended_into_a_place():
    assert countries("iz poljke") == "PL"
    assert countries("iz poljke", words=["poljke"]) == ""


def test_taken_tokens_are_left_alone():
    assert countries("opcija Njemačka u Austriji", taken={0, 1}) == "AT"


def test_parts_of_names_are_place_words_and_their_conjunctions_are_not():
    assert [is_place_word(word) for word in ("hrvatske", "crnoj", "gori", "and", "poziv")] == [True] * 3 + [
        False
    ] * 2


@pytest.mark.parametrize("locale", ["bs", "hr", "sr_Latn", "sr_Latn_BA", "en"])
def test_every_standard_name_is_understood(locale):
    names = Locale.parse(locale).territories
    language = "en" if locale == "en" else "bs"
    found = {code: {place.country for place in find(names[code], language)} for code in COUNTRIES}
    assert {names[code]: codes for code, codes in found.items() if codes != {code}} == {}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("written", [str, fold, str.upper])
def test_every_phrase_of_a_reply_is_understood(language, written):
    names = place_names(language)
    phrases = {written(names.phrase(code, role)): code for code in COUNTRIES for role in ROLES}
    missed = {text.lower() for text, code in phrases.items() if countries(text, language) != code}
    # Without their capital, these are everyday phrases.
    assert missed <= (set() if written is str else {"za mali", "for mali", "iz toga"})


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_listed_town_is_understood(language):
    names = place_names(language)
    lead = "u" if language == "bs" else "in"
    towns = {
        names.declension.standard(town)["dative"]: code
        for code, listed in names.vocabulary["towns"].items()
        for town in listed
    }
    assert {town: code for town, code in towns.items() if countries(f"{lead} {town}", language) != code} == {}


def slips(word, chance):
    at = chance.randrange(1, len(word) - 1)
    return [
        word[:at] + word[at + 1 :],
        word[:at] + word[at] + word[at:],
        word[:at] + word[at + 1] + word[at] + word[at + 2 :],
    ]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_slip_never_makes_another_country(language):
    chance, mended, tried = random.Random(7), 0, 0
    for code in sorted(COUNTRIES):
        for role in ("in", "from"):
            lead, *name = fold(place_names(language).phrase(code, role)).split()
            if len(name) > 1 or len(name[0]) < 6:
                continue
            for typo in slips(name[0], chance):
                if not is_place_word(typo):
                    found = countries(f"{lead} {typo}", language)
                    assert found in (code, ""), typo
                    mended, tried = mended + bool(found), tried + 1
    assert mended > 0.8 * tried


FRAGMENTS = "u iz the sad SAD Novi crna gora St . - a U S bih Mali mreži hrvatskoj 5 regiji sjevrna koreja"
MESSAGES = st.text(max_size=60) | st.lists(st.sampled_from(FRAGMENTS.split()), max_size=12).map(" ".join)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(MESSAGES, st.sampled_from(LANGUAGES), st.sets(st.integers(0, 10), max_size=2))
def test_places_are_ordered_apart_and_off_the_taken_tokens(text, language, taken):
    found = find(text, language, taken)
    assert all(earlier.end <= later.start for earlier, later in pairwise(found))
    assert all(taken.isdisjoint(range(place.start, place.end)) and place.start < place.end for place in found)
