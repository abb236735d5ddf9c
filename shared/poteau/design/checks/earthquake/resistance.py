"""The moments that a column's section resists, over the axial forces of the seismic situation."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from poteau.contracts.actions import LoadCase
from poteau.design.problem.problem import Problem
from poteau.language import say
from poteau.loads.combining.factors import seismic_factors
from poteau.mechanics.geometry import ReinforcedSection
from poteau.mechanics.resistance import moment_factor, resists

_GREATEST_FACTOR = 1.5
"""On any load in a persistent combination."""
_NEAR_BALANCE = (0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
"""Values of νd about which a section resists most. The curve is so flat there that the steps lose under 0.5 %."""


class Resistance:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.law = problem.code.laws(problem.strengths, "seismic")[1]
        self.squash = problem.section.area * self.law.fc
        self.quakes = [(c.n_kN * 1e3, c.name) for c in problem.ultimate if c.situation == "seismic"]

    @cached_property
    def greatest_force(self) -> tuple[float, str] | None:
        return max((*self.quakes, *gravity_shares(self._problem)), default=None)

    @cached_property
    def forces(self) -> tuple[float, float]:
        """The least and the greatest N. With no earthquake among the loads, the least is taken as nought."""
        greatest = self.greatest_force[0] if self.greatest_force else 0.0
        return min(self.quakes)[0] if self.quakes else min(greatest, 0.0), greatest

    def least(self, sections: Sequence[ReinforcedSection], angle: float) -> float:
        """In N·mm, either way along a direction. The curve is concave, so its least is at one end of the range."""
        return min(self._moments(sections, angle, self.forces))

    def carries(self, sections: Sequence[ReinforcedSection], angle: float, moment: float) -> bool:
        """Whether `least` reaches a moment, at a twentieth of the cost."""
        mz, my = moment * math.cos(math.radians(angle)), moment * math.sin(math.radians(angle))
        ways = ((section, sign) for section in sections for sign in ((1.0,) if section.symmetric else (1.0, -1.0)))
        return all(resists(s, self.law, n, sign * mz, sign * my) for s, sign in ways for n in self.forces)

    def greatest(self, sections: Sequence[ReinforcedSection], angle: float) -> float:
        low, high = self.forces
        within = (nu * self.squash for nu in _NEAR_BALANCE if low < nu * self.squash < high)
        return max(self._moments(sections, angle, (low, high, *within)))

    def _moments(self, sections: Sequence[ReinforcedSection], angle: float, forces: Sequence[float]) -> Iterator[float]:
        scale = self.squash * max(self._problem.section.extents) / 4
        mz, my = scale * math.cos(math.radians(angle)), scale * math.sin(math.radians(angle))
        for section in sections:
            for sign in (1.0,) if section.symmetric else (1.0, -1.0):
                yield from (scale * moment_factor(section, self.law, n, sign * mz, sign * my) for n in forces)


def gravity_shares(problem: Problem) -> Iterator[tuple[float, str]]:
    """An earthquake acts both ways, so the greatest seismic N is at least each of these, whatever cases are given."""
    share = max(total.imposed or 0.0 for total in seismic_factors(problem.settings).sums)
    if any(case.kind == "G" for case in problem.loads):
        permanent = sum(_heaviest(case) for case in problem.loads if case.kind == "G")
        imposed = sum(max(_heaviest(case), 0.0) for case in problem.loads if case.kind == "Q")
        name = "G" if not imposed or not share else "G + Q" if share == 1 else f"G + {share:g}Q"
        yield (permanent + share * imposed) * 1e3, say("{name}, before any earthquake", name=name)
    for given in (c for c in problem.actions.ultimate if c.given and c.situation == "persistent"):
        least = share / _GREATEST_FACTOR
        yield least * given.n_kN * 1e3, say("{name}, before any earthquake", name=f"{least:.2f} × {given.name}")


def _heaviest(case: LoadCase) -> float:
    return max(way.n_kN for way in (case, *case.arrangements))
