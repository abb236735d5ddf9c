"""The sections and grades, up a stack, that cost least or carry least carbon."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Literal

from poteau.contracts.column import Column
from poteau.contracts.errors import OutOfDomain
from poteau.contracts.grades import concrete_strength
from poteau.contracts.results import ColumnResult
from poteau.contracts.section import Circle, Rectangle, Section
from poteau.contracts.settings import Rule, Settings
from poteau.contracts.studies import Optimum, Priced, Prices
from poteau.design.lift import require_scope
from poteau.design.problem.problem import problem_of
from poteau.design.search.remedy import cage_in
from poteau.design.search.stack_remedy import ORDINARY_GRADES
from poteau.design.stack import design_column
from poteau.language import say

Objective = Literal["cost", "carbon"]
_STEP = 50
_FREED = {"section": None, "bars": None}
"""What a rule may set, and the study is there to choose."""


def optimise(
    columns: Sequence[Column],
    settings: Settings | None = None,
    prices: Prices | None = None,
    objective: Objective = "cost",
    *,
    high_strength: bool = False,
) -> Optimum:
    """`columns` is a stack from the lowest up, or one column. A lift is never larger than the one that it stands on.

    The forces stay as given: changes of self weight, and of the moments that a section attracts, are not followed.
    Grades above C50/60 are tried only with `high_strength`, or where `prices` has its own list of grades.
    """
    settings, prices = settings or Settings(), prices or Prices()
    for column in columns:
        if (
            column.excluded
            or not isinstance(column.section, Rectangle | Circle)
            or not column.length
            or not column.loads
        ):
            raise OutOfDomain(
                say(
                    "{name} must be a rectangle or a circle, with a length and loads.",
                    name=column.name or say("The column"),
                )
            )
    asked = high_strength or "concrete" in prices.model_fields_set
    grades = [grade for grade in prices.grades if asked or grade in ORDINARY_GRADES]
    rules = tuple(rule.model_copy(update=_FREED) for rule in settings.rules)
    free = settings.model_copy(update={"rules": rules, "kept": None})
    lifts = [_Lift(column, free, prices, objective) for column in columns]
    best = _optimum(lifts, grades, objective)
    for lift in lifts:
        if lift.refusal and not lift.in_scope:
            raise lift.refusal
    if best is None:
        raise OutOfDomain(
            say("No section and grade within the limits works: widen `largest_side` or add a stronger grade.")
        )
    by_grade = {grade: _optimum(lifts, [grade], objective) for grade in grades}
    return Optimum(
        objective=objective,
        given=tuple(_priced(design_column(column, settings), None, prices) for column in columns),
        best=best,
        by_grade={grade: stack for grade, stack in by_grade.items() if stack},
    )


class _Lift:
    """One lift's choices, each designed only when it is asked for."""

    def __init__(self, column: Column, settings: Settings, prices: Prices, objective: Objective) -> None:
        assert column.length
        self._length, self._settings, self._prices, self._objective = column.length, settings, prices, objective
        # The stiffness of the frame was measured against the given section, so a stiffer one may not count on it.
        lengths = tuple(max(l0, column.length) for l0 in problem_of(column, settings).basis.effective_length)
        changes = {"drawn": None, "prescribed": (), "effective_length": column.effective_length or lengths}
        self._column, self._sections = column.model_copy(update=changes), _sections(column.section, prices)
        self._designed: dict[tuple[Section, str], Priced | None] = {}
        self.in_scope = False
        self.refusal: OutOfDomain | None = None
        """Why a choice could not be designed at all, such as a grade beyond the code."""

    def within(self, slack: float, grades: list[str]) -> list[Priced]:
        """Every choice that passes and could be within `slack` of the lift's best: bars only ever add to a price."""
        found: list[Priced] = []
        best, choices = math.inf, [(section, grade) for grade in grades for section in self._sections]
        for choice in sorted(choices, key=self._without_bars):
            if self._without_bars(choice) > best + slack:
                break
            if choice not in self._designed:
                self._designed[choice] = self._design(*choice)
            if priced := self._designed[choice]:
                found.append(priced)
                best = min(best, _total([priced], self._objective))
        return found

    def _without_bars(self, choice: tuple[Section, str]) -> float:
        return _price(choice[0], self._length, choice[1], 0, self._prices)[self._objective == "carbon"]

    def _design(self, section: Section, grade: str) -> Priced | None:
        column, rules = self._column.model_copy(update={"section": section}), self._settings.rules
        settings = self._settings.model_copy(update={"rules": (*rules, Rule(name="*", concrete=grade))})
        problem = problem_of(column, settings)
        try:
            require_scope(problem)
        except OutOfDomain as error:
            self.refusal = error
            return None
        self.in_scope = True
        # Asking first whether any cage works spares the search for a remedy.
        result = design_column(column, settings) if cage_in(problem, section) else None
        return _priced(result, grade, self._prices) if result and result.status == "pass" else None


