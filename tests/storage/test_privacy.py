import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.storage.privacy import Vault, WrongSecretError, international, mask_numbers

VAULT = Vault(lambda: "a secret for tests")
SPELLINGS = [
    "061123456",
    "061 123 456",
    "061/123-456",
    "061.123.456",
    "061 12 34 56",
    "61 123 456",
    "+38761123456",
    "+387 61 123 456",
    "+387 (0)61 123 456",
    "0038761123456",
    "38761123456",
    "387 61 123 456",
]


@pytest.mark.parametrize("number", SPELLINGS)
def test_every_spelling_of_a_number_gets_one_pseudonym(number):
    assert international(number) == "38761123456"
    assert VAULT.pseudonymise(f"zovem {number}, 5 min") == VAULT.pseudonymise("zovem 061123456, 5 min")
    assert mask_numbers(f"zovem {number}, 5 min") == "zovem ***56, 5 min"


@pytest.mark.parametrize(
    "text",
    ["1.500 MB za 12,50 KM", "od 01.04.2026.", "2026-04-01", "tačka 1.12.2", "*100# ili 1182", "0,000976 KM"],
)
def test_other_figures_stay(text):
    assert VAULT.pseudonymise(text) == mask_numbers(text) == text


@given(st.text(max_size=20), st.from_regex(r"\+?[0-9]{8,15}", fullmatch=True), st.text(max_size=20))
def test_no_run_of_digits_survives_whatever_surrounds_it(before, number, after):
    assert number[-8:] not in VAULT.pseudonymise(before + number + after)


@given(st.binary())
def test_only_the_same_secret_unseals(plain):
    sealed = VAULT.seal(plain)

    assert VAULT.unseal(sealed) == plain
    with pytest.raises(WrongSecretError):
        Vault(lambda: "another").unseal(sealed)
