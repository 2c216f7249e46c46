"""A faulty file is refused with its name, the key and the cause."""

import tomllib
from copy import deepcopy
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from knowledge import PriceListError, open_knowledge, store
from knowledge.catalogue import Edition
from knowledge.reader import MAX_FILE_BYTES, validate
from knowledge.review import differences, findings

CALL = "rates[2, section 2]"
SMS = """{ service = "sms", destination = "BA", network = ["own_mobile", "mobile"], price = 0.10, \
section = "2" },"""
WRITTEN = tomllib.loads(
    (Path(__file__).parent / "fixtures/format-1/zmaj.toml").read_text(encoding="utf-8"), parse_float=Decimal
)


@pytest.mark.parametrize(
    ("old", "new", "key", "cause"),
    [
        ("format = 1", "format = 2", "format", "reads format 1"),
        ("dated = 2026-09-01", 'dated = "1.9.2026."', "dated", "without quotes"),
        ("price = 0.20,", 'price = "0,20",', f"{CALL}.price", "number without quotes"),
        ("price = 0.20,", "price = -0.20,", f"{CALL}.price", "between 0 and"),
        ("price = 0.20,", "price = nan,", f"{CALL}.price", "between 0 and"),
        ("price = 0.20,", "price = 2e-999999,", f"{CALL}.price", "at most 8 decimals"),
        ("price = 0.20, net = 0.17,", "", f"{CALL}.price", "write 0 for a free use"),
        ("price = 0.20,", "prise = 0.20,", f"{CALL}.prise", "unknown key"),
        ("steps = [60, 1], ", "", f"{CALL}.steps", "billing steps"),
        ("steps = [60, 1],", "steps = [60],", f"{CALL}.steps", "[first, next]"),
        ("days = 7\n", "days = 7\nfees = [{ price = 1 }]\n", "options[zmaj-let].price", "not both"),
        ('"HR ME RS"', '"HR me RS"', "zones[neighbours].countries", "did you mean 'ME'"),
        (
            'n = "neighbours"',
            'n = "neighbors"',
            "rates[7, section 3].destination",
            "did you mean 'neighbours'",
        ),
        ('"zmaj-krilo-*"', '"zmaj-rep-*"', "allowances[minutes].plans", "unknown plan"),
        ('"zmaj-krilo-*"', "[]", "allowances[minutes].plans", "leave the key out"),
        ("minutes = 100", "megabytes = 100", "allowances[minutes].megabytes", "cannot be spent on call"),
        ("minutes = 100", 'minutes = 100, within = "x"', "allowances[minutes].within", "unknown allowance"),
        ("{ data = 15 }", "{ net = 15 }", "contracts[1, section 1].amounts", "unknown allowance 'net'"),
        (
            'plans = "zmaj-krilo-l", price',
            'plans = "zmaj-krilo-s", price',
            "plans[zmaj-krilo-l]",
            "has no fee",
        ),
        (SMS, SMS + SMS, "rates[6, section 2]", "overlaps rates[5, section 2]"),
        ('"HR ME RS", section', '"HR ME RS", rest = 1, section', "zones[neighbours].rest", "true or false"),
        ("{days:days}", "{hours}", "facts[sim_replacement].text.en", "{hours} has no figure"),
        ("{days:days}", "{days:weeks}", "facts[sim_replacement].text.bs", "unknown style"),
        ("{days:days}", "{days.real}", "facts[sim_replacement].text.bs", "has no figure"),
        ('text.en = "Included', '# "Included', "remarks[roaming_minutes].text", "has no 'en'"),
        (', to = "5555"', "", "options[zmaj-let].codes[1].to", "is missing"),
        ("vat_percent = 17", "vat_percent = 17 %", "", "line 6"),
    ],
)
def test_a_fault_names_its_key_and_cause(zmaj, faults, old, new, key, cause):
    assert cause in faults(zmaj((old, new)))[key]


def test_faults_are_reported_together(zmaj, faults):
    path = zmaj(("vat_percent", "vat"), ("price = 5.00", "price = true"), (SMS, SMS + SMS))
    assert faults(path).keys() == {"vat", "vat_percent", "options[zmaj-let].price", "rates[6, section 2]"}


def test_caps_cannot_be_within_each_other(zmaj, faults):
    path = zmaj(
        ("minutes = 100", 'minutes = 100, within = "data"'), ("bytes = 2", 'bytes = 2, within = "minutes"')
    )
    assert "itself within" in faults(path)["allowances[minutes].within"]


def test_sizes_are_limited(zmaj, faults):
    assert "larger than 2 MB" in faults(zmaj(add="#" * MAX_FILE_BYTES))[""]
    assert "more than 1000 items" in faults(zmaj((SMS, SMS * 1000)))["rates"]


@pytest.mark.usefixtures("nothing_bundled")
@pytest.mark.parametrize(
    ("replacements", "message"),
    [
        ((), "zmaj.toml: effective: a new edition of zmaj-mobile needs a first day"),
        (
            (('id = "zmaj-mobile"', 'id = "other"'),),
            r"zmaj.toml: plans\[zmaj-krilo-s\].id: is already used by other",
        ),
    ],
)
def test_two_files_cannot_share_ids(tmp_path, folder, zmaj, replacements, message):
    zmaj()
    zmaj(*replacements, name="copy.toml")
    with pytest.raises(PriceListError, match=message):
        open_knowledge(tmp_path, folder)


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(PriceListError, match="nowhere: cannot be listed"):
        open_knowledge(tmp_path, tmp_path / "nowhere")


def places_in(value, path=()):
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    for key in keys:
        yield (*path, key)
        yield from places_in(value[key], (*path, key))


ODD_VALUES = [
    None,
    "",
    "unknown",
    "abroad",
    "*",
    "{",
    0,
    -1,
    Decimal("1.5"),
    True,
    [],
    [[]],
    {},
    [{}],
    date.min,
]


@settings(max_examples=150)
@given(place=st.sampled_from(list(places_in(WRITTEN))), value=st.sampled_from(ODD_VALUES))
def test_a_damaged_file_is_refused_or_else_wholly_usable(place, value):
    written = holder = deepcopy(WRITTEN)
    for key in place[:-1]:
        holder = holder[key]
    if value is None:
        del holder[place[-1]]
    else:
        holder[place[-1]] = value
    try:
        document = validate(written, "zmaj.toml")
    except PriceListError as refusal:
        assert all(fault.key and fault.cause for fault in refusal.faults)  # noqa: PT017
        return
    as_read, as_stored = Edition.of(document), Edition.of(*store.build([document], "").documents)
    assert findings(as_read, date.max) == findings(as_stored, date.max)
    assert differences(as_read, as_stored) == []
