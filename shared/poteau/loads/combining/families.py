"""Which sums of load cases a code asks for, apart from the forces themselves.

A family is a list of choices, and one combination takes one term from each choice. That form can be listed in full
when it is small, and searched choice by choice when it is not.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from poteau.loads.combining.factors import Factors, Psi, SeismicFactors

AS_GIVEN = (1,) * 9
_EVERY_SIGN = tuple((*signs, 1, 1, 1, 1) for signs in product((1, -1), repeat=5))


class Action(NamedTuple):
    """A characteristic case, by its row in the column's matrix of forces."""

    row: int
    kind: str
    name: str
    unsigned: bool
    arrangements: tuple["Action", ...] = ()


class Term(NamedTuple):
    action: Action
    factor: float
    signs: tuple[int, ...] = AS_GIVEN
    """On N, the four end moments, the two shears and the two bulges."""


Actions = tuple[Action, ...]
Choice = tuple[Term | None, ...]
Family = tuple[Choice, ...]


@dataclass(frozen=True)
class Variable:
    """One variable action: all its cases lead together, or accompany together."""

    cases: tuple[Action, ...]
    psi: Psi
    directional: bool = False
    """Its cases are alternatives, and each may be reversed. Otherwise any of them may act together."""

    def choices(self, factor: float) -> Family:
        if factor == 0:
            return ()
        if self.directional:
            return ((*_either_way(self.cases, factor), None),)
        return tuple((*_terms(case, factor), None) for case in self.cases)


def fundamental(permanent: Actions, variables: list[Variable], factors: Factors) -> list[Family]:
    """(6.10), or (6.10a) and (6.10b). Each source of permanent load is unfavourable or favourable by itself."""
    (unfavourable, favourable), led = factors.permanent, _each_leading(variables, factors.leading, factors.accompanying)
    if factors.reduction is None:
        return _with_permanent(permanent, factors.permanent, led)
    unled = tuple(
        c for variable in variables for c in variable.choices(factors.accompanying * variable.psi.combination)
    )
    reduced = _with_permanent(permanent, (factors.reduction * unfavourable, favourable), led)
    return [*_with_permanent(permanent, factors.permanent, [unled]), *reduced]


def _with_permanent(permanent: Actions, factors: tuple[float, ...], families: list[Family]) -> list[Family]:
    first, *others = permanent
    rest = tuple(tuple(term for factor in factors for term in _terms(case, factor)) for case in others)
    return [(_terms(first, factor), *rest, *family) for factor in factors for family in families]


def characteristic(permanent: Actions, variables: list[Variable]) -> list[Family]:
    return [(*(_terms(case, 1.0) for case in permanent), *family) for family in _each_leading(variables, 1.0, 1.0)]


def quasi_permanent(permanent: Actions, variables: list[Variable]) -> list[Family]:
    sustained = [
        _terms(case, variable.psi.quasi_permanent)
        for variable in variables
        for case in variable.cases
        if variable.psi.quasi_permanent
    ]
    return [(*(_terms(case, 1.0) for case in permanent), *sustained)]


def seismic(
    permanent: Actions, variables: list[Variable], earthquakes: tuple[Action, ...], factors: SeismicFactors
) -> list[Family]:
    families = []
    for total, earthquake in product(factors.sums, earthquakes):
        family: list[Choice] = [_terms(case, total.permanent) for case in permanent]
        for variable in variables:
            stated = total.imposed if variable.cases[0].kind == "Q" else None
            family += variable.choices(variable.psi.quasi_permanent if stated is None else stated)
        family.append(_either_way((earthquake,), total.seismic))
        across = tuple(other for other in earthquakes if _may_cross(earthquake, other))
        if across and factors.other_direction:
            family.append(_either_way(across, total.seismic * factors.other_direction))
        families.append(tuple(family))
    return families


def describe(terms: list[Term]) -> str:
    """`1.35G + 1.5Q − 0.9W`"""
    return " ".join(f"{'−' if term.factor < 0 else '+'} {_describe(term)}" for term in terms).removeprefix("+ ")


@lru_cache(maxsize=4096)
def _describe(term: Term) -> str:
    name, size = term.action.name, round(abs(term.factor), 4)
    label = name if re.fullmatch(r"[^\W\d]\w*", name) else f"[{name}]"
    if term.action.unsigned:
        label += f"({''.join('+' if sign > 0 else '−' for sign in term.signs[:5])})"
    return label if size == 1 else f"{size:g}{'' if len(name) <= 2 else ' '}{label}"


def _each_leading(variables: list[Variable], leading: float, accompanying: float) -> list[Family]:
    families = []
    for leader in variables:
        family = leader.choices(leading)
        if len(family) == 1:
            family = (family[0][:-1],)
        for other in variables:
            if other is not leader:
                family += other.choices(accompanying * other.psi.combination)
        families.append(family)
    return [*families, ()]


def _terms(case: Action, factor: float) -> tuple[Term, ...]:
    """Each way in which a case can act."""
    others = tuple(Term(arrangement, factor) for arrangement in case.arrangements)
    if case.unsigned and case.kind != "G":
        return others or tuple(Term(case, factor, signs) for signs in _EVERY_SIGN)
    return Term(case, factor), *others


def _either_way(cases: tuple[Action, ...], factor: float) -> tuple[Term, ...]:
    return tuple(term for case in cases for sign in (1, -1) for term in _terms(case, sign * factor))


def _may_cross(first: Action, second: Action) -> bool:
    """False only for two cases whose names give the same direction."""
    one, other = (set(re.findall("[xy]", case.name.lower())) for case in (first, second))
    return first != second and not (len(one) == 1 and one == other)
