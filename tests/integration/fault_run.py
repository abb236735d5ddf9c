"""Uploads models while everything fails, and proves that each check ends once, with the results of `poteau check`.

    POTEAU_TEST_DATABASE_URL=... python -m tests.integration.fault_run [SEED]

It starts its own broker and services on loopback. The database is reached through a wire that it cuts.
"""

import contextlib
import json
import os
import random
import re
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pika
import psycopg

from poteau.contracts.messages import QUEUES
from tests.integration.models import write_bare
from tests.integration.servers import OwnBroker, Wire, channel_to, own_database
from tests.integration.services import Api, Installation, checked_locally, until

SERVICES = ("gateway", "importer", "worker", "worker", "writer")
JOBS = ("check.import", "batch.design", "check.write")
MALFORMED = (b"", b"\xff\xfe", b"{", b"[1]", b'{"check_id": 7}', b'{"schema_version": 9}')


def models(folder, count, dice):
    """Folders of inputs that all differ, of one batch or two."""
    for number in range(count):
        place = write_bare(folder / str(number), bays=dice.choice([(1, 1), (1, 1), (2, 1), (4, 4)]), storeys=2)
        loads = (place / "loads.csv").read_text()
        scaled = re.sub(r"(?<=,G,)[\d.]+", lambda n, k=number: f"{float(n[0]) * (1 + k / 25):.1f}", loads)
        (place / "loads.csv").write_text(scaled)
        yield place


def project_of(place):
    return f"project-{int(place.name) % 3}"


def outputs_of(place):
    """The schedules take longer than all the rest of a small check, so one upload in five asks for them."""
    return ["results", "ifc", *["schedule"] * (int(place.name) % 5 == 0)]


