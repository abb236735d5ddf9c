"""Second-order equilibrium of a heated member that is free to lengthen. Its ends are those of the cold member."""

import numpy as np

from poteau.mechanics.compiler import compiled, inner
from poteau.mechanics.fire.section import Hot, respond
from poteau.mechanics.geometry import Array
from poteau.mechanics.loading import (
    LEAST_MY,
    LEAST_MZ,
    MY_BOTTOM,
    MY_TOP,
    MZ_BOTTOM,
    MZ_TOP,
    PIVOT_Y,
    PIVOT_Z,
    SLENDER,
    N,
)
from poteau.mechanics.member import (
    CRUSHING,
    EPS,
    FLEXIBILITY,
    INSTABILITY,
    SECTION,
    STANDS,
    TRIAL,
    WY,
    WZ,
    A,
    B,
    Member,
    deflect,
)
from poteau.mechanics.section import Triple, invert, multiply

_TOLERANCE = 3e-5
"""On a step's change of strain, within which a section's tangent stands for it. It is 1 % of the strains at failure."""
_LONGEST_STEP = 4e-3
"""Of strain. A longer one can leap over the peak of the concrete's curve."""
_MOST_STRAIN = 0.05
"""Where the least ductile bars start to break. The concrete has long been spent by then."""
_MAX_ITERATIONS = 40
_UNSTABLE_STEPS = 6
"""Heat cracks the core of a straight column, and bending closes the cracks again. So a member may be unstable on the
way to a stable state, and this many steps are taken towards it."""


