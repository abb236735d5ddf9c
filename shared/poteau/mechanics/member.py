"""Second-order equilibrium of a member that is bent in both directions at once.

A member that is held both ways is pin-ended, and solved here. `sway` solves one that is not.

The deflection w obeys w″ = −κ. Finite differences write that at each inner node as
w₋ − 2w + w₊ = −h² (side·κ₋ + centre·κ + side·κ₊). Numerov's weights, 1/12 and 10/12, make it accurate to the fourth
order. Each Newton step condenses the sections to 2×2 flexibilities, which leaves a symmetric block-tridiagonal
system. That system is positive definite exactly when the member is stable, whatever the direction or the mode.
"""

import math
from typing import NamedTuple

import numpy as np

from poteau.mechanics.compiler import compiled, inlined, inner
from poteau.mechanics.geometry import Array, ReinforcedSection
from poteau.mechanics.laws import Law
from poteau.mechanics.section import invert, multiply, respond, strain_range
from poteau.mechanics.sway import HELD, Pair, sway

STANDS, INSTABILITY, CRUSHING, SECTION = 0, 1, 2, 3
FAILURE_MODES = {INSTABILITY: "instability", CRUSHING: "crushing", SECTION: "section"}

# Columns of a state array, which has a row for each node from the foot up.
EPS, A, B, WY, WZ = range(5)
FLEXIBILITY, TRIAL, _RECOVERY, _PIVOT, _SWEEP, STATE_WIDTH = 5, 11, 14, 17, 20, 22

SEGMENTS = 12
_TOLERANCE = 2e-4
_MAX_ITERATIONS = 30


class Member(NamedTuple):
    length_y: float
    """Between pins, for deflection along y."""
    length_z: float
    segments: int
    side: float
    centre: float
    height: float
    """The real one, which counts only where the member sways."""


def finite_differences(length_y: float, length_z: float, segments: int = SEGMENTS, height: float = 0.0) -> Member:
    return Member(float(length_y), float(length_z), segments, 1 / 12, 10 / 12, float(height))


def sine_shaped(length_y: float, length_z: float) -> Member:
    """Faessel's model column: one inner node, where w = κ·l²/π²."""
    return Member(float(length_y), float(length_z), 2, 0.0, 8 / math.pi**2, 0.0)


class EndLoads(NamedTuple):
    n: float
    mz_bottom: float
    my_bottom: float
    mz_top: float
    my_top: float


@compiled
def unloaded(member: Member) -> Array:
    return np.zeros((member.segments + 1, STATE_WIDTH))


@compiled
def equilibrate(
    section: ReinforcedSection, law: Law, member: Member, loads: EndLoads, pivots: Pair, state: Array
) -> int:
    """Moves `state` to a stable equilibrium under the loads. Unless STANDS is returned, `state` means nothing."""
    for _ in range(_MAX_ITERATIONS):
        softened = _linearise(section, law, member, loads, state)
        if softened:
            return softened
        if not deflect(member, loads.n, pivots, state):
            return INSTABILITY
        change = size = compression = 0.0
        for i in range(member.segments + 1):
            d0, da, db = multiply(_flexibility(state, i), 0.0, loads.n * state[i, WY], loads.n * state[i, WZ])
            eps, a, b = state[i, TRIAL] + d0, state[i, TRIAL + 1] + da, state[i, TRIAL + 2] + db
            least, greatest = strain_range(section, eps - state[i, EPS], a - state[i, A], b - state[i, B])
            change = max(change, -least, greatest)
            least, greatest = strain_range(section, eps, a, b)
            size, compression = max(size, -least, greatest), max(compression, greatest)
            state[i, EPS], state[i, A], state[i, B] = eps, a, b
        if change <= _TOLERANCE * size:
            return STANDS if compression <= law.eps_ultimate else CRUSHING
        if compression > 1.5 * law.eps_ultimate:
            return INSTABILITY
    return INSTABILITY


