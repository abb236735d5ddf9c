"""The columns of a revision on which something that an engineer settled earlier no longer holds."""

from collections.abc import Collection
from typing import NamedTuple

from poteau.contracts.checks import CheckStatus
from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult
from poteau.jobs.backend import Backend
from poteau.jobs.storage.columns import ColumnQuery, column_rows, get_lift

_LISTED = 50
"""The overview's filter shows the others."""


class LookAgain(NamedTuple):
    listed: list[tuple[ColumnResult, list[Finding]]]
    total: int
    codes: list[str]


def to_look_at(backend: Backend, check: CheckStatus, codes: Collection[str]) -> LookAgain:
    found = [count.code for count in check.summary.finding_counts if count.code in codes] if check.summary else []
    every = column_rows(backend, check.id, ColumnQuery(sort="name")) if found else ()
    rows = [row for row in every if any(code in row.codes for code in found)]
    lifts = (get_lift(backend, check.id, row.step_id, row.lift).result for row in rows[:_LISTED])
    return LookAgain([(lift, [f for f in lift.findings if f.code in found]) for lift in lifts], len(rows), found)
