"""No project holds up another, on RabbitMQ and PostgreSQL."""

import json
import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import pika
import pytest

from poteau.contracts.checks import Summary
from poteau.contracts.messages import ColumnDesigned, Refusal
from poteau.contracts.results import ColumnResult, Results
from poteau.findings.kinds.settings import IDLE_RULE
from poteau.jobs.access.webhooks import add_webhook
from poteau.jobs.queue import dead_letters, outbox, webhook_calls
from poteau.jobs.queue.consumer import Consumer
from poteau.jobs.queue.outbox import Delivery
from poteau.jobs.queue.runner import Runner
from poteau.jobs.storage import checks, tables
from poteau.jobs.storage.quotations import abridged_summary
from poteau.stages import design_model
from poteau_worker import service as worker
from poteau_writer import service as writer
from tests.integration.by_hand import ByHand, client_of, not_a_model
from tests.integration.servers import channel_to
from tests.integration.services import until

STAGES = ("check.import", "batch.design", "check.write")


def rows(backend, table):
    with backend.db.read() as connection:
        return connection.execute(table.select()).all()


def test_settings_that_were_made_to_be_slow_are_refused_by_the_gateway(on_servers):
    client = client_of(Runner(on_servers()))
    for text in ("name = «" + " " * 100_000, "a." * 50_000 + "a = 1"):
        refusal = client.put("/api/v1/projects/tower/settings", content=text.encode())
        assert refusal.status_code == 422 and refusal.json()["detail"].startswith("settings, line 1: ")
        assert len(refusal.content) < 500


def test_a_message_over_the_brokers_limit_is_set_aside_and_its_asker_is_told(on_servers, own_broker):
    with channel_to(own_broker.url) as channel:
        backend, inbox = on_servers(amqp_url=own_broker.url), channel.queue_declare("", exclusive=True).method.queue
        swollen = ColumnDesigned(request_id="C1", result=ColumnResult(name="C" * 100_000, status="skipped"))
        outbox.answer(backend, Delivery("column.design", b"", reply_to=inbox), swollen, announced=True)
        check = not_a_model(backend, "annex")
        with Runner(backend, ByHand(backend).consumers("check.import")) as runner:
            until(lambda: checks.get_check(backend, check.id).ended)
            refusal = json.loads(until(lambda: channel.basic_get(inbox, auto_ack=True)[2]))
            until(lambda: not rows(backend, tables.outbox) and all(runner.readiness().values()))
    assert refusal["request_id"] == "C1" and "larger than configured max size" in refusal["reason"]
    reply, event = dead_letters.list_dead_letters(backend)
    assert (reply.queue, event.queue) == (f"reply:{inbox}", "events:column.designed")
    dead_letters.replay(backend, event.id)
    assert [(row.channel, row.body) for row in rows(backend, tables.outbox)] == [
        ("events", swollen.model_dump_json().encode())
    ]


def test_no_name_swells_the_summary_that_every_event_carries():
    findings = [IDLE_RULE(rule=number, selection="C" * 20_000) for number in range(1000)]
    summary = abridged_summary(Summary.of(Results(columns=(), findings=findings)))
    assert len(summary.model_dump_json()) < 2**21 and summary.findings[0].code == IDLE_RULE.code


def test_an_outbox_that_does_not_move_is_not_ready(on_servers):
    runner = Runner(backend := on_servers())
    with backend.db.write() as tx:
        outbox.post(tx, "events", "request.refused", Refusal(reason="").model_dump_json().encode(), delay=-3600)
    assert runner.readiness()["outbox"] is False
    with runner:
        until(lambda: all(runner.readiness().values()))


def test_a_small_check_waits_for_at_most_three_of_twelve_large_ones(on_servers, tiny, monkeypatch):
    """Each stage starts only when the one before it has ended, so that the small check is last in every queue."""
    monkeypatch.setattr(design_model, "batches", lambda stacks: ((stack,) for stack in stacks))
    hand = ByHand(backend := on_servers())
    large, small = [hand.start(tiny) for _ in range(12)], hand.start(tiny, "annex")
    for stage, queue in zip(("read", "design", "write"), STAGES, strict=True):
        (real,), served = hand.consumers(queue), []

        def noting(job, delivery, handle=real.handlers[queue], served=served):
            handle(job, delivery)
            served.append(job.check_id)

        with Runner(backend, [Consumer("test", {queue: noting})]):
            until(lambda queue=queue: all(turn.queue != queue for turn in rows(backend, tables.turns)), what=stage)
        last = len(served) - served[::-1].index(small)
        assert len(set(served[:last]) - {small}) <= 2, stage
        assert [*dict.fromkeys(check for check in served if check != small)] == large, stage
    assert {hand.status(check).state for check in (*large, small)} == {"done"}


