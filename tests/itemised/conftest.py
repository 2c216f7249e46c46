import io
from pathlib import Path

import openpyxl
import pytest

from bot.api.schemas.bill_check import BillCheckSchema


@pytest.fixture(scope="session")
def sample():
    """A made-up month on Pričaj M. Lines 5 and 8 are charged wrongly."""
    return (Path(__file__).parent / "itemised-pricaj-m.csv").read_text("utf-8")


@pytest.fixture(scope="session")
def workbook():
    """`workbook(Mart=rows, …)`: the bytes of an xlsx file with those sheets."""

    def save(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        file = io.BytesIO()
        book.save(file)
        return file.getvalue()

    return save


@pytest.fixture
def check(client):
    """`check(content, plan=…)`: the route's answer, held against its schema."""

    def send(content, *, to=client, **query):
        query = {"plan": "haloo-pricaj-m", "language": "en"} | query
        response = to.post("/v1/bill-check", query_string=query, data=content)
        assert response.status_code == 200, response.text
        assert BillCheckSchema().validate(response.json) == {}
        return response.json

    return send
