"""The agents' page in Chromium. Expected prices are from the lists' own sections."""

import pytest
from playwright.sync_api import expect

from bot.storage import open_storage

MARKUP = "<img src=x onerror=alert(1)> recept za baklavu"
BILL = """Datum;Usluga;Broj;Zemlja;Trajanje;Svota X
13.03.2026.;Poziv;033222333;Hrvatska;0:10:00;49,50
14.03.2026.;Poziv;061111222;BiH;0:01:00;0,00
15.03.2026.;<b>Čaj</b>;061111222;BiH;0:01:00;0,00
"""


@pytest.fixture(scope="module")
def keys(server):
    return open_storage(server.data_dir).keys


def sign_in(page, key):
    page.locator("[name=key]").fill(key)
    page.keyboard.press("Enter")


@pytest.fixture
def desk(new_page, server, keys):
    """`desk("zones")`: that tool's section, signed in."""

    def open_tool(tool, language="en", **browser_options):
        page = new_page(**browser_options)
        page.goto(f"{server.url}/agent?language={language}#{tool}")
        sign_in(page, keys.create("desk")[1])
        return page.locator(f"#{tool}")

    return open_tool


def submit(section, **fields):
    for name, value in fields.items():
        control = section.locator(f"[name='{name}']")
        if control.evaluate("each => each.tagName") == "SELECT":
            control.select_option(value)
        else:
            control.fill(value)
    section.locator("form > button").click()
    return section.locator(".output")


def downloaded(section):
    with section.page.expect_download() as download:
        section.get_by_role("button", name="Download CSV").click()
    return download.value.path().read_text("utf-8-sig")


def test_a_key_lasts_until_it_is_signed_out_or_revoked(new_page, server, keys):
    page = new_page()
    page.goto(f"{server.url}/agent?language=bs")
    for wrong in ("tk_wrong", "ključ"):
        sign_in(page, wrong)
        expect(page.get_by_role("alert")).to_have_text("Ključ je nepoznat ili opozvan.")

    record, key = keys.create("smjena 1")
    sign_in(page, f" {key} ")
    expect(page.get_by_role("banner")).to_contain_text("smjena 1")
    page.reload()
    with page.expect_event("load"):
        page.get_by_role("button", name="Odjava").click()
    assert page.evaluate("sessionStorage.length") == 0

    sign_in(page, key)
    expect(page.get_by_role("navigation")).to_be_visible()
    keys.revoke(record.id)
    page.get_by_role("link", name="Neodgovorena pitanja").click()
    expect(page.get_by_label("API ključ")).to_be_visible()


def test_a_conversation_is_read_listed_as_unanswered_and_erased(desk, server, violations):
    first = server.http.post("/v1/chat", json={"text": MARKUP}).json()
    wish = {"text": "Želim razgovarati s agentom", "conversation_id": first["conversation_id"]}
    reference = server.http.post("/v1/chat", json=wish).json()["reference"]
    conversation = desk("conversation")
    page = conversation.page
    expect(submit(conversation, reference=reference.lower()).locator(".asked")).to_have_text(
        [MARKUP, wish["text"]]
    )

    page.get_by_role("link", name="Unanswered questions").click()
    expect(page.get_by_role("cell", name=MARKUP)).to_be_visible()
    assert MARKUP in downloaded(page.locator("#unanswered"))
    assert violations(page) == {}

    page.get_by_role("link", name="Erase data").click()
    page.once("dialog", lambda dialog: dialog.dismiss())
    expect(submit(page.locator("#erase"), customer=reference)).to_be_empty()
    page.once("dialog", lambda dialog: dialog.accept())
    expect(submit(page.locator("#erase"))).to_contain_text("removed: 2")
    page.get_by_role("link", name="Conversation").click()
    expect(submit(conversation)).to_contain_text("No conversation has this reference")


def test_the_calculator_shows_the_whole_trace(desk, violations):
    calculator = desk("calculator", "bs", color_scheme="dark")
    output = submit(calculator, plan="haloo-pricaj-m", minutes="9", seconds="1", location="HR")
    expect(output.locator(".headline")).to_have_text("34,00 KM")
    for part in ("[1.12.2]", "9 min 1 s, obračunato kao 10 min", "10 × 3,40 KM/min", "MIN Sedmična: 7,00 KM"):
        expect(output).to_contain_text(part)
    assert violations(calculator.page) == {}

    calculator.get_by_text("Aktivne opcije").click()
    calculator.get_by_label("MIN Sedmična").check()
    expect(output).to_be_empty()  # the price was for other fields
    expect(submit(calculator).locator(".headline")).to_have_text("0,00 KM")
    expect(submit(calculator, service="data").locator(".headline")).to_have_text("nije moguće")


