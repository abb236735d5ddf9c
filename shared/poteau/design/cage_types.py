"""Makes similar columns share a few cages, so that a site has fewer to tell apart."""

import math
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Sequence
from functools import partial
from itertools import accumulate, combinations, groupby
from typing import Any, NamedTuple, Protocol

from poteau.contracts.cage import ZonePitches
from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult
from poteau.contracts.settings import Settings
from poteau.design.recage import is_ours, layout_of, with_cage
from poteau.design.stack import detailed
from poteau.detailing.bar_shapes import STEEL_DENSITY
from poteau.detailing.joint_checks import without_bent_bars
from poteau.detailing.layout import Layout
from poteau.detailing.names import type_key
from poteau.detailing.practice import for_site
from poteau.findings.kinds.cages import SHARING_COST

Key = tuple[int, int]
_DEAREST_TYPE = 0.02
"""Of the building's steel, so that a small job does not give all its columns the heaviest cage."""


class Spread(Protocol):
    """Like `map`, and perhaps on several cores."""

    def __call__(self, function: Callable[[Any], Any], tasks: Sequence[Any], /) -> Iterable[Any]: ...


class _Family(NamedTuple):
    """The columns of one section, by their main bars and link shapes."""

    members: dict[Layout, list[ColumnResult]]
    masses: dict[Layout, float]
    """Of a millimetre of each cage, with the least steel first."""
    kept: list[Layout]
    cost: float
    """What a column may gain in steel, rather than be a type of its own."""

    def heavier(self, column: ColumnResult, among: Container[Layout]) -> list[Layout]:
        own = layout_of(column)
        limit = self.masses[own] + self.cost / _length(column)
        return [
            other
            for other, mass in self.masses.items()
            if other in among and other is not own and other.area > own.area - 1 and mass <= limit
        ]


def share_cages(
    columns: Sequence[ColumnResult], settings: Settings, spread: Spread = map
) -> tuple[list[ColumnResult], list[Finding]]:
    """The results with fewer cages, and what that costs.

    A cage is kept where it saves more steel than `bars.type_cost`, up to `bars.cage_types` of them for each section.
    A column takes another's cage only if that passes every one of its own checks; otherwise it keeps its own.
    """
    if not for_site(settings) and not settings.bars.cage_types:
        return list(columns), []
    old = sum(column.steel_kg or 0 for column in columns)
    cost = min(settings.bars.type_cost, _DEAREST_TYPE * old) * for_site(settings)
    types = _share_bars(_families(columns, settings, cost), settings, spread)
    shared = {_key(column): column for members in types for column in members}
    closer = [pair for members in types for pair in _share_pitches(members, cost)] if for_site(settings) else []
    shared |= {_key(column): column for column in spread(partial(_with_pitches, settings), closer) if column}
    shared = {_key(own): other for own in columns if (other := shared.get(_key(own), own)) is not own}
    if not shared and not settings.bars.cage_types:
        return list(columns), []
    after = _detailed_again(columns, shared, settings)
    new = sum(column.steel_kg or 0 for column in after)
    before, now = (len({type_key(column) for column in state if is_ours(column)}) for state in (columns, after))
    return after, [SHARING_COST(n=now, before=before, kg=new - old, share=100 * (new - old) / (old or 1))]


def _key(column: ColumnResult) -> Key:
    return column.step_id, column.lift


def _families(columns: Sequence[ColumnResult], settings: Settings, cost: float) -> list[_Family]:
    groups: dict[object, dict[Layout, list[ColumnResult]]] = defaultdict(lambda: defaultdict(list))
    for column in filter(is_ours, columns):
        groups[column.section, column.cover, column.steel, column.precast][layout_of(column)].append(column)
    families, most = [], settings.bars.cage_types
    for members in groups.values():
        mass = {layout: _mass(own[0]) for layout, own in members.items()}
        layouts = sorted(members, key=lambda layout: (round(layout.area), mass[layout], layout.bars))
        masses = {layout: mass[layout] for layout in layouts}
        lengths = [sum(map(_length, members[layout])) for layout in layouts]
        kept = [layouts[index] for index in least_wasteful([*masses.values()], lengths, most or len(layouts), cost)]
        families.append(_Family(members, masses, kept, math.inf if most else cost))
    return families


def _share_bars(families: list[_Family], settings: Settings, spread: Spread) -> list[list[ColumnResult]]:
    """The columns, by the cage that they end up with.

    A cage that some column cannot give up is a type too, and a lighter column may then prefer it to a kept one.
    """
    moving = [
        (family, column)
        for family in families
        for own in reversed(family.masses)
        if own not in family.kept
        for column in family.members[own]
    ]
    tasks = [(column, family.heavier(column, family.kept)) for family, column in moving]
    types = {id(family): {layout: family.members[layout] for layout in family.kept} for family in families}
    for (family, column), moved in zip(moving, spread(partial(_with_first, settings), tasks), strict=True):
        own = types[id(family)]
        options, taken = family.heavier(column, own), layout_of(moved) if moved else None
        lighter = options[: options.index(taken)] if taken in options else options
        found = _with_first(settings, (column, [other for other in lighter if other not in family.kept]))
        column = found or moved or column
        own.setdefault(layout_of(column), []).append(column)
    return [members for own in types.values() for members in own.values()]


