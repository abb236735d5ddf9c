"""Where the line of thrust of a column that sways may cross its axis. The second-order moment is nil there."""

import math

from poteau.contracts.base import Point2
from poteau.design.problem.ends import FOOT, TOP
from poteau.design.problem.problem import Problem
from poteau.mechanics.member import SEGMENTS
from poteau.mechanics.sway import HELD

_HELD_BOTH_WAYS = [(HELD, HELD)]


def pivots(problem: Problem, moments: tuple[float, ...]) -> list[Point2]:
    """Along y and along z, as shares of the height. `moments` are Mz and My at the foot, then at the head.

    Known restraints give the pivot. An effective length does not say which end is the stiffer, so each
    is then taken as such in turn, in both directions at once. A frame is checked too, whose restraints are those that
    put the point of contraflexure where it is.
    """
    if not any(problem.sways):
        return _HELD_BOTH_WAYS
    y, z = _along(problem, 0, moments[0], moments[2]), _along(problem, 1, moments[1], moments[3])
    return list(dict.fromkeys(zip(y, z, strict=True)))


def _along(problem: Problem, axis: int, foot: float, top: float) -> tuple[float, ...]:
    if not problem.sways[axis]:
        return (HELD,) * 3
    pin = problem.basis.ends.pins[axis]
    if pin == TOP or (foot and not top and pin is None):
        wanted = TOP, TOP, TOP
    elif pin == FOOT and not foot:
        wanted = FOOT, FOOT, FOOT
    elif pin:
        wanted = pin, pin, foot / (foot - top) if foot * top <= 0 and foot != top else pin
    else:
        wanted = TOP, FOOT, foot / (foot - top) if foot * top < 0 else TOP if abs(foot) >= abs(top) else FOOT
    # Even a fixed end is no further from the pivot than half the effective length.
    furthest = max(
        math.floor(SEGMENTS * problem.basis.effective_length[axis] / problem.length / 2 + 1e-6), SEGMENTS // 2
    )
    return tuple(min(max(round(share * SEGMENTS), SEGMENTS - furthest), furthest) / SEGMENTS for share in wanted)