@compiled
def attempt(hot: Hot, member: Member, loading: Array, factor: float, state: Array) -> int:
    """Applies the factored loading, starting from `state`. Unless STANDS is returned, `state` means nothing."""
    n, last = factor * loading[N], member.segments
    moments = np.empty((last + 1, 2))
    for i in range(last + 1):
        moments[i, 0] = factor * (loading[MZ_BOTTOM] + (loading[MZ_TOP] - loading[MZ_BOTTOM]) * i / last)
        moments[i, 1] = factor * (loading[MY_BOTTOM] + (loading[MY_TOP] - loading[MY_BOTTOM]) * i / last)
    if not loading[SLENDER] or n <= 0:
        for i in (0, last):
            stands, strain = _settle(hot, (n, moments[i, 0], moments[i, 1]), (state[i, EPS], state[i, A], state[i, B]))
            if not stands:
                return SECTION
            state[i, EPS], state[i, A], state[i, B] = strain
        return STANDS
    if state[0, EPS] == 0:
        stands, strain = _settle(hot, (n, moments[last // 2, 0], moments[last // 2, 1]), (0.0, 0.0, 0.0))
        if not stands:
            return CRUSHING
        state[:, EPS], state[:, A], state[:, B] = strain
    outcome = equilibrate(hot, member, n, moments, (loading[PIVOT_Y], loading[PIVOT_Z]), state)
    if outcome != STANDS:
        return outcome
    least = factor * loading[LEAST_MZ], factor * loading[LEAST_MY]
    return STANDS if _resist_least_moments(hot, n, moments, least, state) else SECTION


@compiled
def equilibrate(hot: Hot, member: Member, n: float, moments: Array, pivots: tuple[float, float], state: Array) -> int:
    """`moments` are the first-order Mz and My at each node.

    A section keeps its tangent until its strains have drifted from where that was taken. Most settle in a step or two.
    """
    last, patience = member.segments, _UNSTABLE_STEPS
    steps, before = np.empty((last + 1, 3)), np.empty((last + 1, 2))
    drift = np.full(last + 1, np.inf)
    for _ in range(_MAX_ITERATIONS):
        known = False
        for i in range(last + 1):
            before[i, 0], before[i, 1] = state[i, WY], state[i, WZ]
            if drift[i] <= _TOLERANCE:
                known = False
                continue
            eps, a, b, drift[i] = state[i, EPS], state[i, A], state[i, B], 0.0
            if not known or eps != state[i - 1, EPS] or a != state[i - 1, A] or b != state[i - 1, B]:
                forces, stiffness = respond(hot, eps, a, b)
                definite, flexibility = invert(stiffness)
                if not definite:
                    return CRUSHING if i == 0 or i == last else INSTABILITY
            d0, da, db = multiply(flexibility, n - forces[0], moments[i, 0] - forces[1], moments[i, 1] - forces[2])
            state[i, TRIAL], state[i, TRIAL + 1], state[i, TRIAL + 2] = eps + d0, a + da, b + db
            for j in range(6):
                state[i, FLEXIBILITY + j] = flexibility[j]
            known = True
        stable = deflect(member, n, pivots, state)
        if not stable:
            patience -= 1
            if patience < 0:
                return INSTABILITY
            # The deflections that it has now are taken as a load, and the next ones follow from the curvatures.
            for i in range(last + 1):
                state[i, TRIAL], state[i, TRIAL + 1], state[i, TRIAL + 2] = _strain(
                    state, i, n * before[i, 0], n * before[i, 1]
                )
            deflect(member, 0.0, pivots, state)
            drift[:] = np.inf
        change, size, thrust = 0.0, 0.0, n if stable else 0.0
        for i in range(last + 1):
            eps, a, b = _strain(state, i, thrust * state[i, WY], thrust * state[i, WZ])
            steps[i, 0], steps[i, 1], steps[i, 2] = eps - state[i, EPS], a - state[i, A], b - state[i, B]
            step = _largest(hot.reach, (steps[i, 0], steps[i, 1], steps[i, 2]))
            change, drift[i] = max(change, step), drift[i] + step
        share = _LONGEST_STEP / max(change, _LONGEST_STEP)
        for i in range(last + 1):
            for j in range(3):
                state[i, EPS + j] += share * steps[i, j]
            for j in range(2):
                state[i, WY + j] = before[i, j] + share * (state[i, WY + j] - before[i, j])
            size = max(size, _largest(hot.reach, (state[i, EPS], state[i, A], state[i, B])))
        if not size <= _MOST_STRAIN:
            return INSTABILITY
        if drift.max() <= _TOLERANCE:
            return STANDS
    return INSTABILITY


@inner
def _strain(state: Array, i: int, mz: float, my: float) -> Triple:
    """What a node's tangent predicts under second-order moments."""
    j = FLEXIBILITY
    flexibility = state[i, j], state[i, j + 1], state[i, j + 2], state[i, j + 3], state[i, j + 4], state[i, j + 5]
    d0, da, db = multiply(flexibility, 0.0, mz, my)
    return state[i, TRIAL] + d0, state[i, TRIAL + 1] + da, state[i, TRIAL + 2] + db


@inner
def _largest(reach: tuple[float, float], strain: Triple) -> float:
    return abs(strain[0]) + abs(strain[1]) * reach[0] + abs(strain[2]) * reach[1]


@inner
def _settle(hot: Hot, loads: Triple, strain: Triple) -> tuple[bool, Triple]:
    """Whether one section carries the loads, and its strain plane if it does."""
    for _ in range(_MAX_ITERATIONS):
        forces, stiffness = respond(hot, strain[0], strain[1], strain[2])
        definite, flexibility = invert(stiffness)
        if not definite or not _largest(hot.reach, strain) <= _MOST_STRAIN:
            break
        step = multiply(flexibility, loads[0] - forces[0], loads[1] - forces[1], loads[2] - forces[2])
        change = _largest(hot.reach, step)
        share = _LONGEST_STEP / max(change, _LONGEST_STEP)
        strain = strain[0] + share * step[0], strain[1] + share * step[1], strain[2] + share * step[2]
        if change <= _TOLERANCE:
            return True, strain
    return False, strain


@inner
def _resist_least_moments(hot: Hot, n: float, moments: Array, least: tuple[float, float], state: Array) -> bool:
    """Checks the sections whose moments are under the least ones.

    The moments that a section resists form a convex set, so one that lies between two others needs no check. With
    the least moment about one axis, those two are the least and the greatest about the other.
    """
    for axis in range(2):
        across, low, high = 1 - axis, -1, -1
        for i in range(len(state)):
            if abs(moments[i, axis] + n * state[i, WY + axis]) < abs(least[axis]):
                moment = moments[i, across] + n * state[i, WY + across]
                if low < 0 or moment < moments[low, across] + n * state[low, WY + across]:
                    low = i
                if high < 0 or moment > moments[high, across] + n * state[high, WY + across]:
                    high = i
        for i in (low, high if high != low else -1):
            if i >= 0:
                mz, my = moments[i, 0] + n * state[i, WY], moments[i, 1] + n * state[i, WZ]
                loads = n, mz if abs(mz) >= abs(least[0]) else least[0], my if abs(my) >= abs(least[1]) else least[1]
                if not _settle(hot, loads, (state[i, EPS], state[i, A], state[i, B]))[0]:
                    return False
    return True
