"""Sparse Cholesky factors by the multifrontal method (Duff and Reid, 1983), on LAPACK's dense kernels.

SciPy's SuperLU keeps both triangles and cannot use the model's geometry: a large building takes it minutes.
"""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dsyrk, dtrmm
from scipy.linalg.lapack import dpotrf, dtrtri
from scipy.sparse import csr_array

from poteau.analysis.engine.dissection import Dissection, dissect
from poteau.structure.arrays import Array, spread, starts

SLACK = 1e-14
"""A movement with less energy than this, on the unit diagonal, strains nothing. Rounding leaves a mechanism 1e-16, and
the sway of a soft building that has stiff links can have as little as 1e-12."""
_LONG_RUN = 30
"""From this mean length, runs of unknowns are added faster block by block than term by term."""


class _Front(NamedTuple):
    own: slice
    boundary: Array
    """The later unknowns that its own are coupled to."""
    inverse: Array
    """Of its diagonal block of the factor."""
    coupling: Array
    """The factor's block under that, by own unknown and then by boundary."""


def elimination(matrix: csr_array, node: Array, places: Array, last: Array) -> Dissection:
    """Of unknowns, which are sorted by `node`. `last` marks the few that are coupled to very many."""
    inner = np.flatnonzero(~last)
    first = np.flatnonzero(starts(node[inner]))
    weights = np.diff(first, append=len(inner))
    member = csr_array((np.ones(len(inner), bool), inner, np.append(first, len(inner))), (len(first), len(node)))
    pattern = csr_array((np.ones(matrix.nnz, bool), matrix.indices, matrix.indptr), matrix.shape)
    graph = member @ pattern @ member.T
    order, ends = dissect(csr_array(graph + graph.T + member @ member.T), places[node[inner[first]]], weights)
    group, rank = spread(weights[order])
    unknowns = np.concatenate([inner[first[order][group] + rank], np.flatnonzero(last)])
    return Dissection(unknowns, np.union1d(np.cumsum(weights[order])[ends - 1], [len(node)]))


class Cholesky:
    """Of a matrix with a unit diagonal. An unknown with no stiffness left is held, and listed in `slack`."""

    def __init__(self, matrix: csr_array, plan: Dissection) -> None:
        self._order, self._fronts = plan.order, list[_Front]()
        self.slack: list[int] = []
        self._place = np.argsort(plan.order)
        rows = matrix[plan.order]
        row, column = np.repeat(np.arange(len(plan.order)), np.diff(rows.indptr)), self._place[rows.indices]
        row, column, value = (values[column >= row] for values in (row, column, rows.data))
        bounds = np.append(0, plan.ends)
        group = np.repeat(np.arange(len(plan.ends)), np.diff(bounds))
        waiting: dict[int, list[tuple[Array, Array]]] = defaultdict(list)
        local = np.zeros(len(plan.order), int)
        spans = zip(pairwise(bounds.tolist()), pairwise(np.searchsorted(row, bounds).tolist()), strict=True)
        for number, ((start, end), (a, b)) in enumerate(spans):
            updates, size = waiting.pop(number, []), end - start
            reached = np.concatenate([column[a:b], *(unknowns for unknowns, _ in updates)])
            reached = np.sort(reached[reached >= end])
            boundary = reached[starts(reached)]
            local[start:end], local[boundary] = np.arange(size), np.arange(size, size + len(boundary))
            # Only the upper triangles are kept: the rows of its own unknowns, and what it hands on for the others.
            front, update = np.zeros((size, size + len(boundary))), np.zeros((len(boundary), len(boundary)))
            front[row[a:b] - start, local[column[a:b]]] = value[a:b]
            while updates:
                unknowns, terms = updates.pop()
                places, own = local[unknowns], int(unknowns.searchsorted(end))
                _add(front, places, terms[:own])
                _add(update, places[own:] - size, terms[own:, own:])
            inverse, coupling = self._inverse(front[:, :size], start), front[:, size:].copy()
            if len(boundary):
                coupling = dtrmm(1.0, inverse, coupling.T, side=1, lower=1, trans_a=1, overwrite_b=1).T
                update = dsyrk(-1.0, coupling.T, 1.0, update.T, lower=1, overwrite_c=1).T
                waiting[group[boundary[0]]].append((boundary, update))
            self._fronts.append(_Front(slice(start, end), boundary, inverse, coupling))

    def solve(self, loads: Array) -> Array:
        """A column for each case."""
        found = loads[self._order]
        for own, boundary, inverse, coupling in self._fronts:
            if found[own].any():
                found[own] = part = inverse @ found[own]
                found[boundary] = found.take(boundary, axis=0) - coupling.T @ part
        for own, boundary, inverse, coupling in reversed(self._fronts):
            found[own] = inverse.T @ (found[own] - coupling @ found.take(boundary, axis=0))
        return found[self._place]

    def _inverse(self, block: Array, start: int) -> Array:
        """Of the lower factor of a block, of which the upper triangle is given."""
        while True:
            factor, failed = dpotrf(block.T, lower=1)
            weak = np.flatnonzero(factor.diagonal()[: failed - 1 if failed else None] ** 2 < SLACK)
            if not (failed or len(weak)):
                return dtrtri(factor, lower=1, overwrite_c=1)[0]
            pivot = int(weak[0]) if len(weak) else failed - 1
            if (unknown := int(self._order[start + pivot])) in self.slack:
                raise ArithmeticError("the matrix is no stiffness")
            block[pivot, pivot] += 1
            self.slack.append(unknown)


def _add(target: Array, places: Array, terms: Array) -> None:
    """Adds at least the upper triangle of `terms`, whose columns belong at `places`, and its rows at the first."""
    count = len(terms)
    breaks = np.flatnonzero(places[1:] - places[:-1] != 1) + 1 if len(places) > 2 * _LONG_RUN else places
    if (len(breaks) + 1) * _LONG_RUN > len(places):
        np.add.at(target.ravel(), (places[:count, None] * target.shape[1] + places).ravel(), terms.ravel())
        return
    bounds = sorted({0, *breaks.tolist(), count, len(places)})
    runs = [(slice(a, b), slice(at := int(places[a]), at + b - a)) for a, b in pairwise(bounds)]
    for index, (rows, to_rows) in enumerate(runs[: bounds.index(count)]):
        source, band = terms[rows], target[to_rows]
        for columns, to_columns in runs[index:]:
            block = band[:, to_columns]
            block += source[:, columns]
