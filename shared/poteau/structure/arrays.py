"""Array tools that keep the work on a whole building out of Python loops."""

from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

_LAYER = 3000.0
_MOST_LAYERS = 400
_FEW_PAIRS = 200
"""Up to so many for each box, trying every pair is faster than building an index."""


def spread(counts: Array) -> tuple[Array, Array]:
    """For groups of the given sizes: each item's group, and its rank within the group."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def divide(lengths: Array, step: float | Array) -> tuple[Array, Array, Array]:
    """Cuts lengths into equal parts of about `step`: each part's owner, and its middle and size as fractions."""
    # The odd offset keeps round lengths away from the point where rounding noise would change the count.
    counts = np.clip(lengths / step + 0.637, 1, 2000).astype(int)
    owner, rank = spread(counts)
    return owner, (rank + 0.5) / counts[owner], 1 / counts[owner]


def best(group: Array, *costs: Array) -> Array:
    """The index of the cheapest item of each group. Later costs break ties."""
    order = np.lexsort((*costs[::-1], group))
    return order[starts(group[order])]


def starts(group: Array) -> Array:
    """Whether each item of a sorted array is the first of its value."""
    return np.concatenate([[True], group[1:] != group[:-1]])[: len(group)]


def extreme(pick: np.ufunc, group: Array, values: Array, size: int, empty: float) -> Array:
    """The `np.minimum` or `np.maximum` of each group's values."""
    found = np.full(size, empty)
    pick.at(found, group, values)
    return found


def total(group: Array, values: Array, size: int) -> Array:
    """The sum of each group's values, which may be rows."""
    if values.ndim == 1:
        return np.bincount(group, values, size).astype(float)
    return np.stack([total(group, column, size) for column in values.T], axis=1)


def marked(indices: Array, size: int) -> Array:
    mask = np.zeros(size, bool)
    mask[indices] = True
    return mask


def neighbours_in_group(group: Array, chosen: Array) -> tuple[Array, Array]:
    """For each item of a sorted array, the last chosen one of its group up to it and the first from it; or -1."""
    index, size = np.arange(len(group)), len(group)
    before = np.maximum.accumulate(np.where(chosen, index, -1))
    after = np.minimum.accumulate(np.where(chosen, index, size)[::-1])[::-1]
    after = np.where(after < size, after, -1)
    return np.where(group[before] == group, before, -1), np.where(group[after] == group, after, -1)


def components(size: int, first: Array, second: Array) -> Array:
    """A label for each item, shared by those that the pairs link."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    if not size:
        return np.zeros(0, int)
    links = coo_array((np.ones(len(first)), (first, second)), shape=(size, size))
    return connected_components(links, directed=False)[1].astype(int)


def dot(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def norm(a: Array) -> Array:
    return np.hypot(a[..., 0], a[..., 1])


def left_of(a: Array) -> Array:
    return np.stack([-a[..., 1], a[..., 0]], axis=-1)


def boxes(least: Array, most: Array, low: Array, high: Array, margin: float = 0.0) -> Array:
    """Rows of (x0, y0, z0, x1, y1, z1). The margin widens them in plan."""
    return np.column_stack([least - margin, low, most + margin, high])


def overlaps(first: Array, second: Array) -> tuple[Array, Array]:
    """The pairs of boxes that meet, in order. Layers of the building are laid side by side in one flat index."""
    if not len(first) or not len(second):
        return np.zeros(0, int), np.zeros(0, int)
    if len(first) * len(second) <= _FEW_PAIRS * (len(first) + len(second)):
        pairs = np.ones((len(second), len(first)), bool)
        for k, (low, high) in enumerate(zip(first.T[:3].copy(), first.T[3:].copy(), strict=True)):
            pairs &= (low <= second[:, k + 3, None]) & (second[:, k, None] <= high)
        a, b = np.nonzero(pairs.T)
        return a, b
    least, most = second[:, :3].min(axis=0), second[:, 3:].max(axis=0)
    height, width = max(_LAYER, (most[2] - least[2]) / _MOST_LAYERS), most[0] - least[0] + 10

    def flatten(rows: Array) -> tuple[Array, Array, Array]:
        low, high = (((np.clip(rows[:, k], least[2], most[2]) - least[2]) // height).astype(int) for k in (2, 5))
        owner, rank = spread(np.maximum(high - low + 1, 0))
        x0, x1 = (np.clip(rows[owner, k], least[0] - 1, most[0] + 1) + (low[owner] + rank) * width for k in (0, 3))
        ends = np.stack([x0, rows[owner, 1], x1, rows[owner, 4]], axis=1).reshape(-1, 2, 2)
        return owner, rank == 0, shapely.linestrings(ends)

    flat = flatten(second)
    (a, a_lowest, a_shapes), (b, b_lowest, b_shapes) = flat if first is second else flatten(first), flat
    i, j = shapely.STRtree(b_shapes).query(a_shapes)
    once = a_lowest[i] | b_lowest[j]
    i, j = a[i[once]], b[j[once]]
    meet = (first[i, 2] <= second[j, 5]) & (second[j, 2] <= first[i, 5])
    return np.divmod(np.sort(i[meet] * len(second) + j[meet]), len(second))
