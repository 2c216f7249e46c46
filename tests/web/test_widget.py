"""The widget in Chromium, on a site of another origin that has a strict CSP and a legacy encoding."""

import re

import pytest
from playwright.sync_api import expect

from bot.api.presenters.turns import PRESENTERS

QUESTION = "Koliko košta 10 minuta iz Hrvatske prema BiH na tarifi Pričaj M?"
ANSWER = "34,00 KM"  # haloo 1.12.2: 10 × 3.40
COMPARISON = "Koja tarifa je najpovoljnija za 300 minuta i 10 GB mjesečno?"
PHONE = {"viewport": {"width": 320, "height": 640}, "is_mobile": True, "has_touch": True}
HOSTILE_CSS = """
html { font-size: 40px; direction: rtl }
body { transform: scale(.9); overflow: hidden; height: 50px }
* { color: lime !important; font: italic 30px/3 serif !important; letter-spacing: 5px !important;
    text-transform: uppercase !important; box-sizing: content-box !important; --accent: red !important }
div, p, button, input, dialog, tarifko-widget { display: none !important; padding: 40px !important }
*::before { content: "!" !important }
main { position: fixed; inset: 0; height: 100vh; z-index: 2147483647 }
"""
APPEARANCE = """elements => elements.map(element => {
    const style = getComputedStyle(element), { x, width, height } = element.getBoundingClientRect();
    return [x, width, height, [...style].sort().map(name => style.getPropertyValue(name)).join()];
})"""


@pytest.fixture
def visit(new_page, site, server):
    """`visit('data-plan="…"')`: a page of the site, with the widget's tag in its head."""

    def open_site(attributes="", *, css="", lang="bs", service=server, **browser_options):
        policy = f"default-src 'self'; script-src {service.url}; connect-src {service.url}"
        site.files["/site.css"] = {"Content-Type": "text/css"}, css
        site.files["/"] = (
            {"Content-Type": "text/html; charset=windows-1250", "Content-Security-Policy": policy},
            f"""<!doctype html><html lang="{lang}"><title>Shop</title><link rel="stylesheet" href="site.css">
            <meta name="viewport" content="width=device-width">
            <script src="{service.url}/widget.js" {attributes}></script>
            <main><h1>Shop</h1><a href="#" data-tarifko-ask="5 min call to Germany">Germany</a></main>""",
        )
        page = new_page(**browser_options)
        page.goto(site.url)
        return page

    return open_site


def opened(page):
    page.locator(".launcher").click()
    return page


def send(page, text):
    page.get_by_role("textbox").fill(text)
    page.keyboard.press("Enter")


def ask(page, text):
    """The body of the request that was sent, once its reply is shown."""
    before = page.locator(".exchange .reply").count()
    with page.expect_request("**/v1/chat") as sent:
        send(page, text)
    expect(page.locator(".exchange .reply")).to_have_count(before + 1)
    return sent.value.post_data_json


def last_reply(page):
    return page.locator(".exchange .reply").last


def test_a_price_comes_with_its_breakdown_and_source_and_no_third_party_is_asked(visit, site, server):
    page = opened(visit())
    assert ask(page, QUESTION) == {"text": QUESTION}
    expect(last_reply(page).locator("strong")).to_have_text(ANSWER)
    expect(page.get_by_role("table")).to_be_hidden()

    page.get_by_text("Kako je izračunato").click()
    expect(page.get_by_role("row").first).to_contain_text("10 × 3,40 KM/min")
    expect(page.get_by_role("row").last).to_contain_text("29,00 KM bez PDV-a")
    expect(page.locator("details .source")).to_have_text("Izvor: cjenovnik haloo (01.01.2026.), § 1.12.2")
    loaded = page.evaluate("performance.getEntriesByType('resource').map(each => new URL(each.name).origin)")
    assert set(loaded) == {site.url, server.url}


def test_a_suggestion_carries_the_conversation_on_after_a_reload_until_it_is_started_again(visit):
    page = opened(visit())
    ask(page, QUESTION)
    page.get_by_role("textbox").fill("a iz Nje")
    page.reload()
    expect(last_reply(page)).to_contain_text(ANSWER)
    expect(page.get_by_role("textbox")).to_have_value("a iz Nje")

    suggestion = page.locator(".suggestions button").first
    offered = suggestion.inner_text()
    with page.expect_request("**/v1/chat") as sent:
        suggestion.click()
    assert sent.value.post_data_json.keys() == {"text", "conversation_id"}
    assert sent.value.post_data_json["text"] == offered
    expect(page.locator(".exchange .reply")).to_have_count(2)

    page.get_by_role("button", name="Počni ispočetka").click()
    page.reload()
    expect(page.locator(".exchange")).to_have_count(0)
    assert "conversation_id" not in ask(page, QUESTION)


