"""An engineer's approval of a revision. It stands until they take it back, or a later revision changes something."""

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus
from poteau.contracts.review import Approval
from poteau.jobs.access import audit
from poteau.jobs.access.caller import Caller
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Conflict, NotFound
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


def approve(backend: Backend, check: CheckStatus, approval: Approval) -> None:
    """Under the project's lock, which uploads take too, so that no later revision can miss it."""
    row = {"check_id": check.id, "id": approval.id, "name": storable(approval.name), "at": approval.at.timestamp()}
    with backend.db.write() as tx:
        hold_project(backend, tx, check.project)
        if why := _overtaken(tx, check):
            raise Conflict(why)
        keep(backend, tx, check.id, _KEPT)
        tx.execute(approvals.delete().where(approvals.c.check_id == check.id))
        tx.execute(approvals.insert().values(**row))
        audit.record(backend, tx, "check.approved", check, name=approval.name)


def take_back(backend: Backend, check: CheckStatus) -> None:
    """The revision can then be deleted, or expire."""
    with backend.db.write() as tx:
        keep(backend, tx, check.id, _KEPT, kept=False)
        if not tx.execute(approvals.delete().where(approvals.c.check_id == check.id)).rowcount:
            raise NotFound(say("this revision has no approval"))
        audit.record(backend, tx, "approval.withdrawn", check)


def withdraw_outdated(backend: Backend, tx: sa.Connection, check: CheckStatus) -> None:
    """Called as a revision gets its results. Only the same files with the same settings leave an approval standing."""
    new = tx.execute(sa.select(checks.c.digest, checks.c.settings).where(checks.c.id == check.id)).one()
    earlier = (checks.c.project == check.project, checks.c.revision < check.revision)
    differs = (checks.c.digest != new.digest) | (checks.c.settings != new.settings)
    for status in tx.scalars(sa.select(checks.c.status).join(approvals).where(*earlier, differs, _STANDING)).all():
        old = CheckStatus.model_validate_json(status)
        if tx.execute(
            approvals.update().where(approvals.c.check_id == old.id, _STANDING).values(withdrawn_by=check.revision)
        ).rowcount:
            audit.record(
                backend.acting_for(Caller("review")), tx, "approval.withdrawn", old, by_revision=check.revision
            )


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
