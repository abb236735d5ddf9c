"""Faessel's model column: a sine-shaped deflection, and equilibrium at one section."""

from collections.abc import Iterator

from poteau.codes.ec2.second_order import equivalent_moment
from poteau.contracts.actions import Combination
from poteau.contracts.results import Check
from poteau.design.checks.strength import Verifier
from poteau.design.methods.sizing import Sizing, area_that_works
from poteau.design.problem.loadings import uniform_loadings
from poteau.design.problem.problem import Problem
from poteau.detailing.layout import Layout
from poteau.mechanics.loading import Loading
from poteau.mechanics.member import sine_shaped


class ModelColumn(Sizing):
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._verifier = Verifier(problem, sine_shaped(*problem.basis.effective_length), _equivalent_loadings)

    def accepts(self, layout: Layout) -> bool:
        return self._verifier.stands(layout, layout.area)

    def checks(self, layout: Layout) -> tuple[Check, ...]:
        strength = self._verifier.strength(layout)
        working = f"{strength.combination.name}: 1 / {strength.factor:.3f}"
        return (Check.of("EC2 5.8.6 (6)", "Stability of the model column", strength.utilisation, 1.0, "", working),)

    def steel_area(self, layout: Layout) -> float | None:
        return area_that_works(self._problem, lambda area: self._verifier.stands(layout, area))


def _equivalent_loadings(problem: Problem, combination: Combination, creep: float) -> Iterator[Loading]:
    """The member under its equivalent constant moments, and the end sections under their own."""
    for loading in uniform_loadings(problem, combination, creep):
        mz = equivalent_moment(*sorted((loading.mz_bottom, loading.mz_top), key=abs))
        my = equivalent_moment(*sorted((loading.my_bottom, loading.my_top), key=abs))
        yield loading._replace(mz_bottom=mz, mz_top=mz, my_bottom=my, my_top=my)
        yield loading._replace(slender=0)
