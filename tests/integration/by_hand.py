"""Hands messages to the real handlers one at a time, in this process, so that a test decides their order."""

import contextlib
import copy
import functools
import io
import json
import tempfile
import threading
from pathlib import Path
from unittest import mock

from starlette.datastructures import State
from starlette.testclient import TestClient

from poteau.inputs.read_settings import read_settings
from poteau.jobs.intake import Upload, start_check
from poteau.jobs.queue import outbox
from poteau.jobs.queue.consumer import settle
from poteau.jobs.queue.outbox import Delivery
from poteau.jobs.storage import checks
from poteau.jobs.storage.tables import outbox as table
from poteau.stages import design_model
from poteau_gateway.app import api_and_pages, create_app
from poteau_importer import service as importer
from poteau_importer.reading import read_model
from poteau_worker import service as worker
from poteau_writer import service as writer


def not_a_model(backend, project="tower", content=b"not a model", **options):
    """Starts the cheapest of checks, which fails as soon as it is read."""
    return start_check(backend, project, Upload("model.ifc", io.BytesIO(content)), **options)


_routes = functools.cache(api_and_pages)


def client_of(runner, peer="127.0.0.1"):
    """Calls a gateway in this process, and opens no socket. In a `with` block, its calls share an event loop."""
    app = copy.copy(_routes())  # Building the routes takes longer than most tests, and they hold no state.
    app.state, app.user_middleware = State(), []
    return TestClient(create_app(runner, app), "http://localhost:8000", client=(peer, 50000))


class _NoChild:
    def __init__(self, *_, **__):
        self.start = self.close = lambda: None

    @contextlib.contextmanager
    def scratch(self):
        with tempfile.TemporaryDirectory() as folder:
            yield Path(folder)

    def run(self, work, *arguments, wanted=None, hear=None):
        if work is read_model:
            return _read_once(*arguments)
        return work(*arguments, *[hear] * bool(hear))


_READ = {}


def _read_once(uploaded, settings, context, apply_remedies):
    """Most tests are about messages, and read the same few files. Each different input is really read, once."""
    files = [(file.name, file.path.read_bytes()) for file in (uploaded.model, *uploaded.loads, *uploaded.further)]
    key = (*files, len(uploaded.loads), context, apply_remedies, design_model.batches.__code__)
    if key not in _READ:
        _READ[key] = read_model(uploaded, settings, context, apply_remedies)
    return _READ[key]


class ByHand:
    def __init__(self, backend):
        self.backend, self._consumers = backend, {}
        for service in (importer, worker, writer):
            with mock.patch.object(service, "Child", _NoChild):
                self._consumers |= {queue: c for c in service.consumers(backend, 1) for queue in c.handlers}

    def consumers(self, *queues):
        """For a runner, which then calls the same handlers."""
        return [self._consumers[queue] for queue in queues]

    def start(self, folder, project="tower", settings=None, only=("results",), **options):
        model, loads = (Upload(name, io.BytesIO((folder / name).read_bytes())) for name in ("model.ifc", "loads.csv"))
        settings = settings or read_settings(folder / "poteau.toml")
        return start_check(self.backend, project, model, [loads], settings, only=only, **options).id

    def waiting(self):
        with self.backend.db.read() as connection:
            return connection.execute(table.select().where(table.c.channel == "work").order_by(table.c.id)).all()

    def take(self, index=0):
        row = self.waiting()[index]
        with self.backend.db.write() as tx:
            outbox.withdraw(tx, row.id)
        return Delivery(row.routing_key, row.body, row.attempt)

    def give(self, delivery):
        assert settle(self.backend, self._consumers[delivery.queue], delivery, threading.Event())

    def finish(self, check_id=None):
        while self.waiting():
            self.give(self.take())
        return check_id and self.status(check_id)

    def status(self, check_id):
        return checks.get_check(self.backend, check_id)

    def results(self, check_id):
        return b"".join(checks.open_output(self.backend, self.finish(check_id), "results.json")[1])

    def columns(self, check_id):
        return json.loads(self.results(check_id))["columns"]