class Run:
    def __init__(self, site, broker, wire, dice):
        self.site, self.broker, self.wire, self.dice = site, broker, wire, dice
        self.faults, self.calm = Counter(), threading.Event()
        self.running = [self._start(name) for name in SERVICES]

    def _start(self, name):
        return self.site.start("service", name, *(("--port", self.site.port) if name == "gateway" else ()))

    def listen(self):
        """Copies of all work and of every ending go to durable queues, which outlive the broker's restarts."""
        with channel_to(self.broker.url) as channel:
            channel.exchange_declare("poteau.work", "direct", durable=True)
            channel.exchange_declare("poteau.events", "topic", durable=True)
            for queue, exchange, keys in (("copies", "work", JOBS), ("ends", "events", ("*.done.#", "*.failed.#"))):
                channel.queue_declare(queue, durable=True, arguments={"x-queue-type": "quorum"})
                for key in keys:
                    channel.queue_bind(queue, f"poteau.{exchange}", key)

    def upload(self, place):
        """Tries again with the same key, as a careful client does, until the gateway accepts."""

        def accepted():
            with contextlib.suppress(httpx.TransportError), Api(self.site.url) as api:
                response = api.upload(place, project_of(place), place.name, only=",".join(outputs_of(place)))
                assert response.status_code in (202, 503), response.text
                if response.status_code == 202:
                    return response.json()["id"]
            return time.sleep(0.3)

        return until(accepted, what="an upload to be accepted")

    def kill(self, index):
        self.running[index].kill()
        assert self.running[index].wait() == -9, "a service ended by itself"
        self.running[index] = self._start(SERVICES[index])
        self.faults[f"{SERVICES[index]} killed"] += 1

    def restart_broker(self):
        self.broker.kill()
        self.broker.start()
        self.faults["broker killed"] += 1

    def cut_database(self):
        self.wire.cut()
        time.sleep(self.dice.uniform(0.2, 2))
        self.wire.mend()
        self.faults["database cut"] += 1

    def meddle(self):
        """Repeats every job, straight to its queue, and now and then sends rubbish after it."""
        dice = random.Random(0)
        while not self.calm.wait(0.2):
            with contextlib.suppress(pika.exceptions.AMQPError), channel_to(self.broker.url) as channel:
                channel.confirm_delivery()
                while not self.calm.is_set():
                    method, properties, body = channel.basic_get("copies", auto_ack=True)
                    if method is None:
                        time.sleep(0.05)
                        continue
                    channel.basic_publish("", f"poteau.{method.routing_key}", body, properties, mandatory=True)
                    self.faults["jobs repeated"] += 1
                    if self.faults["jobs repeated"] % 4 == 1:
                        channel.basic_publish(
                            "", f"poteau.{dice.choice([*QUEUES])}", dice.choice(MALFORMED), properties
                        )
                        self.faults["malformed messages"] += 1

    def storm(self, places, rounds):
        """Each round kills every service and the broker, and cuts the database twice, in a random order."""
        faults = []
        for _ in range(rounds):
            one = [lambda index=index: self.kill(index) for index in range(len(SERVICES))]
            one += [self.restart_broker, self.cut_database, self.cut_database]
            faults += self.dice.sample(one, len(one))
        with ThreadPoolExecutor(len(places) + 1) as threads:
            meddling, uploads = threads.submit(self.meddle), []
            try:
                for step, fault in enumerate(faults, 1):
                    # Each fault comes hard on the heels of an upload, so that it finds work in hand.
                    due = places[len(uploads) : -(-step * len(places) // len(faults))]
                    uploads += [threads.submit(self.upload, place) for place in due]
                    time.sleep(self.dice.uniform(0.3, 2))
                    fault()
                ids = [upload.result() for upload in uploads]
                until(lambda: self._all_ended(ids), 600, "every check to end")
            finally:
                self.calm.set()
            meddling.result()
        return ids

    def _all_ended(self, ids):
        time.sleep(0.5)
        with contextlib.suppress(httpx.TransportError), Api(self.site.url) as api:
            return all(api.status(check_id).get("state") in ("done", "failed") for check_id in reversed(ids))

    def endings(self):
        """For each check, the distinct events that said it had ended. An event may be delivered more than once."""
        heard = set()
        with channel_to(self.broker.url) as channel:
            while body := channel.basic_get("ends", auto_ack=True)[2]:
                heard.add(body)
        return Counter(json.loads(body)["check"]["id"] for body in heard)


def fault_run(folder, postgres, broker, uploads=20, rounds=3, seed=1):
    dice = random.Random(seed)
    places = list(models(folder / "models", uploads, dice))
    with own_database(postgres) as database, Wire(database, 5432) as wire:
        servers = {"POTEAU_DATABASE_URL": wire.url, "POTEAU_AMQP_URL": broker.url, "POTEAU_RETRY_SECONDS": 0.1}
        with Installation(folder, **servers) as site, psycopg.connect(database, autocommit=True) as sql:
            run = Run(site, broker, wire, dice)
            run.listen()
            until(lambda: len(site.logged(event="started")) == len(SERVICES), what="the services")
            ids = run.storm(places, rounds)
            names = dict(sql.execute("SELECT name, names::json FROM projects"))
            with Api(site.url) as api:
                for check_id, place in zip(ids, places, strict=True):
                    expected = checked_locally(place, outputs_of(place), names[project_of(place)])
                    assert api.files(check_id) == expected, place.name
            assert sql.execute("SELECT count(*) FROM checks").fetchone() == (uploads,)
            until(lambda: not sql.execute("SELECT 1 FROM outbox WHERE channel = 'events'").fetchone())
            assert run.endings() == Counter(ids)
            buried = "SELECT reason FROM dead_letters"
            until(lambda: sql.execute(buried).rowcount >= run.faults["malformed messages"] > 0, what="the dead letters")
            assert all("malformed" in reason for (reason,) in sql.execute(buried))
            assert [process.poll() for process in run.running] == [None] * len(SERVICES)
            return dict(sorted(run.faults.items())) | {"attempts that failed": len(site.logged(event="attempt failed"))}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, OwnBroker(Path(scratch, "broker")) as own:
        seed = int(sys.argv[1]) if len(sys.argv) > 1 else 1
        report = fault_run(Path(scratch), os.environ["POTEAU_TEST_DATABASE_URL"], own, seed=seed)
    print("Each of 20 uploads ended once, with the files that `poteau check` writes, through:", report)
