"""Finds, in plan, a bar to lap with each main bar of a lift: one from below, cranked if need be, or a starter."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from poteau.contracts.cage import steel_area
from poteau.detailing.joint_plan import CONTACT, JointPlan, Lap, Seating, too_close_to_lap, widest_gap
from poteau.detailing.plan_space import CagePlan, fan, unit
from poteau.detailing.practice import round_up

_STARTER_GAPS = (CONTACT, 10.0, 25.0, 50.0, 80.0, 120.0, 160.0)
_TURNS = (1, 1j, -1j)
"""Laps stand inwards of their bars; or else all to the left, or all to the right."""
_OFFSET_STEP = 5.0
_LEAST_OFFSET = 3.0


class Splice(NamedTuple):
    laps: tuple[Lap, ...]
    through: tuple[int, ...]
    """Lower bars with nothing to lap, but with room to run straight on into the upper lift."""
    missing: int
    """Upper bars for which no lap was found."""
    congested: bool
    """Some laps are closer together than EN 1992-1-1, 8.7.2 (3) allows."""

    @property
    def flaws(self) -> tuple[bool, int, int]:
        return self.congested, self.missing, sum(lap.lower is None for lap in self.laps)


@lru_cache(maxsize=4096)
def splice(lower: CagePlan | None, upper: CagePlan, seating: Seating, crank: float, most_steel: float) -> Splice:
    """`lower` is None over a foundation. `crank` is the largest offset, `most_steel` the largest area at the laps."""
    spare, tried = most_steel - 2 * steel_area(upper.bars), []
    for reach, turn in ((reach, turn) for reach in dict.fromkeys((crank, 0.0)) for turn in _TURNS):
        found = _Splicer(JointPlan(lower, upper, seating, turn), reach, spare, {}).run()
        offsets = _offsets(found, lower) if lower and lower.site else {}
        if any(len(sizes) > 1 for sizes in offsets.values()):
            one_each = {diameter: max(sizes) for diameter, sizes in offsets.items()}
            alike = _Splicer(JointPlan(lower, upper, seating, turn), reach, spare, one_each).run()
            found = min(alike, found, key=lambda each: each.flaws)
        tried.append(found)
        if not found.congested and (not found.missing or len(tried) >= len(_TURNS)):
            break
    return min(tried, key=lambda each: each.flaws)


def laps_fit(plan: CagePlan) -> bool:
    """Whether a bar can stand beside each of a cage's, with room between the laps."""
    if too_close_to_lap(plan.bars):
        return False
    joint = splice(None, plan, Seating(), 0, 0)
    return not (joint.congested or joint.missing)


def _offsets(found: Splice, lower: CagePlan) -> dict[float, set[float]]:
    """Of the cranks of each diameter."""
    offsets: dict[float, set[float]] = {}
    for lap in found.laps:
        if lap.lower is not None and (offset := round(abs(lap.at - lower.centres[lap.lower]))):
            offsets.setdefault(lap.diameter, set()).add(offset)
    return offsets


class _Splicer:
    def __init__(self, joint: JointPlan, crank: float, spare_area: float, offsets: dict[float, float]) -> None:
        """`offsets` fixes the crank of every bar of a diameter."""
        self.joint, self.crank, self.spare, self.offsets = joint, crank, max(spare_area, 0.0), offsets
        self.used: set[int] = set()

    def run(self) -> Splice:
        joint = self.joint
        if joint.lower:
            self._bring_up(joint.lower)
        congested = joint.crowded
        for spaced in (True, False):
            for above in range(len(joint.upper.bars)):
                if above not in joint.laps and self._add_starter(above, spaced):
                    congested |= not spaced
        through = tuple(self._run_through(joint.lower)) if joint.lower else ()
        laps = tuple(lap for _, lap in sorted(joint.laps.items()))
        return Splice(laps, through, len(joint.upper.bars) - len(laps), congested)

    def _bring_up(self, lower: CagePlan) -> None:
        """Pairs bars, the nearest first. A bar laps only with one that is no thicker than itself."""
        joint, sources = self.joint, lower.centres
        pairs = sorted(
            (round(abs(target - source), 1), above, below)
            for above, target in enumerate(joint.targets)
            for below, source in enumerate(sources)
            if lower.bars[below][2] >= joint.upper.bars[above][2] and abs(target - source) < self.crank + 100
        )
        for _, above, below in pairs:
            if above in joint.laps or below in self.used:
                continue
            source, diameter = sources[below], lower.bars[below][2]
            surplus = math.pi * (diameter**2 - joint.upper.bars[above][2] ** 2) / 4
            for place in self._places(above, source, diameter, lower.site) if surplus <= self.spare else ():
                lap, route = Lap(above, below, place, diameter, 0.0), list(dict.fromkeys((source, place)))
                if joint.gap(above, place, diameter) <= widest_gap(diameter) and joint.take(lap, route, True):
                    self.used.add(below)
                    self.spare -= surplus
                    break

    def _places(self, above: int, source: complex, diameter: float, site: bool) -> Iterator[complex]:
        """Straight on, or else cranked by whole millimetres. For the site, by more than a bar, in steps of 5 mm."""
        yield source
        past_link = self.joint.upper.link_diameter + 2 * CONTACT
        for place in (place for gap in (CONTACT, past_link) for place in self.joint.beside(above, diameter, gap, 90)):
            offset: float = round(abs(place - source))
            if site:
                offset = self.offsets.get(diameter) or round_up(max(offset, diameter + CONTACT), _OFFSET_STEP)
            if _LEAST_OFFSET <= offset <= self.crank:
                yield from (source + offset * way for way in fan(unit(place - source), 15, 30 * site))

    def _add_starter(self, above: int, spaced: bool) -> bool:
        diameter = self.joint.upper.bars[above][2]
        for gap in _STARTER_GAPS:
            extra = gap if gap > widest_gap(diameter) else 0.0
            for place in self.joint.likely(above, diameter, gap, 120, spaced):
                if self.joint.take(Lap(above, None, place, diameter, extra), [place], spaced):
                    return True
        return False

    def _run_through(self, lower: CagePlan) -> Iterator[int]:
        for index, (y, z, diameter) in enumerate(lower.bars):
            area = math.pi * diameter**2 / 4
            if index not in self.used and area <= self.spare and self.joint.free_above(complex(y, z), diameter):
                self.spare -= area
                yield index
