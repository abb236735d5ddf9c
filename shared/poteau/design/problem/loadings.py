"""Turns a combination into the loadings that the solver checks: one for each way that the imperfection could lie."""

import math
from collections.abc import Iterator

from poteau.contracts.actions import Combination
from poteau.contracts.base import Point2
from poteau.design.problem.pivots import pivots
from poteau.design.problem.problem import Problem
from poteau.mechanics.geometry import principal_angle
from poteau.mechanics.loading import Loading
from poteau.mechanics.sway import HELD

Moments = tuple[float, float, float, float]
"""Mz and My at the foot, then at the head, in N·mm."""


def loadings(
    problem: Problem, combination: Combination, creep: float, imperfections: Point2 | None = None
) -> Iterator[Loading]:
    """The real end moments, under each way in which the column could sway."""
    moments = end_moments(combination)
    for y, z in pivots(problem, moments) if combination.n_kN > 0 else [(HELD, HELD)]:
        yield from _imperfect(problem, combination, moments, creep, imperfections, (y, z))


def uniform_loadings(problem: Problem, combination: Combination, creep: float) -> Iterator[Loading]:
    """For a pin-ended model. A column that sways takes its larger end moments over the whole effective length."""
    for moments in _uniform_moments(problem, combination):
        yield from _imperfect(problem, combination, moments, creep, None, (HELD, HELD))


def _imperfect(
    problem: Problem, combination: Combination, moments: Moments, creep: float, imperfections: Point2 | None, at: Point2
) -> Iterator[Loading]:
    n = combination.n_kN * 1e3
    if n <= 0:
        yield Loading(n, *end_moments(combination), slender=0)
        return
    ei_y, ei_z = imperfections or problem.imperfections
    e0_y, e0_z = (problem.code.least_eccentricity(depth) for depth in problem.section.extents)
    mz_bottom, my_bottom, mz_top, my_top = moments
    for y, z in _directions(problem, moments):
        mz, my = n * ei_y * y, n * ei_z * z
        yield Loading(
            n, mz_bottom + mz, my_bottom + my, mz_top + mz, my_top + my, creep, n * e0_y * y, n * e0_z * z, 1.0, *at
        )


def end_moments(c: Combination) -> Moments:
    return c.mz_bottom_kNm * 1e6, c.my_bottom_kNm * 1e6, c.mz_top_kNm * 1e6, c.my_top_kNm * 1e6


def _uniform_moments(problem: Problem, combination: Combination) -> list[Moments]:
    """With the signs of either end."""
    moments = end_moments(combination)
    if not any(problem.sways):
        return [moments]
    found = []
    for signs in [(1.0, 1.0)] if problem.symmetric else [moments[:2], moments[2:]]:
        mz, my = (_uniform(moments[i::2], signs[i]) if problem.sways[i] else moments[i::2] for i in (0, 1))
        found.append((mz[0], my[0], mz[1], my[1]))
    return list(dict.fromkeys(found))


def _uniform(ends: tuple[float, ...], sign: float) -> tuple[float, ...]:
    larger = max(ends, key=abs)
    return (math.copysign(larger, sign or larger),) * 2


def _directions(problem: Problem, moments: Moments) -> Iterator[tuple[float, float]]:
    """Along y, then along z. Both signs, unless the one that adds to both end moments is plainly the worse."""
    for axis in (0, 1):
        bottom, top = moments[axis], moments[axis + 2]
        one_way = problem.symmetric and bottom * top >= 0
        for sign in (math.copysign(1, bottom + top),) if one_way else (1.0, -1.0):
            yield (sign, 0.0) if axis == 0 else (0.0, sign)
    if problem.section.shape == "circle":
        # A circle has no axes of its own: its worst direction is that of the load.
        for mz, my in (moments[:2], moments[2:]):
            if mz and my:
                yield mz / math.hypot(mz, my), my / math.hypot(mz, my)
    elif angle := principal_angle(problem.section):
        # An L bends most easily along neither y nor z.
        c, s = math.cos(angle), math.sin(angle)
        yield from ((c, s), (-c, -s), (-s, c), (s, -c))
