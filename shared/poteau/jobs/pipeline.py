"""A check's way through the stages.

Each step is one transaction: it locks the check, does nothing if the step was taken already, and otherwise stores its
result together with the messages that follow from it. So a message may come twice, late, or to two services at once.
"""

import json
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus, Failure, OutputFile, Stage
from poteau.contracts.messages import DesignBatch, ImportModel, Message, StageJob, WriteOutputs
from poteau.jobs.backend import Backend
from poteau.jobs.queue import turns
from poteau.jobs.review.approvals import withdraw_outdated
from poteau.jobs.storage.buildings import packed_building
from poteau.jobs.storage.checks import change, find_check, hold_check
from poteau.jobs.storage.handed_on import add_names, hold_names
from poteau.jobs.storage.records import (
    DesignedStack,
    FinalResults,
    ImportedStack,
    PendingStack,
    WholeModel,
    pack_findings,
    unpack_findings,
)
from poteau.jobs.storage.tables import buildings, checks, lifts, stacks

_STAGES: dict[type[Message], Stage] = {ImportModel: "read", DesignBatch: "design", WriteOutputs: "write"}


def _awaits(check: CheckStatus, job: StageJob) -> bool:
    return not check.ended and (check.stage or "read") == _STAGES[type(job)]


def awaiting(backend: Backend, job: StageJob) -> CheckStatus | None:
    """The job's check, unless it is gone, has ended or is at another stage."""
    check = find_check(backend, job.check_id)
    return check if check and _awaits(check, job) else None


def begin_import(backend: Backend, job: ImportModel) -> CheckStatus | None:
    with backend.db.write() as tx:
        check, _ = hold_check(tx, job.check_id)
        if check is None or not _awaits(check, job):
            return None
        if check.state == "running":
            return check
        return change(backend, tx, check, state="running", stage="read", started_at=datetime.now(UTC))


def finish_import(backend: Backend, job: ImportModel, found: Sequence[ImportedStack], whole: WholeModel) -> None:
    """Only a window of batches is queued, and each that ends queues another, so checks take turns at the workers."""
    batches = found[-1].batch + 1 if found else 0
    sent = min(batches, backend.config.batch_window)
    with backend.db.write() as tx:
        check, _ = hold_check(tx, job.check_id)
        if check is None or not _awaits(check, job):
            return
        if found:
            rows = [
                {"number": number, "batch": stack.batch, "fingerprint": stack.fingerprint, "imported": stack.imported}
                for number, stack in enumerate(found)
            ]
            tx.execute(stacks.insert().values(check_id=check.id), rows)
        _count(tx, check, batches=batches, batches_sent=sent, warnings=pack_findings(whole.findings))
        if whole.building:
            tx.execute(buildings.insert().values(check_id=check.id, result=whole.building))
        turns.finish(tx, check.project, job)
        for batch in range(sent):
            turns.line_up(tx, check.project, DesignBatch(check_id=check.id, batch=batch))
        if not found:
            turns.line_up(tx, check.project, WriteOutputs(check_id=check.id))
        change(backend, tx, check, stage="design" if found else "write", total=sum(stack.lifts for stack in found))


def _count(tx: sa.Connection, check: CheckStatus, **values: object) -> None:
    tx.execute(checks.update().where(checks.c.id == check.id).values(**values))


def _undesigned(job: DesignBatch) -> sa.ColumnElement[bool]:
    return (stacks.c.check_id == job.check_id) & (stacks.c.batch == job.batch) & stacks.c.results.is_(None)


def _is_due(tx: sa.Connection, check: CheckStatus, job: StageJob) -> bool:
    if not _awaits(check, job):
        return False
    return not isinstance(job, DesignBatch) or bool(tx.scalar(sa.select(sa.exists().where(_undesigned(job)))))


def pending_stacks(backend: Backend, job: DesignBatch, designer: str) -> list[PendingStack]:
    """The batch's stacks, each with what `designer` made of the same input before. Empty once the batch is in."""
    twin = stacks.alias()
    same = (twin.c.fingerprint == stacks.c.fingerprint, twin.c.designer == designer)
    earlier = sa.select(twin.c.results).where(*same).limit(1)
    identical = earlier.where(twin.c.imported == stacks.c.imported).scalar_subquery()
    results = sa.func.coalesce(identical, earlier.scalar_subquery())
    query = sa.select(stacks.c.number, stacks.c.imported, results, identical.is_not(None)).where(_undesigned(job))
    with backend.db.read() as connection:
        return [PendingStack(*row) for row in connection.execute(query.order_by(stacks.c.number))]


