"""A finite-element model, in N and mm. Each node has three displacements, then three rotations, in world axes."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from poteau.structure.arrays import Array, components

DOF = 6
WHOLLY, PINNED, VERTICALLY = np.array([[1, 1, 1, 1, 1, 1], [1, 1, 1, 0, 0, 1], [0, 0, 1, 0, 0, 0]], bool)
IN_PLANE = np.array([1, 1, 0, 0, 0, 1], bool)


@dataclass(frozen=True)
class Rows:
    """Parallel arrays. `nodes` has a row of node numbers for each item."""

    nodes: Array

    def __len__(self) -> int:
        return len(self.nodes)

    def take(self, index: Array) -> Self:
        return replace(self, **{item.name: getattr(self, item.name)[index] for item in fields(self)})

    @classmethod
    def joined(cls, *parts: Self) -> Self:
        return cls(*(np.concatenate([getattr(part, item.name) for part in parts]) for item in fields(cls)))

    def within(self, number: Array) -> Self:
        """Those whose nodes all have a new number."""
        kept = self.take(np.asarray((number[self.nodes] >= 0).all(axis=1)))
        return replace(kept, nodes=number[kept.nodes])


@dataclass(frozen=True)
class Bars(Rows):
    across: Array
    """A vector in the plane of the bar's own x and y."""
    rigidity: Array
    """EA, EI for deflection along y, EI along z, GJ and the shear rigidity."""
    hinged: Array
    """Whether each end is free to turn in bending."""
    size: Array
    """Along y and along z, for drawing and export."""
    lift: Array
    """The lift that it is part of, or -1 for a beam."""
    step_id: Array


@dataclass(frozen=True)
class Shells(Rows):
    """Plane quadrilaterals. The first side of one in a wall is level."""

    thickness: Array
    modulus: Array
    shear: Array
    """The share of its stiffness that it has in its own plane, other than along its second side."""
    bending: Array
    upright: Array
    step_id: Array

    @classmethod
    def none(cls) -> "Shells":
        values = np.zeros(0)
        return cls(np.zeros((0, 4), int), values, values, values, values, np.zeros(0, bool), np.zeros(0, int))


@dataclass(frozen=True)
class Ties(Rows):
    """The first node moves with the point that the weights pick among the other four, on a rigid arm."""

    weights: Array
    held: Array
    """Which of its degrees of freedom do."""

    @classmethod
    def of(cls, node: Array, hosts: Array, weights: Array, held: Array = WHOLLY) -> "Ties":
        return cls(np.column_stack([node, hosts]).astype(int), weights, np.broadcast_to(held, (len(node), DOF)))

    @classmethod
    def rigid(cls, node: Array, host: Array, held: Array = WHOLLY) -> "Ties":
        return cls.of(node, np.repeat(host[:, None], 4, axis=1), np.tile([1.0, 0, 0, 0], (len(node), 1)), held)

    @classmethod
    def none(cls) -> "Ties":
        return cls.rigid(np.zeros(0, int), np.zeros(0, int))


@dataclass(frozen=True)
class Supports(Rows):
    springs: Array
    """For each degree of freedom of a node; infinite where it is fixed."""


@dataclass(frozen=True)
class Model:
    points: Array
    step_id: Array
    """The element that each node was made for."""
    floor: Array
    """For each node of a floor that is rigid in its plane, the node that leads that floor; else -1."""
    bars: Bars
    shells: Shells
    ties: Ties
    """Exact: a node follows one host at most, and no host follows its own follower."""
    links: Ties
    """Further ties of a node, as stiff springs."""
    supports: Supports

    def __len__(self) -> int:
        return len(self.points)

    def pieces(self) -> Array:
        """A label for each node, shared by all that are joined."""
        led = np.flatnonzero(self.floor >= 0)
        pairs = [np.column_stack([led, self.floor[led]])]
        for rows in (self.bars, self.shells, self.ties, self.links):
            pairs += [rows.nodes[:, [0, k]] for k in range(1, rows.nodes.shape[1])]
        return components(len(self), *np.concatenate(pairs).T)

    def part(self, nodes: Array) -> "Model":
        number = np.full(len(self), -1)
        number[nodes] = np.arange(len(nodes))
        return Model(
            self.points[nodes],
            self.step_id[nodes],
            np.where(self.floor[nodes] >= 0, number[self.floor[nodes]], -1),
            self.bars.within(number),
            self.shells.within(number),
            self.ties.within(number),
            self.links.within(number),
            self.supports.within(number),
        )


def dofs_of(nodes: Array) -> Array:
    """For rows of nodes, rows of their degrees of freedom."""
    return (nodes[..., None] * DOF + np.arange(DOF)).reshape(len(nodes), nodes.shape[1] * DOF)
