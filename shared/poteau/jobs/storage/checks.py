"""Stored checks: reading them, changing their status, cancelling and deleting them."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus, Failure
from poteau.contracts.messages import CheckEvent, DeliverWebhook, PurgeFiles
from poteau.contracts.settings import Settings
from poteau.jobs.access import audit
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Conflict, NotFound
from poteau.jobs.queue import outbox, turns
from poteau.jobs.storage.database import storable
from poteau.jobs.storage.files import check_folder, output_key
from poteau.jobs.storage.tables import approvals, checks, dead_letters, keeps, webhooks
from poteau.language import say

NO_CHECK = say("there is no such check")


def find_check(backend: Backend, check_id: str) -> CheckStatus | None:
    status = _field(backend, check_id, checks.c.status)
    return CheckStatus.model_validate_json(status) if status else None


def get_check(backend: Backend, check_id: str) -> CheckStatus:
    if check := find_check(backend, check_id):
        return check
    raise NotFound(NO_CHECK)


def check_settings(backend: Backend, check_id: str) -> Settings:
    """The settings that the check ran with."""
    if settings := _field(backend, check_id, checks.c.settings):
        return Settings.model_validate_json(settings)
    raise NotFound(NO_CHECK)


def _field(backend: Backend, check_id: str, field: sa.Column[str]) -> str | None:
    with backend.db.read() as connection:
        return connection.scalar(sa.select(field).where(checks.c.id == storable(check_id)))


def list_checks(
    backend: Backend, project: str, limit: int | None = 100, before: int | None = None
) -> list[CheckStatus]:
    """A project's revisions, newest first, from the one under `before`."""
    query = sa.select(checks.c.status).where(checks.c.project == storable(project))
    if before is not None:
        query = query.where(checks.c.revision < before)
    with backend.db.read() as connection:
        rows = connection.scalars(query.order_by(checks.c.revision.desc()).limit(limit)).all()
    return [CheckStatus.model_validate_json(status) for status in rows]


def require_results(check: CheckStatus) -> None:
    if check.state != "done":
        waiting = say("it is queued") if check.state == "queued" else say("it is running")
        raise Conflict(
            say("the check has no results: {why}", why=check.error.phrase("message") if check.error else waiting)
        )


def open_output(backend: Backend, check: CheckStatus, name: str) -> tuple[int, Iterator[bytes]]:
    """The size and the content of a file that the check wrote."""
    require_results(check)
    names = [file.name for file in check.files]
    if name not in names:
        raise NotFound(say("the check has no such file; it has {names}", names=names))
    return backend.files.get(output_key(check.id, name))


def hold_check(tx: sa.Connection, check_id: str) -> tuple[CheckStatus | None, Any]:
    """Locks a check for the transaction, and gives it with its counts of batches. Every change starts here."""
    wanted = sa.select(checks.c.status, checks.c.batches, checks.c.batches_sent, checks.c.batches_done)
    row = tx.execute(wanted.where(checks.c.id == storable(check_id)).with_for_update()).first()
    return (CheckStatus.model_validate_json(row.status) if row else None), row


def change(backend: Backend, tx: sa.Connection, check: CheckStatus, **changes: Any) -> CheckStatus:
    """Stores a held check's new status, and tells subscribers; if it ends the check, webhooks too."""
    check = check.model_copy(update={"sequence": check.sequence + 1, **changes})
    ending = {"finished_at": datetime.now(UTC), "verdict": None} if check.ended else {"finished_at": None}
    check = check.model_copy(update=ending)
    tx.execute(checks.update().where(checks.c.id == check.id).values(state=check.state, status=check.model_dump_json()))
    event = CheckEvent.of(check)
    outbox.announce(backend, tx, f"{event.type}.{check.project}", event)
    if check.ended:
        turns.leave(tx, check.id)
        listening = webhooks.c.project.is_(None) | (webhooks.c.project == check.project)
        for webhook_id in tx.scalars(sa.select(webhooks.c.id).where(listening)).all():
            outbox.send(tx, DeliverWebhook(check_id=check.id, webhook_id=webhook_id, event=event))
    return check


def cancel_check(backend: Backend, check_id: str) -> CheckStatus:
    """Ends a check as failed. Cancelling it twice is no error."""
    with backend.db.write() as tx:
        check, _ = hold_check(tx, check_id)
        if check is None:
            raise NotFound(NO_CHECK)
        if not check.ended:
            cancelled = Failure.worded(kind="cancelled", message=say("The check was cancelled."))
            audit.record(backend, tx, "check.cancelled", check)
            return change(backend, tx, check, state="failed", error=cancelled)
    if check.error is None or check.error.kind != "cancelled":
        raise Conflict(say("the check has ended already"))
    return check


def delete_check(backend: Backend, check_id: str) -> None:
    """Removes a check, running or not. The writer then removes its files."""
    with backend.db.write() as tx:
        check, _ = hold_check(tx, check_id)
        if check is None:
            raise NotFound(NO_CHECK)
        forget(tx, check_id)
        audit.record(backend, tx, "check.deleted", check, model=check.model)


def is_kept(tx: sa.Connection, check_id: str) -> bool:
    return bool(tx.scalar(sa.select(sa.exists().where(keeps.c.check_id == check_id))))


def forget(tx: sa.Connection, check_id: str) -> None:
    """Every deletion of a held check comes here, so none can take one that is kept."""
    if is_kept(tx, check_id):
        revision = tx.scalar(sa.select(checks.c.revision).where(checks.c.id == check_id))
        if tx.scalar(sa.select(sa.exists().where(approvals.c.check_id == check_id))):
            raise Conflict(say("revision {revision} has an approval, which must be removed first", revision=revision))
        raise Conflict(
            say("revision {revision} is kept, and cannot be deleted until it is released", revision=revision)
        )
    turns.leave(tx, check_id)
    tx.execute(checks.delete().where(checks.c.id == check_id))
    tx.execute(dead_letters.delete().where(dead_letters.c.check_id == check_id))
    outbox.send(tx, PurgeFiles(check_id=check_id))


def purge_files(backend: Backend, check_id: str) -> None:
    """Removes the files of a check that does not exist, and the outputs of one that was cancelled as it wrote them."""
    check = find_check(backend, check_id)
    if check is None:
        backend.files.remove(check_folder(check_id))
    elif check.error and check.error.kind == "cancelled":
        backend.files.remove(output_key(check_id, "").rstrip("/"))
