"""Whole upright elements, and which stands on which."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from poteau.contracts.column import Column
from poteau.contracts.section import Polygon, Section
from poteau.findings.kinds.model_columns import WIDENED
from poteau.findings.kinds.model_materials import CUTTER
from poteau.structure.arrays import Array, best, boxes, components, extreme, marked, norm, overlaps
from poteau.structure.members import (
    BEARING,
    CONCRETE,
    DOUBTFUL,
    FARTHEST,
    LARGEST,
    PARTITION,
    Frame,
    Rectangles,
    Strips,
)
from poteau.structure.tolerances import (
    DEEPEST_OVERLAP,
    HEAVIEST_STEEL_AREA,
    LEAST_RISE,
    LEAST_SEAT,
    MOSTLY,
    SAME_LEVEL,
    STUB,
    TOUCH,
    WIDEST_GAP,
)

_STEEL = 78.5e-6
"""N/mm³."""


class Posts:
    """The columns that can carry load, of any material, then the struts."""

    def __init__(self, columns: Sequence[Column], frame: Frame) -> None:
        struts = frame.struts
        self.source = [i for i, c in enumerate(columns) if _upright(c) and c.step_id not in frame.recast]
        """The index of each one's column. Struts have none."""
        rows = np.array([_row(columns[i]) for i in self.source], float).reshape(-1, 16)
        rows = np.concatenate([rows, _strut_rows(struts)])
        foot, along, self.length = rows[:, :3], rows[:, 3:6], rows[:, 9]
        self.downward = along[:, 2] < 0
        """Where the column's own axis runs from its top."""
        foot = np.where(self.downward[:, None], foot + along * self.length[:, None], foot)
        along = np.where(self.downward[:, None], -along, along)
        self.foot, self.lean, self.rise = foot[:, :2], along[:, :2] / along[:, 2:], along[:, 2]
        self.low, self.high = foot[:, 2], foot[:, 2] + self.length * self.rise
        self.axis = rows[:, 6:8] / norm(rows[:, 6:8])[:, None]
        self.half, self.inertia, self.weight = rows[:, 10:12], rows[:, 12:14], rows[:, 14]
        self.concrete = rows[:, 15] > 0
        roles = [frame.roles.get(columns[i].step_id, BEARING) for i in self.source]
        self.role = np.array([*roles, *struts.role], int)
        """Only a `BEARING` post may relieve another. A `PARTITION` touches no floor, and only weighs."""
        self.rival = np.array([columns[i].step_id in frame.rivals for i in self.source] + [False] * len(struts), bool)
        self.designed = np.array([columns[i].excluded is None for i in self.source] + [False] * len(struts), bool)
        self.corbel = np.array([_projection(columns[i]) for i in self.source] + [0] * len(struts), float)
        """How far any corbel stands out from the shaft."""
        self.inertia = self.inertia * (self.role > PARTITION)[:, None]
        self.within = np.full(len(rows), -1)
        """The post that takes up the same place and carries the load there, or -1."""
        self.below = np.full(len(rows), -1)
        self._relate()
        self.stub = (self.length < STUB) & (self.below >= 0)
        self._trust_stacks()
        self.reach = self._capped(frame.caps)
        """The height of each one's top, or of a capital on it."""

    def __len__(self) -> int:
        return len(self.low)

    def at(self, index: Array, height: Array) -> Array:
        rise = np.clip(height, self.low[index], self.high[index]) - self.low[index]
        return self.foot[index] + self.lean[index] * rise[:, None]

    def plan(self, index: Array, height: Array) -> Rectangles:
        return Rectangles(self.at(index, height), self.axis[index], self.half[index])

    def boxes(self, margin: float, under: float, over: float) -> Array:
        every = np.arange(len(self))
        (a, b), (c, d) = self.plan(every, self.low).bounds(), self.plan(every, self.high).bounds()
        return boxes(np.minimum(a, c), np.maximum(b, d), self.low - under, self.high + over, margin)

    def _trust_stacks(self) -> None:
        """What could bear, and stands on or under a post that does, is part of that column."""
        stacked = np.flatnonzero((self.below >= 0) & (self.role > PARTITION))
        stack = components(len(self), stacked, self.below[stacked])
        self.role[(self.role == DOUBTFUL) & marked(stack[self.role == BEARING], len(self))[stack]] = BEARING

    def _capped(self, caps: Strips) -> Array:
        head = self.at(np.arange(len(self)), self.high)
        post, cap = overlaps(boxes(head, head, self.high, self.high + TOUCH), caps.boxes())
        return np.maximum(self.high, extreme(np.maximum, post, caps.high[cap].max(axis=1), len(self), -np.inf))

    def _relate(self) -> None:
        reach = self.boxes(0, 0, WIDEST_GAP)
        a, b = overlaps(reach, reach)
        a, b = a[a != b], b[a != b]
        height = self.high[a] - self.low[a]
        shared = np.minimum(self.high[a], self.high[b]) - np.maximum(self.low[a], self.low[b])
        mine, other = self.plan(a, self.low[a]), self.plan(b, self.low[a])
        gap = mine.gap(other)
        rank = np.empty(len(self), int)
        order = np.lexsort((-np.arange(len(self)), self.weight.round(3), self.length.round(), self.role, self.concrete))
        rank[order] = np.arange(len(self))
        sunk = -np.minimum(mine.half.min(axis=1), other.half.min(axis=1))
        middle = self.low[a] + height / 2
        inside = (shared > MOSTLY * height) & (rank[b] > rank[a]) & (gap < sunk)
        inside &= self.plan(a, middle).gap(self.plan(b, middle)) < sunk
        self.within[a[inside]] = b[inside]
        clear = self.low[a] - self.high[b]
        stands = (gap < -LEAST_SEAT) & (clear <= WIDEST_GAP) & (shared < np.minimum(DEEPEST_OVERLAP, MOSTLY * height))
        stands &= (self.low[a] > self.low[b] + 1) & (self.within[a] < 0) & (self.within[b] < 0)
        stands &= self.role[b] > PARTITION
        a, b, offset = a[stands], b[stands], norm(mine.centre - other.centre)[stands]
        chosen = best(a, -(self.high[b] / SAME_LEVEL).round(), offset.round())
        self.below[a[chosen]] = b[chosen]


