"""What a column is asked to carry, as a row of numbers."""

from typing import NamedTuple

from poteau.mechanics.sway import HELD


class Loading(NamedTuple):
    """One row of a table of loadings. The moments are first-order ones, with any imperfection included."""

    n: float
    mz_bottom: float
    my_bottom: float
    mz_top: float
    my_top: float
    creep: float = 0.0
    least_mz: float = 0.0
    """Sections are checked under at least this moment; its sign is used where it governs."""
    least_my: float = 0.0
    slender: float = 1.0
    """Zero checks the two end sections alone, with no deflection."""
    pivot_y: float = HELD
    """Where the member sways along y, the share of its height at which the second-order moment is nil."""
    pivot_z: float = HELD


N, MZ_BOTTOM, MY_BOTTOM, MZ_TOP, MY_TOP, CREEP, LEAST_MZ, LEAST_MY, SLENDER, PIVOT_Y, PIVOT_Z = range(11)
"""The columns of such a table."""
