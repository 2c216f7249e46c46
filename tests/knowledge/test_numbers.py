"""Where a dialled number leads."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from knowledge.numbers import literal_prefix, read_number


@pytest.mark.parametrize(
    ("text", "kind", "country", "national"),
    [
        ("061 234 567", "mobile", "BA", "061234567"),
        ("+387 (0)64 40-40-40", "mobile", "BA", "064404040"),
        ("38760 1234567", "mobile", "BA", "0601234567"),
        ("033/123-456", "fixed", "BA", "033123456"),
        ("0800 80 000", "service", "BA", "080080000"),
        ("1182", "service", "BA", "1182"),
        ("00385 1 4567 890", "fixed", "HR", "0038514567890"),
        ("+381 064 1234567", "mobile", "RS", "00381641234567"),
        ("+39 06 6988 1234", "fixed", "VA", "00390669881234"),
        ("+1 876 927 1234", "fixed", "JM", "0018769271234"),
        ("+7 701 123 4567", "mobile", "KZ", "0077011234567"),
        ("+383 44 123 456", "mobile", "XK", "0038344123456"),
        ("+870 773 123 456", "satellite", None, "00870773123456"),
    ],
)
def test_a_number_is_read_as_people_write_it(text, kind, country, national):
    number = read_number(text)
    assert (number.kind, number.country, number.national) == (kind, country, national)


@pytest.mark.parametrize("text", ["", "12", "hello", "+999 1234 5678", "+49 30", "0" * 20, "١٢٢"])
def test_anything_else_is_no_number(text):
    assert read_number(text) is None


@given(st.from_regex(r"(\+|0|00)?[1-9][0-9]{2,13}", fullmatch=True))
def test_the_form_dialled_at_home_leads_to_the_same_place(text):
    if number := read_number(text):
        again = read_number(number.national)
        assert again is None or again.country == number.country


@pytest.mark.parametrize(
    ("number", "length"), [("091234567", 3), ("091210000", 5), ("09121", 5), ("0912", None), ("125", 0)]
)
def test_the_pattern_that_spells_out_most_fits_best(number, length):
    assert literal_prefix(["091xxxxxx", "09121*", "xxx"], number) == length
