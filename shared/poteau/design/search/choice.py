"""Applies the chosen method, and hands over to the general method where that one cannot size the column."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from poteau.contracts.errors import OutOfDomain
from poteau.contracts.finding import Finding
from poteau.design.checks.seismic import NoSeismicRules
from poteau.design.checks.signs import other_readings, sign_findings
from poteau.design.checks.strength import Verifier
from poteau.design.methods.registry import METHODS
from poteau.design.methods.sizing import Sizing
from poteau.design.problem.problem import Problem
from poteau.design.search.given import check_drawn, check_prescribed
from poteau.design.search.kept import kept_findings, kept_trial
from poteau.design.search.lightest import Search
from poteau.design.search.trial import Trial
from poteau.design.search.unequal import with_unequal_faces
from poteau.findings.kinds import methods as said
from poteau.findings.kinds.clauses import SERVICE_GOVERNS


class Choice(NamedTuple):
    trial: Trial | None
    """The cage chosen, or the one that shows best why none works. None if no cage fits."""
    method: str
    given: bool
    findings: tuple[Finding, ...]
    seismic: NoSeismicRules
    refused_by_fire: float | None = None
    """The least steel of a cage that failed in fire alone."""
    laps_fit: bool = True
    """Asked only where the fire has refused a cage, since another cover is then tried."""


def search_for(problem: Problem, method: str) -> Search:
    """The search that `choose` makes for a method. Raises OutOfDomain where the method does not apply."""
    sizing = METHODS[method](problem)
    return Search(problem, sizing, sizing.verifier() or Verifier(problem))


def choose(problem: Problem) -> Choice:
    choice = _choose(problem)
    readings, trial = other_readings(problem), choice.trial
    either_way = bool(readings and trial and trial.ok and all(_works(reading, trial) for reading in readings))
    return choice._replace(findings=(*sign_findings(problem, either_way), *choice.findings))


def _works(problem: Problem, trial: Trial) -> bool:
    return bool(problem.actions.ultimate) and search_for(problem, "general").attempt(trial.layout, trial.links).ok


def _where_it_applies(problem: Problem, method: str) -> Sizing:
    """Given bars still answer to a method under the combinations that it covers, or one more case could excuse them."""
    covered = set()
    for combination in problem.ultimate if problem.drawn or problem.prescribed else ():
        with suppress(OutOfDomain):
            METHODS[method](replace(problem, only=frozenset([combination.name])))
            covered.add(combination.name)
    with suppress(OutOfDomain):
        if covered:
            return METHODS[method](replace(problem, only=frozenset(covered)))
    return Sizing()


def _choose(problem: Problem) -> Choice:
    verifier, method = Verifier(problem), problem.basis.method
    notes = list(verifier.creep.findings)
    try:
        sizing = METHODS[method](problem)
    except OutOfDomain as error:
        notes.append(said.NOT_APPLICABLE(method=method, why=error))
        method, sizing = "general", _where_it_applies(problem, method)
    search = Search(problem, sizing, (None if method == "general" else sizing.verifier()) or verifier)
    notes += (*search.service.findings, *search.seismic.findings)
    if problem.drawn or problem.prescribed:
        given, more = (
            check_drawn(problem, problem.drawn, search) if problem.drawn else check_prescribed(problem, search)
        )
        return Choice(given, method, True, (*notes, *sizing.findings, *more), search.seismic)

    trial = (kept := kept_trial(problem, search)) or search.lightest()
    if trial and not kept and method != "general" and search.outdid_method(trial):
        notes.append(said.OUTDONE(method=method))
    if not trial and method != "general" and not search.seismic.hopeless:
        notes.append(said.NO_CAGE_MEETS(method=method))
        method, sizing = "general", Sizing()
        search = Search(problem, sizing, verifier)
        trial = (kept := kept_trial(problem, search)) or search.lightest()
    notes += kept_findings(problem, kept)
    if trial and not kept:
        trial, more = with_unequal_faces(problem, search, trial)
        notes += more
    if trial and search.service_governed():
        notes.append(SERVICE_GOVERNS())
    notes += sizing.findings
    notes += search.fire.findings if trial else ()
    trial = trial or search.refused or search.strongest()
    refused = search.fire.lightest_refused
    laps_fit = not (refused and trial) or search.laps_fit(trial)
    return Choice(trial, method, False, tuple(notes), search.seismic, refused, laps_fit)
