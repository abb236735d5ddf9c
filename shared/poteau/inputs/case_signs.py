"""Slips that a person makes in typing a column's rows: a wrong sign, or a row that is given twice."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from poteau.contracts.actions import Forces, LoadCase
from poteau.contracts.finding import Finding
from poteau.findings.kinds import load_cases as kinds
from poteau.inputs.case_meaning import Case
from poteau.inputs.case_names import COMBINED
from poteau.inputs.text import same_text
from poteau.language import listed

_RELIEF = 0.1
"""Of the weight on a column: the most that a load on the next span or on a cantilever usually takes off it."""


def reversed_rows(rows: Sequence[tuple[LoadCase, Case]]) -> tuple[list[LoadCase], list[Finding]]:
    """For rows that pull while others push: more cases to check, and what to say of them.

    A column that only ever pulls is left to the combining, which doubts the whole convention.
    """
    if not (pulling := [(load, case) for load, case in rows if load.n_kN < 0]):
        return [], []
    permanent = [load.n_kN for load, _ in rows if load.kind == "G"]
    weight = sum(permanent)
    if not (weight >= 0 if permanent else any(load.kind in COMBINED and load.n_kN >= 0 for load, _ in rows)):
        return [], []
    findings = []
    if gravity := [load for load, _ in pulling if load.kind in ("G", "Q", "S")]:
        large = -sum(load.n_kN for load in gravity) > _RELIEF * weight
        findings.append((kinds.GRAVITY_LIFTS if large else kinds.GRAVITY_RELIEVES)(cases=listed(_names(gravity))))
    most = max(load.n_kN for load, _ in rows)
    ties = [load for load, case in pulling if load.kind in ("ULS", "ALS") and not _is_uplift(load, case, most)]
    if ties:
        findings.append(kinds.BOTH_SIGNS(cases=listed(_names(ties))))
    return [load.model_copy(update={"n_kN": -load.n_kN, "name": f"{load.name} (+N)"}) for load in ties], findings


def _is_uplift(load: LoadCase, case: Case, most: float) -> bool:
    """Its name explains why it pulls, and the same action the other way round is there to push harder."""
    explained = case.seismic or any(term.kind == "W" for term in case.terms)
    return bool(explained) and -load.n_kN < most


def repeated_rows(loads: Sequence[LoadCase]) -> Iterator[Finding]:
    if len({same_text(load.name) for load in loads}) == len(loads):
        return
    alike: dict[tuple[str, str], list[LoadCase]] = defaultdict(list)
    for load in loads:
        alike[load.kind, same_text(load.name)].append(load)
    for (kind, _), rows in alike.items():
        if len(rows) == 1:
            continue
        if kind not in ("G", "Q", "S"):
            yield kinds.ROWS_EACH_CHECKED(case=rows[0].name)
            continue
        values = ([getattr(row, force) for row in rows] for force in Forces.model_fields)
        cancel = kind == "G" and any(min(each) < 0 < max(each) for each in values)
        yield (kinds.ROWS_CANCEL if cancel else kinds.ROWS_ADDED)(case=rows[0].name)


def _names(loads: Sequence[LoadCase]) -> list[str]:
    return [load.name for load in loads]
