"""Starts a check from uploaded files. The gateway, the dashboard and the `check.start` message all come here."""

import hashlib
import json
import os
import re
import uuid
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import BinaryIO, NamedTuple

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus
from poteau.contracts.errors import InputError
from poteau.contracts.messages import ImportModel, PurgeFiles
from poteau.contracts.settings import Rule, Settings
from poteau.jobs.access import audit
from poteau.jobs.access.decisions import changed_settings, new_acceptances, record_acceptances
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Conflict
from poteau.jobs.process.logs import log
from poteau.jobs.queue import outbox, turns
from poteau.jobs.review.decisions import list_decisions, with_decisions
from poteau.jobs.review.kept import with_approved_cages
from poteau.jobs.storage import quotas
from poteau.jobs.storage.checks import change
from poteau.jobs.storage.files import CHUNK, input_key
from poteau.jobs.storage.projects import hold_project, latest_settings, require_name, saved_settings
from poteau.jobs.storage.tables import checks, projects
from poteau.language import say

MAX_LOAD_FILES, MAX_FURTHER_MODELS = 100, 20
MAX_FILES = MAX_LOAD_FILES + MAX_FURTHER_MODELS + 2
"""With the model and the settings."""
_ORPHAN_SECONDS = 6 * 3600


class Upload(NamedTuple):
    name: str
    """Only ever a label."""
    content: BinaryIO
    """Seekable."""


def start_check(
    backend: Backend,
    project: str,
    model: Upload,
    loads: Sequence[Upload] = (),
    settings: Settings | None = None,
    *,
    with_models: Sequence[Upload] = (),
    compare: bool = False,
    apply_remedies: bool = False,
    only: Sequence[str] | None = None,
    idempotency_key: str | None = None,
) -> CheckStatus:
    """Stores the files and queues the check, creating the project if need be. Once this returns, the check will end.

    With no `settings`, the project's are used. A key that was used before gives that check back, and raises `Conflict`
    if anything else differs.
    """
    _validate(project, len(loads), len(with_models), only, idempotency_key)
    uploads = [Upload(_label(upload.name), upload.content) for upload in (model, *loads, *with_models)]
    files, size = _hashed(uploads), sum(upload.content.seek(0, os.SEEK_END) for upload in uploads)
    stated = settings and settings.model_dump(mode="json", exclude_unset=True, exclude={"kept"})
    options: list[object] = [stated, compare, only]
    options += [len(with_models)] if with_models else []  # With none, a key that release 0.1 stored still matches.
    options += ["apply_remedies"] * apply_remedies
    digest = hashlib.sha256(json.dumps([files, options], sort_keys=True).encode()).hexdigest()
    with backend.db.read() as connection:
        if earlier := _repeat(connection, project, idempotency_key, digest):
            return earlier
        quotas.admit(connection, project, size)
    settings, last = settings or saved_settings(backend, project), latest_settings(backend, project)
    made = list_decisions(backend, project)
    settings = with_approved_cages(backend, project, with_decisions(settings, made))
    accepted = _decisions(backend, project, settings, with_decisions(last, made))
    check_id, purge = _store(backend, uploads)
    with backend.db.write() as tx:
        revision = hold_project(backend, tx, project).revisions + 1
        if earlier := _repeat(tx, project, idempotency_key, digest):
            return earlier
        quotas.admit(tx, project, size)
        check = CheckStatus(
            id=check_id,
            project=project,
            revision=revision,
            state="queued",
            model=uploads[0].name,
            loads=tuple(upload.name for upload in uploads[1 : 1 + len(loads)]),
            with_models=tuple(upload.name for upload in uploads[1 + len(loads) :]),
            compare=compare,
            apply_remedies=apply_remedies,
            only=None if only is None else tuple(only),
            uploaded_by=backend.caller.name or None,
            created_at=datetime.now(UTC),
        )
        outbox.withdraw(tx, purge)
        detail = {"files": [{"name": name, "sha256": sha256} for name, sha256 in files]}
        audit.record(backend, tx, "check.uploaded", check, **detail, changed=changed_settings(last, settings))
        record_acceptances(backend, tx, check, accepted)
        given = settings.model_dump_json(exclude_unset=True)
        check = _queue(backend, tx, check, idempotency_key=idempotency_key, digest=digest, settings=given, size=size)
    log.info("check accepted", check_id=check_id, project=project, revision=revision)
    return check


def _decisions(backend: Backend, project: str, settings: Settings, last: Settings) -> list[Rule]:
    """What an engineer has saved, or brought to the last revision, anyone may carry over."""
    if not any(rule.accept for rule in settings.rules):
        return []
    return new_acceptances(backend, project, settings, last, saved_settings(backend, project))


def _store(backend: Backend, uploads: Sequence[Upload]) -> tuple[str, int]:
    """Gives the new check's id, and the message that removes its files unless the check is stored in its turn."""
    check_id = uuid.uuid4().hex
    with backend.db.write() as tx:
        purge = outbox.send(tx, PurgeFiles(check_id=check_id), _ORPHAN_SECONDS)
    for number, upload in enumerate(uploads):
        upload.content.seek(0)
        backend.files.put(input_key(check_id, number), upload.content)
    return check_id, purge


def _queue(backend: Backend, tx: sa.Connection, check: CheckStatus, **more: object) -> CheckStatus:
    tx.execute(projects.update().where(projects.c.name == check.project).values(revisions=check.revision))
    row = check.model_dump(include={"id", "project", "revision", "state"}) | {"status": check.model_dump_json()}
    tx.execute(checks.insert().values(**row, **more))
    turns.line_up(tx, check.project, ImportModel(check_id=check.id))
    return change(backend, tx, check)


def _validate(project: str, loads: int, further: int, only: Sequence[str] | None, key: str | None) -> None:
    require_name(project)
    if further > MAX_FURTHER_MODELS:
        raise InputError(say("a check takes at most {most} further models", most=MAX_FURTHER_MODELS), "with")
    if loads > MAX_LOAD_FILES:
        raise InputError(say("a check takes at most {most} load files", most=MAX_LOAD_FILES), "loads")
    if key is not None and not re.fullmatch(r"[ -~]{1,200}", key):
        raise InputError(say("an idempotency key has 1 to 200 printable ASCII characters"), "Idempotency-Key")
    if only is not None:
        from poteau.stages.write_outputs import OUTPUTS

        for name in only:
            if name not in OUTPUTS:
                raise InputError(
                    say("'{name}' is not one of the outputs ({outputs})", name=name, outputs=list(OUTPUTS)), "only"
                )


def _label(name: str) -> str:
    name = re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", "\ufffd", re.split(r"[/\\]", name)[-1])
    return name[-255:] or "upload"


def _hashed(uploads: Sequence[Upload]) -> list[tuple[str, str]]:
    parts = []
    for name, content in uploads:
        content.seek(0)
        digest = hashlib.sha256()
        while chunk := content.read(CHUNK):
            digest.update(chunk)
        parts.append((name, digest.hexdigest()))
    return parts


def _repeat(connection: sa.Connection, project: str, key: str | None, digest: str) -> CheckStatus | None:
    if key is None:
        return None
    same_key = (checks.c.project == project, checks.c.idempotency_key == key)
    row = connection.execute(sa.select(checks.c.status, checks.c.digest).where(*same_key)).first()
    if row and row.digest != digest:
        raise Conflict(say("this idempotency key was used for other files or options"))
    return CheckStatus.model_validate_json(row.status) if row else None
