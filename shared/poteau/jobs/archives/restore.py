"""Puts a backup into an installation that holds nothing, on either database and either file store."""

import base64
import json
import re
import zipfile
import zlib
from itertools import islice
from pathlib import Path
from typing import IO, BinaryIO, cast

import sqlalchemy as sa

from poteau.contracts.errors import InputError
from poteau.jobs.archives.backup import MANIFEST, Manifest
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Conflict
from poteau.jobs.process.logs import describe
from poteau.jobs.storage.database import migrate_to, schema_revision, stored_tables
from poteau.language import say

_KEY = re.compile(r"files/(checks/[0-9a-f]{32}/(?:in|out|approved/[0-9a-f]{32})/\w[\w.-]*)")
_ROWS_AT_ONCE = 200


def restore(backend: Backend, source: Path) -> Manifest:
    """The rows go in last and all together, so one that fails leaves the database empty, and can be tried again."""
    try:
        with zipfile.ZipFile(source) as archive:
            manifest = Manifest.model_validate_json(archive.read(MANIFEST), extra="ignore")
            with backend.db.read() as connection:
                _require_empty(connection)
            for found in filter(None, map(_KEY.fullmatch, archive.namelist())):
                with archive.open(found[0]) as content:
                    backend.files.put(found[1], cast(BinaryIO, content))
            with backend.db.write() as tx:
                _restore_tables(tx, archive, manifest)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError) as error:
        cause = say("this is not a whole backup of Poteau ({fault})", fault=describe(error))
        raise InputError(cause, str(source)) from None
    except OSError as error:
        raise InputError(say("the backup cannot be restored: {fault}", fault=describe(error)), str(source)) from None
    return manifest


def _require_empty(connection: sa.Connection) -> None:
    tables = stored_tables(connection)
    foreign = tables and schema_revision(connection) is None
    if foreign or any(connection.execute(table.select().limit(1)).first() for table in tables):
        raise Conflict(say("a backup is only restored into an empty database, and this one is not"))


def _restore_tables(tx: sa.Connection, archive: zipfile.ZipFile, manifest: Manifest) -> None:
    """Into the tables as they were when the backup was made, which are then migrated."""
    _require_empty(tx)
    if schema_revision(tx) not in (None, manifest.schema_revision):
        for table in reversed(stored_tables(tx)):
            table.drop(tx)
        tx.execute(sa.text("DROP TABLE alembic_version"))
    migrate_to(tx, manifest.schema_revision)
    for table in stored_tables(tx):
        with archive.open(f"tables/{table.name}.jsonl") as lines:
            if _insert(tx, table, lines) != manifest.rows[table.name]:
                raise ValueError(f"rows of {table.name} are missing")
        if tx.dialect.name != "sqlite" and (serial := table.autoincrement_column) is not None:
            sequence = sa.func.pg_get_serial_sequence(table.name, serial.name)
            tx.execute(sa.select(sa.func.setval(sequence, sa.func.max(serial))))
    migrate_to(tx, "head")


def _insert(tx: sa.Connection, table: sa.Table, lines: IO[bytes]) -> int:
    binary, count = [column.name for column in table.c if column.type.python_type is bytes], 0
    while rows := [json.loads(line) for line in islice(lines, _ROWS_AT_ONCE)]:
        for row in rows:
            row.update({name: base64.b64decode(row[name]) for name in binary if row[name] is not None})
        tx.execute(table.insert(), rows)
        count += len(rows)
    return count
