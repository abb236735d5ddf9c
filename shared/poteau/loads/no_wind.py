"""Given forces that hold no wind, where the settings do not say whether there is any."""

from collections.abc import Sequence

from poteau.contracts.actions import LoadCase
from poteau.contracts.column import Column
from poteau.contracts.rules import rule_for
from poteau.contracts.settings import Settings
from poteau.findings.kinds import load_cases
from poteau.inputs.case_sums import terms_of
from poteau.loads.takedown.take_down import is_given


def with_wind_unstated(columns: Sequence[Column], settings: Settings) -> list[Column]:
    """The columns, in order, once their bracing is known. One that must carry the wind itself is preliminary."""
    if settings.wind.stated:
        return list(columns)
    return [_without_wind(c, settings) if is_given(c) and _is_gravity_alone(c.loads) else c for c in columns]


def _without_wind(column: Column, settings: Settings) -> Column:
    ruled = rule_for(column, settings.rules).braced
    braced = all(column.bracing or (settings.stability.braced,)) if ruled is None else ruled
    if braced and (ruled or column.top is None or column.top.held):
        return column.noting(load_cases.WIND_ON_BRACING())
    return column.noting(load_cases.NO_WIND(), preliminary=True)


def _is_gravity_alone(loads: Sequence[LoadCase]) -> bool:
    """A combination may hold anything, unless its name lists its terms."""
    return bool(loads) and all(map(_is_gravity, loads))


def _is_gravity(load: LoadCase) -> bool:
    if load.kind in ("ULS", "ALS"):
        terms = terms_of(load.name)
        return bool(terms) and all(term.kind in ("G", "Q", "S") for term in terms)
    return load.kind not in ("W", "E")
