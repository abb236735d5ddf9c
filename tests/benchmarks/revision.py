"""A first check, and then a revision that changes the loads of 1 % of its columns, on RabbitMQ and PostgreSQL.

    POTEAU_TEST_AMQP_URL=... POTEAU_TEST_DATABASE_URL=... python -m tests.benchmarks.revision [BAYS [ONLY]]

The building has (BAYS + 1)² × 10 columns, each with 10 biaxial combinations of its own. ONLY names the outputs, which
are otherwise all written. Two workers design. The times are the clock's, from the upload's acceptance.
"""

import json
import os
import re
import sys
import tempfile
from datetime import datetime
from pathlib import Path

from poteau.example.write_example import write_example
from tests.benchmarks.service import STOREYS, start_workers, write_loads
from tests.integration.servers import channel_to, own_database, own_prefix
from tests.integration.services import Installation, free_port, until

PATIENCE_SECONDS = 3600


def timed(api, channel, events, folder, project, only):
    """The check when it is done, and the seconds until it was read, designed, judged and done."""
    check_id, marks = api.start(folder, project, **({"only": only} if only else {})), {}
    for _, _, body in channel.consume(events, auto_ack=True, inactivity_timeout=PATIENCE_SECONDS):
        check = json.loads(body)["check"]
        assert check["error"] is None, check["error"]
        if check["id"] == check_id:
            reached = {"read": check["total"], "designed": check["stage"] == "write", "verdict": check["verdict"]}
            now = datetime.now().astimezone() - datetime.fromisoformat(check["created_at"])
            for name in (name for name, held in (reached | {"done": check["summary"]}).items() if held):
                marks.setdefault(name, now.total_seconds())
            if "done" in marks:
                return check, marks
    raise TimeoutError


def copied(api, port):
    found = re.search(r'documents_total{source="copied"} (\d+)', api.get(f"http://127.0.0.1:{port}/metrics").text)
    return int(found[1]) if found else 0


def main(bays="15", only=None):
    broker, bays, port = os.environ["POTEAU_TEST_AMQP_URL"], int(bays), free_port()
    with (
        tempfile.TemporaryDirectory() as scratch,
        own_database(os.environ["POTEAU_TEST_DATABASE_URL"]) as database,
        own_prefix(broker) as prefix,
        channel_to(broker) as channel,
        Installation(scratch, POTEAU_DATABASE_URL=database, POTEAU_AMQP_URL=broker, POTEAU_AMQP_PREFIX=prefix) as site,
    ):
        write_example(tiny := Path(scratch, "tiny"), bays=(1, 1), storeys=2)
        write_example(folder := Path(scratch, "model"), bays=(bays, bays), storeys=STOREYS)
        site.start("service", "importer")
        site.start("service", "writer", "--port", port)
        api = site.serve("service", "gateway")
        start_workers(site, 2)
        events = channel.queue_declare("", exclusive=True).method.queue
        channel.queue_bind(events, f"{prefix}.events", "check.#")
        timed(api, channel, events, tiny, "warming", only)  # So that the first check does not pay for the libraries.
        until(lambda: site.logged(queue="check.write"))

        print(f"{'':<34}{'read':>8}{'designed':>10}{'verdict':>9}{'done':>8}{'redesigned':>12}{'files copied':>14}")
        ends = []
        for label, share in (("first check", 0), ("1 % of the columns, 5 % heavier", 0.01), ("the same again", 0.01)):
            write_loads(folder, bays, share)
            before, (check, marks) = copied(api, port), timed(api, channel, events, folder, "tower", only)
            lifts, files = check["total"] - check["reused"], f"{copied(api, port) - before} of {len(check['files'])}"
            times = "{read:8.1f}{designed:10.1f}{verdict:9.1f}{done:8.1f}".format(**marks)
            print(f"{label:<34}{times}{lifts:12,}{files:>14}", flush=True)
            ends.append(marks)
    first, revised, _ = ends
    print(
        f"The revision is done in {revised['done'] / first['done']:.2f} of the first check's time, and has its verdict "
        f"in {revised['verdict'] / first['done']:.2f} of it. The target is 0.33. Load {os.getloadavg()[0]:.1f}."
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
