"""The design stage with one worker and with two, on RabbitMQ and PostgreSQL.

    POTEAU_TEST_AMQP_URL=... POTEAU_TEST_DATABASE_URL=... python -m tests.benchmarks.service [BAYS [ROUNDS]]

The building has (BAYS + 1)² × 10 columns, each with loads of its own and 10 biaxial combinations.
"""

import os
import random
import statistics
import sys
import tempfile
import time
from datetime import datetime
from pathlib import Path

from poteau.example.building import ExampleBuilding
from poteau.example.write_example import write_example
from tests.integration.servers import own_database, own_prefix
from tests.integration.services import Installation, answers, free_port, until

STOREYS = 10


def write_loads(folder, bays, changed=0.0):
    """`changed` is the share of the columns, taken at random, whose loads differ from those of the first revision."""
    dice = random.Random(1)
    weights = {name: case.n_kN for name, case in ExampleBuilding((bays, bays), STOREYS).loads() if case.kind == "G"}
    heavier = set(random.Random(2).sample(sorted(weights), round(changed * len(weights))))
    rows = ["column,case,N [kN],My top [kNm],My bottom [kNm],Mz top [kNm],Mz bottom [kNm]"]
    for name, weight in weights.items():
        for case in range(10):
            n = weight * dice.uniform(1.2, 1.8) * (1.05 if name in heavier else 1)
            rows.append(f"{name},ULS-{case},{n:.1f}," + ",".join(f"{dice.uniform(-40, 40):.1f}" for _ in range(4)))
    (folder / "loads.csv").write_text("\n".join(rows) + "\n")
    return len(heavier)


def run(site, api, folder, project):
    """The check, and the seconds of each stage, from the services' own logs."""
    check_id = api.start(folder, project, only="results")
    while not site.logged(check_id=check_id, queue="check.write") and api.status(check_id)["state"] != "failed":
        time.sleep(2)
    check = api.status(check_id)
    assert check["state"] == "done", check["error"]
    (read,), (write,) = (site.logged(check_id=check_id, queue=queue) for queue in ("check.import", "check.write"))
    ends = [datetime.fromisoformat(entry["timestamp"]).timestamp() for entry in (read, write)]
    return check, {"read": read["seconds"], "design": ends[1] - write["seconds"] - ends[0], "write": write["seconds"]}


def start_workers(site, count):
    """New ones each time, since a worker remembers the columns that it has designed."""
    ports = [free_port() for _ in range(count)]
    workers = [site.start("service", "worker", "--port", port) for port in ports]
    until(lambda: all(answers(f"http://127.0.0.1:{port}/readyz") for port in ports))
    return workers


def describe(seconds):
    return ", ".join(f"{stage} {value:.1f} s" for stage, value in seconds.items())


def measure(site, api, folder, bays, rounds):
    ratios = []
    for turn in range(rounds):
        design = {}
        for count in (1, 2):
            workers = start_workers(site, count)
            check, seconds = run(site, api, folder, f"{count} {turn}")
            design[count] = seconds["design"]
            print(f"{count} worker(s), {check['total']:,} columns: {describe(seconds)}; load {os.getloadavg()[0]:.1f}")
            for worker in workers:
                site.drain(worker)
        ratios.append(design[1] / design[2])
    each = ", ".join(f"{ratio:.2f}" for ratio in ratios)
    print(f"Two workers are {statistics.median(ratios):.2f} times as fast as one ({each}). The target is 1.6.")


def main(bays=15, rounds=3):
    broker = os.environ["POTEAU_TEST_AMQP_URL"]
    with (
        tempfile.TemporaryDirectory() as scratch,
        own_database(os.environ["POTEAU_TEST_DATABASE_URL"]) as database,
        own_prefix(broker) as prefix,
        Installation(scratch, POTEAU_DATABASE_URL=database, POTEAU_AMQP_URL=broker, POTEAU_AMQP_PREFIX=prefix) as site,
    ):
        write_example(folder := Path(scratch, "model"), bays=(bays, bays), storeys=STOREYS)
        write_loads(folder, bays)
        site.start("service", "importer")
        site.start("service", "writer")
        measure(site, site.serve("service", "gateway"), folder, bays, rounds)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
