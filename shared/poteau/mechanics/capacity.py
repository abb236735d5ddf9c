"""The failure load of a pin-ended column at fixed eccentricities, with no code and no safety factor."""

from collections.abc import Callable
from functools import partial

import numpy as np

from poteau.contracts.capacity import Capacity, CapacityCase, CurvePoint
from poteau.mechanics.failure import Analysis, attempt, weakest
from poteau.mechanics.geometry import Array, ReinforcedSection, reinforce
from poteau.mechanics.laws import rational
from poteau.mechanics.loading import Loading
from poteau.mechanics.member import FAILURE_MODES, SEGMENTS, STANDS, WY, WZ, Member, finite_differences, unloaded

_CURVE_STEPS = 40
_FINE_SEGMENTS, _NEARLY_OPPOSITE = 48, 0.1


def failure_load(case: CapacityCase, curve: bool = False) -> Capacity:
    """The load at which the column first loses stability or crushes; with `curve`, also the path to it.

    In a fire, it is the greatest load that the column carries at that time.
    """
    section, concrete = reinforce(case.section, case.bars), case.concrete
    member = finite_differences(case.length, case.length, _segments(case))
    n = concrete.fc * case.section.area / 3
    (ey_bottom, ez_bottom), (ey_top, ez_top) = case.e_bottom, case.e_top
    loading = Loading(n, n * ey_bottom, n * ez_bottom, n * ey_top, n * ez_top, concrete.creep)
    loadings = np.fromiter(loading, np.float64)[None]
    if case.fire:
        from poteau.mechanics.fire.capacity import hot_failure

        factor, mode, apply = hot_failure(case, case.fire, section.bars, member, loadings)
    else:
        assert concrete.k and concrete.eps_c1 and concrete.eps_cu
        law = rational(concrete.fc, concrete.k, concrete.eps_c1, concrete.eps_cu, case.steel.fy, case.steel.Es)
        analysis = Analysis(member, law, law, False)
        factor, _, mode = weakest(section, analysis, loadings, 0)
        apply = partial(attempt, section, analysis, loadings[0])
    return Capacity(
        id=case.id,
        capacity_kN=float(f"{factor * n / 1e3:.6g}"),
        failure=FAILURE_MODES.get(mode),
        curve=_path(apply, member, n, factor) if curve else None,
    )


def _segments(case: CapacityCase) -> int:
    """Near-perfect double curvature fails by unwinding, which hangs on short stretches that crack or yield."""
    top, bottom = complex(*case.e_top), complex(*case.e_bottom)
    return _FINE_SEGMENTS if abs(top + bottom) < _NEARLY_OPPOSITE * abs(top - bottom) else SEGMENTS


def load_path(section: ReinforcedSection, analysis: Analysis, loading: Array, factor: float) -> tuple[CurvePoint, ...]:
    """Load against the largest deflection, up to a factor."""
    return _path(partial(attempt, section, analysis, loading), analysis.member, loading[0], factor)


def _path(apply: Callable[[float, Array], int], member: Member, n: float, factor: float) -> tuple[CurvePoint, ...]:
    """Steps shrink near the end, where the curve turns."""
    state = unloaded(member)
    points = [CurvePoint(load_kN=0, deflection=(0, 0))]
    for step in range(1, _CURVE_STEPS + 1):
        share = factor * (1 - (1 - step / _CURVE_STEPS) ** 2)
        if apply(share, state) != STANDS:
            break
        y, z = state[np.argmax(np.hypot(state[:, WY], state[:, WZ])), [WY, WZ]]
        points.append(CurvePoint(load_kN=round(share * n / 1e3, 3), deflection=(round(y, 4), round(z, 4))))
    return tuple(points)
