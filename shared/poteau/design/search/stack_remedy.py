"""Remedies for a whole stack: larger sections that never grow upwards and, beside them, a grade or a cover."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import groupby
from typing import Any, Literal

from poteau.contracts.base import Point2
from poteau.contracts.cage import steel_area
from poteau.contracts.column import Column, EndRestraint
from poteau.contracts.errors import OutOfDomain
from poteau.contracts.grades import concrete_strength
from poteau.contracts.results import Alternative, ColumnResult, Remedy
from poteau.contracts.section import Section
from poteau.contracts.settings import Rule, Settings
from poteau.contracts.vectors import dot
from poteau.design.failure import advice
from poteau.design.lift import require_scope
from poteau.design.problem.problem import Problem, problem_of
from poteau.design.search.remedy import at_least, cage_in, smallest_section
from poteau.findings.kinds.detailing import CLOSE_LAPS
from poteau.findings.kinds.verdict import MATERIAL
from poteau.findings.verdict import judged
from poteau.structure.members import CONCRETE
from poteau.structure.resizing import heavier, ruled_column
from poteau.structure.restraints import LEAST_FLEXIBILITY

SENSIBLE_STEEL = 3.0
"""In % of the section. More than this is hard to lap and to cast, and leaves nothing for the next revision."""
ORDINARY_GRADES = ("C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")
_ABOVE_LEAST = 1.3
"""Where the settings ask for much steel, bars in whole numbers may overshoot it by this factor."""
_COVER_STEP, _COVER_TRIES, _THINNEST_UNEXPOSED = 5, 3, 25.0
"""With no exposure class, nothing thinner than XC1's cover is offered."""
_WITHIN_REACH_OF_COVER = 1.2
"""Moving the bars outwards by 15 mm cannot make up for a greater utilisation."""
_SQUARE = 0.7
"""The cosine beyond which two lifts' y axes are taken to run the same way."""
Change = Literal["section", "grade", "cover"]
_Lift = tuple[Column, ColumnResult]


def with_remedies(columns: Sequence[Column], results: list[ColumnResult], settings: Settings) -> list[ColumnResult]:
    """A lift that passes, but must grow under or with one that fails, gets `remedies` and no `remedy`."""
    if not any(_needs_one(result) or is_crowded(result) for result in results):
        return results
    lifts = [(ruled_column(column, settings.rules), result) for column, result in zip(columns, results, strict=True)]
    sections, remedied = _sections(lifts, settings), []
    for (column, result), larger in zip(lifts, sections, strict=True):
        found = [larger]
        if _needs_one(result):
            found += _grade(column, result, settings), _cover(column, result, settings)
            if not (_of_materials(result) or column.net_sections):
                remedy = Remedy(section=larger.section, bars=larger.bars) if larger else None
                result = judged(result.model_copy(update={"remedy": remedy}), settings.rules, [advice(remedy)])
        remedied.append(result.model_copy(update={"remedies": tuple(filter(None, found))}))
    return remedied


def _needs_one(result: ColumnResult) -> bool:
    """Other bars in the same section, where they would do, have been offered already."""
    return result.status == "fail" and result.remedy is None


def is_crowded(result: ColumnResult) -> bool:
    """Its laps have no room; or a remedy made it stiffer, and it now needs more steel than a remedy may have."""
    ours = not (result.as_drawn or result.prescribed)
    if ours and any(finding.blocking and finding.code == CLOSE_LAPS.code for finding in result.findings):
        return True
    if not (result.status != "fail" and result.section and result.resize and result.resize.by == "remedy"):
        return False
    return 100 * steel_area(result.bars) > SENSIBLE_STEEL * result.section.area


def _of_materials(result: ColumnResult) -> bool:
    return any(finding.code == MATERIAL.code for finding in result.findings)


