"""Moves the bars inwards, where the fire is what calls for more steel."""

import math
from dataclasses import replace

from poteau.design.problem.problem import Problem
from poteau.design.search.choice import Choice, choose
from poteau.design.search.kept import is_kept
from poteau.findings.kinds import fire as said

_STEP = 10.0
_DEEPEST = 70.0
_WORTH_MOVING = 0.85
"""A cover of its own needs other spacers and cranked laps, so it must bring the steel down to this share."""


def choose_with_cover(problem: Problem) -> tuple[Problem, Choice]:
    """The problem with the cover that serves best, and the choice for it.

    Thicker covers are tried for as long as the steel falls. One so thick that it needs a mesh is taken only where no
    thinner one works.
    """
    best, cover = problem, problem.basis.cover
    if problem.kept and problem.basis.fire and problem.kept.cover > cover and not (problem.drawn or problem.prescribed):
        as_kept = _with_cover(problem, problem.kept.cover)
        if is_kept((choice := choose(as_kept)).findings):
            return as_kept, choice
    choice = latest = choose(problem)
    if is_kept(choice.findings):
        return problem, choice
    # Bars further in are no stronger when cold, so they cannot do with less than the cage that the fire refused.
    while (least := latest.refused_by_fire) and least <= _WORTH_MOVING * _steel(choice) and cover + _STEP <= _DEEPEST:
        deeper, before = _with_cover(problem, cover := cover + _STEP), _steel(latest)
        latest = choose(deeper)
        if math.isfinite(before) and (not latest.trial or _steel(latest) > before or latest.trial.fire.needs_mesh):
            break
        if _steel(latest) < _WORTH_MOVING * _steel(choice):
            best, choice = deeper, latest
    return best, choice


def _steel(choice: Choice) -> float:
    """A cage whose laps have no room has its pass withheld, so it counts for more steel than any other could have."""
    if not (choice.trial and choice.trial.ok):
        return math.inf
    return choice.trial.layout.area if choice.laps_fit else choice.trial.layout.section.area


def _with_cover(problem: Problem, cover: float) -> Problem:
    basis = problem.basis
    assert basis.fire
    note = said.INWARDS(given=basis.cover, cover=cover, minutes=basis.fire.minutes)
    return replace(problem, basis=replace(basis, cover=cover, findings=(*basis.findings, note)))
