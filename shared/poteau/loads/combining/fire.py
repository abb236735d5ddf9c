"""The loads that act during a fire. EN 1991-1-2, 4.3."""

import re
from functools import lru_cache

from poteau.contracts.actions import FORCES, DesignActions, LoadCase, scaled
from poteau.contracts.settings import Actions, Settings
from poteau.findings.kinds import fire as said
from poteau.loads.combining.combinations import combine
from poteau.loads.combining.directions import Outline
from poteau.loads.combining.factors import Factors, factors_of
from poteau.loads.combining.families import Variable, characteristic
from poteau.loads.combining.plan import Label, actions_by_kind, most_listed, tabulated
from poteau.loads.combining.select import Selector

_FREQUENT = {**dict.fromkeys("ABG", 0.5), **dict.fromkeys("CDF", 0.7), "E": 0.9, "H": 0.0}
"""ψ1 of imposed loads, by category. EN 1990, Table A1.1."""
_BAEL_FREQUENT = 0.75
_SNOW, _HIGH_SNOW, _WIND = 0.2, 0.5, 0.2
_DWARFS = 3.0
"""An earthquake that made N this many times the weight would, reversed, lift the column by as much as it weighs."""
_NAMED_FOR_FIRE = re.compile(r"fire|feu|incendi|brand|fuego|fuoco|(?<![a-z])fi(?![a-z])", re.IGNORECASE)


def combine_for_fire(
    cases: tuple[LoadCase, ...], settings: Settings, frequent: bool, outline: Outline | None = None
) -> DesignActions:
    """Characteristic cases are combined, ULS cases are scaled, and a case that is named for fire is used as given.

    `frequent` gives the leading action ψ1 in place of ψ2. No earthquake acts with a fire, so a seismic case is used
    only where nothing else gives the weight that the column carries.
    """
    combined, notes = [], []
    if any(case.kind == "G" for case in cases):
        combined += _characteristic(cases, settings, frequent, outline)
        notes.append(said.COMBINED(psi="ψ1" if frequent else "ψ2"))
    given = [case for case in cases if case.kind in ("ULS", "ALS") and _NAMED_FOR_FIRE.search(case.name)]
    if ultimate := [case for case in cases if case.kind == "ULS" and not case.seismic and case not in given]:
        # That of a load that is all permanent. Any variable load lowers it.
        ratio = settings.fire.load_ratio or 1 / factors_of(settings).permanent[0]
        combined += (_scaled(case, ratio) for case in ultimate)
        notes.append(said.FROM_ULTIMATE(ratio=ratio))
    elif combined and not given:
        given = _beyond_gravity(cases)
    if given := given if combined else [case for case in cases if case.kind == "ULS" or case in given]:
        combined += (case.model_copy(update={"kind": "ULS", "seismic": False}) for case in given)
        notes.append(said.AS_GIVEN(cases=[case.name or case.kind for case in given]))
    return DesignActions(ultimate=combine(tuple(combined), settings).ultimate, findings=tuple(notes))


def _beyond_gravity(cases: tuple[LoadCase, ...]) -> list[LoadCase]:
    """Seismic and accidental cases that all dwarf the gravity cases hold a weight that those leave out."""
    weight = sum(abs(case.n_kN) for case in cases if case.kind in ("G", "Q", "S"))
    others = [case for case in cases if case.kind in ("ULS", "ALS")]
    return others if all(case.n_kN > _DWARFS * weight for case in others) else []


def _scaled(case: LoadCase, ratio: float) -> LoadCase:
    ways = tuple(way.model_copy(update=scaled(way, ratio)) for way in case.arrangements)
    name = f"{ratio:.2f} × {case.name or case.kind}"
    return case.model_copy(update={**scaled(case, ratio), "name": name, "arrangements": ways})


def _characteristic(
    cases: tuple[LoadCase, ...], settings: Settings, frequent: bool, outline: Outline | None
) -> list[LoadCase]:
    labels, matrix = tabulated([case for case in cases if case.kind in ("G", "Q", "S", "W")])
    least = 0.0 if settings.code.startswith("ec2") else _BAEL_FREQUENT
    selector = _plan(labels, factors_of(settings), settings.actions, frequent, least)
    sums = selector.chosen(matrix, most_listed(labels, outline), outline)
    return [
        LoadCase.model_validate({"kind": "ULS", "name": name, **dict(zip(FORCES, forces, strict=True))})
        for forces, name in zip(sums.forces(matrix), sums.names, strict=True)
    ]


@lru_cache(maxsize=256)
def _plan(labels: tuple[Label, ...], factors: Factors, site: Actions, frequent: bool, least_imposed: float) -> Selector:
    of, size = actions_by_kind(labels)
    category, high = site.imposed_category or "B", site.above_1000_m
    psi = {
        "Q": (max(_FREQUENT[category], least_imposed), factors.imposed[category]),
        "S": (_HIGH_SNOW, factors.snow_above_1000_m) if high else (_SNOW, factors.snow),
        "W": (_WIND, factors.wind),
    }
    variables = {kind: Variable(of[kind], psi[kind][1], directional=kind == "W") for kind in psi if of[kind]}
    families = []
    for leader in variables if frequent and variables else (None,):
        (family,) = characteristic(of["G"], [])
        for kind, variable in variables.items():
            family += variable.choices(max(psi[kind][0] * (kind == leader), variable.psi.quasi_permanent))
        families.append(family)
    return Selector(families, size)
