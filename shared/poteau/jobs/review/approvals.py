"""An engineer's approval of a revision. It stands until they take it back, or a later revision changes something."""

import json
import uuid
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus
from poteau.contracts.messages import WriteApproved
from poteau.contracts.review import Approval
from poteau.jobs.access import audit
from poteau.jobs.access.caller import Caller
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Conflict, NotFound
from poteau.jobs.queue import outbox
from poteau.jobs.review.decisions import is_outdated
from poteau.jobs.storage.checks import check_settings
from poteau.jobs.storage.database import storable
from poteau.jobs.storage.projects import hold_project
from poteau.jobs.storage.retention import keep
from poteau.jobs.storage.tables import approvals, checks
from poteau.language import say

_KEPT = "approved"
_STANDING = approvals.c.withdrawn_by.is_(None)


def obstacle(backend: Backend, check: CheckStatus) -> str | None:
    """Why the revision cannot be approved, if it cannot."""
    if check.summary is None or not check.summary.passed:
        return say("Only a revision in which every column passes can be approved.")
    if check.summary.preliminary:
        return say("A revision whose loads are preliminary cannot be approved.")
    if is_outdated(backend, check.project, check_settings(backend, check.id)):
        return say("The project's decisions have changed since this revision. Check it again first.")
    if all(file.name != "results.json" for file in check.files):
        return say("This revision was written without results.json. Check it again with all its outputs.")
    with backend.db.read() as connection:
        return _overtaken(connection, check)


def _overtaken(connection: sa.Connection, check: CheckStatus) -> str | None:
    later = (checks.c.project == check.project, checks.c.revision > check.revision, checks.c.state != "failed")
    if connection.scalar(sa.select(sa.exists().where(*later))):
        return say("There is a later revision. Only the newest can be approved.")
    if connection.scalar(sa.select(sa.exists().where(approvals.c.check_id == check.id, _STANDING))):
        return say("This revision is approved already.")
    return None


def approve(backend: Backend, check: CheckStatus, name: str) -> Approval:
    """Under the project's lock, which uploads take too, so that no later revision can miss it."""
    if why := obstacle(backend, check):
        raise Conflict(why)
    approval = Approval(
        id=uuid.uuid4().hex, check_id=check.id, revision=check.revision, name=storable(name), at=datetime.now(UTC)
    )
    row = {"check_id": check.id, "id": approval.id, "name": approval.name, "at": approval.at.timestamp()}
    with backend.db.write() as tx:
        hold_project(backend, tx, check.project)
        if why := _overtaken(tx, check):
            raise Conflict(why)
        keep(backend, tx, check.id, _KEPT)
        tx.execute(approvals.delete().where(approvals.c.check_id == check.id))
        tx.execute(approvals.insert().values(**row))
        audit.record(backend, tx, "check.approved", check, name=approval.name)
        _tell_writer(tx, check, approval.id)
    return approval


def _tell_writer(tx: sa.Connection, check: CheckStatus, approval_id: str) -> None:
    """It makes the signed documents of an approval that stands, and removes those of one that does not."""
    outbox.send(tx, WriteApproved(check_id=check.id, approval_id=approval_id))


def take_back(backend: Backend, check: CheckStatus) -> None:
    """The revision can then be deleted, or expire."""
    with backend.db.write() as tx:
        keep(backend, tx, check.id, _KEPT, kept=False)
        ended = tx.scalar(approvals.delete().where(approvals.c.check_id == check.id).returning(approvals.c.id))
        if ended is None:
            raise NotFound(say("this revision has no approval"))
        audit.record(backend, tx, "approval.withdrawn", check)
        _tell_writer(tx, check, ended)


def withdraw_outdated(backend: Backend, tx: sa.Connection, check: CheckStatus) -> None:
    """Called as a revision gets its results. Only the same files with the same settings leave an approval standing."""
    inputs = sa.select(checks.c.status, checks.c.digest, checks.c.settings)
    earlier = (checks.c.project == check.project, checks.c.revision < check.revision)
    for row in tx.execute(inputs.join(approvals).where(*earlier, _STANDING)).all():
        if _given(row) == _given(tx.execute(inputs.where(checks.c.id == check.id)).one()):
            continue
        old = CheckStatus.model_validate_json(row.status)
        withdrawal = approvals.update().where(approvals.c.check_id == old.id, _STANDING)
        if ended := tx.scalar(withdrawal.values(withdrawn_by=check.revision).returning(approvals.c.id)):
            reviewer = backend.acting_for(Caller("review"))
            audit.record(reviewer, tx, "approval.withdrawn", old, by_revision=check.revision)
            _tell_writer(tx, old, ended)


def _given(row: sa.Row[*tuple[Any, ...]]) -> tuple[str, dict[str, Any]]:
    """Without the kept cages, which the approval itself brings to later revisions."""
    return row.digest, json.loads(row.settings) | {"kept": None}


def last_approval(backend: Backend, check: CheckStatus) -> Approval | None:
    """That of this revision, or else of the nearest one before it, whether or not it stands."""
    return newest_approval(backend, check.project, checks.c.revision <= check.revision)


def newest_approval(backend: Backend, project: str, *conditions: sa.ColumnElement[bool]) -> Approval | None:
    query = sa.select(approvals, checks.c.revision).join(checks).where(checks.c.project == project, *conditions)
    with backend.db.read() as connection:
        row = connection.execute(query.order_by(checks.c.revision.desc()).limit(1)).mappings().first()
    return Approval.model_validate(dict(row)) if row else None


def standing_approval(backend: Backend, check: CheckStatus) -> Approval | None:
    found = last_approval(backend, check)
    return found if found and found.check_id == check.id and found.withdrawn_by is None else None
