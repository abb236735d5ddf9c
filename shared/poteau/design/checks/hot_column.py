"""The advanced method of EN 1992-1-2, applied to one column under every fire combination."""

import math
from dataclasses import fields, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from poteau.contracts.actions import DesignActions
from poteau.contracts.fire import FireResult, Heating
from poteau.contracts.fire_rating import LONGEST_FIRE
from poteau.contracts.section import Polygon, Section
from poteau.design.checks.fire_method_a import by_method_a
from poteau.design.checks.strength import least_area
from poteau.design.problem.loadings import loadings
from poteau.design.problem.problem import Problem
from poteau.design.problem.table import Table
from poteau.detailing.layout import Layout
from poteau.loads.combining.directions import Outline
from poteau.loads.combining.fire import combine_for_fire
from poteau.mechanics.fire.failure import endurance, stands, weakest
from poteau.mechanics.fire.heat import Field, field_of
from poteau.mechanics.fire.materials import Thermal
from poteau.mechanics.fire.section import Exposed, Hot, Materials, at_time, expose

_USUAL_SPAN = 240
"""Minutes of fire that are worked out, unless the rating is as long."""
_TINY_FACTOR = 1e-6
_FLOOR_STEP, _FLOOR_MARGIN = 0.04, 0.9
_HOT, _SHARE_BELOW, _SHARE_ABOVE = 600, 0.75, 0.5
"""Cold-worked bars keep at least these shares of hot-rolled ones' strength and stiffness, below and above that °C."""


class InFire(Problem):
    """The same column, with the loads and the ends that it has in a fire."""

    @cached_property
    def actions(self) -> DesignActions:
        assert self.basis.fire
        outline = Outline(*self.section.extents, reversible=not any(self.sways))
        plain = self.symmetric and self.axes_known
        return combine_for_fire(self.loads, self.settings, self.basis.fire.frequent, outline if plain else None)

    @cached_property
    def symmetric(self) -> bool:
        assert self.basis.fire
        return super().symmetric and not self.basis.fire.heating.shielded_faces


def field_for(section: Section, heating: Heating) -> Field:
    thermal = Thermal(heating.conductivity, heating.moisture, heating.density)
    span = _USUAL_SPAN if heating.minutes < _USUAL_SPAN else LONGEST_FIRE
    return field_of(section, heating.shielded_faces, thermal, span)


class Trouble(NamedTuple):
    """A loading, and the kind of bar with which a cage fares worst under it."""

    row: int
    materials: Materials


