"""Rate limits, keys, CORS and security headers."""

from ipaddress import ip_network
from types import SimpleNamespace

import pytest
from flask import request

from bot.api.access import client_of
from bot.settings import RateLimit
from bot.storage.limiter import Limiter

PROXIES = (ip_network("10.0.0.0/8"), ip_network("127.0.0.1"))
SITE = "https://www.example.ba"


@pytest.mark.parametrize(
    ("peer", "forwarded_for", "client"),
    [
        ("192.0.2.1", "198.51.100.9", "192.0.2.1"),
        ("10.0.0.1", "198.51.100.9", "198.51.100.9"),
        ("10.0.0.1", "192.0.2.77, 198.51.100.9, 10.0.0.2", "198.51.100.9"),
        ("10.0.0.1", "198.51.100.9:4711", "198.51.100.9"),
        ("10.0.0.1", "[2001:db8::1]:4711", "2001:db8::/64"),
        ("10.0.0.1", "unknown", "10.0.0.1"),
        ("10.0.0.1", "", "10.0.0.1"),
        ("::ffff:10.0.0.1", "198.51.100.9", "198.51.100.9"),
        ("2001:db8::1234", "", "2001:db8::/64"),
    ],
)
def test_the_client_is_the_nearest_hop_that_is_no_trusted_proxy(peer, forwarded_for, client):
    assert client_of(peer, forwarded_for, PROXIES) == client


def test_a_forwarded_address_is_ignored_unless_the_proxy_is_trusted(make_app, problem):
    client = make_app(rate_limit=RateLimit(1, 3600)).test_client()
    assert client.get("/v1/operators", headers={"X-Forwarded-For": "192.0.2.1"}).status_code == 200
    refused = client.get("/v1/operators", headers={"X-Forwarded-For": "192.0.2.2"})
    assert problem(refused, 429)["code"] == "rate_limited"
    assert client.get("/healthz").status_code == 200


def test_a_client_may_go_on_once_the_wait_is_over(monkeypatch):
    limiter, limit = Limiter(None), RateLimit(2, 60)
    waits = []
    for now in (1000, 1001, 1020, 1060):
        monkeypatch.setattr("bot.storage.limiter.time", SimpleNamespace(monotonic=lambda now=now: now))
        waits.append(limiter.wait(limit, "someone"))
    assert waits == [0, 0, 40, 0]


def test_prices_can_be_closed_to_all_without_a_key(make_app, problem):
    app = make_app(require_key=True)
    client = app.test_client()
    _, key = app.extensions["tarifko"].storage.keys.create("shop")
    assert problem(client.get("/v1/plans"), 401)["code"] == "key_required"
    assert problem(client.post("/v1/chat", headers={"X-API-Key": "guess"}), 401)["code"] == "key_invalid"
    assert client.get("/v1/plans", headers={"Authorization": f"Bearer {key}"}).status_code == 200
    assert client.get("/healthz").status_code == 200


def test_a_hook_of_an_embedding_application_is_not_skipped(make_app):
    app = make_app()
    app.before_request(lambda: None if request.authorization else ("Sign in first", 401))
    quote = {"plan": "haloo-pricaj-m", "service": "call", "seconds": 600, "location": "HR"}
    assert app.test_client().post("/v1/quote", json=quote).status_code == 401
    assert app.test_client().post("/v1/quote", json=quote, auth=("a", "b")).json["total"] == "34.00"


def test_only_allowed_origins_may_read_answers(make_app):
    client = make_app(allowed_origins=frozenset({SITE})).test_client()
    preflight = client.options("/v1/chat", headers={"Origin": SITE, "Access-Control-Request-Method": "POST"})
    assert preflight.headers["Access-Control-Allow-Origin"] == SITE
    assert "Content-Type" in preflight.headers["Access-Control-Allow-Headers"]
    refusal = client.post("/v1/chat", headers={"Origin": SITE})
    assert (refusal.status_code, refusal.headers["Access-Control-Allow-Origin"]) == (400, SITE)
    stranger = client.get("/v1/plans", headers={"Origin": f"{SITE}.example.com"})
    assert "Access-Control-Allow-Origin" not in stranger.headers
    assert "Origin" in stranger.headers["Vary"]


@pytest.mark.parametrize("path", ["/", "/docs", "/v1/plans", "/missing"])
def test_every_answer_has_the_security_headers(client, path):
    headers = client.get(path).headers
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_a_request_id_is_kept_only_if_it_is_plain(client):
    def answered(offered):
        return client.get("/healthz", headers={"X-Request-ID": offered}).headers["X-Request-ID"]

    assert answered("proxy-12345678") == "proxy-12345678"
    assert answered('"><b>markup</b>').isalnum()
