"""The documents that carry an approval. The writer makes them beside the check's own files, which stay as they are."""

from collections.abc import Iterator
from contextlib import suppress

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus
from poteau.contracts.messages import WriteApproved
from poteau.contracts.review import Approval
from poteau.contracts.worded import Worded
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Conflict
from poteau.jobs.queue import outbox
from poteau.jobs.review.approvals import standing_approval
from poteau.jobs.storage.checks import open_output
from poteau.jobs.storage.files import MissingFile, check_folder
from poteau.jobs.storage.tables import approvals
from poteau.language import say

Stored = tuple[str, Iterator[bytes]]
"""A key, and the content under it."""
OUTCOME = "outcome.json"
_SIGNED = ("report.html", "report.pdf", "drawings.pdf", "drawings.dxf", "schedule.xlsx")


class Outcome(Worded):
    """Stored last, so it shows that the writer has finished."""

    failure: str | None = None


def signed_names(check: CheckStatus) -> list[str]:
    return [file.name for file in check.files if file.name in _SIGNED]


def signed_folder(check_id: str, approval_id: str) -> str:
    return f"{check_folder(check_id)}/approved/{approval_id}"


def outcome_of(backend: Backend, approval: Approval) -> Outcome | None:
    """None while the writer has not finished."""
    with suppress(MissingFile):
        _, chunks = backend.files.get(f"{signed_folder(approval.check_id, approval.id)}/{OUTCOME}")
        return Outcome.model_validate_json(b"".join(chunks))
    return None


def open_document(backend: Backend, check: CheckStatus, name: str) -> tuple[int, Iterator[bytes]]:
    """Any output. While an approval stands, a document that people sign is served with it or not at all."""
    approval = standing_approval(backend, check) if name in signed_names(check) else None
    if approval is None:
        return open_output(backend, check, name)
    with suppress(MissingFile):
        return backend.files.get(f"{signed_folder(check.id, approval.id)}/{name}")
    if (outcome := outcome_of(backend, approval)) and outcome.failure:
        raise Conflict(outcome.phrase("failure"))
    with backend.db.write() as tx:  # The first message may have been lost with a broker. A second does no harm.
        outbox.send(tx, WriteApproved(check_id=check.id, approval_id=approval.id))
    raise Conflict(say("the approved documents are being made: try again shortly"))


def signed_files(backend: Backend, connection: sa.Connection, check: CheckStatus) -> Iterator[Stored]:
    """Those that the writer has made for a standing approval, with the outcome last. The database is read at once."""
    standing = (approvals.c.check_id == check.id, approvals.c.withdrawn_by.is_(None))
    approval_id = connection.scalar(sa.select(approvals.c.id).where(*standing))
    names = (*signed_names(check), OUTCOME) if approval_id else ()
    return _present(backend, [f"{signed_folder(check.id, approval_id or '')}/{name}" for name in names])


def _present(backend: Backend, keys: list[str]) -> Iterator[Stored]:
    with suppress(MissingFile):
        for key in keys:
            yield key, backend.files.get(key)[1]
