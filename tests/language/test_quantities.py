import random
from decimal import Decimal
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.understanding.quantities import find_quantities
from bot.understanding.spans import Dialled
from bot.understanding.tokens import tokenize
from locales import LANGUAGES, read_vocabulary
from tests.language.tables import table


def read(text, language="bs", taken=frozenset()):
    """Each find as "90 seconds", a bare "12", or "tel 061123456"."""
    return ", ".join(
        f"tel {found.number}"
        if isinstance(found, Dialled)
        else f"{found.value.normalize():f} {found.unit or ''}".strip()
        for found in find_quantities(tokenize(text), language, taken)
    )


BOSNIAN = """
    10 minuta | 10min | 10 MIN. | deset minuta | десет минута | desetak minuta | desetminuta => 600 seconds
    10 mintua | 10 minta | desetominutni poziv | 10-minutni poziv | ten minuta => 600 seconds
    četrdeset osam minuta | cetrdesetosam minuta | četrdeset i osam min | cetrdest osam minuta => 2880 seconds
    dvije i po minute | 2 i po minute | dve ipo minute | 2,5 min | 2.5 min | dvije minute i po => 150 seconds
    2:30 | 2:30 min | 2 min 30 s | 2m30s | 2 minute i 30 sekundi | 2 min 30 | 2 minute i 30? => 150 seconds
    pola sata | po sata | polasata | 1/2 sata | ½ sata | 0,5 h | polusatni razgovor => 1800 seconds
    sat i po | sat ipo | sat i pol | sat i po vremena => 5400 seconds
    1h30 | 1:30 h | sat i trideset | 1h 30m => 5400 seconds
    sat vremena | jedan sat | sahat | pričam sat | 1 čas => 3600 seconds
    minut | minutu | jednu minutu => 60 seconds
    minut i po | minuta i po | minutu i po poziva => 90 seconds
    minuta i 30 sekundi | 90 s prema Srbiji | 90s => 90 seconds
    2 min. i 30 sek. | 2 min. 30 s => 150 seconds
    20-ak poruka | 20tak poruka => 20 messages
    pola minute | po minute => 30 seconds
    četvrt sata | frtalj sata => 900 seconds
    tri četvrt sata | 3/4 sata => 2700 seconds
    1:02:30 | sat, 2 minute i 30 sekundi => 3750 seconds
    1,5 GB | 1.5 GB | giga i po | 1,500 GB | 1 GB i 512 MB | jedan zarez pet giga => 1536 megabytes
    1.500 MB | 1,500 MB | 1 500 MB | hiljadu i petsto mega => 1500 megabytes
    dva giga | 2gb | 2 GB-a | dvije gige | 2 gigabjta | 2 ГБ => 2048 megabytes
    pola gige | pola giga => 512 megabytes
    512 kB => 0.5 megabytes
    5 por. | 5 SMS-a | 5 sms-ova | pet SMS poruka | 5 porkua | 5 običnih poruka => 5 messages
    sto pedeset poruka | stopedeset poruka | sto i pedeset sms => 150 messages
    dvije stotine poruka | dvjesto poruka => 200 messages
    2 hiljade poruka | dvije tisuće poruka | 2 000 poruka => 2000 messages
    20 KM | 20km | dvadeset maraka | KM 20 | 20,00 KM | 20 konvertibilnih maraka => 20 money
    50 feninga | pola marke => 0.5 money
    2 marke i 50 feninga => 2.5 money
    1.234,56 KM => 1234.56 money
    20 eura | 20€ | €20 | 20 kuna | $20 | dvadeset dolara => 20 foreign_money
    sedmicu | sedmicu dana | nedelju dana | tjedan dana | 7 dana | 7-dnevni => 7 days
    dvije sedmice | 2 tjedna => 14 days
    vikend => 2 days
    mjesec dana => 1 months
    godinu dana | na godinu | 12 mj => 12 months
    2 godine | dvogodišnji ugovor | 24-mjesečni ugovor | 24 meseca => 24 months
    godinu i po | godinu i po dana | godinu i 6 mjeseci => 18 months
    3 poziva | 3 puta | triput | tri dolazna poziva => 3 calls
    3x5 min | 3 × 5 min | tri poziva po pet minuta => 3 calls, 300 seconds
    7 zaposlenih | 7 linija | sedam brojeva | 7 članova | nas je sedmero | 7 mobilnih linija => 7 people
    20% | 20 posto | 20 posto popusta => 20 percent
    a na 12? | dvanaest => 12
    zona jedan | jedan => 1
    poziv na 1182 s mobitela | 1182 poziv => 1182
    10 minuta i 5 poruka => 600 seconds, 5 messages
    10 minuta i pola gige => 600 seconds, 512 megabytes
    5 minuta i pola sata => 300 seconds, 1800 seconds
    100 minuta i 20 prema fiksnoj => 6000 seconds, 20
    5 minuta i po kojoj cijeni => 300 seconds
    zona 2 500 MB => 2, 500 megabytes
    061 123 456 | 061/123-456 | 061123456 => tel 061123456
    (061) 123-456 | 061.123.456 | 061 123 456 s mobitela => tel 061123456
    061 123 456 10 minuta => tel 061123456, 600 seconds
    090 58 1234 tri minute => tel 090581234, 180 seconds
    5 minuta 033 222 333 => 300 seconds, tel 033222333
    +385 91 234 5678 | + 385 91 234-5678 => tel +385912345678
    00385 91 234 5678 => tel 00385912345678
    387 61 123 456 | 38761123456 => tel 38761123456
    0800 12345 => tel 080012345
    na 063 5 minuta => tel 063, 300 seconds
    100 min +50 poruka => 6000 seconds, 50 messages
    100 minuta i po potrebi => 6000 seconds
    sat dva => 3600 seconds, 2
    100 mjesečno => 100
    deveti mjesec | jedini poziv | dobar dan | koliko minuta imam =>
    kolko giga | što košta | sto kosta poziv | što minuta košta =>
    kad me one nazovu | a minute? | iduću sedmicu | u nedjelju | po minuti | jedan prijatelj | par minuta =>
    13.04.2026. | 15. jula | u 20:30 | u 8 sati | 4G mreža | 128 kb/s | *100# =>
"""
ENGLISH = """
    an hour and 45 minutes | 1 hour, 45 minutes | 1h45m => 6300 seconds
    a 10-minute call | ten mins | 10 minuets | 10 minuta => 600 seconds
    half an hour | a half-hour call | half hour | .5 hours => 1800 seconds
    a quarter of an hour | quarter hour => 900 seconds
    three quarters of an hour | forty-five minutes | fourty five min => 2700 seconds
    an hour and a half | one and a half hours => 5400 seconds
    one and half hour | 1 1/2 hours | hour and a half => 5400 seconds
    3 min 10 sec | 3 minutes and 10 seconds => 190 seconds
    1,500 MB | 1.500 MB | fifteen hundred megabytes => 1500 megabytes
    1.5 GB | 1,5 GB | one point five gigs | a gig and a half => 1536 megabytes
    a dozen texts | 12 text messages | twelve more SMS => 12 messages
    a hundred and twenty texts => 120 messages
    24-month contract | two years => 24 months
    a fortnight | two weeks => 14 days
    three times | 3 calls => 3 calls
    two 5-minute calls => 2 calls, 300 seconds
    seven of us | 7 employees => 7 people
    20 euros | £20 => 20 foreign_money
    are there minutes | the cheaper one | a second SIM | per second | a few minutes | I sat down | my pet =>
    at 8:30 | 5pm | the 2nd of them | on 5G =>
"""


