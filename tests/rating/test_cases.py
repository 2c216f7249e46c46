"""Quotes and bills that were model-written and model-labelled from the price lists."""

import json
from decimal import Decimal

import pytest

from tests.processes import ROOT

CASES = [
    json.loads(line)
    for path in sorted((ROOT / "tests" / "cases" / "rated").glob("*.jsonl"))
    for line in path.read_text(encoding="utf-8").splitlines()
]


def test_every_price_list_has_cases(catalogue):
    assert {catalogue.plans[case["request"]["plan"]].pricelist for case in CASES} == set(catalogue.pricelists)


@pytest.mark.parametrize("case", [case for case in CASES if "status" in case], ids=lambda case: case["id"])
def test_case(client, case):
    answer = client.post(f"/v1/{case['kind']}", json=case["request"]).json
    expected = {field: case[field] for field in ("status", "total", "total_net") if field in case}
    assert {field: answer.get(field) for field in expected} == expected, case["why"]
    if "note" in case:
        assert case["note"] in [note["code"] for note in answer["notes"]]
    if answer["total"] is not None:
        assert sum(Decimal(line["charge"] or 0) for line in answer["lines"]) == Decimal(answer["total"])


@pytest.mark.parametrize("case", [case for case in CASES if "http" in case], ids=lambda case: case["id"])
def test_refused_case(client, case):
    assert client.post(f"/v1/{case['kind']}", json=case["request"]).status_code == case["http"], case["why"]
