"""A reinforced section as the arrays that the kernel reads."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from poteau.contracts.cage import Bar
from poteau.contracts.section import Circle, Polygon, Section, edges

Array = NDArray[np.float64]
_QUARTER_PI = math.pi / 4


class ReinforcedSection(NamedTuple):
    edges: Array
    """Rows of (y0, z0, y1, z1), with the concrete on their left. Empty for a circle."""
    radius: float
    """Zero unless the section is a circle."""
    bars: Array
    """Rows of (y, z, area)."""
    symmetric: bool
    """Known to be its own mirror image in both axes, so that the signs of moments do not matter."""

    def with_steel_area(self, area: float) -> "ReinforcedSection":
        """The same bar positions, with their sizes scaled to a total area."""
        return self._replace(bars=self.bars * (1.0, 1.0, area / self.bars[:, 2].sum()))


def reinforce(section: Section, bars: Sequence[Bar], symmetric: bool = False) -> ReinforcedSection:
    values = [value for y, z, d in bars for value in (y, z, _QUARTER_PI * d * d)]
    return ReinforcedSection(*_concrete(section), np.array(values, np.float64).reshape(-1, 3), symmetric)


def product_of_inertia(section: Section) -> float:
    """∫y·z of the concrete; zero where it is negligible."""
    if not isinstance(section, Polygon):
        return 0.0
    product = sum(
        (p[0] * q[1] - q[0] * p[1]) * (p[0] * q[1] + 2 * p[0] * p[1] + 2 * q[0] * q[1] + q[0] * p[1]) / 24
        for ring in section.rings
        for p, q in edges(ring)
    )
    return product if abs(product) >= 1e-3 * min(section.inertia) else 0.0


@lru_cache(maxsize=1024)
def principal_angle(section: Section) -> float:
    """From y to one of the principal axes, in radians; zero where y and z are principal."""
    product, (along_y, along_z) = product_of_inertia(section), section.inertia
    return math.atan2(2 * product, along_y - along_z) / 2 if product else 0.0


@lru_cache(maxsize=1024)
def _concrete(section: Section) -> tuple[Array, float]:
    if isinstance(section, Circle):
        return np.empty((0, 4)), section.diameter / 2
    return np.array([(*p, *q) for ring in section.rings for p, q in edges(ring)], dtype=np.float64), 0.0
