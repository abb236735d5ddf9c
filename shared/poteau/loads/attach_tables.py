"""Puts the loads of tables and force exports on a model's columns."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from poteau.contracts.column import Column
from poteau.contracts.finding import Finding
from poteau.contracts.settings import CaseNames, Settings
from poteau.findings.kinds import load_matching, load_tables
from poteau.inputs.labelled import Labelled
from poteau.language import listed, say
from poteau.loads.given_loads import LiftLoads, with_given_loads
from poteau.loads.stamp import Stamp
from poteau.loads.tables.lift_loads import exported_loads
from poteau.loads.tables.matching import Matcher, describe_column
from poteau.loads.tables.members import Match, Member, Table
from poteau.loads.tables.positions import is_upright
from poteau.loads.tables.read_table import read_tables
from poteau.loads.tables.strays import Suspects

_MOST_FINDINGS = 50
"""Of one sort, about the model as a whole."""
_MOST_DOUBTS = 3
"""On one column, about what was not read or not matched."""


def attach_tables(
    columns: Sequence[Column], paths: Sequence[Path | Labelled], settings: Settings | None = None
) -> tuple[list[Column], list[Finding]]:
    """The columns, in order, with the files' loads in place of any that they had; and findings about the files.

    Raises InputError for a file or a row that cannot be read, and for a row that fits several columns.
    """
    if not paths:
        return list(columns), []
    names = settings.cases if settings else CaseNames()
    matcher = Matcher(columns)
    tables, findings = read_tables(paths, names, matcher.names)
    findings += matcher.pair([pair for table in tables for pair in table.pairs])
    found: dict[int, LiftLoads] = defaultdict(LiftLoads)
    unmatched: list[tuple[Table, list[Member]]] = []
    for table in tables:
        matches, said = matcher.match(table)
        findings += said
        unmatched.append((table, [match.member for match in matches if not match.lifts]))
        for index, loads in _loads_by_lift(table, matches, columns, names):
            found[index].take(loads)
    doubts = _Doubts(columns, dict(found), matcher)
    for table, members in unmatched:
        findings += doubts.of_members(table, members) if table.program else doubts.of_rows(members)
        findings += doubts.of_unread(table)
    loaded = with_given_loads(columns, found, "table")
    raised = [f for index in sorted(found) for f in _new_findings(columns[index], loaded[index]) if f.level != "note"]
    findings += list(dict.fromkeys(raised))[:_MOST_FINDINGS]
    for index, column in enumerate(columns):
        replaced = [load_tables.REPLACES_MODEL()] if index in found and column.loads and not column.preliminary else []
        absent = [doubts.of_absent(column)] if index in doubts.left else []
        if more := [*replaced, *(doubts.on.get(index) or absent)]:
            loaded[index] = loaded[index].noting(*more)
    if left := [describe_column(columns[index]) for index in doubts.left]:
        findings.append(load_matching.NOT_COVERED(n=len(left), columns=listed(left, 3)))
    stamp = Stamp.of_files(paths)
    return list(map(stamp.on_column, columns, loaded)), list(map(stamp.on_finding, dict.fromkeys(findings)))


def _new_findings(before: Column, after: Column) -> tuple[Finding, ...]:
    refusals = after.excluded.findings if after.excluded and not before.excluded else ()
    return *after.findings[len(before.findings) :], *refusals


def _loads_by_lift(
    table: Table, matches: list[Match], columns: Sequence[Column], names: CaseNames
) -> Iterator[tuple[int, LiftLoads]]:
    by_lift: dict[int, list[Match]] = defaultdict(list)
    for match in matches:
        for index in match.lifts:
            by_lift[index].append(match)
    for index, own in by_lift.items():
        if table.program:
            loads = exported_loads(table.program, own, columns, index, names)
        else:
            rows = [row for match in own for row in match.member.given]
            loads = LiftLoads(rows, axes_known=all(match.member.axes_known for match in own), by_hand=True)
            loads.findings += [load_tables.EVERY_LIFT() for match in own if len(match.lifts) > 1]
        loads.findings += [note for match in own for note in (*match.member.notes, *match.notes)]
        yield index, loads


class _Doubts:
    """Puts what was not read, or not matched, on the columns that it could have loaded."""

    def __init__(self, columns: Sequence[Column], found: dict[int, LiftLoads], matcher: Matcher) -> None:
        self._columns, self._found, self._matcher = columns, found, matcher
        self.left = dict.fromkeys(i for i, c in enumerate(columns) if i not in found and not c.loads and not c.excluded)
        """The lifts that got nothing, and would pass on an estimate or on the model's own loads."""
        self.on: dict[int, list[Finding]] = {}
        self._lead = Counter(columns[index].storey for index in found)
        self._lead.subtract(columns[index].storey for index in self.left)
        """By storey, how many more lifts got loads than did not."""

    def of_absent(self, column: Column) -> Finding:
        """A table of a few columns leaves the rest to the estimate on purpose. One of most columns has lost rows."""
        seems_whole = self._lead[column.storey] > 0 or len(self._found) > len(self.left)
        return load_matching.LEFT_OUT() if seems_whole else load_matching.ABSENT()

    def of_rows(self, strays: list[Member]) -> list[Finding]:
        suspects = Suspects(self._columns, self._found, self.left) if strays else None
        findings = []
        for count, stray in enumerate(strays):
            storeys = self._matcher.storeys_of(stray.reference) if stray.storey and count < _MOST_FINDINGS else []
            hint = say(" The model has it on {storeys}.", storeys=listed(storeys)) if storeys else ""
            meant, suspected = suspects.of(stray) if suspects else ([], False)
            kind = load_matching.ROW_UNMATCHED if suspected or self.left else load_matching.ROW_UNUSED
            findings.append(kind(place=stray.place, member=stray, hint=hint))
            self._put(findings[-1], [*meant, *(self.left if count < _MOST_DOUBTS else ())])
        if rest := strays[_MOST_FINDINGS:]:
            more = load_matching.ROWS_UNUSED(place=rest[0].place, n=len(rest), names=listed(rest, 20))
            return [*findings[:_MOST_FINDINGS], more]
        return findings

    def of_members(self, table: Table, strays: list[Member]) -> list[Finding]:
        """An export lists beams too, so its members are counted, and only those that may be columns raise a doubt."""
        if not strays:
            return []
        posts = [member for member in strays if not member.axis or is_upright(member.axis)]
        blocks = self.left and (posts or len(strays) == len(table.members))
        shown = (posts or strays) if blocks else strays
        kind = load_matching.MEMBERS_UNMATCHED if blocks else load_matching.MEMBERS_UNUSED
        counts = {"n": len(shown), "total": len(table.members)}
        finding = kind(place=shown[0].place, program=table.program, names=listed(shown, 8), **counts)
        self._put(finding, list(self.left) if blocks else [])
        return [finding]

    def of_unread(self, table: Table) -> list[Finding]:
        for finding, names in table.unread:
            every = [*self._found, *self.left]
            self._put(finding, every if names is None else [i for name in names for i in self._matcher.called(name)])
        return [unread.finding for unread in table.unread[:_MOST_FINDINGS]]

    def _put(self, finding: Finding, lifts: list[int]) -> None:
        for index in lifts:
            own = self.on.setdefault(index, [])
            if finding not in own and sum(other.code == finding.code for other in own) < _MOST_DOUBTS:
                own.append(finding)
