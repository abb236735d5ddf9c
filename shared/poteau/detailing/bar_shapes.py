"""The geometry of one bent bar: its true centre line, its outer dimensions, its length and its mark."""

import hashlib
import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from poteau.contracts.bar_set import BarRole, BarSet, BarShape, Position, ShapeCode
from poteau.contracts.base import Point3
from poteau.contracts.vectors import along
from poteau.detailing.practice import LEG_STEP, LENGTH_STEP

STEEL_DENSITY = 7850e-9  # kg/mm³
Piece = tuple[Point3, ...]
"""The two ends of a straight, or the start, middle and end of an arc."""

_MARK_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_NO_STRAIGHT = 0.05  # mm: bends closer than this run into each other


class _Bend(NamedTuple):
    arc: Piece
    angle: float
    length: float


def mandrel(diameter: float) -> float:
    """EN 1992-1-1, Table 8.1N."""
    return diameter * (4 if diameter <= 16 else 7)


def bend_radius(diameter: float) -> float:
    """Of the centre line, on the least mandrel."""
    return (mandrel(diameter) + diameter) / 2


def bar_mass(shape: BarShape) -> float:
    """Of one bar, in kg."""
    return STEEL_DENSITY * math.pi * shape.diameter**2 / 4 * shape.cutting_length


def tidy(value: float, digits: int = 2) -> float:
    """Rounded, and never minus zero. Every coordinate of a bar is a whole number of hundredths of a millimetre."""
    return round(value, digits) + 0.0


def centre_line(shape: BarShape) -> list[Piece]:
    """Straights and arcs, end to end, in the shape's own axes."""
    hooks = shape.hook_mandrel and (shape.hook_mandrel + shape.diameter) / 2
    return round_corners(shape.path, (shape.mandrel + shape.diameter) / 2, hooks)


def round_corners(path: Sequence[Point3], radius: float, end_radius: float | None = None) -> list[Piece]:
    """`end_radius` is that of the first and the last corner, where it differs."""
    pieces: list[Piece] = []
    reached = path[0]
    for bend in _bends(path, radius, end_radius):
        if math.dist(reached, bend.arc[0]) > _NO_STRAIGHT:
            pieces.append((reached, bend.arc[0]))
            reached = bend.arc[0]
        pieces.append((reached, *bend.arc[1:]))
        reached = bend.arc[2]
    if math.dist(reached, path[-1]) > _NO_STRAIGHT:
        pieces.append((reached, path[-1]))
    return pieces


def _bends(path: Sequence[Point3], inner_radius: float, end_radius: float | None = None) -> list[_Bend]:
    bends = []
    for n, (before, corner, after) in enumerate(zip(path, path[1:], path[2:], strict=False)):
        radius = end_radius if end_radius and n in (0, len(path) - 3) else inner_radius
        back, on = _towards(corner, before), _towards(corner, after)
        angle = math.pi - 2 * math.asin(min(1.0, math.dist(back, on) / 2))
        tangent = radius * math.tan(angle / 2)
        start, end = along(corner, back, tangent), along(corner, on, tangent)
        inwards = _towards((0, 0, 0), along(back, on, 1))
        middle = along(corner, inwards, radius / math.cos(angle / 2) - radius)
        bends.append(_Bend((start, middle, end), angle, radius * angle))
    return bends


def _towards(a: Point3, b: Point3) -> Point3:
    size = math.dist(a, b)
    return (b[0] - a[0]) / size, (b[1] - a[1]) / size, (b[2] - a[2]) / size


@lru_cache(maxsize=8192)
def bent_shape(code: ShapeCode, steel: str, diameter: float, former: float, path: tuple[Point3, ...]) -> BarShape:
    """A bar bent along `path` on a mandrel of diameter `former`. A main bar lies in the plane of x and y."""
    path = tuple((tidy(x), tidy(y), tidy(z)) for x, y, z in path)
    # A link is bent flat, and only springs out of its plane where its ends pass each other.
    upright = not any(z for _, _, z in path)
    flat = path if upright or code == "75" else [(0.0, y, z) for _, y, z in path]
    bends = _bends(flat, (former + diameter) / 2)
    ends = [(flat[0],), *(bend.arc for bend in bends), (flat[-1],)]
    straights = [math.dist(a[-1], b[0]) for a, b in pairwise(ends)]
    length = round(sum(straights) + sum(bend.length for bend in bends))
    # A leg is measured to where the outer faces meet, or to the outside of the bend once that passes 90°.
    reach = [0, *((former / 2 + diameter) * math.tan(min(bend.angle, math.pi / 2) / 2) for bend in bends), 0]
    legs = tuple(round(straight + sum(sides)) for straight, sides in zip(straights, pairwise(reach), strict=True))
    angles = tuple(round(math.degrees(bend.angle), 1) for bend in bends)
    dimensions: tuple[float, ...] = legs
    if upright and bends:
        angles = tuple(angle * side for angle, side in zip(angles, _sides(path), strict=True))
    if code == "26":
        dimensions = (*legs, round(path[-1][1] + diameter))
    elif code == "52":
        dimensions = (legs[1], legs[2], legs[0], legs[0])
    elif code == "75":
        legs, angles = (), ()
        dimensions = (round(former + 2 * diameter), round(length - math.pi * (former + diameter)))
    return BarShape(
        mark=(digest := _mark(steel, diameter, former, code, dimensions, angles)),
        digest=digest,
        diameter=diameter,
        mandrel=former,
        code=code,
        dimensions=dimensions,
        legs=legs,
        bends=angles,
        cutting_length=length,
        path=path,
    )


