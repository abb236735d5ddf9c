"""Method A of EN 1992-1-2, for a cage that the advanced method has checked."""

import math

import numpy as np

from poteau.codes.ec2.annexes import RECOMMENDED
from poteau.codes.ec2.fire import Tabulated, method_a, require_method_a
from poteau.contracts.errors import OutOfDomain
from poteau.contracts.fire import MethodA
from poteau.design.problem.creep import Creep
from poteau.design.problem.loadings import loadings
from poteau.design.problem.problem import Problem
from poteau.detailing.layout import Layout
from poteau.detailing.measure import measure
from poteau.language import say
from poteau.mechanics.failure import Analysis, weakest

_TINY_FACTOR = 1e-6


def by_method_a(cold: Problem, hot: Problem, layout: Layout) -> MethodA:
    """`hot` has the loads and the ends of the fire. The column is taken as heated on every face."""
    column = Tabulated(
        section=cold.section,
        fck=cold.basis.fck,
        braced=hot.basis.braced and not any(hot.sways),
        effective_length=max(hot.basis.effective_length),
        eccentricity_ratio=_eccentricity_ratio(hot),
        axis_distance=round(min(c + bar[2] / 2 for c, bar in zip(measure(layout).covers, layout.bars, strict=True)), 1),
        bars=len(layout.bars),
        steel_area=layout.area,
    )
    try:
        require_method_a(column)
    except OutOfDomain as error:
        return MethodA.worded(reason=error.args[0])
    member_law, law = cold.code.laws(cold.strengths, "persistent")
    load_level = _load_level(cold, hot, layout, Analysis(cold.member, member_law, law, True))
    alpha_cc = min(law.fc * RECOMMENDED.gamma_c / cold.basis.fck, 1.0)
    terms = method_a(column, load_level, layout.area * law.fy / (cold.section.area * law.fc), alpha_cc)
    working = say(
        "μfi = {level:.2f}; 120 × (({load:.1f} + {axis:.1f} + {length:.1f} + {width:.1f} + {bars:.0f}) / 120)^1.8",
        level=load_level,
        **terms._asdict(),
    )
    return MethodA.worded(minutes=int(10 * terms.minutes) / 10, working=working)


def _load_level(cold: Problem, hot: Problem, layout: Layout, analysis: Analysis) -> float:
    """μfi: the greatest load in fire over the cold resistance at its eccentricity, with second order."""
    before, during = (max(problem.ultimate, key=lambda combination: combination.n_kN) for problem in (cold, hot))
    table = np.array(list(loadings(cold, during, Creep(cold).effective(before))))
    least, row = math.inf, 0
    for section in layout.orientations:
        least, row, _ = weakest(section, analysis, table, row, least)
    return 1 / max(least, _TINY_FACTOR)


def _eccentricity_ratio(hot: Problem) -> float:
    (b, h), ratios = hot.section.extents, [0.0]
    for c in hot.ultimate:
        if c.n_kN <= 0:
            return float("inf")
        for mz, my in ((c.mz_top_kNm, c.my_top_kNm), (c.mz_bottom_kNm, c.my_bottom_kNm)):
            ratios.append(1e3 * ((mz / b) ** 2 + (my / h) ** 2) ** 0.5 / c.n_kN)
    return max(ratios)
