"""Says which columns were added, removed or changed, and how the steel moved."""

import math
from collections import defaultdict
from collections.abc import Callable

from poteau.contracts.cage import describe_bars
from poteau.contracts.column import Identity
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.revision import ColumnChange, ColumnState, MarkChange, MassChange, Revision
from poteau.documents.figures import verdict
from poteau.documents.revisions.differences import as_text, count_bars, differences, digest
from poteau.documents.revisions.pair_columns import pair_columns
from poteau.documents.schedule import ordered_columns
from poteau.findings.wording import reasons


def diff_results(before: Results, after: Results) -> Revision:
    """Columns are told by GlobalId, place and name, so renumbering or reordering a file changes nothing."""
    old, new = ordered_columns(before), ordered_columns(after)
    pairing = pair_columns(old, new)
    rank = {id(column): index for side in (old, new) for index, column in enumerate(side)}
    pairs = sorted(pairing.pairs, key=lambda pair: (verdict(pair[0]) == verdict(pair[1]), rank[id(pair[1])]))
    changed = [change for pair in pairs if (change := _change(*pair))]
    marks = [count_bars(*side) for side in (old, new)]
    named = {digest(bars): bars.shape.mark for column in (*old, *new) for bars in column.bar_sets}
    return Revision(
        before=before.model,
        after=after.model,
        added=tuple(map(_state, pairing.added)),
        removed=tuple(map(_state, sorted(pairing.removed, key=lambda column: rank[id(column)]))),
        changed=tuple(changed),
        unchanged=len(pairs) - len(changed),
        verdicts_changed=sum(change.verdict_changed for change in changed),
        steel=_mass("total", *(math.fsum(c.steel_kg or 0 for c in side) for side in (old, new))),
        steel_by_storey=_moved(old, new, lambda c: [(c.storey or "", c.steel_kg or 0)]),
        steel_by_diameter=tuple(sorted(_moved(old, new, _by_diameter), key=lambda mass: float(mass.name))),
        marks=tuple(
            MarkChange(mark=named[mark], before=marks[0][mark], after=marks[1][mark])
            for mark in sorted(named, key=lambda key: (len(named[key]), named[key]))
            if marks[0][mark] != marks[1][mark]
        ),
    )


def _state(column: ColumnResult) -> ColumnState:
    copied = (*Identity.model_fields, "status", "withheld", "reason", "preliminary", "utilisation")
    return ColumnState.worded(
        **{name: getattr(column, name) for name in copied},
        findings=tuple(reasons(column.findings)),
        section=as_text(column.section),
        bars=None if column.withheld else describe_bars(column.bars) or None,
        steel_kg=column.steel_kg or 0,
    )


def _change(old: ColumnResult, new: ColumnResult) -> ColumnChange | None:
    changes = tuple(differences(old, new))
    if not changes:
        return None
    return ColumnChange(
        before=_state(old),
        after=_state(new),
        changes=changes,
        verdict_changed=verdict(old) != verdict(new),
        steel_change_kg=round((new.steel_kg or 0) - (old.steel_kg or 0), 3),
    )


def _by_diameter(column: ColumnResult) -> list[tuple[str, float]]:
    return [(f"{bars.shape.diameter:g}", bars.mass_kg) for bars in column.bar_sets]


def _moved(
    old: list[ColumnResult], new: list[ColumnResult], shares: Callable[[ColumnResult], list[tuple[str, float]]]
) -> tuple[MassChange, ...]:
    totals: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for side, columns in ((1, new), (0, old)):
        for column in columns:
            for name, mass in shares(column):
                totals[name][side] += mass
    return tuple(moved for name, pair in totals.items() if (moved := _mass(name, *pair)).change_kg)


def _mass(name: str, before: float, after: float) -> MassChange:
    change = round(after - before, 3) + 0.0
    return MassChange(name=name, before_kg=round(before, 3), after_kg=round(after, 3), change_kg=change)