class HotColumn:
    def __init__(self, problem: Problem) -> None:
        basis, fire = problem.basis, problem.basis.fire
        assert fire
        own = {field.name: getattr(problem, field.name) for field in fields(problem)}
        own.update(basis=replace(basis, ends=fire.ends), only=None)
        self._cold, self._hot = problem, InFire(**own)
        self.minutes, self._heating, self.findings = fire.minutes, fire.heating, self._hot.actions.findings
        self._field = field_for(problem.section, fire.heating)
        self._materials = Materials(basis.fck, basis.fyk, aggregate=fire.heating.aggregate, steel=fire.heating.steel)
        self._cold_worked = Materials(basis.fck, basis.fyk, aggregate=fire.heating.aggregate, steel="cold-worked")
        self._either_steel = fire.either_steel
        self._even = not fire.heating.shielded_faces
        self._table = Table.of((each, loadings(self._hot, each, 0.0)) for each in self._hot.ultimate)
        self._hardest = self._table.hardest(problem.section.extents)
        self._weakest: dict[Layout, tuple[float, Trouble, list[Materials]]] = {}

    def stands(self, layout: Layout, trouble: Trouble) -> bool:
        """At the required time."""
        member, table = self._hot.member, self._table.rows[trouble.row, None]
        return all(stands(hot, member, table, 1.0) for hot in self._heated(layout, trouble.materials))

    def weakest(self, layout: Layout) -> tuple[float, Trouble]:
        """The factor that every loading stands at the required time, and what sets it."""
        return self._weakest_of_steels(layout)[:2]

    def _weakest_of_steels(self, layout: Layout) -> tuple[float, Trouble, list[Materials]]:
        """Bars of an unknown kind are also tried as cold-worked, wherever that could fail the cage."""
        if layout not in self._weakest:
            steels = [self._materials]
            least, trouble = self._least(layout, self._materials, math.inf, Trouble(self._hardest, self._materials))
            hottest = max(_bar_temperatures(self._field, layout, self.minutes))
            if self._either_steel and least * (_SHARE_ABOVE if hottest > _HOT else _SHARE_BELOW) < 1:
                steels.append(self._cold_worked)
                least, trouble = self._least(layout, self._cold_worked, least, trouble)
            self._weakest[layout], self._hardest = (least, trouble, steels), trouble.row
        return self._weakest[layout]

    def _least(self, layout: Layout, materials: Materials, least: float, trouble: Trouble) -> tuple[float, Trouble]:
        for hot in self._heated(layout, materials):
            factor, row, _ = weakest(hot, self._hot.member, self._table.rows, trouble.row, least)
            if factor < least:
                least, trouble = factor, Trouble(row, materials)
        return least, trouble

    def assess(self, layout: Layout) -> FireResult:
        factor, (row, _), steels = self._weakest_of_steels(layout)
        bows, reached = not self._even or isinstance(layout.section, Polygon), len(self._field.history) - 1
        known = self.minutes if factor >= 1 and not bows else 0
        for materials in steels:
            for exposed in _exposed(self._field, layout, materials, self._even):
                reached = endurance(exposed, self._hot.member, self._table.rows, row, bows, (known, reached))
        if factor < 1:
            reached = min(reached, self.minutes - 1)
        temperatures = _bar_temperatures(self._field, layout, self.minutes)
        return FireResult(
            required_minutes=self.minutes,
            minutes=reached,
            outlasts=reached == len(self._field.history) - 1,
            utilisation=math.ceil(1e4 / max(factor, _TINY_FACTOR)) / 1e4,
            governing=self._table.combinations[row].model_copy(update={"situation": "accidental"}),
            effective_length=self._hot.basis.effective_length,
            bar_temperatures=temperatures,
            heating=self._heating,
            method_a=by_method_a(self._cold, self._hot, layout),
        )

    def least_steel(self, trouble: Trouble, above: float) -> float:
        """A bound under one loading: no bars do better than ones in the corners that are as cool as those mid-face."""
        problem, stock = self._cold, self._cold.settings.bars
        if isinstance(problem.section, Polygon):
            return 0.0
        outermost = problem.basis.cover + min(stock.link_diameters) + min(stock.diameters) / 2
        deepest = problem.basis.cover + max(stock.link_diameters) + max(stock.diameters) / 2
        b, h = problem.section.extents
        y, z = b / 2 - outermost, h / 2 - outermost
        middles = np.array([(b / 2 - deepest, 0), (deepest - b / 2, 0), (0, h / 2 - deepest), (0, deepest - h / 2)])
        coolest = middles[self._field.at(middles, self.minutes).argmin()]
        ideal = expose(self._field, np.array([(*coolest, 0.0)] * 4), trouble.materials)

        table = self._table.rows[trouble.row, None]

        def carries(area: float) -> bool:
            ideal.points[-4:] = [(i * y, j * z, area / 4) for i in (-1, 1) for j in (-1, 1)]
            return stands(at_time(ideal, float(self.minutes)), self._hot.member, table, 1.0)

        needed = least_area(carries, above, max(problem.rules.max_area.value / _FLOOR_MARGIN, above), _FLOOR_STEP)
        return needed * _FLOOR_MARGIN if needed else math.inf

    def _heated(self, layout: Layout, materials: Materials) -> tuple[Hot, ...]:
        return _heated(self._field, layout, materials, self._even, self.minutes)


@lru_cache(maxsize=256)
def _exposed(field: Field, layout: Layout, materials: Materials, even: bool) -> tuple[Exposed, ...]:
    return tuple(expose(field, way.bars, materials, even and way.symmetric) for way in layout.orientations)


@lru_cache(maxsize=8192)
def _heated(field: Field, layout: Layout, materials: Materials, even: bool, minutes: int) -> tuple[Hot, ...]:
    return tuple(at_time(exposed, float(minutes)) for exposed in _exposed(field, layout, materials, even))


@lru_cache(maxsize=1024)
def _bar_temperatures(field: Field, layout: Layout, minute: int) -> tuple[int, ...]:
    return tuple(field.at(layout.reinforced.bars, minute).round().astype(int).tolist())
