import re
import subprocess
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import quote_from_bytes, unquote_plus

import pytest

from bot.settings import RateLimit
from tests.channels.providers import CROATIA, WITHOUT_PLAN

SECRET = "change-this-secret"
MANUAL = Path(__file__).parents[2] / "docs" / "channels.md"


@pytest.fixture
def http(connect):
    return connect(kannel_secret=SECRET)


def sms(http, text, encoding="utf-8", **parameters):
    query = {"secret": SECRET, "from": "38761000111", **parameters}
    address = "&".join(f"{name}={value}" for name, value in query.items())
    return http.get(f"/v1/channels/kannel?{address}&text={quote_from_bytes(text.encode(encoding))}")


def test_it_needs_its_secret(http):
    assert sms(http, "zdravo", secret="wrong").status_code == 403


@pytest.mark.parametrize(
    ("encoding", "parameters"),
    [
        ("utf-8", {"coding": 0, "charset": "UTF-8"}),
        ("utf-16-be", {"coding": 2, "charset": "UTF-16BE"}),
        ("utf-16-be", {"coding": 2}),
        ("cp1250", {"charset": "WINDOWS-1250"}),
        ("utf-8", {"charset": "GSM", "from": ""}),
    ],
)
def test_a_price_comes_in_one_plain_segment_however_it_was_asked(http, encoding, parameters):
    response = sms(http, CROATIA.format(10), encoding, **parameters)

    assert response.headers["Content-Type"] == "text/plain; charset=utf-8"
    assert "34,00 KM" in response.text
    assert response.text.isascii()


def test_an_empty_or_binary_message_is_answered_in_bosnian(http):
    for response in (sms(http, ""), sms(http, "\x02\x70", coding=1, charset="8-BIT")):
        assert response.text.startswith("Nazalost")


def test_a_number_picks_a_choice_even_if_kannel_asks_twice(http):
    second_choice = re.search(r"^2\) (.+)$", sms(http, WITHOUT_PLAN, id="a").text, re.MULTILINE)[1]
    picked = sms(http, " 2.", id="b").text

    assert sms(http, " 2.", id="b").text == picked
    sms(http, WITHOUT_PLAN, **{"from": "38762000222"})
    assert sms(http, second_choice, **{"from": "38762000222"}).text == picked


@pytest.mark.parametrize("unread", ["", "a" * 1001], ids=["empty", "too long"])
def test_a_message_that_was_not_read_leaves_the_choices_and_the_rest(http, unread):
    def after(question, command):
        sms(http, question, **{"from": "38762000222"})
        sms(http, question)
        sms(http, unread)
        return sms(http, command).text, sms(http, command, **{"from": "38762000222"}).text

    for interrupted, plain in (after(WITHOUT_PLAN, "2"), after(CROATIA.format(10), "VISE")):
        assert interrupted == plain


def test_a_first_message_that_asks_for_more_is_answered_in_its_language(http):
    assert sms(http, "MORE").text.startswith("That is all")


def test_where_nothing_is_remembered_the_whole_question_is_asked_for(http):
    asked, named, priced = (
        sms(http, text, **{"from": ""}).text for text in (WITHOUT_PLAN, "haloo", CROATIA.format(10))
    )

    assert named.endswith("u jednoj poruci.")
    assert asked.endswith(f"?\n{named}")
    assert named not in priced


def test_the_rest_comes_on_request_and_the_conversation_goes_on(http):
    pages = [sms(http, CROATIA.format(10)).text]
    while pages[-1].endswith("VISE"):
        pages.append(sms(http, "Više").text)

    assert "1.12.2" in pages[-1]
    assert sms(http, "VISE").text.startswith("To je sve")
    assert "17,00 KM" in sms(http, "a 5 minuta?").text


def test_a_flood_is_told_so_once_and_then_gets_silence(connect):
    http = connect(kannel_secret=SECRET, sender_rate_limit=RateLimit(1, 3600))
    _, warned, silenced = (sms(http, "zdravo") for _ in range(3))

    assert warned.text.startswith("Stiglo je previse")
    assert (silenced.status_code, silenced.text) == (200, "")
    assert "Retry-After" in silenced.headers


@pytest.fixture
def kannel(program, start_server, free_port, eventually, tmp_path):
    """Real bearerbox and smsbox on the manual's configuration. Gives the server and a phone to text with."""
    bearerbox, smsbox = program("bearerbox"), program("smsbox")
    fakesmsc = program("fakesmsc", "/usr/lib/kannel/test")
    server = start_server(kannel_secret=SECRET)
    ports = {"13000": free_port(), "13001": free_port(), "10000": free_port(), "8000": server.port}
    example = re.search(r"```ini\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1]
    configuration = tmp_path / "kannel.conf"
    configuration.write_text(re.sub("|".join(ports), lambda port: str(ports[port[0]]), example))

    def run(stack, *command, until):
        log = tmp_path / f"{Path(command[0]).name}.log"
        process = stack.enter_context(
            subprocess.Popen(command, stdout=stack.enter_context(log.open("w")), stderr=subprocess.STDOUT)
        )
        stack.callback(process.kill)
        return eventually(lambda: re.search(until, log.read_text(errors="replace"), re.DOTALL))

    def text(message):
        command = [fakesmsc, "-H", "127.0.0.1", "-r", str(ports["10000"]), "-m", "1"]
        with ExitStack() as stack:
            return run(stack, *command, f"38761000111 1234 {message}", until=r"Got message 1: <(.*?)>\n")[1]

    with ExitStack() as stack:
        run(stack, bearerbox, configuration, until="Start-up done")
        run(stack, smsbox, configuration, until="Connected to bearerbox")
        yield server, text


def test_through_real_kannel(kannel):
    server, text = kannel

    price = text(f"ucs2 {quote_from_bytes(CROATIA.format(10).encode('utf-16-be'))}")
    assert price.startswith("1234 38761000111 text ")  # neither UCS-2 nor a linked part
    assert "34,00 KM" in price
    assert "17,00 KM" in unquote_plus(text("text a 5 minuta?"))

    server.stop()
    assert "Usluga trenutno nije dostupna" in text("text zdravo")
    assert "38761000111" not in server.log_file.read_text()