def _sections(lifts: list[_Lift], settings: Settings) -> list[Alternative | None]:
    """From the top down, by elements: each is one prism, and carries the concrete that is added above it."""
    found: list[Alternative | None] = []
    above: tuple[Column, Section] | None = None
    weight = 0.0
    for _, members in groupby(reversed(lifts), key=lambda lift: (lift[0].step_id or id(lift), lift[0].section)):
        element = list(members)
        top, own = element[0][0], element[0][0].section
        if own is None or any(column.net_sections for column, _ in element):  # Another section has other voids.
            found += [None] * len(element)
            continue
        section = at_least(own, _seen_from(top, *above)) if above else own
        for index in reversed(range(len(element))):
            column, result = element[index]
            short = is_crowded(result) or (_needs_one(result) and not _of_materials(result))
            if short or (section != own and result.combinations):
                works = partial(_in_section, element[: index + 1], weight, settings)
                as_above = works(section) if section != own or is_crowded(result) else None
                if remedy := as_above or smallest_section(problem_of(column, settings), section, works):
                    section = remedy.section
        for index, (_, result) in enumerate(element):
            wanted = section != own and result.combinations
            found.append(_in_section(element[: index + 1], weight, settings, section) if wanted else None)
        weight += _added_weight(element, section)
        above = (element[-1][0], section) if section != own else None
    return found[::-1]


def _seen_from(lower: Column, upper: Column, section: Section) -> Point2:
    turned = lower.placement and upper.placement and abs(dot(lower.placement.y_axis, upper.placement.y_axis)) < _SQUARE
    return section.extents[::-1] if turned else section.extents


def _added_weight(lifts: list[_Lift], section: Section) -> float:
    """In kN."""
    return sum((section.area - c.section.area) * (c.length or 0) * CONCRETE / 1e3 for c, _ in lifts if c.section)


def _in_section(lifts: list[_Lift], weight: float, settings: Settings, section: Section) -> Alternative | None:
    """Of the last lift, under the new weight, and with ends that hold a stiffer column less well."""
    column = lifts[-1][0]
    assert column.section
    stiffer = [new / old for new, old in zip(section.inertia, column.section.inertia, strict=True)]
    fixed = column.bottom and column.bottom.flexibility == (LEAST_FLEXIBILITY,) * 2  # As in a footing.
    ends = {"bottom": column.bottom if fixed else _looser(column.bottom, stiffer), "top": _looser(column.top, stiffer)}
    loads = heavier(column.loads, round(weight + _added_weight(lifts, section), 1))
    return _verified("section", column.noting(section=section, loads=loads, **ends), settings)


def _looser(end: EndRestraint | None, stiffer: list[float]) -> EndRestraint | None:
    if end is None:
        return None
    flexibility = tuple(k and k * ratio for k, ratio in zip(end.flexibility, stiffer, strict=True))
    return end.model_copy(update={"flexibility": flexibility})


def _grade(column: Column, result: ColumnResult, settings: Settings) -> Alternative | None:
    def works(grade: str) -> Alternative | None:
        return _verified("grade", column, settings, concrete=grade)

    stronger = [grade for grade in ORDINARY_GRADES if concrete_strength(grade) > (result.fck or 0)]
    return _first(works, stronger) if stronger and works(stronger[-1]) else None


def _cover(column: Column, result: ColumnResult, settings: Settings) -> Alternative | None:
    """A thinner one, which durability, bond and fire still allow."""

    def works(cover: float) -> Alternative | None:
        found = _verified("cover", column, settings, cover=cover)
        return found if found and found.cover == cover else None

    if result.cover is None or (result.utilisation or 0) > _WITHIN_REACH_OF_COVER:
        return None
    covers = [result.cover - _COVER_STEP * step for step in range(1, _COVER_TRIES + 1)]
    return _first(works, [cover for cover in covers if cover >= (15 if result.exposure else _THINNEST_UNEXPOSED)])


def _first(works: Callable[[Any], Alternative | None], choices: Sequence[object]) -> Alternative | None:
    tried: Iterator[Alternative] = filter(None, map(works, choices))
    return next(tried, None)


def _verified(change: Change, column: Column, settings: Settings, **rule: Any) -> Alternative | None:
    """With a cage that meets every check, fire included. A cover gains little, so it may take all the steel allowed."""
    if rule:
        settings = settings.model_copy(update={"rules": (*settings.rules, Rule(name="*", **rule))})
    with suppress(OutOfDomain):
        problem = problem_of(column, settings)
        if remedy := _cage(problem):
            percent = 100 * steel_area(remedy.bars) / remedy.section.area
            if change == "cover" or percent <= max(SENSIBLE_STEEL, _ABOVE_LEAST * (settings.bars.least_ratio or 0)):
                facts = {"concrete": rule.get("concrete"), "cover": problem.basis.cover}
                return Alternative(change=change, steel_percent=round(percent, 2), **dict(remedy), **facts)
    return None


@lru_cache(maxsize=2048)
def _cage(problem: Problem) -> Remedy | None:
    require_scope(problem)
    return cage_in(problem, problem.section)
