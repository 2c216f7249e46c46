from playwright.sync_api import expect


def test_the_page_needs_no_other_host_and_can_send_a_request(server, new_page):
    page, asked = new_page(), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{server.url}/docs")
    quote = page.locator("#prices_quote")
    quote.get_by_text("Try it").click()
    quote.get_by_label("Body").fill(
        '{"plan": "haloo-pricaj-m", "service": "call", "seconds": 600, "location": "HR"}'
    )
    quote.get_by_role("button", name="Send").click()
    expect(quote.locator("output")).to_contain_text('"total": "34.00"')
    assert all(url.startswith(server.url) for url in asked)
