"""A loopback stand-in for Viber's and Infobip's APIs, and the requests that providers make to us."""

import hmac
import json
import threading
import time
from collections import deque
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

VIBER_TOKEN = "test-token"
INFOBIP_LOGIN = ("infobip", "lozinka")

# haloo's list, 1.12.2: a minute from Croatia to BiH costs 3,40 KM.
CROATIA = "Koliko košta {} minuta iz Hrvatske prema BiH na Pričaj M?"
WITHOUT_PLAN = "Koliko košta 10 minuta iz Hrvatske prema BiH?"

ACCEPT = (200, {"status": 0, "messages": [{"status": {"groupId": 1, "name": "PENDING_ACCEPTED"}}]})
STALL = "hold the request until `recover` is called, and never answer it"
HANG_UP = "close the connection"


class Call(NamedTuple):
    path: str
    headers: dict
    body: dict
    at: float


class StandIn(ThreadingHTTPServer):
    """Meets calls with the outcomes in `script`, and after those with what `otherwise()` gives."""

    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.script = deque()
        self.otherwise = lambda: ACCEPT
        self.calls = []
        self.accepted = []
        self.recovered = threading.Event()

    def recover(self):
        self.otherwise = lambda: ACCEPT
        self.recovered.set()

    def handle_error(self, request, client_address):
        """Killed servers drop their connections."""

    @property
    def viber(self):
        return {"viber_token": VIBER_TOKEN, "viber_url": self.url}

    @property
    def infobip(self):
        login = dict(zip(("infobip_username", "infobip_password"), INFOBIP_LOGIN, strict=True))
        return {"infobip_url": self.url, "infobip_api_key": "test-key", **login}


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self):
        server = self.server
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        call = Call(self.path, dict(self.headers), body, time.monotonic())
        outcome = server.otherwise()
        with suppress(IndexError):
            outcome = server.script.popleft()
        server.calls.append(call)
        if outcome is STALL:
            server.recovered.wait()
        if outcome in (STALL, HANG_UP):
            self.close_connection = True
            return
        if outcome is ACCEPT:
            server.accepted.append(call)
        status, document = outcome
        answer = json.dumps(document).encode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(answer)))
        self.end_headers()
        self.wfile.write(answer)

    def log_message(self, *_):
        pass


def viber_message(text, token, user="user-1=="):
    content = {"type": "text", "text": text} if isinstance(text, str) else text
    return {"event": "message", "message_token": token, "sender": {"id": user}, "message": content}


def post_viber(http, event):
    body = json.dumps(event, ensure_ascii=False, indent=1).encode()
    signature = hmac.digest(VIBER_TOKEN.encode(), body, "sha256").hex()
    return http.post("/v1/channels/viber", content=body, headers={"X-Viber-Content-Signature": signature})


def infobip_sms(text, message_id, sender="38761000111"):
    return {"messageId": message_id, "from": sender, "to": "1234", "text": text}


def post_infobip(http, *results, auth=INFOBIP_LOGIN):
    return http.post("/v1/channels/infobip", json={"results": results}, auth=auth)
