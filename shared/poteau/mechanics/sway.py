"""Deflections of a member that sways in one direction or in both.

Where it sways, the member keeps its real height. Its second-order moment is N·w, with w measured from the line of
thrust, which crosses the axis at the *pivot*: the free top of a cantilever, a pinned foot, or the point of
contraflexure in a frame. Each side of the pivot is a cantilever whose root turns by r·κ, where κ is the curvature
there. The reach r is the one that makes that cantilever buckle over the effective length, so a restraint cracks and
creeps as the column does, and takes no moment off it.
"""

import math

import numpy as np

from poteau.mechanics.compiler import inner
from poteau.mechanics.geometry import Array

HELD = -1.0
"""In place of a pivot: both ends are held, and the member is pin-ended over its effective length."""

Pair = tuple[float, float]
Stencil = tuple[float, float, float, float, float, float]
"""One row of the equations: the factors on w below, at and above a node, then those on κ."""


@inner
def sway(height: float, lengths: Pair, pivots: Pair, n: float, curvature: Array, flexibility: Array, w: Array) -> bool:
    """Solves for `w`, given that κ = curvature + flexibility·N·w at each node. False if the member is unstable.

    A row of `flexibility` is (yy, yz, zz), and a pivot is a share of the height. The system is block-tridiagonal, and
    stable while the eigenvalues of every diagonal block stay positive through the elimination.
    """
    last = len(w) - 1
    ahead = np.empty((last + 1, 4))
    ayy = ayz = azy = azz = xy = xz = 0.0
    for i in range(last + 1):
        below, above = max(i - 1, 0), min(i + 1, last)
        y, z = _stencil(height, lengths[0], pivots[0], i, last), _stencil(height, lengths[1], pivots[1], i, last)
        lyy, lyz, lzy, lzz = _block(y[0], z[0], n * y[3], n * z[3], flexibility, below)
        dyy, dyz, dzy, dzz = _block(y[1], z[1], n * y[4], n * z[4], flexibility, i)
        uyy, uyz, uzy, uzz = _block(y[2], z[2], n * y[5], n * z[5], flexibility, above)
        dyy, dyz = dyy - lyy * ayy - lyz * azy, dyz - lyy * ayz - lyz * azz
        dzy, dzz = dzy - lzy * ayy - lzz * azy, dzz - lzy * ayz - lzz * azz
        determinant = dyy * dzz - dyz * dzy
        if not (determinant > 0 and dyy + dzz > 0):
            return False
        ry = y[3] * curvature[below, 0] + y[4] * curvature[i, 0] + y[5] * curvature[above, 0] - lyy * xy - lyz * xz
        rz = z[3] * curvature[below, 1] + z[4] * curvature[i, 1] + z[5] * curvature[above, 1] - lzy * xy - lzz * xz
        r = 1 / determinant
        xy, xz = (dzz * ry - dyz * rz) * r, (dyy * rz - dzy * ry) * r
        ayy, ayz = (dzz * uyy - dyz * uzy) * r, (dzz * uyz - dyz * uzz) * r
        azy, azz = (dyy * uzy - dzy * uyy) * r, (dyy * uzz - dzy * uyz) * r
        ahead[i, 0], ahead[i, 1], ahead[i, 2], ahead[i, 3] = ayy, ayz, azy, azz
        w[i, 0], w[i, 1] = xy, xz
    for i in range(last - 1, -1, -1):
        w[i, 0] -= ahead[i, 0] * w[i + 1, 0] + ahead[i, 1] * w[i + 1, 1]
        w[i, 1] -= ahead[i, 2] * w[i + 1, 0] + ahead[i, 3] * w[i + 1, 1]
    return True


@inner
def _stencil(height: float, length: float, pivot: float, i: int, last: int) -> Stencil:
    """Numerov's weights within the member. At a root, w′ = −r·κ, with κ linear over the segment."""
    held, node = pivot == HELD, int(pivot * last + 0.5)
    if (i == 0 or i == last) if held else i == node:
        return 0.0, 1.0, 0.0, 0.0, 0.0, 0.0
    h = (length if held else height) / last
    if 0 < i < last:
        return -1.0, 2.0, -1.0, h * h / 12, h * h * 10 / 12, h * h / 12
    reach = length / math.pi * max(1 / math.tan(math.pi * abs(i - node) * h / length), 0.0)
    own, other = h * (reach + h / 3), h * h / 6
    return (0.0, 1.0, -1.0, 0.0, own, other) if i == 0 else (-1.0, 1.0, 0.0, other, own, 0.0)


@inner
def _block(wy: float, wz: float, ky: float, kz: float, flexibility: Array, i: int) -> tuple[float, float, float, float]:
    return wy - ky * flexibility[i, 0], -ky * flexibility[i, 1], -kz * flexibility[i, 1], wz - kz * flexibility[i, 2]