def _upright(column: Column) -> bool:
    if not (column.section and column.length and column.placement):
        return False
    if max(*column.section.extents, column.length) > LARGEST or max(map(abs, column.placement.origin)) > FARTHEST:
        return False
    cutter = column.excluded is not None and any(f.code == CUTTER.code for f in column.excluded.findings)
    return abs(column.placement.x_axis[2]) >= LEAST_RISE and not cutter


def _projection(column: Column) -> float:
    return next((finding.values["projection"] for finding in column.findings if finding.code == WIDENED.code), 0.0)


def _row(column: Column) -> tuple[float, ...]:
    assert column.section and column.length and column.placement
    concrete = column.excluded is None or column.excluded.status != "skipped"
    axes = column.placement
    return (*axes.origin, *axes.x_axis, *axes.y_axis, column.length, *_measures(column.section, concrete), concrete)


@lru_cache(maxsize=1024)
def _measures(section: Section, concrete: bool) -> tuple[float, ...]:
    """Half sizes, inertias, and weight per length. A thin section that is not concrete weighs as steel."""
    y, z = (size / 2 for size in section.extents)
    thin = section.area < HEAVIEST_STEEL_AREA * 4 * y * z
    if isinstance(section, Polygon):
        y, z = abs(np.array(section.outline)).max(axis=0)
    return y, z, *section.inertia, section.area * (_STEEL if thin and not concrete else CONCRETE)


def _strut_rows(struts: Strips) -> Array:
    rows = np.zeros((len(struts), 16))
    rows[:, :2], rows[:, 2], rows[:, 5], rows[:, 6:8] = struts.centre, struts.low.min(axis=1), 1, struts.axis
    rows[:, 9] = np.maximum(struts.high.max(axis=1) - rows[:, 2], 1)
    rows[:, 10:12], rows[:, 14] = struts.half, struts.weight / rows[:, 9]
    # As a solid rectangle of its bounds, less what a round or a hollow section lacks of that.
    area = 4 * struts.half.prod(axis=1)
    fill = np.minimum(rows[:, 14] / CONCRETE / area, 1)
    rows[:, 12:14] = (struts.inertia * fill**2 * area / 3)[:, None] * struts.half**2
    return rows
