"""How much a project holds, and how much it may."""

import sqlalchemy as sa

from poteau.contracts.people import Quota, Retention, Usage
from poteau.jobs.access import audit
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Busy, Conflict
from poteau.jobs.storage.files import check_folder
from poteau.jobs.storage.projects import hold_project
from poteau.jobs.storage.tables import checks, keeps, projects
from poteau.language import say

_MIB = 2**20


def set_quota(backend: Backend, project: str, quota: Quota) -> None:
    _measure(backend, project)
    with backend.db.write() as tx:
        hold_project(backend, tx, project)
        tx.execute(projects.update().where(projects.c.name == project).values(quota=quota.model_dump_json()))
        audit.record(backend, tx, "quota.set", project, **quota.model_dump())


def usage(backend: Backend, project: str) -> Usage:
    _measure(backend, project)
    reasons = sa.select(checks.c.revision, keeps.c.reason).join(keeps).where(checks.c.project == project)
    kept: dict[int, tuple[str, ...]] = {}
    with backend.db.read() as connection:
        for revision, reason in connection.execute(reasons.order_by(checks.c.revision, keeps.c.reason)):
            kept[revision] = (*kept.get(revision, ()), reason)
        retention = connection.scalar(sa.select(projects.c.retention).where(projects.c.name == project))
        stored, unfinished = _held(connection, project)
        rules = {"quota": _quota(connection, project), "retention": Retention.model_validate_json(retention or "{}")}
    return Usage.model_validate(
        rules | {"stored_mb": round(stored / _MIB, 3), "unfinished_checks": unfinished, "kept": kept}
    )


def admit(connection: sa.Connection, project: str, size: int) -> None:
    """Raises unless the project has room for an upload. A check that was admitted always gets its outputs."""
    quota = _quota(connection, project)
    if quota.stored_mb is None and quota.unfinished_checks is None:
        return
    stored, unfinished = _held(connection, project)
    if quota.stored_mb and stored + size > quota.stored_mb * _MIB:
        raise Conflict(
            say(
                "the project holds {stored:,.1f} MiB, and this upload of {size:,.1f} MiB would pass its quota of "
                "{quota:,.1f} MiB: delete revisions, or ask an administrator for more",
                stored=stored / _MIB,
                size=max(size / _MIB, 0.1),  # The least that the message can show.
                quota=quota.stored_mb,
            )
        )
    if quota.unfinished_checks and unfinished >= quota.unfinished_checks:
        raise Busy(
            say(
                "the project has reached its quota of unfinished checks ({most}): wait for one to end",
                most=quota.unfinished_checks,
            )
        )


def _quota(connection: sa.Connection, project: str) -> Quota:
    stored = connection.scalar(sa.select(projects.c.quota).where(projects.c.name == project))
    return Quota.model_validate_json(stored or "{}")


def _held(connection: sa.Connection, project: str) -> tuple[int, int]:
    totals = sa.select(sa.func.sum(checks.c.size), sa.func.count().filter(checks.c.state.in_(("queued", "running"))))
    stored, unfinished = connection.execute(totals.where(checks.c.project == project)).one()
    return int(stored or 0), unfinished


def _measure(backend: Backend, project: str) -> None:
    """Release 0.1 did not record the size of a check's files."""
    unmeasured = (checks.c.project == project, checks.c.size.is_(None))
    with backend.db.read() as connection:
        check_ids = connection.scalars(sa.select(checks.c.id).where(*unmeasured)).all()
    for check_id in check_ids:
        size = backend.files.size(check_folder(check_id))
        with backend.db.write() as tx:
            tx.execute(checks.update().where(checks.c.id == check_id, *unmeasured).values(size=size))