@pytest.mark.parametrize(("language", "text", "expected"), table("bs", BOSNIAN) + table("en", ENGLISH))
def test_amounts_are_read_as_people_write_them(language, text, expected):
    assert read(text, language) == expected


@pytest.mark.parametrize(
    ("language", "text", "written_unit", "implied"),
    [
        ("bs", "2 MMS poruke", "mms", False),
        ("bs", "24 sata", "hour", False),
        ("bs", "mjesec dana", "month", True),
        ("bs", "sat i po", "hour", False),
        ("en", "a text", "message", True),
        ("en", "one text", "message", False),
    ],
)
def test_a_quantity_tells_how_it_was_written(language, text, written_unit, implied):
    [quantity] = find_quantities(tokenize(text), language, set())
    assert (quantity.written_unit, quantity.implied) == (written_unit, implied)


def test_words_between_a_number_and_its_unit_stay_free():
    [quantity] = find_quantities(tokenize("imam 10 dolaznih minuta"), "bs", set())
    assert (quantity.start, quantity.end, quantity.value) == (1, 2, 600)


def test_a_number_inside_a_name_is_no_amount():
    assert read("Tim 5 100 MB", taken={0, 1}) == "100 megabytes"


def spelled(number, language):
    words = read_vocabulary(language, "quantities")["numbers"]
    name = {int(value): forms.split()[0].partition("/")[0] for value, forms in words.items()}
    thousands, hundreds, rest = number // 1000, number // 100 % 10, number % 100
    parts = [spelled(thousands, language), "hiljada" if language == "bs" else "thousand"] if thousands else []
    if hundreds:
        parts.append(name[hundreds * 100] if language == "bs" else f"{name[hundreds]} hundred")
    if rest:
        parts.append(name.get(rest) or f"{name[rest - rest % 10]} {name[rest % 10]}")
    return " ".join(parts)


@pytest.mark.parametrize("language", ["bs", "en"])
def test_every_number_reads_the_same_in_words_and_digits(language):
    for number in [*range(1, 1100), *random.Random(1).sample(range(1100, 1_000_000), 300)]:
        for written in (
            spelled(number, language),
            str(number),
            f"{number:,}",
            f"{number:,}".replace(",", "."),
        ):
            assert read(f"{written} SMS", language) == f"{number} messages", written


FRAGMENTS = (
    "1 2 30 061 000 1,5 2:30 + / . , - % € a an i po pola half of and sat min s m h GB KM sto dana x 1/2 ½"
)
MESSAGES = st.text(max_size=60) | st.lists(
    st.sampled_from([*FRAGMENTS.split(), " ", " "]), max_size=14
).flatmap(lambda parts: st.sampled_from([" ".join(parts), "".join(parts)]))


@settings(max_examples=600, derandomize=True, deadline=None)
@given(MESSAGES, st.sampled_from(LANGUAGES), st.sets(st.integers(0, 12), max_size=2))
def test_finds_are_ordered_apart_and_off_the_taken_tokens(text, language, taken):
    tokens = tokenize(text)
    found = find_quantities(tokens, language, taken)
    assert all(earlier.end <= later.start for earlier, later in pairwise(found))
    for span in found:
        assert 0 <= span.start < span.end <= len(tokens)
        assert taken.isdisjoint(range(span.start, span.end))
        assert isinstance(span, Dialled) or span.value >= Decimal(0)
