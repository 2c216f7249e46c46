"""A real Chromium, and a site on another origin to embed the widget in."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

PATIENCE_MILLISECONDS = 20_000  # only ever waited out by a test that fails

expect.set_options(timeout=PATIENCE_MILLISECONDS)


@pytest.fixture(scope="module")  # Playwright holds the thread's event loop, which other tests may need
def window(program):
    """Tests share one window, as a new one costs twice as much as a tab. A tab has its own storage."""
    executable = program("chromium")
    with sync_playwright() as playwright:
        frugal = ["--disable-gpu", "--renderer-process-limit=1", "--disable-site-isolation-trials"]
        browser = playwright.chromium.launch(executable_path=executable, args=frugal)
        context = browser.new_context(reduced_motion="reduce", locale="en-GB")
        context.set_default_timeout(PATIENCE_MILLISECONDS)
        context.new_page()  # keeps the window open
        yield context


@pytest.fixture
def new_page(window):
    """`new_page(color_scheme="dark")`. A script error or a breach of the page's CSP fails the test."""
    pages, faults = [], []

    def make(color_scheme="light", **device):
        page = window.browser.new_page(reduced_motion="reduce", **device) if device else window.new_page()
        page.emulate_media(color_scheme=color_scheme)
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        pages.append(page)
        return page

    yield make
    window.set_offline(False)
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture(scope="session")
def violations():
    """`violations(page)`: all that axe-core finds, however minor, as rules and their elements."""
    axe = Axe()

    def find(page):
        found = axe.run(page, options={"resultTypes": ["violations"], "preload": False}).response[
            "violations"
        ]
        return {rule["id"]: [node["html"] for node in rule["nodes"]] for rule in found}

    return find


class Site(ThreadingHTTPServer):
    """Serves `files`, a dict of path to (headers, text)."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), SiteHandler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.files = {}


class SiteHandler(BaseHTTPRequestHandler):
    def do_GET(self):
        headers, text = self.server.files.get(self.path, ({}, ""))
        self.send_response(200)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def site():
    with Site() as running:
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.shutdown()
