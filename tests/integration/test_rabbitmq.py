"""Each service in a process of its own, on RabbitMQ, PostgreSQL and S3."""

import io
import json
import subprocess
import sys
import time
from pathlib import Path

import jsonschema
import pika
import pytest

from poteau import Column, LoadCase, Rectangle, design_column
from poteau.contracts.messages import PurgeFiles
from poteau.jobs.backend import open_backend
from poteau.jobs.config import Config
from poteau.jobs.queue import outbox
from poteau.jobs.queue.consumer import Consumer
from poteau.jobs.queue.dead_letters import list_dead_letters
from poteau.jobs.queue.outbox import DELIVERY_LIMIT
from poteau.jobs.queue.runner import Runner
from poteau.jobs.storage.files import open_store
from tests.integration.servers import channel_to, own_bucket, own_database, own_prefix
from tests.integration.services import Installation, answers, checked_locally, free_port, until

SCHEMAS = Path(__file__).parents[2] / "schemas"


@pytest.fixture(scope="module")
def bucket():
    with own_bucket() as environment:
        yield environment


@pytest.fixture
def store(bucket, monkeypatch):
    for name, value in bucket.items():
        monkeypatch.setenv(name, value)
    return open_store(Config())


@pytest.fixture(scope="module")
def site(postgres, rabbitmq, bucket, tmp_path_factory):
    """All four start at once, on an empty database and with no queue."""
    with own_database(postgres) as database, own_prefix(rabbitmq) as prefix:
        servers = {"POTEAU_DATABASE_URL": database, "POTEAU_AMQP_URL": rabbitmq, "POTEAU_AMQP_PREFIX": prefix}
        with Installation(tmp_path_factory.mktemp("site"), **servers, **bucket) as site:
            site.prefix, site.ports = prefix, {name: free_port() for name in ("importer", "worker", "writer")}
            for name, port in site.ports.items():
                site.start("service", name, "--port", port)
            with site.serve("service", "gateway") as site.api:
                until(lambda: all(answers(f"http://127.0.0.1:{port}/readyz") for port in site.ports.values()))
                yield site


@pytest.fixture
def channel(rabbitmq):
    with channel_to(rabbitmq) as channel:
        yield channel


def receive(channel, queue):
    return json.loads(until(lambda: channel.basic_get(queue, auto_ack=True)[2], what="a message"))


def ask(channel, site, routing_key, request):
    inbox = channel.queue_declare("", exclusive=True).method.queue
    channel.basic_publish(f"{site.prefix}.work", routing_key, json.dumps(request), pika.BasicProperties(reply_to=inbox))
    return receive(channel, inbox)


def test_the_services_give_the_files_of_check_and_tell_subscribers(site, channel, large, store):
    events = channel.queue_declare("", exclusive=True).method.queue
    channel.queue_bind(events, f"{site.prefix}.events", "check.*.tower")
    check_id = site.api.start(large, only="results,ifc,schedule")
    assert site.api.files(check_id) == checked_locally(large, ["results", "ifc", "schedule"])
    assert not (site.folder / "data").exists()

    heard = sorted((receive(channel, events) for _ in range(10)), key=lambda event: event["check"]["sequence"])
    assert [event["type"] for event in heard] == ["check.queued", *["check.running"] * 8, "check.done"]
    assert [event["check"]["designed"] for event in heard] == [0, 0, 0, 40, 80, 120, 160, 200, 200, 200]
    assert heard[-2]["check"]["verdict"] == heard[-1]["check"]["summary"] != heard[-2]["check"]["summary"]
    jsonschema.validate(heard[-1], json.loads((SCHEMAS / "check.event.schema.json").read_text("utf-8")))
    assert 'lifts_total{source="designed"} 200' in site.api.get(f"http://127.0.0.1:{site.ports['worker']}/metrics").text

    assert site.api.delete("/projects/tower").status_code == 204
    until(lambda: site.logged(queue="files.purge", check_id=check_id))
    with pytest.raises(FileNotFoundError):
        store.get(f"checks/{check_id}/in/0")
    assert "a-secret-of-the-bucket" not in site.log.read_text() and "guest:" not in site.log.read_text()


def test_a_client_with_only_pika_and_the_schemas_gets_a_column_designed(site, rabbitmq):
    client = [sys.executable, Path(__file__).with_name("plain_client.py"), rabbitmq, site.prefix, SCHEMAS]
    answer = json.loads(subprocess.run(client, check=True, stdout=subprocess.PIPE).stdout)
    loads = [LoadCase(kind="G", n_kN=1400, my_top_kNm=30), LoadCase(kind="Q", n_kN=500)]
    expected = design_column(Column(section=Rectangle(b=400, h=400), length=3500, fck=30, loads=loads))
    assert (answer["request_id"], answer["result"]["status"]) == ("C12", "pass")
    assert answer["result"] == expected.model_dump(mode="json")


