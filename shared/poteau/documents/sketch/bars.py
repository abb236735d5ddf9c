"""Where a bent bar lies, seen from above and from the side. In true mm."""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple

from poteau.contracts.bar_set import BarRole, BarShape, Position
from poteau.contracts.results import ColumnResult
from poteau.detailing.bar_shapes import centre_line


class Upright(NamedTuple):
    """One main bar or starter. Its places in plan are y + iz, to a tenth of a millimetre."""

    role: BarRole
    mark: str
    diameter: float
    at: complex
    low: float
    high: float
    foot_leg: complex
    crank: complex
    head_leg: complex


def uprights(column: ColumnResult) -> list[Upright]:
    found = []
    for bars in (bars for bars in column.bar_sets if bars.role in ("main", "starter")):
        shape = bars.shape
        heights, flat = zip(*((x, complex(y, z)) for x, y, z in shape.path), strict=True)
        first, last = int(abs(heights[1] - heights[0]) < 1), -1 - int(abs(heights[-1] - heights[-2]) < 1)
        steps = flat[first], flat[0] - flat[first], flat[last] - flat[first], flat[-1] - flat[last]
        for x, y, z, turn in bars.positions:
            shaft, *bends = (_tenths(step * cmath.rect(1, math.radians(turn))) for step in steps)
            at = _tenths(complex(y, z) + shaft)
            for foot in (x + level for level in bars.levels):
                reach = foot + min(heights), foot + max(heights)
                found.append(Upright(bars.role, shape.mark, shape.diameter, at, *reach, *bends))
    return found


def _tenths(point: complex) -> complex:
    return complex(round(point.real, 1), round(point.imag, 1))


def plan_line(shape: BarShape, position: Position = (0, 0, 0, 0)) -> list[complex]:
    """The centre line of a link as y + iz, with its bends as short chords."""
    _, y, z, turn = position
    origin, heading = complex(y, z), cmath.rect(1, math.radians(turn))
    return [origin + point * heading for point in _flat_line(shape)]


@lru_cache(maxsize=1024)
def _flat_line(shape: BarShape) -> list[complex]:
    points: list[complex] = []
    for piece in centre_line(shape):
        flat = [complex(y, z) for _, y, z in piece]
        points += (_arc(*flat) if len(flat) == 3 else flat)[bool(points) :]
    return points


def _arc(start: complex, middle: complex, end: complex) -> list[complex]:
    half = cmath.phase((end - middle) / (middle - start)) if middle != start else 0
    if abs(half) < 0.01:
        return [start, end]
    centre = start + (middle - start) / (1 - cmath.rect(1, half))
    steps = math.ceil(abs(half) / 0.09)
    return [centre + (start - centre) * cmath.rect(1, 2 * half * step / steps) for step in range(steps + 1)]


def side_line(shape: BarShape, position: Position, level: float) -> tuple[complex, ...]:
    """The centre line of a main bar as y + ix, with sharp corners."""
    x, y, _, turn = position
    heading = cmath.rect(1, math.radians(turn))
    return tuple(complex(round(y + (complex(py, pz) * heading).real, 1), x + level + px) for px, py, pz in shape.path)