def test_attributes_set_the_context_and_a_link_of_the_site_can_ask(visit):
    page = visit('data-language="en-GB" data-operator="haloo" data-plan="haloo-pricaj-m" data-name="Ana"')
    with page.expect_request("**/v1/chat") as sent:
        page.get_by_role("link").click()
    context = {"language": "en", "operator": "haloo", "plan": "haloo-pricaj-m"}
    assert sent.value.post_data_json == {"text": "5 min call to Germany", **context}
    expect(page.get_by_role("dialog", name="Ana")).to_contain_text("Pričaj M")
    expect(page.get_by_role("button", name="Send")).to_be_visible()


def test_every_kind_of_result_is_shown_in_the_language_of_its_question(visit):
    questions = {
        "price": QUESTION,
        "comparison": COMPARISON,
        "trip": "Imam tarifu Ultra. Idem u Tursku na 7 dana i treba mi 2 GB.",
        "budget": "Koliko minuta iz Hrvatske dobijem za 20 KM na tarifi Pričaj M?",
        "zones": "U kojoj je zoni Turska na tarifi Pričaj M?",
        "plan": "Šta uključuje tarifa Pričaj M?",
        "option": "Kolika je naknada za dodatni paket TopTim 50 na Tim 30?",
        "fact": "Koliko košta zamjena SIM kartice na tarifi Pričaj M?",
    }
    assert questions.keys() == {kind for kind, _ in PRESENTERS.values()}
    page = opened(visit(lang="en"))
    for kind, question in questions.items():
        with page.expect_response("**/v1/chat") as answer:
            assert "language" not in ask(page, question)
        assert answer.value.json()["result_type"] == kind
    expect(page.get_by_role("button", name="Send")).to_be_visible()
    expect(page.locator(".reply[lang=bs] summary")).to_have_text(["Kako je izračunato"] * 3)
    expect(page.get_by_role("log")).not_to_contain_text(re.compile("undefined|NaN|null"))


def test_markup_stays_text_in_a_question_in_a_reply_and_in_the_history(visit):
    markup = '<img src=x onerror="document.title=1"><b>$&{n}</b>'

    def echo(route):
        reply = route.fetch()
        route.fulfill(response=reply, json=reply.json() | {"text": markup, "suggestions": [markup]})

    page = opened(visit())
    page.route("**/v1/chat", echo)
    ask(page, markup)
    for _ in range(2):
        expect(page.get_by_text(markup)).to_have_count(3)
        expect(page.locator("img, .panel b")).to_have_count(0)
        page.reload()


def test_a_question_outlives_a_network_failure_and_is_sent_again(visit):
    page = opened(visit())
    page.context.set_offline(True)
    send(page, QUESTION)
    expect(page.get_by_role("log")).to_contain_text("Provjerite vezu")
    page.context.set_offline(False)
    page.reload()

    page.get_by_role("button", name="Pokušaj ponovo").click()
    expect(last_reply(page)).to_contain_text(ANSWER)
    expect(page.get_by_text(QUESTION)).to_have_count(1)
    expect(page.locator(".failure")).to_have_count(0)


def test_while_it_types_nothing_more_is_sent_and_starting_again_drops_the_reply(visit, eventually):
    page, held = opened(visit()), []
    page.route("**/v1/chat", lambda route: held.append(route), times=1)
    send(page, QUESTION)
    expect(page.get_by_role("status")).to_have_text("Asistent piše…")
    eventually(lambda: page.wait_for_timeout(1) or held)  # Playwright hears of a route only while it waits
    send(page, "a SMS?")
    expect(page.get_by_role("textbox")).to_have_value("a SMS?")

    page.get_by_role("button", name="Počni ispočetka").click()
    with page.expect_event("requestfinished"):
        held[0].continue_()
    assert "conversation_id" not in ask(page, "zdravo")
    expect(page.locator(".exchange")).to_have_count(1)


