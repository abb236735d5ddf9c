"""What an export's members were matched to, and what is left over, for a person to pair."""

import math
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from poteau.contracts.column import Column
from poteau.contracts.settings import CaseNames
from poteau.inputs.labelled import Labelled
from poteau.inputs.text import same_text
from poteau.loads.tables.matching import Matcher
from poteau.loads.tables.members import Match
from poteau.loads.tables.name_rows import Exported
from poteau.loads.tables.positions import is_upright
from poteau.loads.tables.read_table import read_tables


def exported_members(columns: Sequence[Column], files: Sequence[Path | Labelled], names: CaseNames) -> list[Exported]:
    """Members that lie flat are beams, and are left out. Raises `InputError` as reading the loads does."""
    matcher = Matcher(columns)
    tables, _ = read_tables(files, names, matcher.names)
    matcher.pair([pair for table in tables for pair in table.pairs])
    matches = [match for table in tables if table.program for match in matcher.match(table)[0]]
    uses = Counter(map(_called, matches))
    posts = (m for m in matches if m.lifts or not m.member.axis or is_upright(m.member.axis))
    return [_exported(match, uses[_called(match)] > 1, columns) for match in posts]


def _called(match: Match) -> tuple[str, str]:
    return same_text(match.member.reference), same_text(match.member.storey)


def _exported(match: Match, has_namesakes: bool, columns: Sequence[Column]) -> Exported:
    member = match.member
    return Exported(
        name=member.number if has_namesakes and member.number else member.reference,
        storey=member.storey,
        length=math.dist(member.axis.start, member.axis.end) if member.axis else None,
        greatest_n_kN=max((station.n for case in member.results.values() for station in case), default=0.0),
        lifts=tuple((columns[index].step_id, columns[index].lift) for index in match.lifts),
    )
