"""The order in which nodes are eliminated: nested dissection by planes (George, 1973).

A building is cut where the cut meets the fewest unknowns: through its floors while it is wide, and through its columns
once it is narrow. Both halves are eliminated before the nodes on the cut.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from poteau.structure.arrays import Array, starts

_LEAF = 120
"""A part with no more unknowns is eliminated whole: to cut it would cost more in calls than it saves in arithmetic."""
_LEAST_SIDE = 0.2
"""The share of a part that a cut must leave on each side, where it can."""


class Dissection(NamedTuple):
    """Groups of nodes that are eliminated together. Each comes after all those that it separates."""

    order: Array
    ends: Array
    """Where each group ends in `order`."""


def dissect(graph: csr_array, places: Array, weights: Array) -> Dissection:
    """`graph` is symmetric, with a full diagonal. `weights` counts the unknowns of each node."""
    count = len(places)
    ranks = [np.argsort(np.lexsort(np.roll(places.round(), -axis, axis=1).T[::-1])) for axis in range(3)]
    # Each cut adds a digit to a node's path: 0 and 1 for the sides, 2 for the cut itself and for what is finished.
    path, open_, part = np.zeros(count, int), np.arange(count), np.zeros(count, int)
    inner = graph
    while len(open_):
        side = _sides(inner, part, [rank[open_] for rank in ranks], weights[open_])
        digit = np.full(count, 2)
        digit[open_] = side
        path = np.unique(3 * path + digit, return_inverse=True)[1]
        going = np.flatnonzero(side < 2)
        open_, inner = open_[going], inner[going][:, going]
        part = np.unique(path[open_], return_inverse=True)[1]
    # Nodes of a cut that touch the same part lie together, so that a part's boundary is a few long runs.
    touched = np.minimum.reduceat(path[graph.indices], graph.indptr[:-1])
    return Dissection(np.lexsort((touched, path)), np.cumsum(np.bincount(path)))


def _sides(graph: csr_array, part: Array, ranks: list[Array], weights: Array) -> Array:
    """Cuts every part at once, across the axis and at the place that separate it best."""
    count, size = len(part), np.bincount(part, weights)
    least, side = np.full(len(size), np.inf), np.full(count, 2)
    for rank in ranks:
        order = np.argsort(part * (rank.max() + 1) + rank)
        place = np.empty(count, int)
        place[order] = np.arange(count)
        furthest = np.maximum.reduceat(place[graph.indices], graph.indptr[:-1])
        # A cut after some place takes the nodes up to it that have a neighbour beyond it.
        owner, passed = part[order], np.cumsum(weights[order])
        cut = passed - np.cumsum(np.bincount(furthest, weights, count))
        after = np.cumsum(size)[owner] - passed
        before = size[owner] - after - cut
        lopsided = np.minimum(before, after) < _LEAST_SIDE * size[owner]
        cost = (cut + 1) * (1 + lopsided * count) / np.maximum(before * after, 1)
        cost[(before * after == 0) | (size[owner] <= _LEAF)] = np.inf
        first = np.flatnonzero(starts(owner))
        cheapest = np.minimum.reduceat(cost, first)
        at = np.minimum.reduceat(np.where(cost == cheapest[owner], np.arange(count), count), first)[part]
        side = np.where((cheapest < least)[part], np.where(place > at, 1, 2 * (furthest > at)), side)
        least = np.minimum(least, cheapest)
    return side
