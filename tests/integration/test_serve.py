"""`poteau serve` with nothing else installed, used over HTTP and from the command line."""

import base64
import hashlib
import hmac
import json
import shutil
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from poteau_cli.client import Gateway
from poteau_cli.watcher import Watcher
from tests.integration.services import Installation, checked_locally, free_port, until


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("site"), POTEAU_RETRY_SECONDS=0.05) as site, site.serve() as site.api:
        yield site


@pytest.fixture
def api(site):
    return site.api


def inputs(folder):
    return folder / "model.ifc", "--loads", folder / "loads.csv", "--settings", folder / "poteau.toml"


def test_an_upload_gives_the_very_files_that_check_writes(site, api, small):
    check_id = api.start(small, key="first")
    with api.stream("GET", f"/checks/{check_id}/events") as stream:
        events = [json.loads(line[6:]) for line in stream.iter_lines() if line.startswith("data: ")]
    assert len(events) > 1 and events[-1] == api.status(check_id)
    assert (
        api.get(f"/checks/{check_id}/events", headers={"last-event-id": str(events[-1]["sequence"])}).status_code == 204
    )
    files = api.files(check_id)
    assert files == checked_locally(small)
    assert api.start(small, key="first") == check_id and len(api.get("/projects/tower/checks").json()) == 1

    every = json.loads(files["results.json"])["columns"]
    summary = events[-1]["summary"]
    assert summary["statuses"]["pass"] == 12 and summary["steel_kg"] == pytest.approx(sum(c["steel_kg"] for c in every))
    assert summary["concrete_m3"] == pytest.approx(6 * 0.35**2 * (4 + 3.2), abs=1e-3)
    page = api.get(f"/checks/{check_id}/columns", params={"sort": "utilisation", "order": "desc", "limit": 1}).json()
    worst = max(every, key=lambda column: column["utilisation"])
    assert (page["total"], [row["name"] for row in page["columns"]]) == (12, [worst["name"]])
    assert api.get(f"/checks/{check_id}/columns/{worst['step_id']}").json() == worst
    stack = api.get(f"/checks/{check_id}/columns/{worst['step_id']}/stack").json()
    assert stack == [column for column in every if column["stack"] == worst["stack"]]
    for absent in ("files/poteau.db", "files/..%2Fin%2F0", "columns/1", f"columns/{2**70}"):
        assert api.get(f"/checks/{check_id}/{absent}").status_code == 404

    until(lambda: site.logged(check_id=check_id, service="writer"))
    assert {entry["service"] for entry in site.logged(check_id=check_id)} >= {"gateway", "importer", "worker", "writer"}
    assert 'poteau_messages_total{outcome="done",queue="check.write"}' in api.get(f"{site.url}/metrics").text
    assert api.post(f"/checks/{check_id}/cancel").status_code == 409
    assert api.delete(f"/checks/{check_id}").status_code == 204 and api.get(f"/checks/{check_id}").status_code == 404
    until(lambda: not (site.folder / "data/files/checks" / check_id).exists())


def test_saved_settings_serve_uploads_that_bring_none(api, small, tmp_path):
    route = "/projects/Tour <A> é/settings"
    assert "did you mean 'cover'" in api.put(route, content="[materials]\ncovr = 45").json()["detail"]
    assert api.put(route, content="[materials]\ncover = 45").status_code == 204
    assert api.get(route).text == "[materials]\ncover = 45"
    for name in ("model.ifc", "loads.csv"):
        shutil.copy(small / name, tmp_path)
    saved, own = (api.start(folder, "Tour <A> é", only="results") for folder in (tmp_path, small))
    covers = [{c["cover"] for c in json.loads(api.files(i)["results.json"])["columns"]} for i in (saved, own)]
    assert covers == [{45}, {30, 35}]
    assert api.get("/projects/Tour <A> é").json()["latest"]["revision"] == 2


def test_submit_exits_as_check_does(site, small, tmp_path):
    passed = site.run("submit", *inputs(small), "--only", "results", "--out", tmp_path / "out")
    assert passed.returncode == 0 and "12 pass" in passed.stdout
    assert (tmp_path / "out/results.json").read_bytes() == checked_locally(small, ["results"])["results.json"]
    (heavy := tmp_path / "heavy.csv").write_text("column,case,N [kN]\nA1-L0,ULS,9000\n")
    assert site.run("submit", small / "model.ifc", "--loads", heavy, "--only", "schedule", "--wait").returncode == 1
    (cut := tmp_path / "cut.ifc").write_bytes((small / "model.ifc").read_bytes()[:4000])
    refused = site.run("submit", cut, "--wait")
    assert refused.returncode == 2 and "Error: cut.ifc" in refused.stderr


