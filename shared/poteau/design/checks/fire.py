"""A cage in the standard fire, as the search and the verdict see it. The hot kernel is loaded only for a rating."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from poteau.codes.ec2.fire import ADVANCED_CLAUSE, MESH_AXIS_DISTANCE, METHOD_A_CLAUSE
from poteau.contracts.finding import Finding
from poteau.contracts.fire import FireResult
from poteau.contracts.results import Check
from poteau.design.problem.problem import Problem
from poteau.detailing.layout import Layout
from poteau.detailing.measure import measure
from poteau.findings.kinds import fire as said
from poteau.language import say

if TYPE_CHECKING:
    from poteau.design.checks.hot_column import HotColumn, Trouble


class FireVerdict(NamedTuple):
    result: FireResult | None = None
    checks: tuple[Check, ...] = ()
    needs_mesh: bool = False


NO_FIRE = FireVerdict()


def verdict_in_fire(problem: Problem, layout: Layout) -> FireVerdict:
    """The cage under every fire combination. Nothing that a search has learnt comes into it."""
    if problem.basis.fire is None:
        return NO_FIRE
    result = _record(problem).assess(layout)
    return FireVerdict(result, tuple(_checks(problem, result)), needs_mesh(problem, layout))


def fire_findings(problem: Problem, verdict: FireVerdict) -> tuple[Finding, ...]:
    if verdict.result is None:
        return ()
    return (*_record(problem).column.findings, *[said.THICK_COVER()] * verdict.needs_mesh)


def recall_fire(problem: Problem, layout: Layout, result: FireResult | None) -> None:
    """Saves working out again how a designed column's own cage fares, when another cage is set against it."""
    if result and problem.basis.fire and result.heating == problem.basis.fire.heating:
        _record(problem).results.setdefault(layout, result)


def needs_mesh(problem: Problem, layout: Layout) -> bool:
    """Whether the cover is so thick that it could fall off, with nothing stated to prevent that."""
    if problem.basis.fire is None or problem.settings.fire.against_spalling in ("mesh", "tests"):
        return False
    covers = zip(measure(layout).covers, layout.bars, strict=True)
    return min(cover + bar[2] / 2 for cover, bar in covers) >= MESH_AXIS_DISTANCE - 1e-6


def _checks(problem: Problem, result: FireResult) -> Iterator[Check]:
    required, forces = result.required_minutes, result.governing
    hottest = say("The hottest bar is at {degrees} °C", degrees=max(result.bar_temperatures))
    yield Check.at_least(ADVANCED_CLAUSE, say("Fire resistance"), required, result.minutes, "min", hottest)
    title = say("Strength and stability after {minutes} minutes of fire", minutes=required)
    working = say("{name}: N = {n:.0f} kN", name=forces.name, n=forces.n_kN)
    yield Check.of(ADVANCED_CLAUSE, title, result.utilisation, 1.0, "", working)
    if problem.settings.fire.method == "method-a" and (minutes := result.method_a.minutes) is not None:
        title = say("Fire resistance by Method A")
        yield Check.at_least(METHOD_A_CLAUSE, title, required, minutes, "min", result.method_a.phrase("working"))


class FireScreen:
    """Lets one search pass over the cages that fail in fire, at little cost. It passes nothing by itself."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._record = _record(problem) if problem.basis.fire else None
        self._suspects: list[Trouble] = []
        """What has failed a cage so far."""
        self.floor = 0.0
        """No cage with less steel lasts."""
        self.lightest_refused: float | None = None
        """The least steel of a cage that the fire has ruled out."""

    def survives_suspects(self, layout: Layout) -> bool:
        if self._record and not all(self._record.column.stands(layout, trouble) for trouble in self._suspects):
            self.lightest_refused = min(self.lightest_refused or layout.area, layout.area)
            return False
        return True

    def lasts(self, layout: Layout) -> bool:
        if self._record is None:
            return True
        factor, trouble = self._record.column.weakest(layout)
        if factor >= 1 and all(check.ok for check in _checks(self._problem, self._record.assess(layout))):
            return True
        self.lightest_refused = min(self.lightest_refused or layout.area, layout.area)
        if factor < 1 and trouble not in self._suspects:
            self._suspects.insert(0, trouble)
            self.floor = max(self.floor, self._record.column.least_steel(trouble, layout.area))
        return False

    @property
    def findings(self) -> list[Finding]:
        fire = self._problem.basis.fire
        return [said.GOVERNS(minutes=fire.minutes)] if fire and self.lightest_refused else []


class _Record:
    """What has been worked out for one problem."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.results: dict[Layout, FireResult] = {}

    @cached_property
    def column(self) -> "HotColumn":
        from poteau.design.checks.hot_column import HotColumn

        return HotColumn(self._problem)

    def assess(self, layout: Layout) -> FireResult:
        if layout not in self.results:
            self.results[layout] = self.column.assess(layout)
        return self.results[layout]


_record = lru_cache(maxsize=8)(_Record)
