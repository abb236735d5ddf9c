"""The footing under each stack, in the axes of its lowest lift."""

from collections import defaultdict
from functools import lru_cache

import numpy as np
import shapely

from poteau.contracts.column import Column
from poteau.contracts.footing import Footing
from poteau.contracts.section import Section
from poteau.structure.arrays import boxes, overlaps
from poteau.structure.layout import Layout
from poteau.structure.members import Slab

_DEEPEST = 3000.0
"""No starter goes further down, so what lies deeper is not looked at."""
_CAST_TOGETHER = 10.0
"""Concrete that starts this far under a column, or under the step above it, is one with it."""
_BEYOND_FACES = 600.0
"""The outline is kept this far round the column, which is more than any starter's foot needs."""
_UPRIGHT = 0.9999


class Footings:
    def __init__(self, layout: Layout) -> None:
        lifts = np.flatnonzero(layout.on_footing)
        feet, levels = layout.lifts.foot[lifts], layout.lifts.low[lifts]
        lift, slab = overlaps(boxes(feet, feet, levels - _DEEPEST, levels), layout.footings.boxes(0, _CAST_TOGETHER))
        under = layout.footings.covers(slab, feet[lift])
        self._under: dict[int, list[Slab]] = defaultdict(list)
        for index, found in sorted(zip(lifts[lift[under]].tolist(), slab[under].tolist(), strict=True)):
            self._under[index].append(layout.footings.items[found])

    def under(self, column: Column, lift: int) -> Footing | None:
        """Follows a stepped footing down, and stops at a pile or at anything else that is narrower than the column."""
        axes, section = column.placement, column.section
        if lift not in self._under or axes is None or section is None or axes.x_axis[2] < _UPRIGHT:
            return None
        (x, y, foot), (cos, sin, _) = axes.origin, axes.y_axis
        turn = np.array([[cos, -sin], [sin, cos]])
        slabs = sorted(self._under[lift], key=lambda slab: (-slab.high, slab.low))
        return _footing(
            section,
            tuple(
                (shapely.transform(s.plan, lambda points: (points - (x, y)) @ turn), s.low - foot, s.high - foot)
                for s in slabs
                if s.concrete and s.slope == (0.0, 0.0)
            ),
        )


@lru_cache(maxsize=256)
def _footing(section: Section, steps: tuple[tuple[shapely.Geometry, float, float], ...]) -> Footing | None:
    """From the plan, the underside and the top of each step, measured from the column's foot."""
    shaft = shapely.Polygon(section.rings[0]).buffer(-_CAST_TOGETHER)
    bottom, plan = 0.0, None
    for own, low, high in steps:
        wide = own.covers(shaft) and (plan is None or own.area >= plan.area - 1)
        if wide and low < bottom <= high + _CAST_TOGETHER:
            bottom, plan = low, own
    if plan is None or bottom > -1:
        return None
    parts = shapely.get_parts(plan.intersection(shaft.envelope.buffer(_BEYOND_FACES, join_style="mitre")))
    part = min(parts, key=shaft.distance)
    if not isinstance(part, shapely.Polygon):
        return None
    ring = shapely.get_coordinates(shapely.orient_polygons(part.simplify(1).normalize()).exterior)[:-1]
    return Footing(depth=round(-bottom), outline=tuple(map(tuple, (ring.round() + 0.0).tolist())))
