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
) -> list[Loading]:
    """The real end moments, under each way in which the column could sway."""
    moments = end_moments(combination)
    return _imperfect(problem, combination, moments, creep, imperfections, pivots(problem, moments))


def uniform_loadings(problem: Problem, combination: Combination, creep: float) -> Iterator[Loading]:
    """For a pin-ended model. A column that sways takes its larger end moments over the whole effective length."""
    for moments in _uniform_moments(problem, combination):
        yield from _imperfect(problem, combination, moments, creep, None, [(HELD, HELD)])


def _imperfect(
    problem: Problem,
    combination: Combination,
    moments: Moments,
    creep: float,
    imperfections: Point2 | None,
    sways: list[Point2],
) -> list[Loading]:
    n = combination.n_kN * 1e3
    if n <= 0:
        return [Loading(n, *end_moments(combination), slender=0)]
    (ei_y, ei_z), (e0_y, e0_z) = imperfections or problem.imperfections, problem.least_eccentricities
    mz_bottom, my_bottom, mz_top, my_top = moments
    held = []
    for y, z in _directions(problem, moments):
        mz, my = n * ei_y * y, n * ei_z * z
        held.append(
            (n, mz_bottom + mz, my_bottom + my, mz_top + mz, my_top + my, creep, n * e0_y * y, n * e0_z * z, 1.0)
        )
    return [Loading._make(row + at) for at in sways for row in held]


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


def _directions(problem: Problem, moments: Moments) -> list[Point2]:
    """Along y, then along z. Both signs, unless the one that adds to both end moments is plainly the worse."""
    mz_bottom, my_bottom, mz_top, my_top = moments
    found = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)]
    if problem.symmetric and my_bottom * my_top >= 0:
        found[2:] = [(0.0, math.copysign(1, my_bottom + my_top))]
    if problem.symmetric and mz_bottom * mz_top >= 0:
        found[:2] = [(math.copysign(1, mz_bottom + mz_top), 0.0)]
    if problem.section.shape == "circle":
        # A circle has no axes of its own: its worst direction is that of the load.
        ends = ((mz, my, math.hypot(mz, my)) for mz, my in (moments[:2], moments[2:]) if mz and my)
        found += [(mz / size, my / size) for mz, my, size in ends]
    elif problem.section.shape == "polygon" and (angle := principal_angle(problem.section)):
        # An L bends most easily along neither y nor z.
        c, s = math.cos(angle), math.sin(angle)
        found += [(c, s), (-c, -s), (-s, c), (s, -c)]
    return found
