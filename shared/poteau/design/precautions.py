"""Loads that stand for a doubt about the given forces. They may add steel, but never fail a column."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from poteau.design.problem.problem import Problem
from poteau.findings.kinds.load_cases import NO_RESERVE
from poteau.language import listed


def with_precautions(problem: Problem, design: Callable[[Problem], dict[str, Any]]) -> dict[str, Any]:
    """The fields that `design` gives. If only the precautions defeat it, they are dropped and the pass is withheld."""
    fields = design(problem)
    if not (names := [load.name for load in problem.loads if load.precaution]):
        return fields
    given = replace(problem, loads=tuple(load for load in problem.loads if not load.precaution))
    if fields["status"] == "pass":
        return fields | {"max_axial_force_kN": round(given.max_axial_force / 1e3, 3)}
    fields = design(given) | {"loads": given.loads}
    if fields["status"] == "pass":
        fields["findings"] = (*fields["findings"], NO_RESERVE(cases=listed(names, 3)))
    return fields
