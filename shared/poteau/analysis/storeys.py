"""The lifts and the storeys of one block, and how their forces are read from a solution."""

import numpy as np

from poteau.analysis.engine.model import Model
from poteau.analysis.engine.stiffness import Stiffness
from poteau.analysis.meshing.grid import spaced
from poteau.structure.arrays import Array, best, starts, total

N, MY_TOP, MY_BOTTOM, MZ_TOP, MZ_BOTTOM, VY, VZ, MY_BULGE, MZ_BULGE = range(9)
"""The forces on a lift, in kN and kNm, in the order of a load case's."""
MOMENTS = [MY_TOP, MY_BOTTOM, MZ_TOP, MZ_BOTTOM, MY_BULGE, MZ_BULGE]
_LOWEST_STOREY = 1500.0


class Shafts:
    """The bars of a block's columns. `lifts` are their indices in the layout, and results are in that order."""

    def __init__(self, stiffness: Stiffness, downward: Array) -> None:
        """`downward` marks the lifts of the layout whose own axis runs from the top."""
        self._stiffness, model = stiffness, stiffness.model
        index = np.flatnonzero(model.bars.lift >= 0)
        self.bars, self._ends = model.bars.take(index), stiffness.end_forces(index)
        self.lifts, self._first, self.of_bar = np.unique(self.bars.lift, return_index=True, return_inverse=True)
        self._last = np.flatnonzero(np.roll(starts(self.of_bar), -1))
        self.foot, self.head = self.bars.nodes[self._first, 0], self.bars.nodes[self._last, 1]
        span = model.points[self.bars.nodes[:, 1]] - model.points[self.bars.nodes[:, 0]]
        self._length = np.linalg.norm(span, axis=1)
        x = span / self._length[:, None]
        z = np.cross(x, self.bars.across)
        z /= np.linalg.norm(z, axis=1)[:, None]
        self._axes = np.stack([x, np.cross(z, x), z], axis=1)
        self.height = model.points[self.head, 2] - model.points[self.foot, 2]
        self.downward, self.across = downward[self.lifts], self.bars.across[self._first, :2]
        self._reached = (
            model.points[self.bars.nodes[:, 1], 2] - model.points[self.foot[self.of_bar], 2]
        ) / self.height[self.of_bar]

    def __len__(self) -> int:
        return len(self.lifts)

    def forces(self, solution: Array) -> Array:
        """By lift, force and case."""
        ends = (self._ends @ solution).reshape(len(self.bars), 4, 3, -1)
        own = self._axes[:, None] @ ends
        found = np.zeros((len(self), 9, own.shape[-1]))
        found[:, N] = own[self._first, 0, 0] / 1e3
        for axis, sign, (top, bottom, shear, bulge) in (
            (1, -1e-6, (MY_TOP, MY_BOTTOM, VZ, MY_BULGE)),
            (2, 1e-6, (MZ_TOP, MZ_BOTTOM, VY, MZ_BULGE)),
        ):
            under, over = -sign * own[:, 1, axis], sign * own[:, 3, axis]
            found[:, bottom], found[:, top] = under[self._first], over[self._last]
            self._within(found, under, over, (top, bottom, shear, bulge))
        turned = found[self.downward][:, [N, MY_BOTTOM, MY_TOP, MZ_BOTTOM, MZ_TOP, VY, VZ, MY_BULGE, MZ_BULGE]]
        found[self.downward] = turned * np.array([1, -1, -1, 1, 1, -1, 1, -1, 1])[:, None]
        return found

    def _within(self, found: Array, under: Array, over: Array, rows: tuple[int, int, int, int]) -> None:
        """For lifts that a landing or a beam meets between floors: the greatest shear and moment there."""
        top, bottom, shear, bulge = rows
        inner = np.flatnonzero(self.of_bar[1:] == self.of_bar[:-1])
        lift, reached = np.tile(self.of_bar[inner], 2), np.tile(self._reached[inner], 2)[:, None]
        moment = np.concatenate([over[inner], under[inner + 1]])
        line = found[lift, bottom] * (1 - reached) + found[lift, top] * reached
        slope = (1e3 * (over - under) / self._length[:, None])[np.concatenate([inner, inner + 1])]
        for case in range(found.shape[2] if len(inner) else 0):
            worst = best(lift, -abs(moment[:, case]))
            found[lift[worst], bulge, case] = (moment - line)[worst, case]
            worst = best(lift, -abs(slope[:, case]))
            found[lift[worst], shear, case] = slope[worst, case]

    def compression(self, solution: Array) -> Array:
        """Of each bar and case, in N."""
        return np.einsum("bj,bjc->bc", self._axes[:, 0], (self._ends @ solution).reshape(len(self.bars), 12, -1)[:, :3])

    def shear(self, solution: Array) -> Array:
        """In the lowest bar of each lift, along the model's X and Y, for each case, in N. No prop's thrust counts."""
        force = (self._ends @ solution).reshape(len(self.bars), 12, -1)[self._first, :3]
        axis = self._axes[self._first, 0]
        return (np.einsum("lj,ljc->lc", axis, force)[:, None] * axis[:, :, None] - force)[:, :2]

    def drift(self, solution: Array) -> Array:
        """Of each lift over its height, along the model's X and Y, for each case."""
        sway = self._stiffness.sideways(self.head) - self._stiffness.sideways(self.foot)
        return (sway @ solution).reshape(len(self), 2, -1) / self.height[:, None, None]


class Storeys:
    """Floors within 1.5 m of each other are one level. Each node belongs to the nearest level, or to the base (-1)."""

    def __init__(self, model: Model, shafts: Shafts, load: Array) -> None:
        """`load` is the axial force in each lift."""
        heights = model.points[:, 2]
        self.base = float(heights[model.supports.nodes[:, 0]].min())
        self.load = np.maximum(load, 1e-3)
        self.levels = spaced(heights[shafts.head], self.load, _LOWEST_STOREY)
        bounds = np.concatenate([[min(self.base, self.levels[0] - 1)], self.levels])
        self.height = np.diff(bounds)
        self.of_node = np.searchsorted((bounds[1:] + bounds[:-1]) / 2, heights) - 1
        self.of_lift = np.maximum(self.of_node[shafts.head], 0)
        # A lift that passes a level without meeting it still stands in that storey.
        lowest = np.minimum(self.of_node[shafts.foot] + 1, self.of_lift)
        rank = np.arange(len(self.levels))[:, None]
        self.crossing = (rank >= lowest) & (rank <= self.of_lift)
        """By storey and lift."""

    def __len__(self) -> int:
        return len(self.levels)

    def at_levels(self, values: Array) -> Array:
        """The sum over the nodes of each level."""
        return total(self.of_node + 1, values, len(self) + 1)[1:]

    def above(self, values: Array) -> Array:
        """The sum over all the nodes that each storey carries."""
        return np.cumsum(self.at_levels(values)[::-1], axis=0)[::-1]

    def mean(self, values: Array) -> Array:
        """Over the lifts of each storey, weighted by their loads."""
        weights = self.crossing * self.load
        return np.tensordot(weights / weights.sum(axis=1, keepdims=True), values, axes=1)
