"""The whole installation in one zip archive, taken at one instant while the services run.

It holds `files/KEY` for each stored file, `tables/NAME.jsonl` with a row a line, and last `manifest.json`. The tables
are read as they stand, so a database can be backed up before a new release migrates it.
"""

import base64
import json
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

import sqlalchemy as sa

from poteau.contracts.base import Contract
from poteau.contracts.checks import CheckStatus
from poteau.contracts.errors import InputError
from poteau.jobs.archives.zipped import Entry, save, zipped
from poteau.jobs.backend import Backend
from poteau.jobs.review.signed import signed_files
from poteau.jobs.storage.checks import find_check
from poteau.jobs.storage.database import schema_revision, stored_tables
from poteau.jobs.storage.files import MissingFile, files_of
from poteau.jobs.storage.tables import checks
from poteau.language import say

MANIFEST = "manifest.json"
_ROWS_AT_ONCE = 200


class Manifest(Contract):
    schema_revision: str
    made_at: datetime
    rows: dict[str, int]
    files: int
    missing: tuple[str, ...]
    """Keys that the database names, and that the file store did not have."""


def back_up(backend: Backend, target: Path) -> Manifest:
    made: list[Manifest] = []
    with backend.db.snapshot() as snapshot:
        revision = schema_revision(snapshot)
        if revision is None:
            raise InputError(say("this database holds nothing of Poteau's"), "POTEAU_DATABASE_URL")
        save(zipped(_entries(backend, snapshot, revision, made)), target)
    return made[0]


def _entries(backend: Backend, snapshot: sa.Connection, revision: str, made: list[Manifest]) -> Iterator[Entry]:
    started, files, missing, deleted = datetime.now(UTC), 0, [], set()
    has_approvals = sa.inspect(snapshot).has_table("approvals")
    for status in snapshot.scalars(sa.select(checks.c.status).order_by(checks.c.id)).all():
        check = CheckStatus.model_validate_json(status)
        for key in files_of(check):
            try:
                yield f"files/{key}", backend.files.get(key)[1]
                files += 1
            except MissingFile:
                if find_check(backend, check.id) is None:  # It was deleted meanwhile, so its rows are left out too.
                    deleted.add(check.id)
                    break
                missing.append(key)
        for key, content in signed_files(backend, snapshot, check) if has_approvals else ():
            yield f"files/{key}", content
            files += 1
    rows: dict[str, int] = {}
    for table in stored_tables(snapshot):
        yield f"tables/{table.name}.jsonl", _lines(snapshot, table, deleted, rows)
    made.append(Manifest(schema_revision=revision, made_at=started, rows=rows, files=files, missing=tuple(missing)))
    yield MANIFEST, [made[0].model_dump_json(indent=1).encode()]


def _lines(snapshot: sa.Connection, table: sa.Table, deleted: set[str], counts: dict[str, int]) -> Iterator[bytes]:
    of_a_check = any(key.column.table.name == checks.name for key in table.foreign_keys)
    owner = "id" if table.name == checks.name else "check_id" if of_a_check else ""
    query = table.select().order_by(*table.primary_key).execution_options(yield_per=_ROWS_AT_ONCE)
    counts[table.name] = 0
    for row in snapshot.execute(query).mappings():
        if row.get(owner) not in deleted:
            counts[table.name] += 1
            yield json.dumps(dict(row), default=lambda data: base64.b64encode(data).decode()).encode() + b"\n"
