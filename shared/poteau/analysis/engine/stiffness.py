"""A model's stiffness matrix, and the forces in its bars and supports."""

import numpy as np
from scipy.sparse import csr_array, diags_array

from poteau.analysis.engine.constraints import picking, tied, transformation
from poteau.analysis.engine.elements import Matrices, bar_matrices, shell_matrices
from poteau.analysis.engine.model import DOF, Model, dofs_of
from poteau.structure.arrays import Array, marked

LINK = np.repeat([1e9, 1e15], 3)
"""N/mm and N·mm/rad: some hundred times as stiff as a metre of wall or beam."""
FIXED = np.repeat([1e12, 1e19], 3)
_FIRMLY = 0.9999
"""The share of an unknown's stiffness that its support must give for the members' to be nothing beside it."""
_OUT_OF_PLANE = np.tile([False, False, True, True, True, False], 4)
_NOISE = 1e-14
"""Of the geometric mean of its two diagonal terms: a smaller term is what is left of a cancellation."""


class Stiffness:
    """`matrix` acts on the degrees of freedom that are solved for, and `spread` gives all the others from them."""

    def __init__(self, model: Model) -> None:
        self.model = model
        size = DOF * len(model)
        self._bars = bar_matrices(model.points, model.bars)
        self.springs = np.minimum(FIXED, model.supports.springs)
        whole = _assembled(dofs_of(model.bars.nodes), self._bars, size) + _links(model)
        ground = np.bincount(dofs_of(model.supports.nodes).ravel(), self.springs.ravel(), size) + 0.0
        whole += diags_array(ground)
        rigid = np.asarray((model.floor[model.shells.nodes] >= 0).all(axis=1))
        for chosen, terms in ((rigid, _OUT_OF_PLANE), (~rigid, np.ones(24, bool))):
            shells = model.shells.take(chosen)
            distinct, index = shell_matrices(model.points, shells)
            matrices = Matrices(distinct[:, terms][:, :, terms], index)
            whole += _assembled(dofs_of(shells.nodes)[:, terms], matrices, size)
        spread, masters = transformation(model)
        matrix = csr_array(spread.T) @ (whole @ spread)
        used = np.flatnonzero((matrix.diagonal() > 0) | _moves_something(spread, model, masters))
        if len(used) < len(masters):
            matrix, spread = matrix[used][:, used], spread[:, used]
        self.matrix, self.spread, self.dofs = _tidied(matrix), spread, masters[used]
        self.fixed = ground[self.dofs] > _FIRMLY * self.matrix.diagonal()
        """The unknowns whose loads go straight to the ground."""
        self.level = self.spread[(DOF * np.arange(len(model))[:, None] + [0, 1]).ravel()]
        """The rows of `spread` along X and Y."""
        self.gather = self.spread.T
        """From loads on every node to loads on the degrees of freedom that are solved for."""

    def end_forces(self, bars: Array) -> csr_array:
        """From a solution to what the nodes apply to both ends of some bars: twelve rows for each, in world axes."""
        dofs = dofs_of(self.model.bars.nodes[bars])
        values = self._bars.distinct[self._bars.which[bars]]
        starts = np.arange(12 * len(bars) + 1) * 12
        shape = (12 * len(bars), self.spread.shape[0])
        forces = csr_array((values.ravel(), np.repeat(dofs, 12, axis=0).ravel(), starts), shape=shape)
        forces.eliminate_zeros()
        return forces @ self.spread

    def reactions(self, solution: Array) -> Array:
        """By support, component and case."""
        moved = self.spread[dofs_of(self.model.supports.nodes).ravel()] @ solution
        return -self.springs[:, :, None] * moved.reshape(len(self.springs), DOF, -1)

    def sideways(self, nodes: Array) -> csr_array:
        """From a solution to the movement of some nodes along X and Y."""
        return self.level[(2 * nodes[:, None] + [0, 1]).ravel()]

    def softening(self, foot: Array, head: Array, force: Array) -> csr_array:
        """What a compression between two nodes takes from the stiffness when they sway apart: P-Δ."""
        sway = self.sideways(head) - self.sideways(foot)
        height = self.model.points[head, 2] - self.model.points[foot, 2]
        return csr_array(sway.T @ diags_array(np.repeat(force / height, 2)) @ sway)


def _moves_something(spread: csr_array, model: Model, masters: Array) -> Array:
    """Whether each degree of freedom displaces an element. With no stiffness it is a mechanism, and must be found."""
    used = marked(np.concatenate([model.bars.nodes.ravel(), model.shells.nodes.ravel()]), len(model))
    rows = spread[(DOF * np.flatnonzero(used)[:, None] + np.arange(3)).ravel()]
    return np.bincount(rows.indices, minlength=len(masters)) > 0


def _assembled(dofs: Array, matrices: Matrices, size: int) -> csr_array:
    """The elements' matrices lie along a diagonal, from which a product sums them with no sorting."""
    count, width = dofs.shape
    distinct = csr_array(matrices.distinct.reshape(-1, width))
    rows = distinct[(width * matrices.which[:, None] + np.arange(width)).ravel()]
    element = np.repeat(np.arange(count, dtype=np.int32) * width, np.diff(rows.indptr[::width]))
    columns = dofs.ravel().astype(np.int32)[element + rows.indices]
    return csr_array(picking(dofs.ravel(), size).T) @ csr_array((rows.data, columns, rows.indptr), (dofs.size, size))


def _links(model: Model) -> csr_array:
    dofs, rows = tied(model.points, model.links)
    stretch = picking(dofs, DOF * len(model)) - rows
    return csr_array(stretch.T @ diags_array(LINK[dofs % DOF]) @ stretch)


def _tidied(matrix: csr_array) -> csr_array:
    scale = np.sqrt(abs(matrix.diagonal()))
    least = _NOISE * np.repeat(scale, np.diff(matrix.indptr)) * scale[matrix.indices]
    matrix.data[abs(matrix.data) < least] = 0
    matrix.eliminate_zeros()
    return matrix
