"""Pairs the members of a force export with the columns that they did not match, by a table of names."""

import io
from functools import lru_cache
from typing import Annotated, NamedTuple

from pydantic import Field

from poteau.contracts.base import Contract
from poteau.contracts.checks import CheckStatus, ColumnRow
from poteau.contracts.column import Stack
from poteau.contracts.errors import InputError
from poteau.contracts.settings import CaseNames
from poteau.findings.kinds import load_matching as kinds
from poteau.jobs.backend import Backend
from poteau.jobs.intake import Upload
from poteau.jobs.review.imported import imported_stacks
from poteau.jobs.storage.checks import check_settings, get_check
from poteau.jobs.storage.columns import ColumnQuery, column_rows
from poteau.jobs.storage.records import unpack
from poteau.jobs.storage.uploaded import Uploaded
from poteau.loads.tables.name_rows import Exported, NameRow, name_table, rows_of
from poteau_gateway.dashboard.speech import Speech
from poteau_gateway.reading import read_uploads

FILE = "pairs.csv"
MOST_LISTED = 300
"""Lifts on the page at once. The next revision lists those that are left."""
IN_DOUBT = {
    kind.code
    for kind in (
        *(kinds.ALIGNMENT_IN_DOUBT, kinds.NAME_AGAINST_POSITION),
        *(kinds.ELSEWHERE, kinds.OTHER_LENGTH, kinds.LIKE_A_BEAM),
    )
}
"""The codes of a lift whose member may be the wrong one."""
CURED_BY_PAIRING = {*IN_DOUBT, kinds.MEMBERS_UNMATCHED.code}


class Pair(Contract, defer_build=False):
    step_id: int
    lift: int
    member: Annotated[int, Field(ge=0)]
    """Its place in `Pairing.members`."""


class Pairs(Contract, defer_build=False):
    pairs: Annotated[tuple[Pair, ...], Field(max_length=MOST_LISTED)]


class Line(NamedTuple):
    row: ColumnRow
    members: list[int]
    """Those that load it."""


class Pairing(NamedTuple):
    members: list[Exported]
    open: list[Line]
    """The lifts that got no forces from the files, or whose member is in doubt."""
    matched: list[Line]
    free: list[int]
    """The members that load no lift, or one that is open."""


def has_export(check: CheckStatus) -> bool:
    return check.summary is not None and any(f.code == kinds.MATCHED.code for f in check.summary.findings)


def pairing_of(backend: Backend, check: CheckStatus) -> Pairing:
    members = _members(backend, check.id) if has_export(check) else []
    loading: dict[tuple[int, int], list[int]] = {}
    for number, member in enumerate(members):
        for lift in member.lifts:
            loading.setdefault(lift, []).append(number)
    rows = column_rows(backend, check.id, ColumnQuery(status=("pass", "fail", "unchecked"), sort="name"))
    lines = [Line(row, loading.get((row.step_id, row.lift), [])) for row in rows]
    left, matched = list(filter(_is_open, lines)), [line for line in lines if line.members and not _is_open(line)]
    taken = {number for line in matched for number in line.members}
    return Pairing(members, left, matched, [number for number in range(len(members)) if number not in taken])


def _is_open(line: Line) -> bool:
    return not IN_DOUBT.isdisjoint(line.row.codes) if line.members else line.row.load_source != "table"


@lru_cache(maxsize=8)
def _members(backend: Backend, check_id: str) -> list[Exported]:
    names = check_settings(backend, check_id).cases
    return read_uploads(backend, get_check(backend, check_id), _read, imported_stacks(backend, check_id), names)


def _read(uploaded: Uploaded, packed: list[bytes], names: CaseNames) -> list[Exported]:
    from poteau.loads.tables.pairing import exported_members

    columns = [lift for stack in packed for lift in unpack(Stack, stack).columns]
    return exported_members(columns, uploaded.with_ifc().loads, names)


def with_pairs(loads: list[Upload], pairing: Pairing, pairs: Pairs, speech: Speech) -> list[Upload]:
    """The load files with one table of names, which holds these pairs and those that the page made before."""
    new = _rows(pairing, pairs, speech)
    tables = {at: rows_of(file.content.read()) for at, file in enumerate(loads) if file.name == FILE}
    earlier = {at: rows for at, rows in tables.items() if rows}
    members, lifts = {row[:2] for row in new}, {row[2:] for row in new}
    kept = [row for rows in earlier.values() for row in rows if row[:2] not in members and row[2:] not in lifts]
    others = [file for at, file in enumerate(loads) if at not in earlier]
    return [*others, Upload(FILE, io.BytesIO(name_table([*kept, *new])))]


def _rows(pairing: Pairing, pairs: Pairs, speech: Speech) -> list[NameRow]:
    lifts = {(line.row.step_id, line.row.lift): line.row for line in pairing.open}
    rows: dict[int, NameRow] = {}
    for pair in pairs.pairs:
        if (lift := lifts.pop((pair.step_id, pair.lift), None)) is None or pair.member not in pairing.free:
            raise InputError(speech("pairs.not_offered"))
        member = pairing.members[pair.member]
        if pair.member in rows:
            raise InputError(speech("pairs.twice", name=member.name))
        column = lift.global_id or lift.name or ""
        rows[pair.member] = (member.name, member.storey, column, lift.storey or "", str(lift.lift))
    if not rows:
        raise InputError(speech("pairs.none"))
    return list(rows.values())
