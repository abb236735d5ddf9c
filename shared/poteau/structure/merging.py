"""Puts the members of several files of one building together."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
import shapely

from poteau.contracts.column import Column
from poteau.contracts.finding import Finding
from poteau.findings.kinds.model_file import DIFFERS
from poteau.structure.arrays import components, cross, marked, norm, overlaps, total
from poteau.structure.members import Burden, Fitting, Frame, Slab, Strips, Unread, Zone
from poteau.structure.posts import Posts
from poteau.structure.slabs import Slabs
from poteau.structure.tolerances import CUT_BACK, FLOOR_DEPTH, PARALLEL, SAME_LEVEL, STUB

Named = TypeVar("Named", Slab, Fitting, Unread, Zone)
_SAME_SIZE = 0.98
"""Two areas that are closer than this differ only by chamfers or by meshing."""


def same_columns(earlier: Sequence[Column], later: Sequence[Column]) -> list[tuple[int, int]]:
    """Pairs of indices, where designed columns of the earlier files take up most of a later one's height."""
    if not earlier:
        return []
    first, second = Posts(earlier, Frame()), Posts(later, Frame())
    a, b = overlaps(first.boxes(0, 0, 0), second.boxes(0, 0, 0))
    low, high = np.maximum(first.low[a], second.low[b]), np.minimum(first.high[a], second.high[b])
    mine, other = first.plan(a, (low + high) / 2), second.plan(b, (low + high) / 2)
    same = mine.gap(other) < -np.minimum(mine.half.min(axis=1), other.half.min(axis=1))
    same &= (first.designed[a] | ~second.designed[b]) & (high - low > np.minimum(first.length[a], second.length[b]) / 2)
    a, b, shared = a[same], b[same], (high - low)[same]
    covered = total(b, shared, len(second)) > (second.high - second.low) - np.maximum(
        FLOOR_DEPTH, STUB * np.bincount(b, minlength=len(second))
    )
    return [(first.source[i], second.source[j]) for i, j in zip(a.tolist(), b.tolist(), strict=True) if covered[j]]


def disagreement(kept: Column, other: Column, file: str) -> Finding | None:
    """Where the file that is passed over shows a weaker column."""
    assert kept.section and other.section
    smaller = any(
        b < _SAME_SIZE * a for a, b in zip(sorted(kept.section.extents), sorted(other.section.extents), strict=True)
    )
    weaker = bool(other.fck and kept.fck and other.fck < kept.fck)
    if smaller or weaker or other.section.area < _SAME_SIZE * kept.section.area:
        return DIFFERS(file=file, section=other.section)
    return None


def shifted(frame: Frame, burden: Burden, offset: int) -> tuple[Frame, Burden]:
    """With `offset` added to every step id."""
    if not offset:
        return frame, burden

    def strips(found: Strips) -> Strips:
        return replace(found, step_id=found.step_id + offset)

    def named(items: Sequence[Named]) -> tuple[Named, ...]:
        ids = (item.identity.model_copy(update={"step_id": item.identity.step_id + offset}) for item in items)
        return tuple(replace(item, identity=identity) for item, identity in zip(items, ids, strict=True))

    frame = replace(
        frame,
        beams=strips(frame.beams),
        struts=strips(frame.struts),
        walls=strips(frame.walls),
        openings=strips(frame.openings),
        slabs=named(frame.slabs),
        unread=named(frame.unread),
        precast=frozenset(step_id + offset for step_id in frame.precast),
        recast=frozenset(step_id + offset for step_id in frame.recast),
        roles={step_id + offset: role for step_id, role in frame.roles.items()},
        makes={step_id + offset: make for step_id, make in frame.makes.items()},
    )
    return frame, replace(
        burden, walls=strips(burden.walls), stairs=named(burden.stairs), fittings=named(burden.fittings)
    )


