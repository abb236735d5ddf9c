"""Bends each piece of a set of links round its bars, on a real mandrel, with hooks that fit."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

import shapely

from poteau.contracts.bar_set import BarRole, BarShape, Position, ShapeCode
from poteau.contracts.cage import LinkShape
from poteau.contracts.section import Circle
from poteau.detailing.bar_shapes import bent_shape, in_steps, mandrel, tidy
from poteau.detailing.bend_rings import SLACK, Rings
from poteau.detailing.plan_space import TOUCH, CagePlan, Steel, degrees, dot, room_in, unit
from poteau.detailing.practice import LEAST_TAIL, LENGTH_STEP

_HOOKS = ((10, 70, 135), (5, 50, 135), (5, 50, 155), (5, 50, 175), (5, 50, 145), (5, 50, 165))
"""The straight tail in diameters and in mm, and the angle, best first. EN 1992-1-1, Figure 8.5 asks for the second."""
_SEISMIC_HOOKS = (*((10, 70, angle) for angle in (135, 145, 155, 165, 175)), *_HOOKS[1:])
_SITE_HOOKS = ((10, LEAST_TAIL, 135), (5, LEAST_TAIL, 155), (5, LEAST_TAIL, 175))
"""The least of BS 8666, which are tried first."""
_SQUARE_HOOK = (15, LEAST_TAIL, 90)
"""The last resort for a hoop: its tails lie along its own sides. Long enough for BAEL too, and never seismic."""
_THICK_SET = 70.0
"""In mm. A thicker set crowds the 75 mm pitch of a critical zone."""


class LinkSet(NamedTuple):
    """The links of one level. Heights are from the underside of the lowest piece."""

    pieces: tuple[tuple[BarRole, BarShape, Position], ...]
    thickness: float
    steel: Steel
    short_hooks: bool
    """Some piece lacks hooks with tails of ten diameters."""
    faults: tuple[BarRole, ...]
    """The roles of the pieces that do not fit."""
    square_hooks: bool
    short_tails: bool
    """Some hook is shorter than BS 8666 asks."""


class _Piece(NamedTuple):
    role: BarRole
    shape: BarShape
    origin: complex
    heading: complex
    outline: list[complex]
    tail: float
    """Straight, beyond each hook. Nought for a ring that only laps."""
    fits: bool


@lru_cache(maxsize=2048)
def bend_links(plan: CagePlan) -> LinkSet:
    """Ties whose hooks reach one another must be stacked. In a thick set, narrower hooks let them share a level."""
    links = _stacked(plan, _Bender(plan))
    if links.thickness <= _THICK_SET:
        return links
    narrow = _stacked(plan, _Bender(plan, narrow_ties=True))
    return min(links, narrow, key=lambda one: (one.faults, one.short_hooks, one.short_tails, one.thickness))


def _stacked(plan: CagePlan, bender: "_Bender") -> LinkSet:
    pieces = [bender.bend(shape) for shape in plan.link_shapes or (_perimeter(plan),)] if plan.link_diameter else []
    radius, steel = plan.link_diameter / 2, Steel()
    layers: list[tuple[Steel, list[_Piece]]] = []
    for piece in pieces:
        layer = next((layer for layer in layers if layer[0].gap(piece.outline, radius) > SLACK), None)
        if layer is None:
            layers.append(layer := (Steel(), []))
        layer[0].add(piece.outline, radius)
        layer[1].append(piece)
        steel.add(piece.outline, radius)
    placed, height = [], 0.0
    for _, members in layers:
        placed += [
            (p.role, p.shape, (height + radius, p.origin.real, p.origin.imag, degrees(p.heading))) for p in members
        ]
        height += max(piece.shape.path[-1][0] for piece in members) + plan.link_diameter + SLACK
    faults = sorted({p.role for p in pieces if not p.fits})
    short = any(piece.tail < 10 * plan.link_diameter for piece in pieces)
    square = any(piece.shape.bends[:1] == (90,) for piece in pieces)
    tails = any(0 < p.tail < max(LEAST_TAIL, 10 * plan.link_diameter * (p.shape.bends[0] < 150)) for p in pieces)
    return LinkSet(tuple(placed), height, steel, short, tuple(faults), square, tails)


def links_fit(plan: CagePlan) -> bool:
    """Whether every link can be bent with hooks of 135° or more that miss the bars; long ones, under seismic rules."""
    links = bend_links(plan)
    return not (links.faults or links.square_hooks or (plan.seismic and links.short_hooks))


def _perimeter(plan: CagePlan) -> LinkShape:
    """One link round all the bars, for a cage that names none."""
    if isinstance(plan.section, Circle):
        return LinkShape(kind="ring", bars=tuple(range(len(plan.bars))))
    return LinkShape(kind="hoop", bars=tuple(_corners(plan.centres, 5)))


def _corners(points: Sequence[complex], flat: float) -> list[int]:
    """The points at which their convex hull turns, anticlockwise. One within `flat` of a side is no corner."""
    hull = shapely.convex_hull(shapely.multipoints([(point.real, point.imag) for point in points]))
    if not isinstance(hull, shapely.Polygon):
        return [points.index(complex(*end)) for end in hull.coords]
    ring = [complex(*vertex) for vertex in shapely.orient_polygons(hull).exterior.coords[:-1]]
    for point in list(ring):
        at = ring.index(point)
        before, after = ring[at - 1], ring[(at + 1) % len(ring)]
        if len(ring) > 3 and dot(point - before, -1j * unit(after - before)) < flat:
            ring.remove(point)
    return [points.index(point) for point in ring]


class _Bender:
    def __init__(self, plan: CagePlan, narrow_ties: bool = False) -> None:
        self.plan, self._narrow_ties = plan, narrow_ties
        self.room = room_in(plan.section, plan.cover)
        self.bars = Steel(plan.bars)
        self.size = plan.link_diameter
        self.former = max(mandrel(self.size), *(diameter for _, _, diameter in plan.bars))
        self.radius = (self.former + self.size) / 2

    def bend(self, shape: LinkShape) -> _Piece:
        if shape.kind == "ring":
            return self._ring(shape)
        first = None
        seatings = self._seatings(shape)
        square = [(max(_SQUARE_HOOK[0] * self.size, _SQUARE_HOOK[1]), _SQUARE_HOOK[2])]
        hooks = self._hooks()
        if self._narrow_ties and shape.kind == "tie":
            hooks.sort(key=lambda hook: (-hook[0], -hook[1]))
        for tail, angle in hooks + square * (len(seatings[0]) == 4 and not self.plan.seismic):
            for centres in seatings:
                piece = self._hooked_in_steps(centres, tail, angle)
                if piece.fits:
                    return piece
                first = first or piece
        assert first is not None
        return first

    def _hooks(self) -> list[tuple[float, int]]:
        """Tails and angles, the best first."""
        hooks = (*_SITE_HOOKS[: 1 if self.plan.seismic else None],) * self.plan.site
        hooks += _SEISMIC_HOOKS if self.plan.seismic else _HOOKS
        return list(dict.fromkeys((max(diameters * self.size, least), angle) for diameters, least, angle in hooks))

    def _hooked_in_steps(self, centres: list[complex], tail: float, angle: float) -> _Piece:
        """For the site, the tails take up what rounds the cutting length."""
        pieces: list[_Piece] = []

        def shape(more: float) -> BarShape:
            pieces.append(self._hooked(centres, tail + more / 2, angle))
            return pieces[-1].shape

        made = in_steps(shape) if self.plan.site else shape(0.0)
        return pieces[-1]._replace(shape=made)

    def _seatings(self, shape: LinkShape) -> list[list[complex]]:
        """The centres of the bends, in each order in which the piece could be bent."""
        points = [self.plan.centres[index] for index in shape.bars]
        if shape.kind == "tie" or len(points) == 2:
            left = 1j * unit(points[-1] - points[0])
            ends = (shape.bars[0], shape.bars[-1])
            return [[self._seat(index, side * left) for index in ends[::side]] for side in (1, -1)]
        middle = sum(points) / len(points)
        centres = [self._seat(index, unit(middle - point)) for index, point in zip(shape.bars, points, strict=True)]
        centres = [centres[index] for index in _corners(centres, 0.5)]
        orders = [centres[start:] + centres[:start] for start in range(len(centres))]
        return sorted(orders, key=lambda c: (-round(abs(c[1] - c[0])), round(c[0].imag), round(c[0].real)))

    def _seat(self, index: int, towards: complex) -> complex:
        """The centre of a bend that holds a bar, and that lies on the cover line where the bar is near a face."""
        bar, slack = self.plan.centres[index], (self.former - self.plan.bars[index][2]) / 2
        centres = list(self._seats(bar, slack, towards))
        covered = [centre for centre in centres if self.room.holds([centre], self.radius + self.size / 2)]
        return next((centre for centre in covered if abs(centre - bar) <= slack + TOUCH), (covered or centres)[0])

    def _seats(self, bar: complex, slack: float, towards: complex) -> Iterator[complex]:
        depth = self.plan.cover + self.size + self.former / 2
        faces = self.room.faces(bar, depth + slack + TOUCH)
        for (m, to_m), (n, to_n) in combinations(faces, 2):
            if abs(sine := dot(1j * m, n)) > 0.2:
                yield bar + 1j * ((depth - to_n) * m - (depth - to_m) * n) / sine
        for inward, distance in faces:
            centre, sideways = bar + (depth - distance) * inward, dot(towards, 1j * inward)
            if abs(sideways) > 0.1:
                yield centre + 1j * inward * math.copysign(max(0, slack**2 - (depth - distance) ** 2) ** 0.5, sideways)
            yield centre
        yield bar + slack * towards
        yield bar

    def _hooked(self, centres: list[complex], tail: float, angle: float) -> _Piece:
        """A tie between two centres, or a hoop round more, with both its hooks at the first."""
        closed, radius = len(centres) > 2, self.radius
        origin, heading = centres[0], unit(centres[1] - centres[0])
        bends = [(centre - origin) / heading for centre in centres] + [0j] * closed
        sides = [unit(b - a) for a, b in pairwise(bends)]
        hook = cmath.rect(1, math.radians(angle))
        headings = [sides[0] / hook, *sides, sides[-1] * hook]
        ends = (
            bends[0] - 1j * radius * headings[0] - tail * headings[0],
            bends[-1] - 1j * radius * headings[-1] + tail * headings[-1],
        )
        corners, outline = [ends[0]], [ends[0]]
        for centre, (before, after) in zip(bends, pairwise(headings), strict=True):
            turn = cmath.phase(after / before)
            corners.append(centre + radius * before * (math.tan(turn / 2) - 1j))
            outline += [centre - 1j * before * cmath.rect(radius, turn * step / 16) for step in range(17)]
        corners.append(ends[1])
        outline.append(ends[1])
        heights = self._heights(len(corners), closed or ends[1].real - ends[0].real < self.size + SLACK)
        path = tuple((tidy(x), tidy(point.real), tidy(point.imag)) for x, point in zip(heights, corners, strict=True))
        square = len(centres) == 4 and all(abs(dot(a, b)) < 1e-3 for a, b in pairwise(sides))
        code: ShapeCode = "52" if square and angle == 135 else "99"
        fits = not closed or (square if angle == 90 else self._tails_stay_inside(bends, ends))
        outline = [origin + point * heading for point in outline]
        fits = fits and self._fits(outline)
        shape = bent_shape(code, self.plan.link_steel or self.plan.steel, self.size, self.former, path)
        return _Piece("link" if closed else "tie", shape, origin, heading, outline, tail, fits)

    def _heights(self, count: int, ends_cross: bool) -> list[float]:
        """A piece whose ends cross climbs along its middle, so that its second hook lies on its first."""
        level = 3 if count > 4 else 2
        steps = count - 2 * level + 1
        return [ends_cross * (self.size + SLACK) * min(max(n - level + 1, 0), steps) / steps for n in range(count)]

    def _tails_stay_inside(self, bends: list[complex], ends: tuple[complex, complex]) -> bool:
        core = Steel()
        core.add(bends, 0)
        inside = (all(dot(end - a, 1j * (b - a)) >= 0 for a, b in pairwise(bends)) for end in ends)
        return all(
            within or core.gap([end], 0) <= self.radius - self.size for within, end in zip(inside, ends, strict=True)
        )

    def _ring(self, shape: LinkShape) -> _Piece:
        rings = Rings(self.plan, shape, self.former)
        for tail, angle in self._hooks() if self.plan.seismic else ():
            for start, overlap in rings.hook_places():
                # Rounding the cutting length may lengthen the tails.
                outline = rings.outline(overlap, (tail + self.plan.site * LENGTH_STEP / 2, angle))
                outline = [point * start for point in outline]
                if self._fits(outline):
                    return _Piece("link", rings.hooked(overlap, tail, angle), 0j, start, outline, tail, True)
        outline = rings.outline()
        return _Piece("link", rings.lapped(), 0j, 1 + 0j, outline, 0.0, self._fits(outline))

    def _fits(self, outline: list[complex]) -> bool:
        return self.bars.clears(outline, self.size / 2) and self.room.holds(outline, self.size / 2)
