"""Runs Poteau's services as their users do, as processes, and talks to them over HTTP."""

import json
import os
import signal
import socket
import ssl
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import httpx

_NO_TRUST = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
"""All is plain HTTP on loopback, and loading the certificates for each of many polls would cost more than the test."""
_PLAIN = httpx.Client(trust_env=False, timeout=30, verify=_NO_TRUST, headers={"connection": "close"})


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def until(condition, seconds=180, what="the condition"):
    """Gives the first true value. The limit only stops a broken test: it is no claim about speed."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s for {what}"
        time.sleep(0.05)
    return value


def answers(url):
    try:
        return _PLAIN.get(url).status_code == 200
    except httpx.TransportError:
        return False


class Api(httpx.Client):
    def __init__(self, url, token=None):
        headers = {"authorization": f"Bearer {token}"} if token else {}
        super().__init__(base_url=f"{url}/api/v1", headers=headers, timeout=60, trust_env=False, verify=_NO_TRUST)
        self.url = url

    def upload(self, folder, project="tower", key=None, **fields):
        """Sends whichever of the example's three files the folder has."""
        names = {"model": "model.ifc", "loads": "loads.csv", "settings": "poteau.toml"}
        files = {
            field: (name, (folder / name).read_bytes()) for field, name in names.items() if (folder / name).exists()
        }
        headers = {"idempotency-key": key} if key else {}
        return self.post(f"/projects/{project}/checks", files=files, data=fields, headers=headers)

    def start(self, folder, project="tower", **fields):
        response = self.upload(folder, project, **fields)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def status(self, check_id):
        return self.get(f"/checks/{check_id}").json()

    def wait(self, check_id):
        until(lambda: self.status(check_id).get("state") in ("done", "failed"), what=f"check {check_id}")
        return self.status(check_id)

    def files(self, check_id):
        check = self.wait(check_id)
        assert check["state"] == "done", check["error"]
        return {f["name"]: self.get(f"/checks/{check_id}/files/{f['name']}").content for f in check["files"]}


class Installation:
    """A data folder and an environment. Leaving its `with` block ends every process that it started."""

    def __init__(self, folder, **environment):
        self.folder, self.log = Path(folder), Path(folder, "services.log")
        self.folder.mkdir(parents=True, exist_ok=True)
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("POTEAU_", "AWS_"))}
        self.environment = inherited | {"POTEAU_DATA_DIR": str(self.folder / "data"), "POTEAU_LEASE_SECONDS": "2"}
        self.environment |= {name: str(value) for name, value in environment.items()}
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.processes = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()
            process.wait()

    def start(self, *arguments, **environment):
        with self.log.open("ab") as log:
            env = self.environment | environment
            self.processes.append(subprocess.Popen(_command(arguments), env=env, stdout=log, stderr=log))
        return self.processes[-1]

    def serve(self, *command, **environment):
        """Starts `poteau serve`, or another command with a gateway, and gives a client once it is ready."""
        process = self.start(*(command or ("serve", "--workers", 1)), "--port", self.port, **environment)
        until(lambda: process.poll() is not None or answers(f"{self.url}/readyz"), what="the gateway")
        assert process.poll() is None, self.log.read_text()
        return Api(self.url)

    def run(self, *arguments, **environment):
        env = self.environment | {"POTEAU_URL": self.url} | environment
        done = subprocess.run(_command(arguments), env=env, capture_output=True, encoding="utf-8", timeout=300)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    def drain(self, process):
        process.send_signal(signal.SIGTERM)
        return process.wait(120)

    def logged(self, **fields):
        """The log's entries that have these values."""
        lines = self.log.read_text().splitlines(keepends=True)
        entries = (json.loads(line) for line in lines if line.startswith("{") and line.endswith("}\n"))
        return [entry for entry in entries if fields.items() <= entry.items()]


def _command(arguments):
    return [sys.executable, "-m", "poteau_cli", *map(str, arguments)]


def checked_locally(folder, only=None, names=None):
    """The files that `poteau check` writes for the inputs in a folder, given the marks and types of a project."""
    from poteau.contracts.kept import Kept
    from poteau.inputs.read_settings import read_settings
    from poteau.stages.check_model import check_model

    loads = [path for path in [folder / "loads.csv"] if path.exists()]
    settings = read_settings(folder / "poteau.toml" if (folder / "poteau.toml").exists() else None)
    if names:
        settings = settings.model_copy(update={"kept": Kept(project="", revision=0, names=names)})
    with tempfile.TemporaryDirectory() as out:
        check_model(folder / "model.ifc", loads, settings, out=out, only=only, workers=1)
        return {path.name: path.read_bytes() for path in Path(out).iterdir()}
