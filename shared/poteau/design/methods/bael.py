"""BAEL's own methods, applied to a column: centred compression, and combined bending in one plane."""

from functools import lru_cache

from poteau.codes.bael.centred import MATURITY, straightness
from poteau.codes.bael.code import BAEL_91, Bael
from poteau.codes.design_code import Strengths
from poteau.contracts.actions import Combination
from poteau.contracts.results import Check
from poteau.design.checks.strength import Verifier
from poteau.design.methods.bael_bending import CombinedBending
from poteau.design.methods.bael_centred import CentredCompression, early_loading
from poteau.design.methods.sizing import Sizing
from poteau.design.problem.loadings import end_moments, loadings
from poteau.design.problem.problem import Problem
from poteau.detailing.layout import Layout
from poteau.findings.kinds import methods as said
from poteau.mechanics.loading import Loading


class BaelMethod(Sizing):
    """Applies only if a formula covers every ultimate combination."""

    def __init__(self, problem: Problem) -> None:
        own = problem.code if isinstance(problem.code, Bael) else None
        code = own or BAEL_91.under(problem.conditions)
        centred = [c for c in problem.ultimate if _is_centred(c)]
        bent = [c for c in problem.ultimate if not _is_centred(c)]
        self._bending = CombinedBending(problem, code, bent)
        self._centred = CentredCompression(problem, code, centred, self._bending.planes)
        self._checks = lru_cache(maxsize=4)(self._check)
        self.rules = code.cage_rules(problem.section, problem.settings.materials.aggregate)
        self._least_steel = max(problem.least_steel.value, self.rules.min_area.value)
        self.least_area = max(self._least_steel, self._centred.least_area, self._bending.least_area)
        self._problem, self._own_premises = problem, bool(own and centred)
        self.findings = self._centred.findings
        if not own:
            self.findings += (said.BAEL_MIXED(code=problem.settings.code),)
        elif centred:
            self.findings += (said.BAEL_PREMISES(strength=self._mature_strength),)

    def verifier(self) -> Verifier | None:
        if not self._own_premises:
            return None
        own = self._problem.strengths
        mature = Strengths(self._mature_strength, own.fyk)
        return Verifier(self._problem, loader=_centred_loadings, strengths=lambda c: mature if _is_centred(c) else own)

    @property
    def _mature_strength(self) -> float:
        """What the formula assumes; its divisors for early loading take the credit back."""
        divisor, fcj, _ = early_loading(self._problem.basis.fck, self._problem.settings)
        return fcj * max(MATURITY / divisor, 1.0)

    def checks(self, layout: Layout) -> tuple[Check, ...]:
        return self._checks(layout)

    def steel_area(self, layout: Layout) -> float | None:
        return max(self._least_steel, self._centred.least_area, self._bending.steel_area(layout))

    def _check(self, layout: Layout) -> tuple[Check, ...]:
        return (*self._centred.checks(layout), *self._bending.checks(layout))


def _is_centred(combination: Combination) -> bool:
    return combination.n_kN > 0 and not any(end_moments(combination))


def _centred_loadings(problem: Problem, combination: Combination, creep: float) -> list[Loading]:
    """The 20 mm of A.4.4 are for columns in bending. On centred ones they would routinely overrule B.8.4."""
    y, z = map(straightness, problem.basis.effective_length)
    return loadings(problem, combination, creep, (y, z) if _is_centred(combination) else None)
