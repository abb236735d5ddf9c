"""A first section for a column, as BAEL and CBA presize it: centred compression with a token amount of steel."""

import math
from typing import Literal, NamedTuple

from poteau.codes.bael import centred
from poteau.codes.bael.materials import FUNDAMENTAL, require_concrete
from poteau.contracts.actions import LoadCase
from poteau.contracts.column import Column
from poteau.contracts.errors import OutOfDomain
from poteau.contracts.section import Circle, Rectangle, Section
from poteau.contracts.settings import Settings
from poteau.design.checks.seismic import seismic_for
from poteau.design.methods.bael_centred import buckling_slenderness, early_loading
from poteau.design.problem.problem import Problem, problem_of
from poteau.language import say

Position = Literal["ordinary", "next-to-edge", "middle-of-two-bays"]
_CONTINUITY = {"ordinary": 1.0, "next-to-edge": 1.10, "middle-of-two-bays": 1.15}
"""On loads that were taken down as if the beams were simply supported. B.8.1,1."""
_STEEL_RATIO = 0.001
_SIDES = range(200, 3001, 50)


class Presize(NamedTuple):
    section: Section
    load_kN: float
    """The ultimate load, with the allowance for continuity."""
    capacity_kN: float
    slenderness: float


def presize(
    column: Column,
    settings: Settings | None = None,
    *,
    shape: Literal["square", "circle"] = "square",
    width: float | None = None,
    position: Position = "ordinary",
) -> Presize:
    """The smallest section, in steps of 50 mm, that carries the column's greatest persistent N with 0.1 % of steel.

    It also meets the sizes and the reduced axial force of any seismic rules. A `width` fixes side b of a rectangle.
    The column's own section and its moments are ignored, so design the result before relying on it.
    """
    settings, why = settings or Settings(), ""
    raised = tuple(_raised(case, _CONTINUITY[position]) for case in column.loads)
    for side in (side for side in _SIDES if side >= (width or 0)):
        section = Circle(diameter=side) if shape == "circle" else Rectangle(b=width or side, h=side)
        problem = problem_of(column.model_copy(update={"section": section, "loads": raised}), settings)
        require_concrete(problem.basis.fck)
        load = max((c.n_kN for c in problem.ultimate if c.situation == "persistent"), default=0.0)
        if load <= 0:
            raise OutOfDomain(say("the loads give no persistent combination in compression"))
        slenderness = max(buckling_slenderness(problem))
        try:
            capacity = _capacity(problem, slenderness) / 1e3
        except OutOfDomain as error:
            why = str(error)
            continue
        broken = [
            say("{title} ({clause}) is not met", title=c.phrase("title"), clause=c.phrase("clause"))
            for c in seismic_for(problem).section_checks
            if not c.ok
        ]
        if load <= capacity and not broken:
            return Presize(section, round(load, 1), math.floor(10 * capacity) / 10, round(slenderness, 1))
        why = broken[0] if broken else say("the largest carries {force:.0f} kN", force=capacity)
    none = say("no section up to {side} mm works", side=_SIDES[-1])
    raise OutOfDomain(say("{place}: {cause}", place=none, cause=why) if why else none)


def _raised(case: LoadCase, factor: float) -> LoadCase:
    factor = 1.0 if case.kind in ("W", "E") else factor
    ways = tuple(way.model_copy(update={"n_kN": way.n_kN * factor}) for way in case.arrangements)
    return case.model_copy(update={"n_kN": case.n_kN * factor, "arrangements": ways})


def _capacity(problem: Problem, slenderness: float) -> float:
    (divisor, fcj, _), (gamma_b, gamma_s) = early_loading(problem.basis.fck, problem.settings), FUNDAMENTAL
    concrete = centred.concrete_force(centred.reduced_area(problem.section), fcj, gamma_b)
    alpha = centred.buckling_factor(slenderness) / divisor
    return centred.capacity(alpha, concrete, _STEEL_RATIO * problem.section.area, problem.basis.fyk / gamma_s)
