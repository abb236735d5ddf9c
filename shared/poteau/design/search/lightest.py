"""Finds the lightest cage that meets every check."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from poteau.contracts.cage import Links, ZonePitches
from poteau.contracts.cage_rules import CageRules, Limit
from poteau.contracts.section import Circle, Rectangle
from poteau.contracts.settings import BarStock
from poteau.design.checks.fire import FireScreen
from poteau.design.checks.net_section import misses_voids, sections_of
from poteau.design.checks.seismic import seismic_for
from poteau.design.checks.serviceability import Service
from poteau.design.checks.strength import Verifier, least_area
from poteau.design.methods.sizing import Sizing
from poteau.design.problem.problem import Problem
from poteau.design.search.catalogue import Catalogue, shared
from poteau.design.search.trial import Trial, try_cage
from poteau.detailing.bend_links import bend_links, links_fit
from poteau.detailing.joint_plan import too_close_to_lap
from poteau.detailing.layout import Layout
from poteau.detailing.links import CLOSEST_PITCH, COMFORTABLE_PITCH
from poteau.detailing.plan_space import CagePlan
from poteau.detailing.practice import for_site, is_seismic
from poteau.detailing.splices import laps_fit
from poteau.detailing.tiers import ring_lap
from poteau.mechanics.geometry import ReinforcedSection, reinforce

_FLOOR_MARGIN = 0.95
_MORE_LEGS = (3, 4, 5, 7)
_PATIENCE = 24
_WORTH_HOOKS = 1.1


class _Wanted(NamedTuple):
    """What is asked of a cage beyond the checks, from the cheapest test to the dearest."""

    layout: Callable[[Layout], bool]
    trial: Callable[[Trial], bool]
    factor: float
    """The least, on the loads."""

    def met_by(self, trial: Trial) -> bool:
        return trial.strength.factor >= self.factor and self.layout(trial.layout) and self.trial(trial)


_ANY = _Wanted(lambda _: True, lambda _: True, 1.0)


class Search:
    def __init__(self, problem: Problem, sizing: Sizing, verifier: Verifier) -> None:
        self._problem, self._sizing, self.verifier = problem, sizing, verifier
        self.rules = problem.rules.tightened(sizing.rules) if sizing.rules else problem.rules
        self.service = Service(problem, verifier.creep)
        self.seismic = seismic_for(problem)
        self.fire = FireScreen(problem)
        least_ratio = (problem.settings.bars.least_ratio or 0.0) / 100
        self._floor = max(problem.least_steel.value, sizing.least_area, least_ratio * problem.section.area)
        self._suspects_seen = 0
        self.refused: Trial | None = None
        """The last cage that stood but failed another check."""
        self._overstressed: Layout | None = None
        self._short_of_links = False

    def lightest(self, patience: int = _PATIENCE) -> Trial | None:
        """More legs and thicker links are tried only when shear would crowd the lightest ones.

        For each choice of links, `patience` cages may stand and yet fail another check before it is given up.
        A cage that misses the target utilisation, or whose laps or hooks do not fit, is taken only if no other works.
        """
        if self.seismic.hopeless:
            return None
        found = self._first(patience, _ANY)
        if found is None:
            return None
        least = 1 / self._problem.settings.bars.target_utilisation
        wanted = _Wanted(self._has_room, self.laps_fit, least)
        for wish in dict.fromkeys((wanted, wanted._replace(factor=1.0))):
            if better := (found if wish.met_by(found) else self._first(patience, wish)):
                return self._with_hooks(better, wish, patience)
        return self._with_hooks(found, _ANY, patience)

    def _with_hooks(self, found: Trial, wanted: _Wanted, patience: int) -> Trial:
        if self.hooks_fit(found):
            return found
        # Seismic rules need the hooks. Otherwise 90° bends will do, and are better than much more steel.
        needed = self._problem.seismic_rules or bend_links(self._plan(found)).faults
        most = math.inf if needed else found.layout.area * _WORTH_HOOKS

        def hooked(trial: Trial) -> bool:
            return trial.layout.area <= most and self.hooks_fit(trial) and wanted.trial(trial)

        return self._first(patience, wanted._replace(trial=hooked)) or found

    def _has_room(self, layout: Layout) -> bool:
        nets = self._problem.net_sections
        return (self._problem.precast or not too_close_to_lap(layout.bars)) and (not nets or misses_voids(layout, nets))

    def laps_fit(self, trial: Trial) -> bool:
        return self._problem.precast or laps_fit(self._plan(trial))

    def hooks_fit(self, trial: Trial) -> bool:
        return links_fit(self._plan(trial))

    def _plan(self, trial: Trial) -> CagePlan:
        p, links = self._problem, trial.links
        plan = (p.section, p.basis.cover, trial.layout.bars, p.basis.steel, links.diameter, links.shapes)
        return CagePlan(*plan, ring_lap(links.diameter, trial.anchorages), is_seismic(p.settings), for_site(p.settings))

    def _first(self, patience: int, wanted: _Wanted) -> Trial | None:
        found = self._first_with_room(COMFORTABLE_PITCH, patience, wanted)
        if self._short_of_links and not (found and found.pitch_for_strength >= COMFORTABLE_PITCH):
            return self._first_with_room(CLOSEST_PITCH, patience, wanted) or found
        return found

    def _first_with_room(self, least_pitch: float, patience: int, wanted: _Wanted) -> Trial | None:
        crowded = None
        for catalogue in self._catalogues():
            trials = islice(self._standing(catalogue, least_pitch, wanted), patience)
            trial = next((trial for trial in trials if trial.ok and wanted.trial(trial)), None)
            if trial and trial.pitch_for_strength >= COMFORTABLE_PITCH:
                return trial
            if not trial and not self.refused and not self._short_of_links:
                break
            if trial and (not crowded or trial.pitch_for_strength > crowded.pitch_for_strength):
                crowded = trial
        return crowded

    def _catalogues(self) -> Iterator[Catalogue]:
        """With ever more transverse steel. Seismic rules want so much that ties come before thicker links.

        Only a rectangle's ties count as legs.
        """
        stock, takes_legs = self._problem.settings.bars, isinstance(self._problem.section, Rectangle)
        for link in sorted(set(stock.link_diameters)):
            thicker = stock.model_copy(update={"link_diameters": tuple(d for d in stock.link_diameters if d >= link)})
            yield self.catalogue(thicker)
            if takes_legs and self._problem.seismic_rules:
                yield self.catalogue(thicker, with_legs(self.rules))
        for legs in _MORE_LEGS if takes_legs else ():
            yield self.catalogue(thicker, with_legs(self.rules, legs))

    def service_governed(self) -> bool:
        """Whether a lighter cage than the one found stands, but is overstressed in service."""
        return self._overstressed is not None and self.verifier.strength(self._overstressed).factor >= 1

    def outdid_method(self, trial: Trial) -> bool:
        """Whether the cage that the method would have chosen on its own does not stand."""
        catalogue = self.catalogue(self._problem.settings.bars)
        ranked = catalogue.ranked(self._problem.length, max(self._problem.least_steel.value, self._sizing.least_area))
        own = next(filter(self._sizing.accepts, map(catalogue.layout, ranked)), trial.layout)
        return own is not trial.layout and self.verifier.strength(own).factor < 1

    def strongest(self) -> Trial | None:
        """The best of the heaviest cages, to say how far short the section falls. None if no cage fits at all."""
        catalogue = self.catalogue(self._problem.settings.bars)
        heaviest = sorted(catalogue.ranked(self._problem.length, 0), key=lambda i: -catalogue.areas[i])[:4]
        layouts = [catalogue.layout(i) for i in heaviest]
        if self._problem.seismic_rules:
            *_, catalogue = self._catalogues()
            layouts += map(catalogue.layout, catalogue.ranked(self._problem.length, 0)[-2:])
        return self.best_of(layouts)

    def best_of(self, layouts: list[Layout]) -> Trial | None:
        trials = [self.attempt(layout) for layout in layouts]
        return max(trials, key=_merit, default=None)

    def attempt(self, layout: Layout, drawn: Links | None = None, closer: ZonePitches | None = None) -> Trial:
        others = (*self._sizing.checks(layout), *self.service.checks(layout))
        return try_cage(
            self._problem, self.rules, self.seismic, layout, self.verifier.strength(layout), others, drawn, closer
        )

    def catalogue(self, stock: BarStock, rules: CageRules | None = None) -> Catalogue:
        p = self._problem
        return shared(Catalogue(p.section, p.basis.cover, stock, rules or self.rules, p.code, p.strengths))

    def _standing(self, catalogue: Catalogue, least_pitch: float, wanted: _Wanted) -> Iterator[Trial]:
        """The cages that carry the loads, lightest first, until the seismic rules crowd one's links."""
        self._raise_floor()
        if self._floor > self.rules.max_area.value:
            return
        for index in catalogue.ranked(self._problem.length, self._floor):
            if catalogue.areas[index] < max(self._floor, self.fire.floor):
                continue
            layout = catalogue.layout(index)
            if not self.seismic.admits(layout) or not wanted.layout(layout):
                continue
            if not self._survives_suspects(layout):
                continue
            in_service = tuple(self.service.checks(layout))
            if not all(check.ok for check in in_service):
                self._overstressed = layout
                continue
            if min(self.seismic.widest_pitch(layout), self.seismic.crowding(layout)) < least_pitch:
                self._short_of_links = True
                return
            strength = self.verifier.strength(layout)
            if strength.factor < 1:
                self._raise_floor()
            if strength.factor < wanted.factor:
                continue
            if not self.fire.lasts(layout):
                continue
            others = (*self._sizing.checks(layout), *in_service)
            trial = try_cage(self._problem, self.rules, self.seismic, layout, strength, others)
            if not trial.ok:
                self.refused = trial
            yield trial

    def _survives_suspects(self, layout: Layout) -> bool:
        """The fire comes first once it is known to govern, since it then rules out more cages than the cold does."""
        tests = self._survives_cold, self._sizing.accepts, self.fire.survives_suspects
        known = layout.area >= (self.fire.lightest_refused or math.inf)
        return all(test(layout) for test in (tests[::-1] if known else tests))

    def _survives_cold(self, layout: Layout) -> bool:
        """Net sections are slow to make, so the whole one comes first."""
        survives, nets = self.verifier.survives_suspects, self._problem.net_sections
        return all(map(survives, layout.orientations)) and (not nets or all(map(survives, sections_of(layout, nets))))

    def _raise_floor(self) -> None:
        """No real cage does better than ideally placed steel, so cages with less than that needs are not tried."""
        if self._suspects_seen == len(self.verifier.suspects):
            return
        self._suspects_seen, ceiling = len(self.verifier.suspects), self.rules.max_area.value / _FLOOR_MARGIN
        if self._floor < ceiling and (ideal := _ideal(self._problem)):
            tests = self.seismic.strong_enough, self.verifier.survives_suspects
            needed = least_area(
                lambda area: all(test(ideal.with_steel_area(area)) for test in tests), self._floor, ceiling, 0.04
            )
            self._floor = max(self._floor, needed / 1.04 * _FLOOR_MARGIN if needed else float("inf"))


@lru_cache(maxsize=1024)
def with_legs(rules: CageRules, legs: int = 3) -> CageRules:
    """Rules for laying out a cage that has a tie on every bar, and at least so many legs each way."""
    return rules.tightened(CageRules(max_unrestrained=Limit(0.0, ""), min_face_bars=Limit(legs, "")))


def _merit(trial: Trial) -> tuple[bool, float, int, float]:
    factor = trial.strength.factor
    return trial.ok, min(factor, 1.0), -sum(not check.ok for check in trial.checks), factor


def _ideal(problem: Problem) -> ReinforcedSection | None:
    """Steel as far out as it could be: in the corners of a rectangle, or of the square round a circle's bars."""
    stock, (b, h) = problem.settings.bars, problem.section.extents
    inset = problem.basis.cover + min(stock.link_diameters) + min(stock.diameters) / 2
    y, z = b / 2 - inset, h / 2 - inset
    if not isinstance(problem.section, Rectangle | Circle) or min(y, z) <= 0:
        return None
    return reinforce(problem.section, [(-y, -z, 1), (y, -z, 1), (y, z, 1), (-y, z, 1)], symmetric=True)
