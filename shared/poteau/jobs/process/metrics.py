"""Prometheus metrics. No label names a project or a check."""

import time
from collections.abc import Iterable, Mapping
from typing import get_args

import sqlalchemy as sa
from prometheus_client import REGISTRY, Counter, Histogram, Metric, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from poteau.contracts.checks import State
from poteau.jobs.backend import Backend
from poteau.jobs.storage.tables import checks, dead_letters, outbox, turns

CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8"
MESSAGES = Counter("poteau_messages", "Messages handled by this process.", ["queue", "outcome"])
MESSAGE_SECONDS = Histogram(
    "poteau_message_seconds", "Time to handle a message.", ["queue"], buckets=(0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300)
)
LIFTS = Counter("poteau_lifts", "Lifts given a result by this process.", ["source"])
DOCUMENTS = Counter("poteau_documents", "Output files stored by this process.", ["source"])
REQUESTS = Counter("poteau_http_requests", "Requests answered by this process.", ["route", "status"])


_STAGES = ("check.import", "batch.design", "check.write")


def stored_metrics(backend: Backend) -> list[Metric]:
    """What the database holds, which is the same from every process."""
    count, now = sa.func.count(), time.time()
    in_line = sa.select(turns.c.queue, count, sa.func.min(turns.c.since)).group_by(turns.c.queue)
    with backend.db.read() as connection:
        states = dict(connection.execute(sa.select(checks.c.state, count).group_by(checks.c.state)).all())
        waiting = connection.execute(in_line.where(~turns.c.taken)).all()
        taken = connection.execute(in_line.where(turns.c.taken)).all()
        due = connection.scalar(sa.select(count).where(outbox.c.channel != "webhook", outbox.c.due_at <= now))
        calls = connection.scalar(sa.select(count).where(outbox.c.channel == "webhook"))
        dead = connection.scalar(sa.select(count).select_from(dead_letters))
    waits = {queue: max(now - since, 0) for queue, _, since in waiting}
    return [
        _gauge("poteau_checks", "Stored checks.", "state", get_args(State), states),
        _gauge("poteau_queue_depth", "Jobs that wait.", "queue", _STAGES, {row[0]: row[1] for row in waiting}),
        _gauge("poteau_jobs_in_hand", "Jobs that have begun.", "queue", _STAGES, {row[0]: row[1] for row in taken}),
        _gauge("poteau_oldest_waiting_seconds", "How long the oldest job has waited.", "queue", _STAGES, waits),
        GaugeMetricFamily("poteau_outbox_messages", "Messages that are due and not yet taken.", due),
        GaugeMetricFamily("poteau_webhook_backlog", "Events that a webhook has not yet accepted.", calls),
        GaugeMetricFamily("poteau_dead_letters", "Messages that were given up.", dead),
    ]


def _gauge(name: str, meaning: str, label: str, keys: Iterable[str], values: Mapping[str, float]) -> Metric:
    gauge = GaugeMetricFamily(name, meaning, labels=[label])
    for key in keys:
        gauge.add_metric([key], values.get(key, 0))
    return gauge


class _Fixed(Collector):
    def __init__(self, metrics: list[Metric]) -> None:
        self._metrics = metrics

    def collect(self) -> list[Metric]:
        return self._metrics


def metrics_text(stored: list[Metric] | None) -> bytes:
    """This process's own metrics, with those of the database if it answered."""
    up = GaugeMetricFamily("poteau_database_up", "Whether the database answered this scrape.", int(stored is not None))
    return generate_latest(REGISTRY) + generate_latest(_Fixed([up, *(stored or ())]))
