"""Gravity loads that pull: a hanger, or compression that was given as negative."""

from dataclasses import replace

from poteau.contracts.actions import FORCES, LoadCase
from poteau.contracts.finding import Finding
from poteau.design.problem.problem import Problem
from poteau.findings.kinds.combining import EITHER_SIGN, GRAVITY_PULLS

_OWN_SIGNS = ("takedown", "analysis")


def other_readings(problem: Problem) -> list[Problem]:
    """Of loads that a person typed for this column: with N reversed, and with every force reversed.

    There are none for loads from a file, where a wrong sign puts the whole file in doubt.
    """
    if not problem.actions.pulls or problem.basis.load_source:
        return []
    return [replace(problem, loads=tuple(_reversed(c, names) for c in problem.loads)) for names in (("n_kN",), FORCES)]


def sign_findings(problem: Problem, works_either_way: bool) -> tuple[Finding, ...]:
    if not problem.actions.pulls or problem.basis.load_source in _OWN_SIGNS:
        return ()
    return (EITHER_SIGN() if works_either_way else GRAVITY_PULLS(),)


def _reversed(case: LoadCase, names: tuple[str, ...]) -> LoadCase:
    others = tuple(way.model_copy(update={name: -getattr(way, name) for name in names}) for way in case.arrangements)
    return case.model_copy(update={name: -getattr(case, name) for name in names} | {"arrangements": others})
