"""Room in the plan of a cage: the concrete inside the cover, and the steel already there. A point is y + iz."""

import cmath
import math
from collections.abc import Sequence
from functools import cache, lru_cache
from types import ModuleType
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from poteau.contracts.cage import Bar, LinkShape
from poteau.contracts.section import Circle, Section, edges

TOUCH = 0.2
"""Surfaces that overlap by less than this, in mm, only touch."""
Segments = NDArray[np.float64]


@cache
def kernel() -> ModuleType:
    """Loading the compiler is slow, and those who only read results have no need of it."""
    from poteau.mechanics import plan_distances

    return plan_distances


class CagePlan(NamedTuple):
    """All that settles how a cage looks from above."""

    section: Section
    cover: float
    bars: tuple[Bar, ...]
    steel: str
    link_diameter: float
    link_shapes: tuple[LinkShape, ...]
    ring_lap: float
    seismic: bool = False
    """Every link, rings too, then ends in hooks with tails of ten diameters."""
    site: bool = False
    """Its bars have round lengths, the least tails of BS 8666, and as few shapes as can be."""
    link_steel: str | None = None
    """Where it is not `steel`."""

    @property
    def centres(self) -> list[complex]:
        return [complex(y, z) for y, z, _ in self.bars]


class Face(NamedTuple):
    """The line of a face, as seen from a point."""

    inward: complex
    distance: float


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def unit(a: complex) -> complex:
    return a / abs(a) if abs(a) > 1e-9 else 1 + 0j


def degrees(direction: complex) -> float:
    return math.degrees(cmath.phase(direction))


def fan(direction: complex, step: int, limit: int) -> list[complex]:
    """A direction, then others ever further to each side of it, by `step` up to `limit` degrees."""
    return [direction * turn for turn in turns(step, limit).tolist()]


@lru_cache
def turns(step: int, limit: int) -> NDArray[np.complex128]:
    angles = (0, *(side * angle for angle in range(step, limit + 1, step) for side in (1, -1)))
    return np.array([cmath.rect(1, math.radians(angle)) for angle in angles])


class Room:
    """The part of a section where steel keeps its cover."""

    def __init__(self, section: Section, cover: float) -> None:
        self._cover = cover
        self._radius = section.diameter / 2 if isinstance(section, Circle) else None
        sides = [(p, q) for ring in section.rings for p, q in edges(ring) if p != q]
        self.boundary = np.array([(*p, *q, 0, 0) for p, q in sides], float)
        self._edges = [] if self._radius else [(complex(*p), 1j * unit(complex(*q) - complex(*p))) for p, q in sides]
        self._normals: dict[complex, list[complex]] = {}

    def holds(self, points: Sequence[complex], radius: float) -> bool:
        """Whether a bar of this radius, along these points, keeps the cover."""
        if self._radius is not None:
            depth = self._radius - max(map(abs, points))
        elif kernel().encloses(self.boundary, points[0]):
            depth = _distance(self.boundary, points)
        else:
            return False
        return bool(depth >= self._cover + radius - TOUCH)

    def faces(self, point: complex, within: float) -> list[Face]:
        """Faces whose lines, carried on past their ends, run just outside the point. The nearest is first."""
        if self._radius is not None:
            lines = [Face(-unit(point), self._radius - abs(point))]
        else:
            lines = [Face(inward, dot(point - p, inward)) for p, inward in self._edges]
        near = [face for face in lines if self._cover / 2 < face.distance <= within]
        return sorted(near, key=lambda face: round(face.distance, 1))

    def normals(self, point: complex) -> list[complex]:
        """Inwards from each face that a main bar lies along: two at a corner, else one."""
        if point not in self._normals:
            faces = self.faces(point, _distance(self.boundary, [point]) + 8)
            self._normals[point] = [face.inward for face in faces][:2] or [-unit(point)]
        return self._normals[point]

    def reach(self, point: complex, direction: complex, radius: float, limit: float) -> float:
        """How far a bar can run from a point, up to `limit`, in steps of 10 mm."""
        low, high = 0, math.ceil(limit / 10)
        while low < high:
            middle = (low + high + 1) // 2
            if self.holds([point, point + 10 * middle * direction], radius):
                low = middle
            else:
                high = middle - 1
        return 10.0 * low


@lru_cache(maxsize=512)
def room_in(section: Section, cover: float) -> Room:
    return Room(section, cover)


class Steel:
    """Bars seen from above, each as the line of its centre and its radius."""

    def __init__(self, bars: Sequence[Bar] = ()) -> None:
        self.segments, self._count = _uprights(tuple(bars)), len(bars)

    def add(self, points: Sequence[complex], radius: float) -> None:
        line = np.asarray(points, dtype=complex)
        self.segments = kernel().extended(self.segments, line, float(radius), self._count)
        self._count += 1

    def gap(self, points: Sequence[complex], radius: float, ignoring: int | None = None) -> float:
        """The least clear distance to a bar along these points."""
        return _distance(self.segments, points, -1 if ignoring is None else ignoring) - radius

    def clears(self, points: Sequence[complex], radius: float, ignoring: int | None = None) -> bool:
        return _distance(self.segments, points, -1 if ignoring is None else ignoring) - radius >= -TOUCH


@lru_cache(maxsize=512)
def _uprights(bars: tuple[Bar, ...]) -> Segments:
    return np.array([(y, z, y, z, size / 2, n) for n, (y, z, size) in enumerate(bars)], float).reshape(-1, 6)


def _distance(segments: Segments, points: Sequence[complex], ignoring: int = -1) -> float:
    if len(points) > 2:
        return kernel().line_gap(segments, np.asarray(points, dtype=complex), ignoring)
    return kernel().segment_gap(segments, points[0], points[-1], ignoring, math.inf)
