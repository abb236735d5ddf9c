"""The general method, applied to a cage under every ultimate combination."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from poteau.codes.design_code import DesignCode, Strengths
from poteau.contracts.actions import Combination, Situation
from poteau.design.checks.net_section import sections_of
from poteau.design.problem.creep import Creep
from poteau.design.problem.loadings import loadings
from poteau.design.problem.problem import Problem
from poteau.design.problem.table import Table
from poteau.detailing.layout import Layout
from poteau.mechanics.failure import Analysis, stands, weakest
from poteau.mechanics.geometry import ReinforcedSection
from poteau.mechanics.laws import Law
from poteau.mechanics.loading import Loading
from poteau.mechanics.member import FAILURE_MODES, Member

Loader = Callable[[Problem, Combination, float], Iterable[Loading]]
_TINY_FACTOR = 1e-6


class Strength(NamedTuple):
    factor: float
    """On the governing combination, at which the column fails."""
    combination: Combination
    loading: Loading
    mode: str | None
    analysis: Analysis
    section: ReinforcedSection
    """The way round that the cage is weakest."""

    @property
    def utilisation(self) -> float:
        return 1 / max(self.factor, _TINY_FACTOR)


@dataclass
class _Group:
    """The loadings that share their material laws."""

    analysis: Analysis
    table: Table
    hardest: int
    """The row to try first: a guess, and then the one that governed last."""


class Verifier:
    def __init__(
        self,
        problem: Problem,
        member: Member | None = None,
        loader: Loader = loadings,
        strengths: Callable[[Combination], Strengths] | None = None,
    ) -> None:
        """`strengths` replaces the column's own, combination by combination."""
        self.creep, self._nets = Creep(problem), problem.net_sections
        member = member or problem.member
        by_laws: dict[tuple[Strengths, Situation], list[Combination]] = {}
        own = problem.strengths
        for combination in problem.ultimate:
            key = strengths(combination) if strengths else own, combination.situation
            by_laws.setdefault(key, []).append(combination)
        self._groups = []
        for key, combinations in by_laws.items():
            table = Table.of((each, loader(problem, each, self.creep.effective(each))) for each in combinations)
            member_law, section_law = _laws(problem.code, *key)
            analysis = Analysis(member, member_law, section_law, check_sections=True)
            self._groups.append(_Group(analysis, table, table.hardest(problem.section.extents)))
        self.suspects = [(group.analysis, group.table.rows[group.hardest, None]) for group in self._groups]
        """The few loadings that have governed so far. Most cages that fail, fail one of them."""

    def survives_suspects(self, section: ReinforcedSection) -> bool:
        return all(stands(section, analysis, rows, 0) for analysis, rows in reversed(self.suspects))

    def stands(self, layout: Layout, area: float) -> bool:
        """Whether the layout's bar positions carry every loading, with their sizes scaled to an area."""
        return all(
            stands(section.with_steel_area(area), group.analysis, group.table.rows, group.hardest)
            for section in sections_of(layout, self._nets)
            for group in self._groups
        )

    def utilisation_under(self, layout: Layout, name: str) -> float:
        """Under the combinations of that name alone; nil if there is none."""
        least = math.inf
        for group in self._groups:
            rows = group.table.rows[[combination.name == name for combination in group.table.combinations]]
            for section in sections_of(layout, self._nets) if len(rows) else ():
                least = weakest(section, group.analysis, rows, 0, least)[0]
        return 1 / max(least, _TINY_FACTOR)

    def strength(self, layout: Layout) -> Strength:
        """Each way round, and under each group, the search goes no higher than the least factor so far."""
        least, found = math.inf, None
        for section in sections_of(layout, self._nets):
            for group in self._groups:
                factor, row, mode = weakest(section, group.analysis, group.table.rows, group.hardest, least)
                if factor < least:
                    least, found = factor, (row, mode, group, section)
        assert found
        row, mode, group, section = found
        if least < 1 and row != group.hardest:
            group.hardest = row
            self.suspects.append((group.analysis, group.table.rows[row, None]))
        combination, loading = group.table.combinations[row], Loading(*group.table.rows[row].tolist())
        return Strength(least, combination, loading, FAILURE_MODES.get(mode), group.analysis, section)


@lru_cache(maxsize=256)
def _laws(code: DesignCode, strengths: Strengths, situation: Situation) -> tuple[Law, Law]:
    return code.laws(strengths, situation)


def least_area(works: Callable[[float], bool], low: float, high: float, tolerance: float = 1e-3) -> float | None:
    """The least steel area between two bounds that works, from above; None if even the upper one does not."""
    if works(low):
        return low
    if not works(high):
        return None
    while high > low * (1 + tolerance):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if works(middle) else (middle, high)
    return high