def _with_first(settings: Settings, task: tuple[ColumnResult, list[Layout]]) -> ColumnResult | None:
    column, layouts = task
    return next(filter(None, (with_cage(column, layout, settings) for layout in layouts)), None)


def _with_pitches(settings: Settings, task: tuple[ColumnResult, ZonePitches]) -> ColumnResult | None:
    column, pitches = task
    return with_cage(column, layout_of(column), settings, pitches)


def _length(column: ColumnResult) -> float:
    """Of its main bars, with a lap."""
    return (column.length or 0) + column.gap_above + column.anchorages[-1].lap * (not column.precast)


def _link_mass(column: ColumnResult) -> float:
    """Of one set."""
    return sum(bars.mass_kg / len(bars.levels) for bars in column.bar_sets if bars.role in ("link", "tie"))


def _mass(column: ColumnResult) -> float:
    """Of a millimetre of its cage."""
    return STEEL_DENSITY * layout_of(column).area + _link_mass(column) / _pitches(column)[2]


def _pitches(column: ColumnResult) -> ZonePitches:
    assert column.links and column.links.pitches
    return column.links.pitches


def least_wasteful(masses: Sequence[float], lengths: Sequence[float], count: int, cost: float = 0.0) -> list[int]:
    """Which of the cages, from the lightest up, to keep when each other one gives way to the next that is kept.

    There are at most `count`, and none that saves less than `cost`.
    """
    total, tops = list(accumulate(lengths)), range(len(masses))
    best: list[tuple[float, list[int]]] = [(masses[top] * total[top], [top]) for top in tops]
    for _ in range(min(count, len(masses)) - 1):
        more = best[:1]
        for top in tops[1:]:
            mass, below = min((best[b][0] + masses[top] * (total[top] - total[b]), b) for b in range(top))
            more.append(min(best[top], (mass, [*best[below][1], top])))
        if best[-1][0] - more[-1][0] <= cost:
            break
        best = more
    return best[-1][1]


def _share_pitches(members: list[ColumnResult], cost: float) -> list[tuple[ColumnResult, ZonePitches]]:
    """The columns whose links should be closer.

    Two sets of pitches become one, the closer of each, while that adds less steel than a type costs.
    """
    groups: dict[ZonePitches, list[ColumnResult]] = defaultdict(list)
    for column in members:
        groups[_pitches(column)].append(column)
    if len(groups) == 1:
        return []
    spans = {key: [sum(zone) for zone in zip(*map(_zones, group), strict=True)] for key, group in groups.items()}
    link_mass = max(map(_link_mass, members))

    def merged(a: ZonePitches, b: ZonePitches) -> tuple[float, ZonePitches, ZonePitches, ZonePitches]:
        both = min(a[0], b[0]), min(a[1], b[1]), min(a[2], b[2])
        sets = (
            span * (1 / new - 1 / old) for own in (a, b) for span, old, new in zip(spans[own], own, both, strict=True)
        )
        return link_mass * sum(sets), both, a, b

    while len(groups) > 1:
        extra, both, a, b = min(merged(a, b) for a, b in combinations(sorted(groups), 2))
        if extra > cost:
            break
        keys = [key for key in dict.fromkeys((a, b, both)) if key in groups]
        groups[both] = [column for key in keys for column in groups.pop(key)]
        spans[both] = [sum(zone) for zone in zip(*[spans.pop(key) for key in keys], strict=True)]
    return [(column, pitches) for pitches, group in groups.items() for column in group if _pitches(column) != pitches]


def _zones(column: ColumnResult) -> tuple[float, float, float]:
    """About how long its three zones are."""
    assert column.section and column.length
    foot = min(column.length, column.anchorages[-1].lap)
    head = min(column.length - foot, column.joint_depth + max(column.section.extents))
    return foot, column.length - foot - head, head


def _detailed_again(
    columns: Sequence[ColumnResult], shared: dict[Key, ColumnResult], settings: Settings
) -> list[ColumnResult]:
    """Bends the bars anew in every stack in which a cage has changed. One that would lose a pass stays as it was."""
    changed = {column.stack for column in shared.values()}
    upwards = sorted(
        (column for column in columns if column.stack in changed),
        key=lambda c: (c.stack or 0, c.placement.origin[2] if c.placement else 0),
    )
    done: dict[Key, ColumnResult] = {}
    for _, lifts in groupby(upwards, key=lambda column: column.stack):
        stack = list(lifts)
        again = detailed([without_bent_bars(shared.get(_key(lift), lift)) for lift in stack], settings)
        if all(new.status in (old.status, "pass") for old, new in zip(stack, again, strict=True)):
            done |= {_key(lift): lift for lift in again}
    return [done.get(_key(column), column) for column in columns]
