"""Two cages seen from above where one stands on the other, with the laps that have been placed between them."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import combinations
from typing import NamedTuple

from poteau.contracts.cage import Bar
from poteau.detailing.bend_links import bend_links
from poteau.detailing.plan_space import TOUCH, CagePlan, Steel, fan, kernel, room_in, turns, unit
from poteau.detailing.practice import lap_spacing

CONTACT = 1.0
"""Between two bars that are tied together, in mm."""
_FAN_STEP = 15
"""Between the places that are tried round a bar, in degrees."""
_ROUNDING = 1e-6
"""In mm. By this much, the quick search for a place is laxer than the test that takes it."""


class Seating(NamedTuple):
    """Where the upper section's axes lie in the lower one's."""

    origin: complex = 0j
    heading: complex = 1 + 0j

    def down(self, point: complex) -> complex:
        return self.origin + point * self.heading

    def up(self, point: complex) -> complex:
        return (point - self.origin) / self.heading


class Lap(NamedTuple):
    upper: int
    lower: int | None
    """The bar that comes up from below. None is a separate starter."""
    at: complex
    """Where it stands beside the upper bar, in the lower section's axes."""
    diameter: float
    extra: float
    """What a wide gap between the two adds to the lap. EN 1992-1-1, 8.7.2 (3)."""


def widest_gap(diameter: float) -> float:
    """Between the two bars of a lap, before it must be lengthened. EN 1992-1-1, 8.7.2 (3)."""
    return min(4 * diameter, 50.0)


@lru_cache(maxsize=2048)
def too_close_to_lap(bars: tuple[Bar, ...]) -> bool:
    """Whether the cage's own bars leave less room than adjacent laps need."""
    thickest = max((bar[2] for bar in bars), default=0.0)
    near = thickest + lap_spacing(thickest)
    return any(
        abs(complex(y, z) - complex(v, w)) - (d + e) / 2 < lap_spacing(max(d, e)) - TOUCH
        for (y, z, d), (v, w, e) in combinations(bars, 2)
        if -near < y - v < near and -near < z - w < near
    )


@lru_cache(maxsize=2048)
def _inwards(plan: CagePlan) -> list[complex]:
    """From each bar to its lap. In the corner of a thin column that is along the long face, and not the diagonal."""
    room, bars, found = room_in(plan.section, plan.cover), Steel(plan.bars), []
    for index, (centre, (_, _, diameter)) in enumerate(zip(plan.centres, plan.bars, strict=True)):
        normals = room.normals(centre)
        ways = [unit(sum(normals)), *normals[: 2 * (len(normals) - 1)]]
        enough = lap_spacing(diameter) + diameter
        gaps = [min(round(bars.gap([centre + diameter * way], diameter / 2, index)), enough) for way in ways]
        found.append(ways[gaps.index(max(gaps))])
    return found


class JointPlan:
    def __init__(self, lower: CagePlan | None, upper: CagePlan, seating: Seating, turn: complex) -> None:
        """`turn` takes the direction from an upper bar into the core to the one in which its lap should stand."""
        self.lower, self.upper, self._seating = lower, upper, seating
        self.targets = [seating.down(centre) for centre in upper.centres]
        self.crowded = too_close_to_lap(upper.bars)
        self.laps: dict[int, Lap] = {}
        self._ways = [way * turn * seating.heading for way in _inwards(upper)]
        self._room_above = room_in(upper.section, upper.cover)
        self._bars_above, self._links_above = Steel(upper.bars), bend_links(upper).steel
        self._room_below = room_in(lower.section, lower.cover) if lower else None
        self._bars_below, self._sources = Steel(lower.bars if lower else ()), lower.centres if lower else []
        self._links_below = bend_links(lower).steel if lower else Steel()
        self._standing, self._passing = Steel(), Steel()
        self._thickest = max(diameter for _, _, diameter in upper.bars)

    def gap(self, above: int, place: complex, diameter: float) -> float:
        return abs(place - self.targets[above]) - (diameter + self.upper.bars[above][2]) / 2

    def beside(self, above: int, diameter: float, gap: float, spread: int) -> list[complex]:
        """Places next to an upper bar, from the best round to each side."""
        distance = (diameter + self.upper.bars[above][2]) / 2 + gap
        return [self.targets[above] + distance * direction for direction in fan(self._ways[above], _FAN_STEP, spread)]

    def likely(self, above: int, diameter: float, gap: float, spread: int, spaced: bool) -> Iterator[complex]:
        """Those of the places `beside` a bar that are clear of the steel above. In a crowded cage, few are."""
        distance, ways = (diameter + self.upper.bars[above][2]) / 2 + gap, turns(_FAN_STEP, spread)
        centre, way, index = self.targets[above], self._ways[above], -1
        others = self._room_above.boundary, self._links_above.segments, self._bars_above.segments
        around = centre, distance * way, complex(self._seating.origin), complex(self._seating.heading)
        clear = diameter / 2 - TOUCH - _ROUNDING, diameter / 2 + self._spacing(diameter, spaced) - _ROUNDING
        search = partial(kernel().next_clear, (*others, self._standing.segments), above, around, ways)
        while (index := search(index + 1, clear)) < len(ways):
            yield centre + distance * (way * ways.item(index))

    def _spacing(self, diameter: float, spaced: bool) -> float:
        return lap_spacing(max(diameter, self._thickest)) - TOUCH if spaced else CONTACT

    def take(self, lap: Lap, route: list[complex], spaced: bool) -> bool:
        """Places the lap if it is free to stand there. Unless it is `spaced`, it need only miss the other steel."""
        if not self.free_above(lap.at, lap.diameter, lap.upper, spaced) or not self._free_below(lap, route, spaced):
            return False
        self.laps[lap.upper] = lap
        self._standing.add([lap.at], lap.diameter / 2)
        if self.lower:
            self._passing.add(route, lap.diameter / 2)
        self._thickest = max(self._thickest, lap.diameter)
        return True

    def free_above(self, place: complex, diameter: float, partner: int | None = None, spaced: bool = True) -> bool:
        point, radius = [self._seating.up(place)], diameter / 2
        spacing = self._spacing(diameter, spaced)
        return (
            (partner is None or self.gap(partner, place, diameter) >= -TOUCH)
            and self._links_above.clears(point, radius)
            and self._bars_above.gap(point, radius, partner) >= spacing
            and self._standing.gap([place], radius) >= spacing
            and self._room_above.holds(point, radius + self.upper.link_diameter)
        )

    def _free_below(self, lap: Lap, route: list[complex], spaced: bool) -> bool:
        radius = lap.diameter / 2
        return self._room_below is None or (
            self._links_below.clears(route, radius)
            and self._bars_below.clears(route, radius, lap.lower)
            and self._passing.clears(route, radius)
            and self._room_below.holds(route, radius)
            and (lap.lower is not None or not spaced or self._laps_with_one(lap))
        )

    def _laps_with_one(self, starter: Lap) -> bool:
        """A starter laps below the floor too: with the nearest bar, and clear of the next."""
        nearest = min(range(len(self._sources)), key=lambda index: abs(self._sources[index] - starter.at))
        gap = self._bars_below.gap([starter.at], starter.diameter / 2, nearest)
        return gap >= lap_spacing(starter.diameter) - TOUCH