def test_a_watched_model_is_sent_once_and_only_when_whole(site, api, small, tmp_path, capsys):
    def revisions_after_looking(watcher):
        for _ in range(3):
            watcher.look()
        return [(check["model"], check["loads"]) for check in api.get("/projects/watched/checks").json()]

    api.put("/projects/watched")
    watcher = Watcher(Gateway(site.url, None), tmp_path, "watched", 0, tmp_path / "out")
    whole = (small / "model.ifc").read_bytes()
    shutil.copy(small / "loads.csv", tmp_path / "Tower.csv")
    (tmp_path / "tower.IFC").write_bytes(whole[:-500])
    assert revisions_after_looking(watcher) == []
    (tmp_path / "tower.IFC").write_bytes(whole)
    assert revisions_after_looking(watcher) == [("tower.IFC", ["Tower.csv"])]
    until(lambda: watcher.look() or (tmp_path / "out/tower/results.json").exists())
    assert "revision 1: 12 pass" in capsys.readouterr().out
    assert len(revisions_after_looking(Watcher(Gateway(site.url, None), tmp_path, "watched", 0))) == 1


def test_a_webhook_is_signed_retried_and_never_redirected(site, api, tmp_path):
    calls = []

    class Receiver(BaseHTTPRequestHandler):
        def do_POST(self):
            calls.append((self.path, self.headers, self.rfile.read(int(self.headers["content-length"]))))
            self.send_response([500, 307, 204][len(calls) - 1])
            self.send_header("Location", "/elsewhere")
            self.end_headers()

    assert api.post("/webhooks", json={"url": "ftp://127.0.0.1/"}).status_code == 422
    (tmp_path / "model.ifc").write_text("not a model")
    with HTTPServer(("127.0.0.1", 0), Receiver) as receiver:
        threading.Thread(target=receiver.serve_forever, args=(0.05,), daemon=True).start()
        url = f"http://127.0.0.1:{receiver.server_port}/private-path"
        secret = api.post("/webhooks", json={"url": url, "project": "hooked"}).json()["secret"]
        api.wait(api.start(tmp_path, "unhooked"))
        check = api.wait(api.start(tmp_path, "hooked"))
        until(lambda: site.logged(event="webhook called", outcome="done"))
        receiver.shutdown()
    assert [path for path, _, _ in calls] == ["/private-path"] * 3
    assert len({headers["webhook-id"] for _, headers, _ in calls}) == 1
    _, headers, body = calls[-1]
    assert json.loads(body) == {"schema_version": 1, "type": "check.failed", "check": check}
    signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.".encode() + body
    signature = hmac.new(base64.b64decode(secret[6:]), signed, hashlib.sha256).digest()
    assert headers["webhook-signature"] == f"v1,{base64.b64encode(signature).decode()}"
    assert secret not in site.log.read_text() and "private-path" not in site.log.read_text()


def test_mistakes_in_starting_are_named(site, tmp_path):
    assert "cannot listen here" in site.run("serve", "--port", site.port).stderr
    assert "POTEAU_ATTEMPTS" in site.run("serve", POTEAU_ATTEMPTS="many").stderr
    wrong = site.run("service", "worker", POTEAU_AMQP_URL=f"http://me:secret@127.0.0.1:{free_port()}")
    assert wrong.returncode == 2 and "POTEAU_AMQP_URL" in wrong.stderr and "secret" not in wrong.stderr
    assert "no database here" in site.run("tokens", "list", POTEAU_DATA_DIR=str(tmp_path / "absent")).stderr


def test_work_survives_a_kill_and_a_drain_and_tokens_take_effect_at_once(site, api, large):
    """It comes last, since it ends the single-user mode of the service that the others share."""
    check_id = api.start(large, "large", only="results")
    until(lambda: api.status(check_id)["state"] == "running")
    site.processes[-1].kill()
    site.processes[-1].wait()
    api = site.serve()
    until(lambda: api.status(check_id)["designed"])
    assert site.drain(site.processes[-1]) == 0
    api = site.serve()
    assert api.files(check_id) == checked_locally(large, ["results"])
    until(lambda: site.logged(queue="check.write", check_id=check_id))
    assert sorted(entry["batch"] for entry in site.logged(queue="batch.design", check_id=check_id)) == [0, 1, 2, 3, 4]

    token = site.run("tokens", "create", "read", "--project", "large").stdout.strip()
    assert api.get(f"/checks/{check_id}").status_code == 401
    assert api.get(f"/checks/{check_id}", headers={"authorization": f"Bearer {token}"}).status_code == 200
    assert token not in site.log.read_text()
