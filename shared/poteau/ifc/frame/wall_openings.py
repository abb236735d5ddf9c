"""What doors and windows take from the weight of their walls."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from poteau.ifc.frame.fittings import GLAZING
from poteau.structure.arrays import Array, cross, dot, left_of
from poteau.structure.members import Strips
from poteau.structure.tolerances import PARALLEL, SUNK

_CELLS = 120
"""Each way across a wall's face. Only those that an opening takes up wholly count."""
_SHORT_BAY, _STOREY = 4000.0, 3500.0
"""The length and the height of wall that one column may carry by itself."""


def pierced(walls: Strips, openings: Strips, solid: Array) -> Strips:
    """The walls without what their openings take out, and with glazing in them. `solid` marks those drawn uncut.

    A wall's weight is spread evenly along it, so it loses only the share that its least pierced part does.
    """
    by_wall, weight = defaultdict(list), walls.weight.copy()
    for index, step_id in enumerate(openings.step_id.tolist()):
        by_wall[step_id].append(index)
    for wall in np.flatnonzero(solid & np.isin(walls.step_id, openings.step_id)).tolist():
        share, face = _least_share(walls, wall, openings.take(np.array(by_wall[int(walls.step_id[wall])])))
        weight[wall] -= share * max(weight[wall] - GLAZING * face, 0)
    return replace(walls, weight=weight)


def _least_share(walls: Strips, wall: int, openings: Strips) -> tuple[float, float]:
    """With the area of the wall's face."""
    axis, (half, half_width) = walls.axis[wall], walls.half[wall]
    foot, height = walls.low[wall].min(), walls.high[wall].max() - walls.low[wall].min()
    between = openings.centre - walls.centre[wall]
    sill, lintel = openings.low.max(axis=1) - foot, openings.high.min(axis=1) - foot
    through = openings.reach(left_of(axis)) >= abs(cross(axis, between)) + half_width - SUNK
    through &= abs(dot(openings.axis, axis) * cross(openings.axis, axis)) < PARALLEL / 10
    # An arch or a porthole fills only a part of its box.
    box = 4 * openings.half.prod(axis=1) * np.maximum(lintel - sill, 1)
    fill, middle, reach = np.minimum(openings.weight / box, 1), dot(between, axis) + half, openings.reach(axis)
    along, up = np.linspace(0, 2 * half, _CELLS + 1), np.linspace(0, height, _CELLS + 1)
    void = np.zeros((_CELLS, _CELLS))
    for k in np.flatnonzero(through).tolist():
        wide = (along[:-1] >= middle[k] - reach[k] - 1) & (along[1:] <= middle[k] + reach[k] + 1)
        tall = (up[:-1] >= sill[k] - 1) & (up[1:] <= lintel[k] + 1)
        void = np.maximum(void, fill[k] * np.outer(wide, tall))
    # Supports may stand anywhere along it, and take its weight by the lever rule.
    centres, bays = (np.arange(_CELLS) + 0.5) / _CELLS, min(int(np.ceil(2 * half / _SHORT_BAY)), _CELLS // 2)
    levers = np.maximum(1 - abs(centres * bays - np.arange(bays + 1)[:, None]), 0)
    shares = levers @ void / levers.sum(axis=1)[:, None]
    storeys = np.array_split(shares, np.clip(round(height / _STOREY), 1, _CELLS), axis=1)
    return min(float(storey.mean(axis=1).min()) for storey in storeys), float(2 * half * height)