def merge(parts: Sequence[tuple[Frame, Burden]]) -> tuple[Frame, Burden]:
    frame, burden = parts[0]
    for other, more in parts[1:]:
        filled = [[level for level, name in f.storeys if (level, name) not in f.empty_storeys] for f in (other, frame)]
        empty = (
            storey
            for each, levels in zip((frame, other), filled, strict=True)
            for storey in each.empty_storeys
            if all(abs(storey[0] - level) > FLOOR_DEPTH for level in levels)
        )
        new = (s for s in other.storeys if all(abs(s[0] - level) > FLOOR_DEPTH for level, _ in frame.storeys))
        frame = Frame(
            beams=_strips(frame.beams, other.beams),
            slabs=_slabs(frame.slabs, other.slabs),
            struts=_strips(frame.struts, other.struts),
            caps=Strips.joined([frame.caps, other.caps]),
            walls=_strips(frame.walls, other.walls),
            openings=Strips.joined([frame.openings, other.openings]),
            precast=frame.precast | other.precast,
            roles={**frame.roles, **other.roles},
            makes={**frame.makes, **other.makes},
            recast=frame.recast | other.recast,
            storeys=tuple(sorted((*frame.storeys, *new))),
            empty_storeys=tuple(sorted(empty)),
            unread=frame.unread + other.unread,
            zones=frame.zones + other.zones,
            ruled=frame.ruled + other.ruled,
            warnings=frame.warnings + other.warnings,
        )
        burden = Burden(
            walls=_strips(burden.walls, more.walls),
            stairs=_slabs(burden.stairs, more.stairs),
            actions=burden.actions + more.actions,
            unused_actions=burden.unused_actions + more.unused_actions,
            warnings=tuple(dict.fromkeys(burden.warnings + more.warnings)),
            fittings=burden.fittings + more.fittings,
        )
    return frame, burden


def apart(files: Sequence[tuple[Sequence[Column], Frame, Burden]]) -> list[int]:
    """The files whose members do not reach those of the first, even through other files."""
    extents, held = [], []
    for index, (columns, frame, burden) in enumerate(files):
        parts = (
            Posts(columns, frame).boxes(0, 0, 0),
            frame.beams.boxes(),
            Slabs(frame.slabs).boxes(),
            burden.walls.boxes(),
        )
        if len(every := np.concatenate(parts)):
            extents.append(np.append(every[:, :3].min(axis=0) - FLOOR_DEPTH, every[:, 3:].max(axis=0)))
            held.append(index)
    reach = np.array(extents).reshape(-1, 6)
    group = components(len(held), *overlaps(reach, reach))
    return [index for index, label in zip(held, group, strict=True) if label != group[0]]


def _strips(first: Strips, second: Strips) -> Strips:
    """One that both hold keeps the greater weight, and bears if either says so."""
    a, b = overlaps(first.boxes(), second.boxes())
    same = (norm(first.centre[a] - second.centre[b]) <= CUT_BACK) & (
        abs(cross(first.axis[a], second.axis[b])) < PARALLEL
    )
    same &= abs(first.half[a, 0] - second.half[b, 0]) <= STUB
    low, high = first.low[a].mean(axis=1), first.high[a].mean(axis=1)
    other_low, other_high = second.low[b].mean(axis=1), second.high[b].mean(axis=1)
    same &= (
        np.minimum(high, other_high) - np.maximum(low, other_low) > np.maximum(high - low, other_high - other_low) / 2
    )
    a, b, weight, role = a[same], b[same], first.weight.copy(), first.role.copy()
    np.maximum.at(weight, a, second.weight[b])
    np.maximum.at(role, a, second.role[b])
    return Strips.joined(
        [replace(first, weight=weight, role=role), second.take(np.flatnonzero(~marked(b, len(second))))]
    )


def _slabs(first: tuple[Slab, ...], second: tuple[Slab, ...]) -> tuple[Slab, ...]:
    """Only true repeats are left out. The takedown counts slabs that merely overlap as one floor."""
    mine, theirs = Slabs(first), Slabs(second)
    a, b = overlaps(mine.boxes(), theirs.boxes())
    same = np.maximum(abs(mine.low[a] - theirs.low[b]), abs(mine.high[a] - theirs.high[b])) <= SAME_LEVEL
    a, b = a[same], b[same]
    same = shapely.area(shapely.intersection(mine.plan[a], theirs.plan[b])) >= _SAME_SIZE * shapely.area(theirs.plan[b])
    repeated = {j for i, j in zip(a[same], b[same], strict=True) if first[i].weight >= _SAME_SIZE * second[j].weight}
    return first + tuple(slab for index, slab in enumerate(second) if index not in repeated)
