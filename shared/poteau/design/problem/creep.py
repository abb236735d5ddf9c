"""The effective creep ratio of each combination. EN 1992-1-1, 5.8.4, and the αφ of BAEL A.4.3,5."""

from itertools import product

from poteau.codes.design_code import DesignCode
from poteau.contracts.actions import Combination, Forces
from poteau.contracts.finding import Finding
from poteau.design.problem.problem import Problem
from poteau.findings.kinds import basis as said
from poteau.findings.kinds.combining import EXTREMES

_ALL_PERMANENT = 1 / 1.35


class Creep:
    def __init__(self, problem: Problem, code: DesignCode | None = None) -> None:
        code = code or problem.code
        self._sustained_factor = code.sustained_factor
        self._given = problem.basis.effective_creep
        self._imperfections = problem.imperfections
        self._final, source = code.final_creep(problem.basis.fck, problem.section, problem.settings.stability)
        self.lasting = lasting = problem.either_way((*problem.actions.quasi_permanent, *_permanent_alone(problem)))
        pressure = max((c.n_kN * 1e3 for c in lasting), default=0) / problem.section.area
        self._final *= code.nonlinear_creep(pressure / problem.basis.fck)
        self._sustained = tuple(map(max, zip(*map(self._moments, lasting), strict=True)))
        self._pruned = any(finding.code == EXTREMES.code for finding in problem.actions.findings)
        self.findings: tuple[Finding, ...] = (source,)
        if self._given is not None:
            self.findings = (said.CREEP_GIVEN(ratio=self._given),)
        elif not lasting:
            self.findings += (said.CREEP_ALL_PERMANENT(),)
        elif any(combination.given for combination in problem.actions.ultimate):
            self.findings += (said.CREEP_OF_GIVEN(),)

    def effective(self, combination: Combination) -> float:
        """φef = φ(∞, t0)·M0Eqp / M0Ed, in the direction where that is larger, and never above φ(∞, t0).

        Nothing says that the G cases are all the permanent load of a given combination, so they never lower its creep.
        """
        if self._given is not None:
            return self._given
        if combination.n_kN <= 0:
            return 0.0
        persistent, share = combination.situation == "persistent", 0.0
        if self._sustained:
            y, z = self._moments(combination)
            share = max(self._sustained[0] / y, self._sustained[1] / z)
        if self._pruned and combination.situation != "service":
            return self._final  # It stands for others too, whose moments may be all permanent.
        if combination.given or not self._sustained:
            share = max(share, _ALL_PERMANENT if persistent else 1.0)
        return self._final * min((self._sustained_factor if persistent else 1.0) * share, 1.0)

    def parts(self, combination: Combination) -> tuple[float, list[tuple[float, float]]]:
        """For a note: φ(∞, t0), then M0Eqp and M0Ed in kNm along y and along z, where the loads tell them."""
        return self._final, list(zip(self._sustained, self._moments(combination), strict=False))

    def bounds(self, combination: Combination) -> set[float]:
        """For stresses in service: creep relieves the concrete, so a given combination is also taken with none."""
        return (
            {self.effective(combination), 0.0}
            if combination.given and self._given is None
            else {self.effective(combination)}
        )

    def _moments(self, c: Combination) -> tuple[float, float]:
        """First-order moments, imperfection included, for deflection along y and along z."""
        n = max(c.n_kN, 0.0) / 1e3
        return (
            max(abs(c.mz_top_kNm), abs(c.mz_bottom_kNm)) + n * self._imperfections[0],
            max(abs(c.my_top_kNm), abs(c.my_bottom_kNm)) + n * self._imperfections[1],
        )


def _permanent_alone(problem: Problem) -> tuple[Combination, ...]:
    """An imposed load that opposes the permanent ones may never come."""
    cases = [(case, *case.arrangements) for case in problem.loads if case.kind == "G"]
    return tuple(
        Combination(name="G", **{name: sum(getattr(way, name) for way in ways) for name in Forces.model_fields})
        for ways in (product(*cases) if cases else ())
    )
