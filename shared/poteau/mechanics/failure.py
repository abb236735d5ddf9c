"""Whether a cold column stands under a set of loadings, and the factor on them at which it first fails."""

import math
from typing import NamedTuple

import numpy as np

from poteau.mechanics.compiler import compiled, inner, whole
from poteau.mechanics.geometry import Array, ReinforcedSection
from poteau.mechanics.laws import Law, with_creep
from poteau.mechanics.loading import (
    CREEP,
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
from poteau.mechanics.member import SECTION, STANDS, WY, WZ, EndLoads, Member, equilibrate
from poteau.mechanics.resistance import resists
from poteau.mechanics.search import Grid, lowest_level, next_to_fail, solved_by

_GRID = Grid.of(5e-4, 1e-9, 1e4)


class Analysis(NamedTuple):
    member: Member
    member_law: Law
    section_law: Law
    check_sections: bool
    """Also require every section to resist its total moments under `section_law`."""


class _Cold(NamedTuple):
    section: ReinforcedSection
    analysis: Analysis
    symmetric: bool


def weakest(
    section: ReinforcedSection, analysis: Analysis, loadings: Array, start: int, ceiling: float = math.inf
) -> tuple[float, int, int]:
    """The greatest factor that all the loadings stand, the loading that sets it, and the kind of failure.

    `start` is a guess at that loading. Where they all stand the factor `ceiling`, the search ends there, with STANDS.
    """
    level, row, mode = _lowest_level(section, analysis, loadings, start, _GRID.level(min(ceiling, 1e30)))
    return _GRID.factor(level), row, mode


@compiled
def _lowest_level(
    section: ReinforcedSection, analysis: Analysis, loadings: Array, start: int, ceiling: int
) -> tuple[int, int, int]:
    return lowest_level(_Cold(section, analysis, section.symmetric), analysis.member, loadings, start, _GRID, ceiling)


@compiled
def stands(section: ReinforcedSection, analysis: Analysis, loadings: Array, start: int) -> bool:
    """Whether the column carries every loading in one step. Those from `start` on are tried first."""
    cold = _Cold(section, analysis, section.symmetric)
    for row, end in ((start, len(loadings)), (whole(0), start)):
        if next_to_fail(cold, analysis.member, loadings, row, end, 1.0) < end:
            return False
    return True


@compiled
def attempt(section: ReinforcedSection, analysis: Analysis, loading: Array, factor: float, state: Array) -> int:
    """Applies the factored loading, starting from `state`. Returns STANDS or the kind of failure."""
    return _attempt(_Cold(section, analysis, section.symmetric), analysis.member, loading, factor, state)


@inner
def _attempt(cold: _Cold, member: Member, loading: Array, factor: float, state: Array) -> int:
    section, analysis, _ = cold
    loads = EndLoads(
        factor * loading[N],
        factor * loading[MZ_BOTTOM],
        factor * loading[MY_BOTTOM],
        factor * loading[MZ_TOP],
        factor * loading[MY_TOP],
    )
    if loading[SLENDER] and loads.n > 0:
        law, pivots = with_creep(analysis.member_law, loading[CREEP]), (loading[PIVOT_Y], loading[PIVOT_Z])
        outcome = equilibrate(section, law, member, loads, pivots, state)
        if outcome != STANDS or not analysis.check_sections:
            return outcome
    least_mz, least_my = factor * loading[LEAST_MZ], factor * loading[LEAST_MY]
    return STANDS if _sections_resist(section, analysis.section_law, loads, least_mz, least_my, state) else SECTION


@inner
def _sections_resist(
    section: ReinforcedSection, law: Law, loads: EndLoads, least_mz: float, least_my: float, state: Array
) -> bool:
    """On a symmetric section, a node needs no check when another has larger moments about both axes."""
    last = len(state) - 1
    moments = np.empty((last + 1, 2))
    for i in range(last + 1):
        mz = loads.mz_bottom + (loads.mz_top - loads.mz_bottom) * i / last + loads.n * state[i, WY]
        my = loads.my_bottom + (loads.my_top - loads.my_bottom) * i / last + loads.n * state[i, WZ]
        moments[i, 0] = mz if abs(mz) >= abs(least_mz) else least_mz
        moments[i, 1] = my if abs(my) >= abs(least_my) else least_my
    for i in range(last + 1):
        mz, my = abs(moments[i, 0]), abs(moments[i, 1])
        covered = False
        for j in range(last + 1 if section.symmetric else 0):
            other_mz, other_my = abs(moments[j, 0]), abs(moments[j, 1])
            covered |= other_mz >= mz and other_my >= my and (j < i or other_mz > mz or other_my > my)
        if not covered and not resists(section, law, loads.n, moments[i, 0], moments[i, 1]):
            return False
    return True


solved_by(_Cold, _attempt)
