"""Which sums a set of load cases gives. It depends on their kinds and names alone, so most columns share one."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import count
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from poteau.contracts.actions import FORCES, LoadCase, Situation
from poteau.contracts.finding import Finding
from poteau.contracts.settings import Actions
from poteau.findings.kinds import combining as said
from poteau.language import say
from poteau.loads.combining import families as sums_of
from poteau.loads.combining.directions import Array, Outline
from poteau.loads.combining.factors import Factors, SeismicFactors
from poteau.loads.combining.families import Action, Family, Variable
from poteau.loads.combining.select import Selector

_MOST_LISTED, _MOST_ARRANGED = 200, 8
"""Of more sums than these, only the extreme ones are kept. The second is for cases that come in arrangements."""
_forces_of = attrgetter(*FORCES)


class Label(NamedTuple):
    """A case without its forces. It has a row of the matrix of forces, and so has each arrangement after it."""

    kind: str
    name: str
    unsigned: bool
    arrangements: tuple[str, ...]


class Part(NamedTuple):
    field: str
    situation: Situation
    selector: Selector


def tabulated(cases: Sequence[LoadCase]) -> tuple[tuple[Label, ...], Array]:
    """The cases' labels, and their matrix of forces."""
    labels = tuple(Label(c.kind, c.name or c.kind, c.unsigned, tuple(a.name for a in c.arrangements)) for c in cases)
    return labels, np.array([_forces_of(way) for case in cases for way in (case, *case.arrangements)])


def most_listed(labels: tuple[Label, ...], outline: Outline | None) -> int:
    return _MOST_ARRANGED if outline and any(label.arrangements for label in labels) else _MOST_LISTED


@lru_cache(maxsize=256)
def plan(
    labels: tuple[Label, ...], factors: Factors, seismic: SeismicFactors, site: Actions
) -> tuple[list[Part], tuple[Finding, ...]]:
    of, size = actions_by_kind(labels)
    psi = {
        "Q": factors.imposed[site.imposed_category or "B"],
        "S": factors.snow_above_1000_m if site.above_1000_m else factors.snow,
        "W": factors.wind,
    }
    variables = [Variable(of[kind], psi[kind], directional=kind == "W") for kind in psi if of[kind]]
    wanted: list[tuple[str, Situation, list[Family]]] = [
        ("ultimate", "persistent", sums_of.fundamental(of["G"], variables, factors)),
        ("ultimate", "seismic", sums_of.seismic(of["G"], variables, of["E"], seismic)),
        ("service", "service", sums_of.characteristic(of["G"], variables)),
        ("quasi_permanent", "service", sums_of.quasi_permanent(of["G"], variables)),
    ]
    parts = [Part(field, situation, Selector(families, size)) for field, situation, families in wanted if families]
    notes = [said.COMBINED(code=factors.title), *_variable_notes(variables, site), *_seismic_notes(of["E"], seismic)]
    if len(of["G"]) > 1:
        notes.append(said.SEPARATE_G(cases=[action.name for action in of["G"]]))
    return parts, tuple(notes)


def actions_by_kind(labels: tuple[Label, ...]) -> tuple[dict[str, tuple[Action, ...]], int]:
    """With the number of rows that they take."""
    rows, actions = count(), []
    for label, name in zip(labels, unique((label.name for label in labels), set()), strict=True):
        own = Action(next(rows), label.kind, name, label.unsigned)
        names = unique((f"{name}: {other}" for other in label.arrangements), set())
        actions.append(own._replace(arrangements=tuple(Action(next(rows), label.kind, n, False) for n in names)))
    return {kind: tuple(action for action in actions if action.kind == kind) for kind in "GQSWE"}, next(rows)


def _variable_notes(variables: list[Variable], site: Actions) -> Iterator[Finding]:
    if not variables:
        yield said.NO_VARIABLE()
    subjects = {
        "Q": partial(said.IMPOSED, category=site.imposed_category or say("A or B (dwellings, offices) by default")),
        "S": partial(said.SNOW, altitude=say("above 1,000 m") if site.above_1000_m else say("below 1,000 m")),
        "W": partial(said.WIND),
    }
    for variable in variables:
        kind, psi = variable.cases[0].kind, variable.psi
        yield subjects[kind](psi0=psi.combination, psi2=psi.quasi_permanent)
        if len(variable.cases) > 1 and not variable.directional:
            yield said.PARTS(kind=kind)


def _seismic_notes(earthquakes: tuple[Action, ...], factors: SeismicFactors) -> Iterator[Finding]:
    if len(earthquakes) > 1 and factors.other_direction:
        yield said.EARTHQUAKE_ACROSS(code=factors.title, percent=100 * factors.other_direction)
    elif earthquakes:
        yield said.EARTHQUAKE(code=factors.title)
    if earthquakes and factors.note:
        yield factors.note
    if unsigned := [case.name for case in earthquakes if case.unsigned and not case.arrangements]:
        yield said.UNSIGNED(cases=unsigned)


def unique(names: Iterable[str], taken: set[str]) -> Iterator[str]:
    """The names, with `#2`, `#3`… after those that repeat."""
    counts: dict[str, int] = {}
    for name in names:
        unique = name
        while unique in taken:
            counts[name] = counts.get(name, 1) + 1
            unique = f"{name} #{counts[name]}"
        taken.add(unique)
        yield unique
