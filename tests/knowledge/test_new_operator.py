"""A sixth operator is one file in a folder: a real server prices it and talks about it."""

from pathlib import Path

import pytest

from knowledge.store import FILE_NAME

FOLDER = Path(__file__).parent / "fixtures" / "format-1"


@pytest.fixture
def http(start_server):
    return start_server(pricelists=FOLDER).http


def test_it_is_priced_beside_the_bundled_lists(http):
    operators = {operator["id"] for operator in http.get("/v1/operators").json()["operators"]}
    assert {"zmaj", "haloo"} <= operators

    call = {"service": "call", "seconds": 90, "location": "RS"}
    assert (
        http.post("/v1/quote", json={"plan": "zmaj-krilo-s"} | call).json()["total"] == "0.38"
    )  # 1.5 x 0.25

    month = {
        "plan": "zmaj-krilo-l",
        "contract": {"months": 24, "benefit": "lower_fee"},
        "options": ["zmaj-let"],
        "usage": [{"service": "call", "seconds": 110 * 60}],
    }
    assert http.post("/v1/bill", json=month).json()["total"] == "28.06"  # 21.06 + 5.00 + 10 x 0.20


def test_a_request_reads_neither_its_file_nor_the_base(make_app, zmaj, folder, tmp_path):
    path = zmaj()
    client = make_app(pricelists=folder, data_dir=tmp_path / "data").test_client()
    path.unlink()
    (tmp_path / "data" / FILE_NAME).unlink()
    exported = client.get("/v1/pricelists/zmaj-mobile").text
    assert all(value in exported for value in ('"11.70"', '"2026-09-01"', '"JP"'))  # JP: the catch-all zone


def test_it_is_answered_in_chat(http):
    for question, figure in [
        ("Koliko košta 10 minuta prema Hrvatskoj na tarifi Krilo S?", "6,00"),
        ("How much is a 2 minute call to Japan on Krilo L?", "3.00"),
        ("Kolika je pretplata za Krilo L?", "23,40"),
        ("Koliko košta zamjena SIM kartice kod Zmaja?", "3,51"),
    ]:
        reply = http.post("/v1/chat", json={"text": question}).json()
        assert reply["status"] == "answered", question
        assert figure in reply["text"]
