"""Designs one lift and states the verdict."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from poteau.contracts.column import Column, Exclusion
from poteau.contracts.errors import OutOfDomain
from poteau.contracts.finding import Finding, text_assumption, text_reason
from poteau.contracts.results import ColumnResult, Remedy
from poteau.contracts.settings import Rule, Settings
from poteau.design.checks.fire import fire_findings
from poteau.design.checks.frame_length import frame_length_findings
from poteau.design.failure import advice, causes
from poteau.design.methods.optimal_linear import optimal_linear_result
from poteau.design.methods.registry import compare_methods
from poteau.design.precautions import with_precautions
from poteau.design.problem.basis import Basis
from poteau.design.problem.problem import Problem, problem_of
from poteau.design.problem.rebuild import PASSED_ON
from poteau.design.search.inwards import choose_with_cover
from poteau.design.search.remedy import cage_in, same_bars, same_bars_advice
from poteau.design.search.trial import Trial
from poteau.findings.accepting import site_digest
from poteau.findings.kinds import verdict
from poteau.findings.kinds.cages import OVER_TARGET
from poteau.findings.verdict import judged
from poteau.structure.resizing import ruled_column

Fields = dict[str, Any]
_CARRIED = (*PASSED_ON, "top", "load_ratio")


def design_lift(column: Column, settings: Settings, compare: bool = False) -> ColumnResult:
    """The lift's cage and verdict, before the bars are bent for the stack that it stands in."""
    column = ruled_column(column, settings.rules)
    if column.excluded:
        return without_design(column, column.excluded)
    fields: Fields = {}
    try:
        problem = problem_of(column, settings)
        fields = _basis_fields(problem.basis, settings) | {"frame_place": problem.place}
        if not column.loads:
            raise OutOfDomain(verdict.NO_LOADS())
        fields |= with_precautions(problem, lambda own: _design(own, compare))
    except OutOfDomain as error:
        why = error.finding or verdict.OUT_OF_SCOPE(why=error)
        fields |= {"status": "unchecked", "findings": (why, *fields.get("findings", ()))}
    return _result(column, fields, settings.rules)


def without_design(column: Column, excluded: Exclusion) -> ColumnResult:
    why = excluded.findings or (text_reason(excluded.reason),)
    return _result(column, {"status": excluded.status, "findings": why}, ())


def _result(column: Column, fields: Fields, rules: Sequence[Rule]) -> ColumnResult:
    found = (*column.findings, *map(text_assumption, column.assumptions), *fields["findings"])
    own = {name: getattr(column, name) for name in _CARRIED} | fields | {"findings": ()}
    return judged(ColumnResult(**own), rules, found)


def _basis_fields(basis: Basis, settings: Settings) -> Fields:
    names = ("fck", "fyk", "steel", "link_steel", "cover", "exposure", "braced", "effective_length")
    fields: Fields = {"code": settings.code, "findings": basis.findings, "sways": basis.ends.sways}
    fields["site_digest"] = site_digest(settings)
    return fields | {name: getattr(basis, name) for name in names}


@lru_cache(maxsize=2048)
def _design(problem: Problem, compare: bool) -> Fields:
    """Identical columns are designed once."""
    if not problem.actions.ultimate:
        findings = (*problem.basis.findings, *problem.actions.findings)
        return {"status": "unchecked", "findings": findings}
    require_scope(problem)
    problem, choice = choose_with_cover(problem)
    findings = (
        *problem.basis.findings,
        *problem.actions.findings,
        *problem.code.remarks(problem.strengths, problem.section),
        *_notes(problem),
        *choice.findings,
        *(fire_findings(problem, choice.trial.fire) if choice.trial else ()),
        *(choice.trial.findings if choice.trial else ()),
    )
    fields: Fields = {
        "findings": findings,
        "combinations": problem.actions.ultimate,
        "max_axial_force_kN": round(problem.max_axial_force / 1e3, 3),
        "method": choice.method,
        "cover": problem.basis.cover,
        "as_drawn": bool(problem.drawn),
        "prescribed": bool(problem.prescribed and not problem.drawn),
        "optimal_linear": optimal_linear_result(problem),
    }
    if trial := choice.trial:
        fields |= trial_fields(trial) | {"comparison": compare_methods(problem, trial.layout) if compare else None}
        if trial.ok or choice.given:
            fields |= cage_fields(trial)
        if trial.ok:
            target = problem.settings.bars.target_utilisation
            missed = [OVER_TARGET(target=target)] if target < fields["cold_utilisation"] and target < 1 else []
            framed = frame_length_findings(problem, trial.layout)
            return fields | {"status": "pass", "findings": (*fields["findings"], *missed, *framed)}
    fields.setdefault("checks", (*choice.seismic.material_checks, *choice.seismic.section_checks))
    fields |= {"status": "fail", "findings": (*findings, *causes(problem, choice))}
    if not all(check.ok for check in choice.seismic.material_checks):
        return fields
    if trial and (kept := same_bars(problem, trial)):
        remedy: Remedy | None = Remedy(section=problem.section, bars=kept.layout.bars)
        return fields | {"findings": (*fields["findings"], same_bars_advice(problem, kept)), "remedy": remedy}
    remedy = cage_in(problem, problem.section) if choice.given else None
    return fields | {"findings": (*fields["findings"], advice(remedy)), "remedy": remedy} if remedy else fields


def trial_fields(trial: Trial) -> Fields:
    """What a result says of how a cage fared."""
    cold, fire = round(trial.strength.utilisation, 4), trial.fire.result
    return {
        "utilisation": max(cold, fire.utilisation if fire else 0.0),
        "cold_utilisation": cold,
        "governing": trial.strength.combination.name,
        "failure_mode": trial.strength.mode,
        "effective_creep": round(trial.strength.loading.creep, 3),
        "checks": trial.checks,
        "fire": fire,
    }


def cage_fields(trial: Trial) -> Fields:
    return {"bars": trial.layout.bars, "links": trial.links, "anchorages": trial.anchorages}


def require_scope(problem: Problem) -> None:
    """Raises OutOfDomain where the materials, the loads or the shape allow no verdict."""
    basis = problem.basis
    if not 12 <= basis.fck <= 90:
        raise OutOfDomain(verdict.CONCRETE_RANGE(fck=basis.fck))
    if not 200 <= basis.fyk <= 800:
        raise OutOfDomain(verdict.STEEL_RANGE(fyk=basis.fyk))
    problem.code.require_scope(problem.strengths)
    if not problem.actions.ultimate:
        raise OutOfDomain(verdict.NO_COMBINATION())
    if not any(c.n_kN or c.my_top_kNm or c.my_bottom_kNm or c.mz_top_kNm or c.mz_bottom_kNm for c in problem.ultimate):
        raise OutOfDomain(verdict.ALL_ZERO())
    if problem.section.shape == "polygon":
        from poteau.detailing.cells import require_cells

        require_cells(problem.section)


def _notes(problem: Problem) -> list[Finding]:
    notes = {
        verdict.SWAY_MOMENT: problem.basis.braced and any(problem.sways),
        verdict.AXES_UNKNOWN: not problem.axes_known,
        verdict.TENSION: any(c.n_kN < 0 for c in problem.ultimate),
    }
    return [kind() for kind, applies in notes.items() if applies]
