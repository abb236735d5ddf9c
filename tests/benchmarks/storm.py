"""Small uploads from ten projects, while services are killed and their links are cut and frozen.

    POTEAU_TEST_AMQP_URL=... POTEAU_TEST_DATABASE_URL=... python -m tests.benchmarks.storm [UPLOADS [SEED]]

The servers are left alone: the services reach them through wires on loopback. Each check must end exactly once, with
the results of `poteau check`. `tests.integration.fault_run` has fewer and larger uploads, and also kills the broker.
"""

import contextlib
import json
import os
import random
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import psycopg

from poteau.example.write_example import write_example
from tests.integration.models import write_bare
from tests.integration.servers import Wire, channel_to, own_database, own_prefix
from tests.integration.services import Api, Installation, checked_locally, until

SERVICES = ("gateway", "importer", "worker", "writer")
PROJECTS, IN_FLIGHT, ENDED_PER_FAULT = 10, 30, 25
WITH_FLOORS = 2
"""Projects whose building is analysed, which takes four times as long as all the rest of a small check."""
SILENCE_SECONDS = 10
ENDED = "SELECT count(*) FROM checks WHERE state IN ('done', 'failed')"


def models(folder):
    """Four columns for each project, with loads of its own, so that no result can pass for another's."""
    for number in range(PROJECTS):
        (write_example if number < WITH_FLOORS else write_bare)(place := folder / str(number), bays=(1, 1), storeys=1)
        rows = [f"{name}-L0,ULS,{600 + 50 * number}" for name in ("A1", "A2", "B1", "B2")]
        (place / "loads.csv").write_text("\n".join(["column,case,N [kN]", *rows]))
        yield place


class Storm:
    def __init__(self, site, wires, dice):
        self.site, self.wires, self.dice, self.faults = site, wires, dice, Counter()
        self.running = {name: self._start(name) for name in SERVICES}
        self._deck = []

    def _start(self, name):
        return self.site.start("service", name, *(("--port", self.site.port) if name == "gateway" else ()))

    def strike(self):
        """The next of eight faults, in an order that is shuffled for each round."""
        if not self._deck:
            links = [(how, name) for how in ("cut", "frozen") for name in self.wires]
            self._deck = self.dice.sample([*(("killed", name) for name in SERVICES), *links], 8)
        how, name = self._deck.pop()
        self.faults[f"{name} {how}"] += 1
        if how == "killed":
            self.running[name].kill()
            assert self.running[name].wait() == -9, "a service ended by itself"
            self.running[name] = self._start(name)
            return
        # A frozen link thaws either before the other end gives it up, or after.
        wire, seconds = self.wires[name], self.dice.choice((2, 1.5 * SILENCE_SECONDS) if how == "frozen" else (0.3, 2))
        wire.freeze() if how == "frozen" else wire.cut()
        time.sleep(seconds)
        wire.mend()


def upload(api, place, key):
    """Tries again with the same key, as a careful client does, until the gateway accepts."""

    def accepted():
        with contextlib.suppress(httpx.TransportError):
            response = api.upload(place, f"project-{place.name}", key, only="results")
            assert response.status_code in (202, 503), response.text
            if response.status_code == 202:
                return response.json()["id"]
        return time.sleep(0.5)

    return until(accepted, 900, "an upload to be accepted")


def rage(storm, api, sql, places, uploads):
    """Keeps some uploads in flight, and strikes whenever so many more have ended. Gives each check's model."""
    sent, per_fault = [], max(min(ENDED_PER_FAULT, uploads // 9), 1)
    with ThreadPoolExecutor(4) as threads:
        ended, moved = 0, time.monotonic()
        while ended < uploads:
            while len(sent) < min(ended + IN_FLIGHT, uploads):
                place = storm.dice.choice(places)
                sent.append((threads.submit(upload, api, place, str(len(sent))), place))
            if ended >= (storm.faults.total() + 1) * per_fault:
                storm.strike()
            time.sleep(0.2)
            if (now := sql.execute(ENDED).fetchone()[0]) > ended:
                ended, moved = now, time.monotonic()
                print(f"{ended} ended, through {storm.faults.total()} faults", end="\r", file=sys.stderr)
            assert time.monotonic() - moved < 900, f"no check has ended since the {ended}th"
    return {future.result(): place for future, place in sent}


def endings(channel, queue):
    """For each check, the distinct events that said it had ended. One event may be delivered more than once."""
    heard = set()
    while body := channel.basic_get(queue, auto_ack=True)[2]:
        heard.add(body)
    return Counter(json.loads(body)["check"]["id"] for body in heard)


def main(uploads=1000, seed=1):
    broker = os.environ["POTEAU_TEST_AMQP_URL"]
    with contextlib.ExitStack() as stack:
        enter = stack.enter_context
        folder, prefix = Path(enter(tempfile.TemporaryDirectory())), enter(own_prefix(broker))
        database, channel = enter(own_database(os.environ["POTEAU_TEST_DATABASE_URL"])), enter(channel_to(broker))
        expected = {place: checked_locally(place, ["results"])["results.json"] for place in models(folder)}
        assert len(set(expected.values())) == PROJECTS
        channel.exchange_declare(f"{prefix}.events", "topic", durable=True)
        heard = channel.queue_declare("", exclusive=True).method.queue
        for state in ("done", "failed"):
            channel.queue_bind(heard, f"{prefix}.events", f"check.{state}.*")

        wires = {"database": enter(Wire(database, 5432)), "broker": enter(Wire(broker, 5672))}
        settings = {"DATABASE_URL": wires["database"].url, "AMQP_URL": wires["broker"].url, "AMQP_PREFIX": prefix}
        settings |= {"SILENCE_SECONDS": SILENCE_SECONDS, "UPLOADS_PER_MINUTE": 10**6, "REQUESTS_PER_MINUTE": 10**6}
        site = enter(Installation(folder, **{f"POTEAU_{name}": value for name, value in settings.items()}))
        storm, sql = Storm(site, wires, random.Random(seed)), enter(psycopg.connect(database, autocommit=True))
        until(lambda: len(site.logged(event="started")) == len(SERVICES), 900, "the services")
        checks = rage(storm, enter(Api(site.url)), sql, list(expected), uploads)

        until(lambda: not sql.execute("SELECT 1 FROM outbox WHERE channel = 'events'").fetchone(), 900)
        assert sql.execute("SELECT state, count(*) FROM checks GROUP BY 1").fetchall() == [("done", uploads)]
        assert endings(channel, heard) == Counter(list(checks)) and len(checks) == uploads
        for check_id, place in checks.items():
            assert (folder / "data/files/checks" / check_id / "out/results.json").read_bytes() == expected[place]
        for table, rows in (("dead_letters", 0), ("turns", 0), ("audit WHERE action = 'check.uploaded'", uploads)):
            assert sql.execute(f"SELECT count(*) FROM {table}").fetchone() == (rows,), table
        assert [site.drain(process) for process in storm.running.values()] == [0] * len(SERVICES)
        retried = len(site.logged(event="attempt failed"))
    print(
        f"Each of {uploads:,} uploads ended once, with the results of `poteau check`. Attempts that failed: {retried}."
    )
    print(", ".join(f"{fault} × {count}" for fault, count in sorted(storm.faults.items())))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
