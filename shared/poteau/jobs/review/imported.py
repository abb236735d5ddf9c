"""A check's columns as they were read, before any design."""

import sqlalchemy as sa

from poteau.jobs.backend import Backend
from poteau.jobs.storage.tables import stacks


def imported_stacks(backend: Backend, check_id: str) -> list[bytes]:
    """As stored: small enough to hand to another process."""
    query = sa.select(stacks.c.imported).where(stacks.c.check_id == check_id).order_by(stacks.c.number)
    with backend.db.read() as connection:
        return list(connection.scalars(query))
