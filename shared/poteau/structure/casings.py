"""Posts that are drawn as columns, and may only be cladding: thin panels, and casings round or beside a column."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from poteau.contracts.column import Column
from poteau.contracts.section import Polygon, Section
from poteau.structure.arrays import Array, boxes, marked, norm, overlaps, total
from poteau.structure.members import DOUBTFUL, Frame, Rectangles

_AGAINST = 1000.0
"""In mm, clear. No frame needs columns of two materials this close, and a casing with its ducts may stand this far."""
_ESCORTING = 2500.0
"""A concrete that is never found further than this from columns of another is that of fins or of false columns."""
_ALONGSIDE = 0.5
"""The share of its height over which a casing follows its column."""
_FLIMSY, _STOUT = 120.0, 180.0
"""Concrete thinner than the first has no room for a cage, and is a panel in a model with columns of the second."""
_THICKEST_PANEL = 201.0
"""Up to this, concrete that stands against a column twice as thick is a panel too."""


def without_casings(columns: Sequence[Column], frame: Frame) -> Frame:
    """The frame, in which what may be cladding is not known to bear. Its `rivals` may be the cladding instead.

    Twin columns at a movement joint are of one material and of like thickness, and both bear.
    """
    posts = [(c, make, row) for c in columns if (make := frame.makes.get(c.step_id)) and (row := _row(c))]
    if len(posts) < 2:
        return frame
    kinds = {material: i for i, material in enumerate(dict.fromkeys(make.material for _, make, _ in posts))}
    rows = np.array([row for *_, row in posts])
    facts = [(c.step_id, kinds[make.material], make.marked, make.ruled, c.excluded is None) for c, make, _ in posts]
    step_id, kind, said, ruled, designed = np.array(facts).T
    concrete = np.array([c.excluded is None or c.excluded.status != "skipped" for c, *_ in posts])
    plans, size = Rectangles(rows[:, :2], rows[:, 2:4] / norm(rows[:, 2:4])[:, None], rows[:, 4:6]), len(posts)
    low, high, area, thickness = rows[:, 6:].T
    a, b, gap = _neighbours(plans, low, high, _ESCORTING if len(kinds) > 1 else _AGAINST)
    other, against = kind[a] != kind[b], gap <= _AGAINST
    always_beside = ~marked(kind[~marked(a[other], size)], len(kinds))[kind] & concrete
    thinner = against & (thickness[a] <= np.minimum(thickness[b] / 2, _THICKEST_PANEL)) & concrete[a]
    flanked = _flanked(plans, a[against], b[against])
    panel = concrete & (thickness < _FLIMSY) & (thickness[designed > 0] >= _STOUT).any()
    panel |= marked(a[(designed[b] > 0) & thinner], size)
    close = (other & (against | always_beside[a])) | (against & flanked[b] & ~flanked[a])
    a, b, gap = a[close], b[close], gap[close]
    wraps = marked(a[(gap < -plans.half[b].min(axis=1)) & (area[a] > area[b])], size)
    stands_alone = marked(kind[~marked(np.concatenate([a, b]), size)], len(kinds))[kind]
    signs = [ruled, designed, ~panel, ~wraps, flanked, stands_alone, said, np.bincount(b, minlength=size), area.round()]
    rank = np.unique(np.column_stack(signs), axis=0, return_inverse=True)[1].ravel()
    lesser = (designed[b] > 0) & (rank[b] > rank[a]) & (ruled[a] == 0)
    doubtful = marked(a[lesser], size) | (panel & (ruled == 0))
    # Where only names, marks and sizes told the two apart, the other one may be the column after all.
    rivals = b[lesser & (designed[a] > 0) & ~panel[a] & ~wraps[a] & ~flanked[b] & (ruled[b] == 0)]
    roles = {**frame.roles, **dict.fromkeys(step_id[doubtful].tolist(), DOUBTFUL)}
    return replace(frame, roles=roles, rivals=frozenset(step_id[rivals].tolist()))


def _neighbours(plans: Rectangles, low: Array, high: Array, reach: float) -> tuple[Array, Array, Array]:
    """Pairs of posts, of which the first follows the second up; with the gap between them."""
    a, b = overlaps(boxes(*plans.bounds(), low, high, reach), boxes(*plans.bounds(), low, high))
    gap = plans.take(a).gap(plans.take(b))
    shared = np.minimum(high[a], high[b]) - np.maximum(low[a], low[b])
    close = (a != b) & (gap <= reach) & (shared > _ALONGSIDE * (high - low)[a])
    return a[close], b[close], gap[close]


def _flanked(plans: Rectangles, a: Array, b: Array) -> Array:
    """Whether each stands in the middle of several others."""
    away = plans.centre[a] - plans.centre[b]
    apart = norm(away) > plans.half[b].min(axis=1)
    ways = total(b[apart], away[apart] / norm(away[apart])[:, None], len(plans))
    return norm(ways) < np.bincount(b[apart], minlength=len(plans)) / 4


def _row(column: Column) -> tuple[float, ...]:
    """Its middle in plan, its axis and half sizes, its heights, area and thickness. Nothing if it is not upright."""
    axes, section = column.placement, column.section
    if not (axes and section and column.length) or abs(axes.x_axis[2]) < 0.5:
        return ()
    (x, y, z), (u, v, w), half = axes.origin, axes.x_axis, column.length / 2
    width, depth, *measures = _measures(section)
    middle, rise = z + w * half, abs(w) * half
    return x + u * half, y + v * half, *axes.y_axis[:2], width / 2, depth / 2, middle - rise, middle + rise, *measures


@lru_cache(maxsize=1024)
def _measures(section: Section) -> tuple[float, ...]:
    """Its extents, its area and its thickness: about that of the legs or the walls of a shape that has any."""
    thickness = min(section.extents)
    if isinstance(section, Polygon):
        thickness = min(thickness, 3 * section.area / shapely.Polygon(section.rings[0], section.rings[1:]).length)
    return *section.extents, section.area, thickness
