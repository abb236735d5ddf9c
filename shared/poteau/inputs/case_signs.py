"""Slips in a column's rows: an axial force with the wrong sign, or a row that is given twice."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from poteau.contracts.actions import FORCES, Arrangement, Forces, LoadCase, scaled
from poteau.contracts.finding import Finding
from poteau.findings.kinds import load_cases as kinds
from poteau.inputs.case_meaning import Case
from poteau.inputs.case_names import COMBINED
from poteau.inputs.text import same_text
from poteau.language import listed

SLIGHT_KNM = 5.0
"""A moment that no column notices."""
_RELIEF = 0.1
"""Of the weight on a column: the most that a load on the next span or on a cantilever usually takes off it."""


def also_read_as(loads: list[LoadCase], index: int, label: str, forces: dict[str, float]) -> None:
    """Gives one of the loads a second reading: an arrangement of a load case, or a copy of a combination."""
    load = loads[index]
    if load.kind in COMBINED:
        loads.append(load.model_copy(update={**forces, "name": f"{load.name} ({label})", "precaution": True}))
    else:
        other = Arrangement(name=label, **{name: getattr(load, name) for name in FORCES} | forces)
        loads[index] = load.model_copy(update={"arrangements": (*load.arrangements, other)})


def gravity_that_pulls(loads: list[LoadCase], suspects: Sequence[int]) -> list[Finding]:
    """Of the `suspects` among the loads, those that pull while the weight pushes get a second reading, or a doubt.

    A column that only ever pulls is left to the combining, which doubts the whole convention.
    """
    pulling = [index for index in suspects if loads[index].kind in ("G", "Q", "S") and loads[index].n_kN < 0]
    if not (pulling and _pushes(loads)):
        return []
    weight, names = sum(load.n_kN for load in loads if load.kind == "G"), listed(loads[i].name for i in pulling)
    if -sum(loads[index].n_kN for index in pulling) > _RELIEF * weight:
        return [kinds.GRAVITY_LIFTS(cases=names)]
    for index in pulling:
        load = loads[index]
        also_read_as(loads, index, "+N", {"n_kN": -load.n_kN})
        if any(getattr(load, name) for name in FORCES[1:]):
            also_read_as(loads, index, "reversed", scaled(load, -1))
    return [kinds.GRAVITY_RELIEVES(cases=names)]


def combinations_that_pull(rows: Sequence[tuple[LoadCase, Case]]) -> tuple[list[LoadCase], list[Finding]]:
    """For combinations that pull while other rows push: more cases to check, and what to say of them."""
    pulling = [(load, case) for load, case in rows if load.n_kN < 0 and load.kind in ("ULS", "ALS")]
    if not (pulling and _pushes([load for load, _ in rows])):
        return [], []
    most = max(load.n_kN for load, _ in rows)
    ties = [load for load, case in pulling if not _is_uplift(load, case, most)]
    pushed = [load.model_copy(update={"n_kN": -load.n_kN, "name": f"{load.name} (+N)"}) for load in ties]
    return pushed, [kinds.BOTH_SIGNS(cases=listed(load.name for load in ties))] * bool(ties)


def _pushes(loads: Sequence[LoadCase]) -> bool:
    if permanent := [load.n_kN for load in loads if load.kind == "G"]:
        return sum(permanent) >= 0
    return any(load.kind in COMBINED and load.n_kN >= 0 for load in loads)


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