def test_a_decimal_comma_is_read_and_an_ambiguous_amount_is_not(desk):
    calculator = desk("calculator")
    output = submit(calculator, plan="haloo-pricaj-m", service="data", data="1,5", unit="GB")
    expect(output).to_contain_text("1.5 GB, billed as 1,536.01 MB")  # in steps of 10 kB
    submit(calculator, data="1.500")
    expect(calculator.locator("input:invalid")).to_be_focused()
    expect(output).to_be_empty()

    calculator.locator("[name=count]").evaluate("folded => folded.value = 'x'")
    submit(calculator, data="1")
    expect(calculator.locator("[name=count]")).to_be_focused()


def test_an_amount_beyond_its_limit_is_named_in_the_pages_language(desk):
    output = submit(desk("calculator", "bs"), minutes="9999999")
    expect(output).to_have_text("Vrijednost u polju „Minute“ je izvan dozvoljenih granica.")
    expect(submit(desk("compare"), gigabytes="9999999")).to_contain_text("(GB)” is outside its limits")


def test_a_countrys_zones_stand_side_by_side(desk, catalogue, violations):
    zones = desk("zones")
    zones.page.set_viewport_size({"width": 360, "height": 700})
    output = submit(zones, country="TR", **{"haloo-postpaid": "haloo-pricaj-m"})
    expect(output.get_by_role("columnheader")).to_have_count(1 + len(catalogue.pricelists))
    column = 1 + list(catalogue.pricelists).index("haloo-postpaid")
    cell = output.get_by_role("row", name="Roaming: incoming call").get_by_role("cell").nth(column)
    expect(cell).to_contain_text("2.63 KM/min")  # 1.12.1
    expect(cell).to_contain_text("billed 15/15 s")
    assert zones.page.evaluate("document.documentElement.scrollWidth") == 360
    assert violations(zones.page) == {}


def test_plans_are_compared_each_with_its_bill(desk):
    compare = desk("compare")
    output = submit(compare, operator="haloo", months="0", minutes="600", messages="", gigabytes="1")
    offer = output.locator(".bars > li", has_text="Pričaj S")
    expect(offer.locator(".offer")).to_contain_text("43.00 KM")  # 1.5.1 and 1.7: 25 + 100 × 0.18
    offer.get_by_text("How it adds up").click()
    expect(offer.get_by_role("table")).to_contain_text("100 × 0.18 KM/min")
    expect(submit(compare, profile="light")).to_contain_text("30 × 2 min, 20 msg, 2 GB")


def test_a_bill_is_checked_by_upload(desk, violations):
    def upload(content):
        file = {"name": "račun.csv", "mimeType": "text/csv", "buffer": content}
        bill.locator("[name=file]").set_input_files(file)

    bill = desk("bill")
    upload(b"%PDF-1.7\n\0\0")
    expect(submit(bill, plan="haloo-pricaj-m").get_by_role("alert")).to_contain_text("not a table")

    upload(BILL.encode("cp1250"))
    bill.get_by_text("If the file is not read well").click()
    output = submit(bill, contract="24 lower_fee", **{"column.charge": "Svota X"})
    differing = output.get_by_role("table", name="Rows that differ (1)")
    expect(differing.locator("td.figure")).to_have_text(["49.50 KM", "34.00 KM", "15.50 KM"])
    expect(output.get_by_role("table", name="Unreadable rows (1)")).to_contain_text("<b>Čaj</b>")
    expect(output.locator("tfoot td")).to_have_text("63.70 KM")  # with the contract's fee of 29.70 (1.5.2)
    assert "Croatia" in downloaded(bill)
    assert violations(bill.page) == {}


def test_an_upload_shows_its_progress(desk, violations):
    bill = desk("bill")
    bill.locator("[name=file]").set_input_files({"name": "a.csv", "mimeType": "", "buffer": BILL.encode()})
    bill.page.route("**/v1/bill-check*", lambda _: None)  # held for ever
    expect(submit(bill).get_by_role("progressbar", name="Sending the file")).to_be_visible()
    assert violations(bill.page) == {}