def test_another_system_starts_a_check_with_a_message(site, channel, store, small):
    for name in ("model.ifc", "loads.csv"):
        store.put(f"inbox/cde/{name}", io.BytesIO((small / name).read_bytes()))
    request = {"request_id": "r1", "project": "annex", "only": ["results"], "settings": {"materials": {"cover": 40}}}
    request |= {"model": {"key": "inbox/cde/model.ifc"}, "loads": [{"key": "inbox/cde/loads.csv"}]}
    check_id = ask(channel, site, "check.start", request)["check"]["id"]
    assert ask(channel, site, "check.start", request)["check"]["id"] == check_id
    columns = json.loads(site.api.files(check_id)["results.json"])["columns"]
    assert {(column["cover"], column["load_source"]) for column in columns} == {(40, "table")}

    absent = ask(channel, site, "check.start", request | {"request_id": "r2", "model": {"key": "inbox/absent.ifc"}})
    assert (absent["type"], absent["request_id"]) == ("request.refused", "r2") and "no such file" in absent["reason"]
    for key in (f"checks/{check_id}/in/0", f"inbox/../checks/{check_id}/in/0"):
        assert "malformed: model.key" in ask(channel, site, "check.start", request | {"model": {"key": key}})["reason"]
    assert site.run("dead-letters", "list").stdout.count("check.start") == 2
    assert site.run("dead-letters", "discard", "--all").stdout.count("Discarded") == 2


def test_a_file_of_several_parts_goes_to_s3_and_back(store):
    content = bytes(range(256)) * 45_000
    for folder in ("checks/a", "checks/ab"):
        store.put(f"{folder}/file", io.BytesIO(content if folder == "checks/ab" else b""))
    store.remove("checks/a")
    assert (store.size("checks/a"), store.size("checks/ab")) == (0, len(content))
    size, chunks = store.get("checks/ab/file")
    assert (size, b"".join(chunks)) == (len(content), content)


@pytest.fixture
def lone(servers, tmp_path):
    """A backend whose broker drops a connection that is silent for two or three seconds."""
    url, prefix = servers["POTEAU_AMQP_URL"], servers["POTEAU_AMQP_PREFIX"]
    options = {"database_url": servers["POTEAU_DATABASE_URL"], "amqp_prefix": prefix}
    with open_backend(
        Config(data_dir=tmp_path, amqp_url=f"{url}{'&' if '?' in url else '?'}heartbeat=1", **options)
    ) as b:
        yield b


def send_one(backend):
    with backend.db.write() as tx:
        outbox.send(tx, PurgeFiles(check_id="0" * 32))


def test_long_work_keeps_its_connection_and_a_drain_waits_for_it(lone, channel):
    steps = []

    def slow(*_):
        steps.append("begun")
        time.sleep(4.5)
        steps.append("ended")

    with Runner(lone, [Consumer("test", {"files.purge": slow})]):
        send_one(lone)
        until(lambda: steps)
    assert steps == ["begun", "ended"]
    assert channel.basic_get(f"{lone.config.amqp_prefix}.files.purge") == (None, None, None)


def test_work_is_not_lost_when_its_queue_has_been_deleted(lone, channel):
    queue = f"{lone.config.amqp_prefix}.files.purge"
    with Runner(lone) as runner:
        until(lambda: runner.readiness()["queue"])
        channel.queue_delete(queue)
        send_one(lone)
        until(lambda: not _in_outbox(lone))
    assert receive(channel, queue)["type"] == "files.purge"


def _in_outbox(backend):
    with backend.db.read() as connection:
        return connection.exec_driver_sql("SELECT count(*) FROM outbox").scalar()


def test_the_broker_dead_letters_what_is_never_acknowledged_and_a_service_records_it(lone, channel):
    queue = f"{lone.config.amqp_prefix}.files.purge"
    with Runner(lone):
        send_one(lone)
        until(lambda: not _in_outbox(lone))
    for _ in range(DELIVERY_LIMIT + 1):
        channel.basic_reject(until(lambda: channel.basic_get(queue)[0]).delivery_tag, requeue=True)
    with Runner(lone, [Consumer("test", {})]):
        (letter,) = until(lambda: list_dead_letters(lone))
    assert letter.queue == "files.purge" and "never acknowledged" in letter.reason
