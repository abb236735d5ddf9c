"""Who may do what, and how much."""

import contextlib
import functools
import re

import pytest

from poteau.jobs.access import tokens
from poteau.jobs.backend import open_backend
from poteau.jobs.config import Config
from poteau.jobs.process.logs import redact
from poteau.jobs.queue.runner import Runner
from poteau_gateway.app import api
from tests.integration.by_hand import ByHand, client_of

MODEL = {"model": ("model.ifc", b"ISO-10303-21;")}
UPLOAD = "/api/v1/projects/tower/checks"
PUBLIC = {("post", "/api/v1/session"), ("delete", "/api/v1/session")}


@pytest.fixture
def gateway(data_dir):
    """Gives a backend and a client of its gateway, which is called in this process and opens no socket."""
    with contextlib.ExitStack() as stack:

        def start(peer="127.0.0.1", **config):
            backend = stack.enter_context(open_backend(Config(data_dir=data_dir, **config), migrate=False))
            return backend, stack.enter_context(client_of(Runner(backend), peer))

        yield start


@pytest.fixture
def client(backend):
    with client_of(Runner(backend)) as client:
        yield client


def bearer(backend, access, project=None):
    return {"authorization": f"Bearer {tokens.create_token(backend, access, project).secret}"}


@functools.cache
def routes():
    paths = api().openapi()["paths"]
    return [(method, path) for path in paths for method in paths[path] if path.startswith("/api/")]


@pytest.mark.parametrize(
    "headers",
    [
        {"host": "rebound.example:8000"},
        {"host": "127.0.0.1.example"},
        {"origin": "https://other.example"},
        {"origin": "http://localhost:9000"},
        {"origin": "null"},
        {"sec-fetch-site": "cross-site"},
        {"origin": "https://other.example", "sec-fetch-site": "same-origin"},
        {"x-forwarded-for": "192.0.2.7"},
    ],
)
def test_the_single_user_mode_refuses_other_hosts_and_origins(gateway, headers):
    _, client = gateway()
    assert client.post(UPLOAD, files=MODEL, headers=headers).status_code == 403
    assert client.get("/api/v1/projects", headers=headers).status_code == 403
    assert client.get("/api/v1/projects").json() == []
    assert client.post(UPLOAD, files=MODEL, headers={"origin": "http://localhost:8000"}).status_code == 202


def test_another_machine_gets_only_the_health_routes_until_it_has_a_token(gateway):
    backend, client = gateway(peer="192.0.2.7")
    assert [client.get(path).status_code for path in ("/api/v1/projects", "/metrics", "/healthz")] == [403, 403, 200]
    assert client.get("/api/v1/projects", headers=bearer(backend, "admin")).status_code == 200


def test_every_route_keeps_strangers_other_projects_and_readers_out(gateway, tiny):
    backend, client = gateway()
    hand = ByHand(backend)
    check_id = hand.start(tiny)
    values = {"id": check_id, "project": "tower", "name": "results.json", "person": "ann@example.com", "number": 1}
    values["step_id"] = hand.columns(check_id)[0]["step_id"]
    reader, other = bearer(backend, "read", "tower"), bearer(backend, "write", "annex")
    for method, route in set(routes()) - PUBLIC:
        path = route.format(**values)
        stranger, outsider, read = (
            client.request(method, f"{path}?since={check_id}", headers=h) for h in ({}, other, reader)
        )
        assert stranger.status_code == 401, route
        if re.search("tokens|webhooks|v1/people|v1/audit|quota", route) or (method, route) == (
            "delete",
            "/api/v1/projects/{project}",
        ):
            assert (outsider.status_code, read.status_code) == (403, 403), route
        elif "{" in route:
            may_read = method == "get" and not re.search("audit|export", route)
            assert (outsider.status_code, read.status_code) == (404, 200 if may_read else 403), route
        else:
            assert "tower" not in outsider.text and "tower" in read.text, route
    assert [client.post(UPLOAD, files=MODEL, headers=h).status_code for h in ({}, other, reader)] == [401, 404, 403]
    assert client.post(UPLOAD, files=MODEL, headers=bearer(backend, "write", "tower")).status_code == 202


def test_tokens_are_stored_hashed_and_losing_the_last_does_not_open_the_door(gateway, tmp_path):
    backend, client = gateway()
    made = client.post("/api/v1/tokens", json={"access": "admin"}).json()
    admin, writer = {"authorization": f"Bearer {made['secret']}"}, bearer(backend, "write", "tower")
    assert made["secret"] not in client.get("/api/v1/tokens", headers=admin).text
    assert not any(made["secret"].encode() in path.read_bytes() for path in tmp_path.glob("poteau.db*"))
    assert client.post("/api/v1/tokens", json={"access": "read"}, headers=admin).status_code == 422
    assert client.delete("/api/v1/projects/tower", headers=admin).status_code == 204
    assert client.delete(f"/api/v1/tokens/{made['id']}", headers=admin).status_code == 204
    assert [client.get("/api/v1/projects", headers=h).status_code for h in (admin, writer, {})] == [401] * 3


