"""Combines a column's load cases into the design forces that it is checked under."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import product
from operator import attrgetter
from typing import Any

from poteau.contracts.actions import FORCES, Arrangement, DesignActions, LoadCase, Situation
from poteau.contracts.finding import Finding
from poteau.contracts.settings import Settings
from poteau.findings.kinds import combining as said
from poteau.findings.kinds.verdict import NO_LOADS
from poteau.language import say
from poteau.loads.combining.directions import Outline
from poteau.loads.combining.factors import factors_of, seismic_factors
from poteau.loads.combining.plan import most_listed, plan, tabulated, unique

_forces_of = attrgetter(*FORCES)
_BEYOND, _SMALL_MOMENT = 1.01, 1.0
"""A share and a number of kNm, which forgive the rounding of a table."""
_AS_GIVEN: dict[str, tuple[str, Situation]] = {
    "ULS": ("ultimate", "persistent"),
    "ALS": ("ultimate", "accidental"),
    "SLS": ("service", "service"),
}
_MOST_UPLIFT = 3.0
"""Uplift also comes reversed, so a given tension of this many times the greatest compression is a wrong sign."""
_Sets = dict[str, list[dict[str, Any]]]


def combine(
    cases: tuple[LoadCase, ...], settings: Settings, braced: bool = True, outline: Outline | None = None
) -> DesignActions:
    """The combinations of the settings' code, then the ULS, SLS and ALS cases as given.

    `outline` lets fewer of them stand for the rest. When the cases cannot support a verdict there is no ultimate
    combination, and the one finding says why.
    """
    kinds = {case.kind for case in cases}
    if reason := _why_no_verdict(cases, settings):
        return DesignActions(ultimate=(), findings=(reason,))
    sets: _Sets = {"ultimate": [], "service": [], "quasi_permanent": []}
    notes = []
    if "G" in kinds:
        notes += _add_combined([case for case in cases if case.kind not in _AS_GIVEN], settings, braced, outline, sets)
    elif not kinds.issubset(_AS_GIVEN):
        notes.append(_left_out(cases))
    if given := [case for case in cases if case.kind in _AS_GIVEN]:
        _add_given(given, sets, under_seismic_rules=settings.seismic.applies)
        notes.append(said.AS_GIVEN(kinds=_all_of([kind for kind in _AS_GIVEN if kind in kinds])))
        if settings.seismic.applies and "ALS" in kinds:
            notes.append(said.ALS_SEISMIC())
    ways: list[LoadCase | Arrangement] = [*cases, *(way for case in cases for way in case.arrangements)]
    if any(way.my_bulge_kNm or way.mz_bulge_kNm for way in ways):
        notes.append(said.SPAN())
    return DesignActions.model_validate({**sets, "findings": notes, "pulls": _gravity_pulls(cases)})


def _why_no_verdict(cases: tuple[LoadCase, ...], settings: Settings) -> Finding | None:
    kinds = {case.kind for case in cases}
    if not kinds:
        return NO_LOADS()
    if kinds.isdisjoint(("G", "ULS")):
        return said.NO_GRAVITY(kinds=_all_of(sorted(kinds)))
    if not any(any(_forces_of(case)) for case in cases if case.kind in ("G", "ULS")):
        return said.ZERO_GRAVITY()
    if "SLS" in kinds and kinds.isdisjoint(("Q", "S", "W", "ULS")):
        permanent = sum(case.n_kN for case in cases if case.kind == "G")
        if any(case.kind == "SLS" and abs(case.n_kN - permanent) > 0.01 * abs(permanent) for case in cases):
            return said.SERVICE_ONLY()
    if "G" not in kinds:
        ultimate = max(0.0, *(case.n_kN for case in cases if case.kind in ("ULS", "ALS")))
        for case in cases:
            if case.kind in ("Q", "S", "SLS") and case.n_kN > 1.01 * ultimate + 1:
                return said.ABOVE_ULTIMATE(case=case.name or case.kind)
    if settings.seismic.applies and "E" in kinds and kinds.isdisjoint(("G", "ALS")):
        return said.EARTHQUAKE_ALONE()
    return None


def _gravity_pulls(cases: tuple[LoadCase, ...]) -> bool:
    """Wind or an earthquake may lift a column, but only a hanger is in tension under its permanent loads."""
    permanent = sum(case.n_kN for case in cases if case.kind == "G")
    given = [case.n_kN for case in cases if case.kind in ("ULS", "SLS") and not (case.seismic or case.unsigned)]
    return permanent < 0 or min(given, default=0) < -_MOST_UPLIFT * max(0, permanent, *given)


def _add(
    combinations: list[dict[str, Any]], forces: Sequence[float], name: str, situation: Situation, given: bool = False
) -> None:
    """A combination whose moment bulges is checked twice: as at its ends, and with the line moved out to the bulge."""
    n, my_top, my_bottom, mz_top, mz_bottom, vy, vz, my, mz = forces
    combinations.append(
        {
            "name": name,
            "situation": situation,
            "given": given,
            "n_kN": n,
            "my_top_kNm": my_top,
            "my_bottom_kNm": my_bottom,
            "mz_top_kNm": mz_top,
            "mz_bottom_kNm": mz_bottom,
            "vy_kN": vy,
            "vz_kN": vz,
        }
    )
    if my or mz:
        moved_out = (n, my_top + my, my_bottom + my, mz_top + mz, mz_bottom + mz, vy, vz, 0.0, 0.0)
        _add(combinations, moved_out, f"{name} (span)", situation, given)


def _add_given(cases: list[LoadCase], sets: _Sets, under_seismic_rules: bool) -> None:
    given = [(case, forces) for case in cases for forces in _signed(case)]
    taken = {combination["name"] for field in ("ultimate", "service") for combination in sets[field]}
    for (case, forces), name in zip(given, unique((case.name or case.kind for case, _ in given), taken), strict=True):
        field, situation = _AS_GIVEN[case.kind]
        seismic = field == "ultimate" and (case.seismic or (under_seismic_rules and case.kind == "ALS"))
        _add(sets[field], forces, name, "seismic" if seismic else situation, given=True)


def _signed(case: LoadCase) -> Iterable[tuple[float, ...]]:
    forces = _forces_of(case)
    if not (case.arrangements or case.unsigned):
        return (forces,)
    others = [_forces_of(arrangement) for arrangement in case.arrangements]
    if not case.unsigned:
        return (forces, *others)
    if others:
        return others
    return ((*signed, *forces[5:]) for signed in product(*(dict.fromkeys((f, -f)) for f in forces[:5])))


def _add_combined(
    cases: list[LoadCase], settings: Settings, braced: bool, outline: Outline | None, sets: _Sets
) -> list[Finding]:
    cases = [*_sources([case for case in cases if case.kind == "G"]), *(case for case in cases if case.kind != "G")]
    labels, matrix = tabulated(cases)
    parts, notes = plan(labels, factors_of(settings), seismic_factors(settings, braced), settings.actions)
    most = most_listed(labels, outline)
    for field, situation, selector in parts:
        sums = selector.chosen(matrix, most, outline)
        for forces, name in zip(sums.forces(matrix), sums.names, strict=True):
            _add(sets[field], forces, name, situation)
    return [*notes, said.EXTREMES()] if any(part.selector.count > most for part in parts) else list(notes)


def _sources(permanent: list[LoadCase]) -> list[LoadCase]:
    """Cases of one name have one source, and so one factor. EN 1990, Table A1.2(B), note 3."""
    sources: dict[object, LoadCase] = {}
    for number, case in enumerate(permanent):
        key = number if case.arrangements else case.name or "G"
        if first := sources.get(key):
            case = first.model_copy(update={name: getattr(first, name) + getattr(case, name) for name in FORCES})
        sources[key] = case
    found = list(sources.values())
    return found if len(found) > 1 or found[0].name in ("", "G") else [found[0].model_copy(update={"name": "G"})]


def _left_out(cases: tuple[LoadCase, ...]) -> Finding:
    """With no G, the given combinations must hold the other cases, and cannot hold one that bends the column more."""
    alone = [case for case in cases if case.kind not in _AS_GIVEN]
    greatest = max(_bending(case) for case in cases if case.kind in ("ULS", "ALS"))
    if beyond := [case.name or case.kind for case in alone if _bending(case) > _BEYOND * greatest + _SMALL_MOMENT]:
        return said.NOT_INCLUDED(cases=list(dict.fromkeys(beyond)))
    return said.NOT_COMBINED(cases=list(dict.fromkeys(case.name or case.kind for case in alone)))


def _bending(case: LoadCase) -> float:
    return max(map(abs, (case.my_top_kNm, case.my_bottom_kNm, case.mz_top_kNm, case.mz_bottom_kNm)))


def _all_of(names: Sequence[str]) -> str:
    return reduce(lambda first, second: say("{first} and {second}", first=first, second=second), names)