def _sides(path: Sequence[Point3]) -> list[int]:
    """1 for each bend of a main bar that turns the same way as its first, and -1 for the others."""
    turns = [
        (b[0] - a[0]) * (c[1] - b[1]) > (b[1] - a[1]) * (c[0] - b[0])
        for a, b, c in zip(path, path[1:], path[2:], strict=False)
    ]
    return [1 if turn == turns[0] else -1 for turn in turns]


def in_steps(shape: Callable[[float], BarShape], up: bool = True) -> BarShape:
    """The shape with a round cutting length and round legs. `shape` takes what its free ends gain, in all."""
    made, added = shape(0.0), 0.0
    wanted = LENGTH_STEP * (math.ceil if up else math.floor)(made.cutting_length / LENGTH_STEP)
    for share in (1.0, 0.5, 0.25):  # A length is known to the millimetre, so the first try may miss by one.
        if made.cutting_length != wanted:
            added += share * (wanted - made.cutting_length)
            made = shape(added)
    return _scheduled(made) if made.code != "00" else made


def _scheduled(shape: BarShape) -> BarShape:
    """With the dimensions that a bender is given. The path stays exact, and no leg is over 2 mm from it."""
    legs, sizes = ([LEG_STEP * round(size / LEG_STEP) for size in own] for own in (shape.legs, shape.dimensions))
    if shape.code == "26":  # A crank that fell short would not clear the bar that it laps.
        sizes[-1] = LEG_STEP * math.ceil(shape.dimensions[-1] / LEG_STEP)
    return shape.model_copy(update={"legs": tuple(legs), "dimensions": tuple(sizes)})


def hooked_ring(steel: str, diameter: float, inner: float, former: float, path: Sequence[Point3]) -> BarShape:
    """A ring of `inner` diameter whose first and last bends are hooks, on a mandrel of diameter `former`."""
    path = tuple((tidy(x), tidy(y), tidy(z)) for x, y, z in path)
    flat = [(0.0, y, z) for _, y, z in path]
    bends = _bends(flat, (inner + diameter) / 2, (former + diameter) / 2)
    ends = [(flat[0],), *(bend.arc for bend in bends), (flat[-1],)]
    straights = [math.dist(a[-1], b[0]) for a, b in pairwise(ends)]
    turns = sum(straights[1:-1]) + sum(bend.length for bend in bends[1:-1])
    hook, angle = round(straights[0] + former / 2 + diameter), round(math.degrees(bends[0].angle))
    dimensions = (round(inner + 2 * diameter), round(turns - math.pi * (inner + diameter)), hook, hook)
    return BarShape(
        mark=(digest := _mark(steel, diameter, inner, "99", (*dimensions, former), (angle, angle))),
        digest=digest,
        diameter=diameter,
        mandrel=inner,
        hook_mandrel=former,
        code="99",
        dimensions=dimensions,
        legs=(),
        bends=(angle, angle),
        cutting_length=round(sum(straights) + sum(bend.length for bend in bends)),
        path=path,
    )


def _mark(steel: str, diameter: float, former: float, code: str, sizes: Sequence[float], bends: Sequence[float]) -> str:
    bending = " ".join([steel, code, *(f"{value:.1f}" for value in (diameter, former, *sizes, *bends))])
    digest = hashlib.blake2b(bending.encode(), digest_size=6).digest()
    # The letter in front keeps spreadsheets from reading a mark as a number or a date.
    return f"D{diameter:g}-{''.join(_MARK_LETTERS[byte % 32] for byte in digest)}"


def straight_bar(steel: str, diameter: float, length: float) -> BarShape:
    return bent_shape("00", steel, diameter, mandrel(diameter), ((0, 0, 0), (round(length), 0, 0)))


def group_bars(bars: Sequence[tuple[BarRole, BarShape, Position]], levels: tuple[float, ...] = (0.0,)) -> list[BarSet]:
    """One set for each role and shape."""
    groups: dict[tuple[BarRole, str, tuple[Point3, ...]], tuple[BarShape, list[Position]]] = {}
    for role, shape, position in bars:
        groups.setdefault((role, shape.mark, shape.path), (shape, []))[1].append(position)
    return [
        BarSet(
            role=role,
            shape=shape,
            positions=tuple(sorted((tidy(x), tidy(y), tidy(z), tidy(tidy(turn) % 360)) for x, y, z, turn in positions)),
            levels=levels,
            count=len(positions) * len(levels),
            mass_kg=round(bar_mass(shape) * len(positions) * len(levels), 3),
        )
        for (role, _, _), (shape, positions) in groups.items()
    ]