def finish_batch(backend: Backend, job: DesignBatch, designed: Sequence[DesignedStack]) -> None:
    """The transaction that stores the last batch is the one that queues the writer."""
    with backend.db.write() as tx:
        check, counts = hold_check(tx, job.check_id)
        if check is None or not _is_due(tx, check, job):
            return
        _update_stacks(tx, check, [{"at": s.number, "results": s.results, "designer": s.designer} for s in designed])
        more, last = counts.batches_sent < counts.batches, counts.batches_done + 1 == counts.batches
        _count(tx, check, batches_sent=counts.batches_sent + more, batches_done=counts.batches_done + 1)
        turns.finish(tx, check.project, job)
        if more:
            turns.line_up(tx, check.project, DesignBatch(check_id=check.id, batch=counts.batches_sent))
        if last:
            turns.line_up(tx, check.project, WriteOutputs(check_id=check.id))
        done = check.designed + sum(stack.lifts for stack in designed)
        reused = check.reused + sum(stack.lifts for stack in designed if stack.reused)
        change(backend, tx, check, stage="write" if last else "design", designed=done, reused=reused)


def _update_stacks(tx: sa.Connection, check: CheckStatus, rows: list[dict[str, object]]) -> None:
    if rows:
        tx.execute(stacks.update().where(stacks.c.check_id == check.id, stacks.c.number == sa.bindparam("at")), rows)


def designed_model(backend: Backend, job: WriteOutputs) -> tuple[list[bytes], WholeModel]:
    """Every stack's results in order, and what the importer found of the whole model."""
    with backend.db.read() as connection:
        in_order = sa.select(stacks.c.results).where(stacks.c.check_id == job.check_id).order_by(stacks.c.number)
        results = connection.scalars(in_order).all()
        findings = connection.scalar(sa.select(checks.c.warnings).where(checks.c.id == job.check_id))
    return list(results), WholeModel(unpack_findings(findings), packed_building(backend, job.check_id))


def give_verdict(backend: Backend, job: WriteOutputs, project: str, final: FinalResults) -> None:
    """Stores the results before the documents are made. Raises `NamesTaken`, and then stores nothing."""
    with backend.db.write() as tx:
        held = hold_names(tx, project)
        check, _ = hold_check(tx, job.check_id)
        if check is None or not _awaits(check, job):
            return
        add_names(tx, project, held, final.names)
        _update_stacks(tx, check, [{"at": number, "revised": packed} for number, packed in final.revised.items()])
        tx.execute(lifts.delete().where(lifts.c.check_id == check.id))  # Those of an attempt that did not end.
        if final.lifts:
            tx.execute(lifts.insert().values(check_id=check.id), final.lifts)
        if check.verdict != final.summary:
            change(backend, tx, check, verdict=final.summary)


def finish_check(backend: Backend, job: WriteOutputs, files: Sequence[OutputFile], sources: Mapping[str, str]) -> None:
    """Once every file is stored. `sources` has a digest of what each was made from, if a revision may copy it."""
    with backend.db.write() as tx:
        check, _ = hold_check(tx, job.check_id)
        if check and _awaits(check, job):
            if check.verdict is None:
                raise RuntimeError("the check failed and was replayed while its files were being written")
            size = checks.c.size + sum(file.size for file in files)
            _count(tx, check, size=size, sources=json.dumps(sources) if sources else None)
            turns.finish(tx, check.project, job)
            withdraw_outdated(backend, tx, check)
            change(backend, tx, check, state="done", stage=None, summary=check.verdict, files=tuple(files))


def fail(backend: Backend, tx: sa.Connection, job: StageJob, failure: Failure) -> None:
    """Ends the job's check, unless a copy of the job has succeeded meanwhile."""
    check, _ = hold_check(tx, job.check_id)
    if check and _is_due(tx, check, job):
        turns.finish(tx, check.project, job)
        change(backend, tx, check, state="failed", error=failure)


def resume(backend: Backend, tx: sa.Connection, check_id: str) -> bool:
    """Queues again whatever a check is waiting for. One that failed by a fault of the service is reopened first."""
    check, counts = hold_check(tx, check_id)
    if check and check.error and check.error.kind == "internal":
        check = change(backend, tx, check, state="running" if check.stage else "queued", error=None)
    if check is None or check.ended:
        return False
    turns.leave(tx, check_id)
    if check.stage == "design":
        left = (stacks.c.check_id == check_id, stacks.c.results.is_(None), stacks.c.batch < counts.batches_sent)
        for batch in tx.scalars(sa.select(stacks.c.batch).where(*left).distinct()).all():
            turns.line_up(tx, check.project, DesignBatch(check_id=check_id, batch=batch))
    else:
        turns.line_up(tx, check.project, (WriteOutputs if check.stage == "write" else ImportModel)(check_id=check_id))
    return True


def resume_all(backend: Backend) -> int:
    """Queues every unfinished check again, for when the broker has lost its messages. Gives their number."""
    unfinished = sa.select(checks.c.id).where(checks.c.state.in_(("queued", "running"))).order_by(checks.c.revision)
    with backend.db.read() as connection:
        check_ids = connection.scalars(unfinished).all()
    resumed = 0
    for check_id in check_ids:
        with backend.db.write() as tx:
            resumed += resume(backend, tx, check_id)
    return resumed
