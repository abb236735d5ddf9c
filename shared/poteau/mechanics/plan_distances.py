"""Compiled distances in plan. Segments are rows of y0, z0, y1, z1, radius and the number of their bar."""

import math

import numpy as np
from numpy.typing import NDArray

from poteau.mechanics.compiler import compiled, inlined, whole

Segments = NDArray[np.float64]
Points = NDArray[np.complex128]


@inlined
def _to_segment(point: complex, a: complex, b: complex) -> float:
    """Squared."""
    side, arm = b - a, point - a
    length, along = side.real**2 + side.imag**2, arm.real * side.real + arm.imag * side.imag
    if along <= 0:
        return arm.real**2 + arm.imag**2
    if along >= length:
        return (point - b).real ** 2 + (point - b).imag ** 2
    return (arm.real * side.imag - arm.imag * side.real) ** 2 / length


@inlined
def _parts(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether c and d lie on either side of the line through a and b."""
    side = (b - a).conjugate()
    first, second = (side * (c - a)).imag, (side * (d - a)).imag
    return min(first, second) < -1e-6 and max(first, second) > 1e-6


@compiled
def segment_gap(segments: Segments, a: complex, b: complex, ignoring: int, least: float) -> float:
    """From a line to the nearest surface, passing over one bar; `least` if none is nearer."""
    y0, y1, z0, z1 = min(a.real, b.real), max(a.real, b.real), min(a.imag, b.imag), max(a.imag, b.imag)
    for n in range(len(segments)):
        c, d = complex(segments[n, 0], segments[n, 1]), complex(segments[n, 2], segments[n, 3])
        along_y = max(min(c.real, d.real) - y1, y0 - max(c.real, d.real))
        along_z = max(min(c.imag, d.imag) - z1, z0 - max(c.imag, d.imag))
        if segments[n, 5] == ignoring or max(along_y, along_z) - segments[n, 4] > least:
            continue
        square = min(_to_segment(a, c, d), _to_segment(b, c, d), _to_segment(c, a, b), _to_segment(d, a, b))
        if _parts(a, b, c, d) and _parts(c, d, a, b):
            square = 0.0
        least = min(least, math.sqrt(square) - segments[n, 4])
    return least


@compiled
def line_gap(segments: Segments, points: Points, ignoring: int) -> float:
    least = math.inf
    for n in range(len(points) - 1):
        least = segment_gap(segments, points[n], points[n + 1], ignoring, least)
    return least


@compiled
def encloses(segments: Segments, point: complex) -> bool:
    """Whether a point lies within the rings that the segments make."""
    inside = False
    for n in range(len(segments)):
        y0, z0, y1, z1 = segments[n, 0], segments[n, 1], segments[n, 2], segments[n, 3]
        if (z0 > point.imag) != (z1 > point.imag) and point.real < y0 + (point.imag - z0) * (y1 - y0) / (z1 - z0):
            inside = not inside
    return inside


@compiled
def next_clear(
    others: tuple[Segments, Segments, Segments, Segments],
    partner: int,
    around: tuple[complex, complex, complex, complex],
    turns: Points,
    start: int,
    clear: tuple[float, float],
) -> int:
    """The first place on an arc, from `start` on, that is inside a section and clear of its steel; or their count.

    `others` are its outline, its links and its bars, in its own axes, and then some more bars. `around` is the arc's
    centre and its arm, then the origin and the heading of those axes. `clear` is from the links, and from any bar.
    """
    (outline, links, bars, more), (centre, arm, origin, heading) = others, around
    for n in range(start, len(turns)):
        place = centre + arm * turns[n]
        own = (place - origin) / heading
        if (
            segment_gap(more, place, place, whole(-1), clear[1]) >= clear[1]
            and segment_gap(bars, own, own, partner, clear[1]) >= clear[1]
            and encloses(outline, own)
            and segment_gap(links, own, own, whole(-1), clear[0]) >= clear[0]
        ):
            return n
    return len(turns)


@compiled
def extended(segments: Segments, points: Points, radius: float, number: int) -> Segments:
    """With one more bar along the points."""
    count, last = len(segments), len(points) - 1
    found = np.empty((count + max(last, 1), 6))
    for n in range(count):
        for k in range(6):
            found[n, k] = segments[n, k]
    for n in range(max(last, 1)):
        a, b, row = points[n], points[min(n + 1, last)], found[count + n]
        row[0], row[1], row[2], row[3], row[4], row[5] = a.real, a.imag, b.real, b.imag, radius, number
    return found
