"""The worker: designs batches of stacks, and single columns for other systems."""

from contextlib import suppress
from functools import partial
from threading import Event

from poteau.contracts.messages import ColumnDesigned, DesignBatch, DesignColumn
from poteau.jobs import pipeline
from poteau.jobs.backend import Backend
from poteau.jobs.process.child import Child, Unwanted
from poteau.jobs.process.children import Children
from poteau.jobs.process.metrics import LIFTS
from poteau.jobs.queue import outbox
from poteau.jobs.queue.consumer import Consumer
from poteau.jobs.queue.outbox import Delivery
from poteau.jobs.storage.checks import check_settings
from poteau_worker.designing import design_one, design_stacks, designer


def consumers(backend: Backend, concurrency: int) -> list[Consumer]:
    """No child reads a user's file, so each takes job after job and keeps its solver loaded."""
    children = Children(partial(Child, backend.config, isolate=False))

    def warm_up(stop: Event) -> None:
        with suppress(Unwanted), children.lent() as child:
            child.run(designer, wanted=lambda: not stop.is_set())

    return [
        Consumer("worker", {"batch.design": children.serving(_batch, backend)}, warm_up),
        Consumer("worker", {"column.design": children.serving(_column, backend)}, close=children.close),
    ] * concurrency


def _batch(backend: Backend, child: Child, job: DesignBatch, _: Delivery) -> None:
    check = pipeline.awaiting(backend, job)
    if check is None:
        return
    version = child.run(designer)
    if pending := pipeline.pending_stacks(backend, job, version):
        designed = child.run(design_stacks, pending, check_settings(backend, check.id), check.compare, version)
        pipeline.finish_batch(backend, job, designed)
        for stack in designed:
            LIFTS.labels("reused" if stack.reused else "designed").inc(stack.lifts)


def _column(backend: Backend, child: Child, request: DesignColumn, delivery: Delivery) -> None:
    answer = ColumnDesigned(request_id=request.request_id, result=child.run(design_one, request))
    outbox.answer(backend, delivery, answer, announced=True)
