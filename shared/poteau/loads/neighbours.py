"""Compares each column's load cases with those of the columns beside it and above it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import median

from poteau.contracts.actions import CaseKind
from poteau.contracts.column import Column
from poteau.contracts.finding import Finding
from poteau.findings.kinds import load_cases as kinds
from poteau.inputs.case_evidence import Given, largest_moment
from poteau.inputs.case_names import COMBINED
from poteau.inputs.text import same_text
from poteau.language import listed

_TINY = 50
"""Times less than the neighbours' share: no layout explains it, and a slip of unit does."""
_LEAST_PEERS = 4
_LEVER_M = 0.3
"""Turns a moment into a force of like effect."""
_STACK_MM = 300.0
_FACTORED = 1.3
_MOST_LACKING = 50
"""Bounds the work on a table in which every column has cases of its own."""


class _Cases:
    """Those of one lift."""

    def __init__(self, rows: Sequence[Given]) -> None:
        self.rows = {(row.load.kind, same_text(row.case.name)): row for row in rows}
        self.counts = Counter(kind for kind, _ in self.rows)
        weight = sum(row.load.n_kN for row in rows if row.load.kind == "G")
        self.is_combined = any(row.load.kind == "ULS" and row.load.n_kN > _FACTORED * weight for row in rows)
        """It has combinations of its own, which may hold any variable action."""


_Key = tuple[CaseKind, str]


def compare_with_neighbours(
    columns: Sequence[Column], given: Mapping[int, Sequence[Given]], *, by_hand: bool
) -> dict[int, list[Finding]]:
    """Findings by the index of the lift. Only rows that were typed `by_hand` can be out of scale one by one."""
    cases = {index: _Cases(rows) for index, rows in given.items() if rows}
    storeys: dict[str | None, dict[int, _Cases]] = defaultdict(dict)
    for index, own in cases.items():
        storeys[columns[index].storey][index] = own
    findings: dict[int, list[Finding]] = defaultdict(list)
    missing = _lost_on_the_way_down(columns, cases)
    imposed = next((row.case.name for own in cases.values() for row in own.rows.values() if row.load.kind == "Q"), "")
    for storey in storeys.values():
        floor_has_q = any(own.counts["Q"] for own in storey.values())
        for index, usual, rare in _lacking(storey):
            own = storey[index]
            roof = own.counts["S"] and not floor_has_q
            if imposed and own.counts["G"] and not (own.counts["Q"] or own.is_combined or roof or usual):
                usual = [imposed]
            if names := [*usual, *missing.get(index, ())]:
                findings[index].append(kinds.CASE_MISSING(cases=listed(names)))
            elif rare:
                findings[index].append(kinds.CASE_RARE(cases=listed(rare)))
        for index, finding in _out_of_scale(storey) if by_hand else ():
            findings[index].append(finding)
    return findings


def _lacking(storey: dict[int, _Cases]) -> Iterator[tuple[int, list[str], list[str]]]:
    """The cases that a lift lacks and at least half of its peers have; then those that fewer have.

    Its peers are those that share its commonest case. A case under another name, as Q2 for Q1, is not lacking.
    """
    holders: dict[_Key, list[_Cases]] = defaultdict(list)
    for own in storey.values():
        for key in own.rows:
            holders[key].append(own)
    if all(len(having) == len(storey) for having in holders.values()):
        yield from ((index, [], []) for index in storey)
        return
    usual_count = {key: median(own.counts[key[0]] for own in having) for key, having in holders.items()}
    beside: dict[_Key, list[tuple[_Key, int]]] = {}
    for index, own in storey.items():
        anchor = max(own.rows, key=lambda key: len(holders[key]))
        if anchor not in beside:
            beside[anchor] = Counter(key for peer in holders[anchor] for key in peer.rows).most_common()
        usual, rare = [], []
        for key, count in beside[anchor][: 2 * len(own.rows) + _MOST_LACKING]:
            if key in own.rows or own.counts[key[0]] >= usual_count[key]:
                continue
            name = holders[key][0].rows[key].case.name
            if 2 * count >= len(holders[anchor]) - 1 and not (
                own.is_combined and key[0] == "Q" and not own.counts["Q"]
            ):
                usual.append(name)
            elif key[0] not in COMBINED:
                rare.append(name)
        yield index, usual, rare


def _lost_on_the_way_down(columns: Sequence[Column], cases: dict[int, _Cases]) -> dict[int, list[str]]:
    """What weighs on a lift weighs on the one below, even when its whole storey lacks the case."""
    lines: dict[tuple[int, int], list[tuple[float, int]]] = defaultdict(list)
    for index in cases:
        if placement := columns[index].placement:
            x, y, z = placement.origin
            lines[round(x / _STACK_MM), round(y / _STACK_MM)].append((z, index))
    lost = {}
    for line in lines.values():
        for (_, below), (_, above) in pairwise(sorted(line)):
            own, upper = cases[below], cases[above]
            if own.counts["G"] and not own.is_combined:
                lost[below] = [
                    row.case.name
                    for (kind, name), row in upper.rows.items()
                    if kind not in COMBINED and (kind, name) not in own.rows and own.counts[kind] < upper.counts[kind]
                ]
    return lost


def _out_of_scale(storey: dict[int, _Cases]) -> Iterator[tuple[int, Finding]]:
    """Columns carry different areas, but their cases keep much the same proportions."""
    shares: dict[_Key, dict[int, float]] = defaultdict(dict)
    for index, own in storey.items():
        sizes = {key: abs(row.load.n_kN) + largest_moment(row.load) / _LEVER_M for key, row in own.rows.items()}
        whole = sum(sizes.values())
        for key, size in sizes.items():
            if whole > size:
                shares[key][index] = size / (whole - size)
    tiny: dict[int, list[str]] = defaultdict(list)
    for key, share in shares.items():
        usual = median(share.values()) if len(share) >= _LEAST_PEERS and key[0] not in ("W", "E") else 0.0
        for index, own_share in share.items():
            if 0 < own_share * _TINY < usual:
                tiny[index].append(storey[index].rows[key].case.name)
    return ((index, kinds.CASE_TINY(cases=listed(names), times=_TINY)) for index, names in tiny.items())
