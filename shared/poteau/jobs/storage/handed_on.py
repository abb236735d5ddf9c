"""What a project's revisions hand on to the next: marks and cage types, and documents that need not be made again."""

import json
from collections.abc import Mapping

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus
from poteau.jobs.backend import Backend
from poteau.jobs.storage.tables import checks, projects

_REVISIONS_SEARCHED = 5
"""So that a trial that was undone does not hide the documents before it."""


class NamesTaken(Exception):
    """Another revision, written at the same time, has given one of these names to something else."""


def project_names(backend: Backend, project: str) -> dict[str, str]:
    with backend.db.read() as connection:
        return dict(
            json.loads(connection.scalar(sa.select(projects.c.names).where(projects.c.name == project)) or "{}")
        )


def hold_names(tx: sa.Connection, project: str) -> dict[str, str]:
    """Locks the project, which comes before the lock on any of its checks."""
    stored = tx.scalar(sa.select(projects.c.names).where(projects.c.name == project).with_for_update(key_share=True))
    return dict(json.loads(stored or "{}"))


def add_names(tx: sa.Connection, project: str, held: Mapping[str, str], used: Mapping[str, str]) -> None:
    """A name is never given to two things, nor a thing two names, even after the revision that used it is deleted."""
    names = {**held, **used}
    if any(names[digest] != name for digest, name in held.items()) or len(set(names.values())) < len(names):
        raise NamesTaken
    if len(names) > len(held):
        tx.execute(projects.update().where(projects.c.name == project).values(names=json.dumps(names)))


def earlier_documents(backend: Backend, check: CheckStatus) -> dict[tuple[str, str], str]:
    """By a file's name and source, the latest check of the project that has it."""
    query = sa.select(checks.c.id, checks.c.sources).where(checks.c.project == check.project)
    query = query.where(checks.c.sources.is_not(None)).order_by(checks.c.revision.desc()).limit(_REVISIONS_SEARCHED)
    with backend.db.read() as connection:
        rows = connection.execute(query).all()
    return {(name, source): row.id for row in reversed(rows) for name, source in json.loads(row.sources).items()}
