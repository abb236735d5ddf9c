"""Ties and rigid floors, as matrices. Each lets the whole model move as a rigid body, so equilibrium is kept."""

from collections.abc import Collection

import numpy as np
from scipy.sparse import csr_array, diags_array

from poteau.analysis.engine.model import DOF, IN_PLANE, Model, Ties
from poteau.structure.arrays import Array, marked

_BOW = 0.5
"""How much of the hosts' turning enters the displacement between them: with a half, a parabola is followed exactly."""
_DEEPEST_CHAIN = 4
"""A node follows its joint, which follows a slab, which follows a column's head, which follows its rigid floor."""
_CROSS = ((0, 4, 2, 1), (0, 5, 1, -1), (1, 5, 0, 1), (1, 3, 2, -1), (2, 3, 1, 1), (2, 4, 0, -1))
"""The terms of rotation × arm: the displacement, the rotation, the arm's component and the sign."""


def following(
    points: Array, at: Array, hosts: Array, weights: Array, bow: float = _BOW, only: Collection[int] = range(DOF)
) -> csr_array:
    """From the movements of all nodes to those of the places `at`: to `only` some of each place's six."""
    place, corner = np.nonzero(weights)
    host, weight = hosts[place, corner], weights[place, corner]
    origin = points[hosts[:, 0]]
    between = np.einsum("nk,nkj->nj", weights, points[hosts] - origin[:, None])
    arm = (bow * (between[place] - (points[host] - origin[place])) + (at - origin - between)[place]).round(7)
    terms = [(k, k, weight) for k in only]
    terms += [(i, j, sign * weight * arm[:, k]) for i, j, k, sign in _CROSS if i in only]
    rows = np.concatenate([DOF * place + i for i, _, _ in terms])
    columns = np.concatenate([DOF * host + j for _, j, _ in terms])
    values = np.concatenate([value for _, _, value in terms])
    used = values != 0
    return csr_array((values[used], (rows[used], columns[used])), shape=(DOF * len(at), DOF * len(points)))


def tied(points: Array, ties: Ties) -> tuple[Array, csr_array]:
    """The degrees of freedom that ties govern, and a row for each."""
    held = ties.held
    only = np.flatnonzero(held.any(axis=0)).tolist() or [0]
    matrix = following(points, points[ties.nodes[:, 0]], ties.nodes[:, 1:], ties.weights, only=only)
    return (DOF * ties.nodes[:, :1] + np.arange(DOF))[held], matrix[np.flatnonzero(held.ravel())]


def picking(dofs: Array, size: int) -> csr_array:
    return csr_array((np.ones(len(dofs)), dofs, np.arange(len(dofs) + 1)), shape=(len(dofs), size))


def transformation(model: Model) -> tuple[csr_array, Array]:
    """From the degrees of freedom that follow no others to them all; and which those are."""
    size = DOF * len(model)
    dofs, rows = tied(model.points, model.ties)
    led = np.flatnonzero((model.floor >= 0) & ~marked(model.ties.nodes[:, 0], len(model)))
    floor_dofs, floor_rows = tied(model.points, Ties.rigid(led, model.floor[led], IN_PLANE))
    free = np.ones(size)
    free[dofs] = free[floor_dofs] = 0
    step = picking(dofs, size).T @ rows + picking(floor_dofs, size).T @ floor_rows
    step = csr_array(step + diags_array(free))
    masters = np.flatnonzero(free)
    matrix = csr_array(picking(masters, size).T)
    for _ in range(_DEEPEST_CHAIN):
        matrix = step @ matrix
    return matrix, masters