@inner
def _linearise(section: ReinforcedSection, law: Law, member: Member, loads: EndLoads, state: Array) -> int:
    """Stores each section's flexibility, and the strains that its tangent predicts with no deflection."""
    last = member.segments
    for i in range(last + 1):
        eps, a, b = state[i, EPS], state[i, A], state[i, B]
        if i == 0 or eps != state[i - 1, EPS] or a != state[i - 1, A] or b != state[i - 1, B]:
            forces, stiffness = respond(section, law, eps, a, b)
            definite, flexibility = invert(stiffness)
            if not definite:
                return CRUSHING if i == 0 or i == last else INSTABILITY
        mz = loads.mz_bottom + (loads.mz_top - loads.mz_bottom) * i / last
        my = loads.my_bottom + (loads.my_top - loads.my_bottom) * i / last
        d0, da, db = multiply(flexibility, loads.n - forces[0], mz - forces[1], my - forces[2])
        state[i, TRIAL], state[i, TRIAL + 1], state[i, TRIAL + 2] = eps + d0, a + da, b + db
        for j in range(6):
            state[i, FLEXIBILITY + j] = flexibility[j]
    return STANDS


@inner
def deflect(member: Member, n: float, pivots: Pair, state: Array) -> bool:
    """Solves the linearised member for its deflections. False if it is unstable."""
    if pivots[0] == HELD and pivots[1] == HELD:
        return _deflect(member, n, state)
    curvature, flexibility = state[:, TRIAL + 1 : TRIAL + 3], state[:, FLEXIBILITY + 3 : FLEXIBILITY + 6]
    return sway(
        member.height, (member.length_y, member.length_z), pivots, n, curvature, flexibility, state[:, WY : WZ + 1]
    )


@inner
def _deflect(member: Member, n: float, state: Array) -> bool:
    """Between pins.

    With T = N·h·C·h and x = (I + side·T)·w/h, the equations read −x₋ + U·x − x₊ = r, where
    U = (2I − centre·T)(I + side·T)⁻¹ is symmetric.
    """
    last, side, centre = member.segments, member.side, member.centre
    hy, hz = member.length_y / last, member.length_z / last
    pyy = pyz = pzz = xy = xz = 0.0
    for i in range(1, last):
        _, _, _, cyy, cyz, czz = _flexibility(state, i)
        tyy, tyz, tzz = n * hy * hy * cyy, n * hy * hz * cyz, n * hz * hz * czz
        r = 1 / ((1 + side * tyy) * (1 + side * tzz) - (side * tyz) ** 2)
        gyy, gyz, gzz = (1 + side * tzz) * r, -side * tyz * r, (1 + side * tyy) * r
        uyy = (2 - centre * tyy) * gyy - centre * tyz * gyz - pyy
        uyz = (2 - centre * tyy) * gyz - centre * tyz * gzz - pyz
        uzz = (2 - centre * tzz) * gzz - centre * tyz * gyz - pzz
        determinant = uyy * uzz - uyz * uyz
        if not (uyy > 0 and determinant > 0):
            return False
        r = 1 / determinant
        pyy, pyz, pzz = uzz * r, -uyz * r, uyy * r
        ry = xy + hy * (side * (state[i - 1, TRIAL + 1] + state[i + 1, TRIAL + 1]) + centre * state[i, TRIAL + 1])
        rz = xz + hz * (side * (state[i - 1, TRIAL + 2] + state[i + 1, TRIAL + 2]) + centre * state[i, TRIAL + 2])
        xy, xz = pyy * ry + pyz * rz, pyz * ry + pzz * rz
        state[i, _RECOVERY], state[i, _RECOVERY + 1], state[i, _RECOVERY + 2] = gyy, gyz, gzz
        state[i, _PIVOT], state[i, _PIVOT + 1], state[i, _PIVOT + 2] = pyy, pyz, pzz
        state[i, _SWEEP], state[i, _SWEEP + 1] = xy, xz
    xy = xz = 0.0
    for i in range(last - 1, 0, -1):
        xy, xz = (
            state[i, _SWEEP] + state[i, _PIVOT] * xy + state[i, _PIVOT + 1] * xz,
            state[i, _SWEEP + 1] + state[i, _PIVOT + 1] * xy + state[i, _PIVOT + 2] * xz,
        )
        state[i, WY] = hy * (state[i, _RECOVERY] * xy + state[i, _RECOVERY + 1] * xz)
        state[i, WZ] = hz * (state[i, _RECOVERY + 1] * xy + state[i, _RECOVERY + 2] * xz)
    return True


@inlined
def _flexibility(state: Array, i: int) -> tuple[float, float, float, float, float, float]:
    j = FLEXIBILITY
    return state[i, j], state[i, j + 1], state[i, j + 2], state[i, j + 3], state[i, j + 4], state[i, j + 5]