def test_the_metrics_tell_what_waits_and_since_when(on_servers):
    hand = ByHand(backend := on_servers())
    first, *_ = [not_a_model(backend) for _ in range(3)]
    with backend.db.write() as tx:
        tx.execute(tables.turns.update().where(tables.turns.c.check_id != first.id).values(since=time.time() - 500))
    hand.give(hand.take(2))
    assert hand.status(first.id).ended
    lines = client_of(Runner(backend)).get("/metrics").text.splitlines()
    metrics = {name: float(value) for name, value in (line.rsplit(" ", 1) for line in lines if line[0] != "#")}
    assert [metrics[f'poteau_queue_depth{{queue="{queue}"}}'] for queue in STAGES] == [2, 0, 0]
    assert metrics['poteau_oldest_waiting_seconds{queue="check.import"}'] >= 500


def test_a_service_holds_no_second_message_while_it_works(on_servers, rabbitmq):
    backend, working, done = on_servers(), threading.Event(), threading.Event()
    real = [*worker.consumers(backend, 1), *writer.consumers(backend, 1)]
    assert {len(consumer.handlers) for consumer in real} == {1}
    prefix, body = backend.config.amqp_prefix, json.dumps({"check_id": "0" * 32})
    with Runner(backend, [Consumer("test", {"files.purge": lambda *_: (working.set(), done.wait(60))})]) as runner:
        until(lambda: runner.readiness()["queue"])
        with channel_to(rabbitmq) as channel:
            channel.confirm_delivery()
            for queue in ("files.purge", "files.purge"):
                channel.basic_publish("", f"{prefix}.{queue}", body)
            assert working.wait(60)
            channel.basic_publish("", f"{prefix}.dead", body, pika.BasicProperties())
            until(lambda: dead_letters.list_dead_letters(backend))
            assert channel.basic_get(f"{prefix}.files.purge", auto_ack=True)[2] == body.encode()
        done.set()


@pytest.mark.parametrize("project", ["St. Mary v2.1", "." * 99 + "a"])
def test_a_project_with_dots_is_heard_once_by_a_wildcard_and_by_its_name(on_servers, rabbitmq, project):
    with Runner(backend := on_servers()) as runner, channel_to(rabbitmq) as channel:
        until(lambda: runner.readiness()["queue"])
        queues = []
        for keys in (["check.queued.*"], [f"check.queued.{project}"], ["check.queued.*", "check.#"]):
            queues.append(channel.queue_declare("", exclusive=True).method.queue)
            for key in keys:
                channel.queue_bind(queues[-1], f"{backend.config.amqp_prefix}.events", key)
        not_a_model(backend, project)
        until(lambda: not rows(backend, tables.outbox))
        assert [channel.queue_declare(queue, passive=True).method.message_count for queue in queues] == [1, 1, 1]


def test_a_receiver_that_never_answers_delays_no_other(on_servers, monkeypatch):
    monkeypatch.setattr("poteau_writer.webhooks._TIMEOUT_SECONDS", 3600)
    backend, heard = on_servers(), []

    class Receiver(BaseHTTPRequestHandler):
        def do_POST(self):
            heard.append(json.loads(self.rfile.read(int(self.headers["content-length"])))["check"]["project"])
            self.send_response(204)
            self.end_headers()

    with (
        Runner(backend, ByHand(backend).consumers("webhook.deliver")),
        socket.create_server(("127.0.0.1", 0)) as silent,
        HTTPServer(("127.0.0.1", 0), Receiver) as prompt,
    ):
        add_webhook(backend, f"http://127.0.0.1:{silent.getsockname()[1]}/", "tower")
        add_webhook(backend, f"http://127.0.0.1:{prompt.server_port}/", "annex")
        for project in ("tower", "tower", "annex"):
            checks.cancel_check(backend, not_a_model(backend, project).id)
        prompt.timeout = 120
        prompt.handle_request()
    assert heard == ["annex"]


def test_a_webhook_is_tried_for_three_days_and_is_then_a_dead_letter(on_servers, monkeypatch):
    hand = ByHand(backend := on_servers())
    webhook = add_webhook(backend, "http://127.0.0.1/never-called")
    not_a_model(backend)
    hand.finish()
    times = []
    while waiting := [row for row in rows(backend, tables.outbox) if row.channel == "webhook"]:
        times.append(waiting[0].due_at)
        monkeypatch.setattr(time, "time", lambda: times[-1])
        webhook_calls.close_call(backend, webhook_calls.next_call(backend, webhook.id, 30), "it answered 500")
    assert 72 <= (times[-1] - times[0]) / 3600 <= 80 and times[1] - times[0] < 2 and 15 <= len(times) <= 25
    (letter,) = dead_letters.list_dead_letters(backend)
    assert letter.queue == "webhook.deliver" and "it answered 500" in letter.reason
