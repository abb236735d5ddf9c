"""Combinations that state no limit state, and so may hold service forces."""

from collections.abc import Sequence

from poteau.contracts.actions import LoadCase, scaled
from poteau.contracts.finding import Finding
from poteau.findings.kinds import load_cases as kinds
from poteau.inputs.case_meaning import Case
from poteau.language import listed

_SERVICE_TO_ULTIMATE = 1.5
"""The largest partial factor of EN 1990 and of BAEL, which holds whatever share of the load is variable."""


def as_if_in_service(rows: Sequence[tuple[Case, LoadCase]]) -> tuple[list[LoadCase], list[Finding]]:
    """Precautions to design for, where nothing else on the column is known to be factored; and what to say."""
    if not (unstated := [(case, load) for case, load in rows if case.kind is None]):
        return [], []
    present = {case.kind for case, _ in rows}
    combined_here = "G" in present and not present.isdisjoint(("Q", "S"))
    stated = any(case.kind == "ULS" and case.factors_gravity for case, _ in rows)
    # A combination whose terms are known shows by them whether it is factored.
    if combined_here or stated or not (opaque := [(case, load) for case, load in unstated if not case.terms]):
        return [], [kinds.LIMIT_STATE_UNKNOWN(cases=listed(case.name for case, _ in unstated))]
    factor, raised = _SERVICE_TO_ULTIMATE, []
    for _, load in opaque:
        whole = scaled(load, factor) | {"precaution": True}
        raised.append(load.model_copy(update=whole | {"name": f"{factor:g} × {load.name}"}))
        # Weight may help against a moment, and is then not raised.
        if load.n_kN > 0 and any((load.my_top_kNm, load.my_bottom_kNm, load.mz_top_kNm, load.mz_bottom_kNm)):
            raised.append(load.model_copy(update=whole | {"name": f"{load.name} ({factor:g} M)", "n_kN": load.n_kN}))
    return raised, [kinds.MAY_BE_SERVICE(cases=listed(case.name for case, _ in opaque), factor=factor)]