def test_a_session_needs_its_csrf_token_to_change_anything_and_ends_with_its_token(gateway):
    backend, client = gateway()
    token = tokens.create_token(backend, "write", "tower")
    assert client.post("/api/v1/session", json={"token": "pot_wrong"}).status_code == 401
    login = client.post("/api/v1/session", json={"token": token.secret})
    assert "HttpOnly" in login.headers["set-cookie"] and token.secret not in login.headers["set-cookie"]
    csrf = {"x-csrf-token": login.json()["csrf_token"]}
    assert client.get("/api/v1/session").json() == login.json()
    forged = ({}, {"x-csrf-token": "0" * 64}, csrf | {"origin": "https://other.example"})
    assert [client.post(UPLOAD, files=MODEL, headers=h).status_code for h in (*forged, csrf)] == [403, 403, 403, 202]

    assert client.post("/api/v1/session", json={"token": token.secret}).status_code == 200  # From a stale login page.
    cookies, csrf = dict(client.cookies), {"x-csrf-token": client.get("/api/v1/session").json()["csrf_token"]}
    assert client.delete("/api/v1/session", headers=csrf).status_code == 204
    assert client.get("/api/v1/session", headers={"cookie": "=".join(*cookies.items())}).status_code == 401
    client.post("/api/v1/session", json={"token": token.secret})
    tokens.revoke_token(backend, token.id)
    assert client.get("/api/v1/session").status_code == 401


def test_too_much_is_413_whether_or_not_its_length_is_declared(gateway):
    _, client = gateway(max_upload_mb=0.01)
    assert client.post(UPLOAD, files={"model": ("model.ifc", b"x" * 20_000)}).status_code == 413
    chunks = [b'--b\r\nContent-Disposition: form-data; name="model"; filename="m"\r\n\r\n', b"x" * 20_000, b"\r\n--b--"]
    form = {"content-type": "multipart/form-data; boundary=b"}
    assert client.post(UPLOAD, content=iter(chunks), headers=form).status_code == 413
    assert client.post("/api/v1/tokens", content=iter([b" " * 6_000_000])).status_code == 413
    assert client.get("/api/v1/projects").json() == []


def test_too_often_is_429_for_that_caller_alone(gateway):
    backend, client = gateway(uploads_per_minute=1, requests_per_minute=3)
    one, another = bearer(backend, "write", "tower"), bearer(backend, "write", "tower")
    answers = [client.post(UPLOAD, files=MODEL, headers=caller) for caller in (one, one, another)]
    assert [answer.status_code for answer in answers] == [202, 429, 202]
    assert 1 <= int(answers[1].headers["retry-after"]) <= 60
    assert [client.get("/api/v1/projects").status_code for _ in range(4)] == [401, 401, 401, 429]


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        ({"files": {"loads": ("a.csv", b"x")}}, "model: send the IFC file"),
        ({"json": {"model": "x"}}, "model: send the IFC file"),
        ({"data": {"model": "model.ifc"}}, "write @ before"),
        ({"files": MODEL | {"load": ("a.csv", b"x")}}, "load: unknown field"),
        ({"files": MODEL | {"settings": ("mine.toml", b"cod = 'ec2'")}}, "mine.toml, line 1, cod: unknown key"),
        ({"files": MODEL, "data": {"method": "best"}}, "method: 'best' is not one of"),
        ({"files": MODEL, "data": {"only": "results,pictures"}}, "only: 'pictures' is not one of"),
        ({"files": MODEL, "headers": {"idempotency-key": "k" * 201}}, "1 to 200"),
    ],
)
def test_a_bad_upload_is_told_why_and_leaves_nothing(gateway, request_, words):
    _, client = gateway()
    response = client.post(UPLOAD, **request_)
    assert response.status_code == 422 and words in response.json()["detail"]
    assert client.get("/api/v1/projects").json() == []


def test_secrets_are_taken_out_of_logged_text():
    text = "amqp://me:p@ss@broker/v, password=hunter2 and pot_" + "a" * 43 + " whsec_" + "b" * 43 + "="
    assert redact(text) == "amqp://***@broker/v, password=*** and *** ***"


def test_odd_values_in_any_route_get_a_refusal_and_no_crash(backend, client, tiny):
    hand = ByHand(backend)
    sound = {"id": hand.finish(hand.start(tiny)).id, "project": "annex", "name": "results.json", "step_id": 1}
    sound |= {"person": "ann@example.com", "number": 1}
    bodies = [{"content": b"\xff\x00{"}, {"content": b"--x", "headers": {"content-type": "multipart/form-data"}}]
    bodies.append({"content": b"--b\r\n\xff", "headers": {"content-type": "multipart/form-data; boundary=b"}})
    bodies.append({"content": rb'{"token": "\ud800\u0000"}', "headers": {"content-type": "application/json"}})
    for odd, body in zip(("%00", "%FF%20", "9" * 400, "-1"), bodies, strict=True):
        query = "&".join(f"{name}={odd}" for name in ("storey", "since", "lift", "before", "global_id"))
        for method, route in routes():
            names = re.findall(r"{(\w+)}", route)
            paths = [route.format(**sound | {name: odd}) for name in names]
            for path in paths + ([] if method == "delete" else [route.format(**sound)]):
                response = client.request(method, f"{path}?{query}", **body)
                assert response.status_code < 400 or response.json()["detail"], (method, path)
                assert response.status_code < 500, (method, path)
