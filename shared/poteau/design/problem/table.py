"""Every loading of some combinations, as the table that the solver reads."""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np

from poteau.contracts.actions import Combination
from poteau.contracts.base import Point2
from poteau.mechanics.geometry import Array
from poteau.mechanics.loading import MY_BOTTOM, MY_TOP, MZ_BOTTOM, MZ_TOP, Loading, N

_LARGER_END, _SMALLER_END = 4, 1
"""About what a moment at each end costs a column, as an axial force times the section's depth."""


class Table(NamedTuple):
    rows: Array
    combinations: list[Combination]
    """Of each row."""

    @classmethod
    def of(cls, loadings: Iterable[tuple[Combination, Iterable[Loading]]]) -> "Table":
        """A loading that several combinations give goes to the first."""
        first: dict[Loading, Combination] = {}
        for combination, own in loadings:
            for loading in own:
                first.setdefault(loading, combination)
        rows = np.fromiter(chain.from_iterable(first), np.float64, len(first) * len(Loading._fields))
        return cls(rows.reshape(len(first), -1), list(first.values()))

    def hardest(self, extents: Point2) -> int:
        """A guess at the row that governs."""
        (b, h), rows = extents, self.rows
        foot = np.hypot(rows[:, MZ_BOTTOM] / b, rows[:, MY_BOTTOM] / h)
        head = np.hypot(rows[:, MZ_TOP] / b, rows[:, MY_TOP] / h)
        bending = _LARGER_END * np.maximum(foot, head) + _SMALLER_END * np.minimum(foot, head)
        return int((np.abs(rows[:, N]) + bending).argmax())