def _optimum(lifts: list[_Lift], grades: list[str], objective: Objective) -> tuple[Priced, ...] | None:
    """Starts from each lift's own best, and widens the choice until nothing left out could give a better stack."""
    slack = 0.0
    while True:
        options = [lift.within(slack, grades) for lift in lifts]
        if not all(options):
            return None
        ideal = sum(min(_total([option], objective) for option in lift) for lift in options)
        stack = _best_stack(options, objective)
        excess = _total(stack, objective) - ideal if stack else math.inf
        if excess <= slack + 1e-6 or slack == math.inf:
            return stack
        slack = min(excess, 2 * slack + 0.02 * ideal) if slack < 10 * ideal else math.inf


def _sections(given: object, prices: Prices) -> list[Section]:
    sides = range(_STEP * math.ceil(prices.smallest_side / _STEP), int(prices.largest_side) + 1, _STEP)
    if isinstance(given, Circle):
        return [Circle(diameter=side) for side in sides]
    return [Rectangle(b=b, h=h) for b in sides for h in sides if max(b / h, h / b) <= prices.greatest_aspect]


def _price(section: Section, length: float, grade: str, steel: float, prices: Prices) -> tuple[float, float]:
    """Cost and carbon."""
    plan, formwork, mix = section.area / 1e6, section.perimeter * length / 1e6, prices.grades[grade]
    volume = plan * length / 1e3
    return (
        volume * mix.cost + steel * prices.steel_cost + formwork * prices.formwork_cost + plan * prices.floor_cost,
        volume * mix.carbon + steel * prices.steel_carbon + formwork * prices.formwork_carbon,
    )


def _priced(result: ColumnResult, grade: str | None, prices: Prices) -> Priced:
    """A grade that has no price takes that of the nearest one."""
    assert result.section and result.length
    grade = grade or min(prices.grades, key=lambda name: abs(concrete_strength(name) - (result.fck or 0)))
    cost, carbon = _price(result.section, result.length, grade, result.steel_kg or 0, prices)
    return Priced(result=result, grade=grade, cost=round(cost, 2), carbon_kg=round(carbon, 2))


def _total(stack: Sequence[Priced], objective: Objective) -> float:
    return sum(lift.cost if objective == "cost" else lift.carbon_kg for lift in stack)


def _best_stack(options: list[list[Priced]], objective: Objective) -> tuple[Priced, ...] | None:
    """Dynamic programming from the top down, keeping the best stack above each section."""
    total = partial(_total, objective=objective)
    stacks: list[tuple[Priced, ...]] = [()]
    for lift in reversed(options):
        stacks.sort(key=total)
        above = [next((s for s in stacks if not s or _fits_on(s[0], option)), None) for option in lift]
        stacks = [(option, *stack) for option, stack in zip(lift, above, strict=True) if stack is not None]
    return min(stacks, key=total, default=None)


def _fits_on(upper: Priced, lower: Priced) -> bool:
    assert upper.result.section and lower.result.section
    return all(u <= v for u, v in zip(upper.result.section.extents, lower.result.section.extents, strict=True))
