"""Comments on a column. They follow it from one revision to the next, and are never changed."""

import json
import time

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus
from poteau.contracts.column import Identity
from poteau.contracts.review import Comment
from poteau.jobs.access import audit
from poteau.jobs.backend import Backend
from poteau.jobs.storage.database import storable
from poteau.jobs.storage.projects import hold_project
from poteau.jobs.storage.tables import comments


def add_comment(backend: Backend, check: CheckStatus, column: Identity, subject: str, name: str, text: str) -> Comment:
    row = {"project": check.project, "revision": check.revision, "check_id": check.id, "about": _about(column)}
    row |= {"subject": storable(subject), "name": storable(name), "text": storable(text)}
    row |= {"step_id": column.step_id, "lift": column.lift, "at": time.time()}
    with backend.db.write() as tx:
        hold_project(backend, tx, check.project)
        number = tx.scalar(comments.insert().values(**row).returning(comments.c.id))
        audit.record(backend, tx, "comment.added", check, column=subject, text=text)
    return Comment.model_validate(row | {"id": number}, extra="ignore")


def list_comments(backend: Backend, project: str, column: Identity | None = None, most: int = 200) -> list[Comment]:
    """The newest of a project, or of one of its lifts, in the order in which they were made."""
    query = sa.select(*(comments.c[name] for name in Comment.model_fields)).where(comments.c.project == project)
    if column:
        query = query.where(comments.c.about == _about(column))
    with backend.db.read() as connection:
        rows = connection.execute(query.order_by(comments.c.id.desc()).limit(most)).mappings().all()
    return [Comment.model_validate(dict(row)) for row in reversed(rows)]


def _about(column: Identity) -> str:
    """The # numbers change with each export."""
    return json.dumps([column.global_id or [column.name, column.tag, column.storey], column.lift])