def test_a_faulty_attribute_is_explained_to_the_developer(visit):
    page = opened(visit('data-plan="haloo-pricaj-q"'))
    with page.expect_console_message(lambda said: "haloo-pricaj-q" in said.text):
        send(page, QUESTION)
    expect(page.locator(".failure")).to_contain_text("nije dostupan")


def test_only_an_allowed_origin_gets_answers_and_only_so_many(visit, start_server, site):
    service = start_server(allowed_origins=site.url, rate_limit="1/day")
    page = opened(visit(service=service))
    ask(page, QUESTION)
    send(page, QUESTION)
    expect(page.locator(".failure")).to_contain_text("Previše poruka")

    page.goto(site.url.replace("127.0.0.1", "localhost"))
    send(opened(page), QUESTION)
    expect(page.locator(".failure")).to_contain_text("Odgovor nije stigao")


def test_it_works_where_storage_is_forbidden(visit):
    page = visit()
    page.add_init_script("Object.defineProperty(window, 'sessionStorage', {get() { throw Error('no') }})")
    page.reload()
    ask(opened(page), QUESTION)
    assert "conversation_id" in ask(page, "a SMS?")


def test_hostile_styles_change_no_style_or_place_in_it(visit, site):
    def appearance():
        page.locator("summary").click()  # fails if anything of the site lies on top
        page.mouse.move(0, 0)
        return page.locator(".panel, .panel *").evaluate_all(APPEARANCE)

    page = opened(visit(css=HOSTILE_CSS))
    ask(page, QUESTION)
    expect(page.locator("h1")).to_have_css("color", "rgb(0, 255, 0)")
    hostile = appearance()
    site.files["/site.css"] = {"Content-Type": "text/css"}, ""
    page.reload()
    expect(page.locator("h1")).to_have_css("color", "rgb(0, 0, 0)")
    assert appearance() == hostile


def test_the_keyboard_alone_is_enough(visit):
    page = visit()
    page.evaluate("window.letters = 0; addEventListener('keydown', ({key}) => letters += key.length == 1)")
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    page.keyboard.type("zdravo\n")
    expect(last_reply(page)).to_be_visible()
    assert page.evaluate("letters") == 0

    page.keyboard.press("Shift+Tab")
    expect(page.locator(".suggestions button").last).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator(".exchange .reply")).to_have_count(2)
    expect(page.get_by_role("textbox")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator(".launcher")).to_be_focused()


def test_on_a_phone_it_fills_the_screen_and_draws_a_comparison_to_scale(visit, violations):
    page = opened(visit(**PHONE))
    ask(page, "x" * 300)
    with page.expect_response("**/v1/chat") as answer:
        ask(page, COMPARISON)
    assert page.locator("dialog:modal").bounding_box() == {"x": 0, "y": 0, **PHONE["viewport"]}
    assert page.locator(".scroller").evaluate("each => each.scrollWidth == each.clientWidth")
    expect(page.get_by_text(COMPARISON)).to_be_in_viewport()

    totals = [float(offer["total"]) for offer in answer.value.json()["result"]["plans"][:5]]
    widths = [bar.bounding_box()["width"] for bar in page.locator(".bar").all()]
    assert [w / max(widths) for w in widths] == pytest.approx([t / max(totals) for t in totals], abs=0.01)
    assert violations(page) == {}


@pytest.mark.parametrize(
    ("scheme", "color", "accent", "surface"),
    [("light", "gold", "255, 215, 0", "255, 255, 255"), ("dark", "#0a7d55", "10, 125, 85", "20, 26, 38")],
)
def test_it_is_accessible_in_any_colour(visit, violations, scheme, color, accent, surface):
    page = opened(visit(f'data-color="{color}"', color_scheme=scheme))
    ask(page, QUESTION)
    page.locator("summary").click()
    expect(page.locator(".question")).to_have_css("background-color", re.compile(accent))
    expect(page.get_by_role("dialog")).to_have_css("background-color", re.compile(surface))
    assert violations(page) == {}


def test_the_demo_page_asks_its_examples(new_page, server, violations):
    page = new_page()
    page.goto(server.url)
    page.get_by_role("button", name="Compare plans").click()
    expect(last_reply(page).get_by_role("list", name="Plans by monthly total")).to_be_visible()
    page.set_viewport_size(PHONE["viewport"])
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    assert violations(page) == {}
