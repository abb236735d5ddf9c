"""What stands around a model's columns. World coordinates, in N and mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Literal, NamedTuple, Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from poteau.contracts.column import Identity
from poteau.contracts.finding import Finding
from poteau.structure.arrays import Array, boxes, cross, dot, left_of

CONCRETE = 25e-6
"""N/mm³. EN 1991-1-1, table A.1."""
LARGEST, FARTHEST = 2e6, 1e11
"""A member larger than 2 km, or farther than this from the origin, is a fault in the file."""
PARTITION, DOUBTFUL, BEARING = 0, 1, 2
"""The role of a wall or a post: it cannot bear, it could but is not known to, or it is known to bear."""
SlabKind = Literal["floor", "stair", "base", "footing"]


@dataclass(frozen=True)
class Rectangles:
    """Rectangles in plan. `half` is measured along `axis`, then across it."""

    centre: Array
    axis: Array
    half: Array

    def __len__(self) -> int:
        return len(self.centre)

    def take(self, index: Array) -> Self:
        return replace(self, **{item.name: getattr(self, item.name)[index] for item in fields(self)})

    def plan(self, index: Array, along: float = 0.0, across: float = 0.0) -> "Rectangles":
        """Some of the rectangles, grown at each end and at each side."""
        return Rectangles(self.centre[index], self.axis[index], self.half[index] + (along, across))

    def reach(self, direction: Array) -> Array:
        """How far each extends from its centre along a unit vector."""
        return self.half[:, 0] * abs(dot(self.axis, direction)) + self.half[:, 1] * abs(cross(self.axis, direction))

    def gap(self, other: "Rectangles") -> Array:
        """The clear distance to each of as many others; negative where they overlap."""
        between = other.centre - self.centre
        cos, sin = abs(dot(self.axis, other.axis)), abs(cross(self.axis, other.axis))
        gaps = []
        for a, b in ((self, other), (other, self)):
            gaps.append(abs(dot(between, a.axis)) - a.half[:, 0] - b.half[:, 0] * cos - b.half[:, 1] * sin)
            gaps.append(abs(cross(between, a.axis)) - a.half[:, 1] - b.half[:, 0] * sin - b.half[:, 1] * cos)
        return np.max(gaps, axis=0)

    def distance(self, points: Array) -> Array:
        between = points - self.centre
        beyond = abs(np.stack([dot(between, self.axis), cross(between, self.axis)], axis=1)) - self.half
        return np.hypot(*np.maximum(beyond, 0).T)

    def bounds(self) -> tuple[Array, Array]:
        size = abs(self.axis) * self.half[:, :1] + abs(self.axis[:, ::-1]) * self.half[:, 1:]
        return self.centre - size, self.centre + size

    def polygons(self) -> Array:
        along, across = self.axis * self.half[:, :1], left_of(self.axis) * self.half[:, 1:]
        corners = [self.centre + i * along + j * across for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        return shapely.polygons(np.stack(corners, axis=1))


@dataclass(frozen=True)
class Strips(Rectangles):
    """Beams or walls, straight in plan. A bent one is several strips with one step id."""

    low: Array
    """The underside's height at the start and at the end."""
    high: Array
    weight: Array
    step_id: Array
    inertia: Array
    """Of a beam cast with its supports; 0 for one that is pinned to them."""
    role: Array
    """Of a wall or a strut."""

    @classmethod
    def none(cls) -> "Strips":
        pairs, values, counts = np.zeros((0, 2)), np.zeros(0), np.zeros(0, int)
        return cls(pairs, pairs, pairs, pairs, pairs, values, counts, values, counts)

    @classmethod
    def joined(cls, parts: "Sequence[Strips]") -> "Strips":
        return cls(*(np.concatenate([getattr(part, item.name) for part in parts]) for item in fields(cls)))

    def at(self, index: Array, fraction: Array) -> Array:
        """Points of the axes, from 0 at the start to 1 at the end."""
        return self.centre[index] + self.axis[index] * ((2 * fraction - 1) * self.half[index, 0])[:, None]

    def fraction(self, index: Array, points: Array) -> Array:
        along = dot(points - self.centre[index], self.axis[index])
        return np.clip(0.5 + along / (2 * self.half[index, 0]), 0, 1)

    def heights(self, index: Array, points: Array) -> tuple[Array, Array]:
        """Of the underside and of the top, beside the points."""
        t = self.fraction(index, points)
        low, high = self.low[index], self.high[index]
        return low[:, 0] + t * (low[:, 1] - low[:, 0]), high[:, 0] + t * (high[:, 1] - high[:, 0])

    def boxes(self, margin: float = 0.0, rise: float = 0.0) -> Array:
        return boxes(*self.bounds(), self.low.min(axis=1) - rise, self.high.max(axis=1) + rise, margin)


@dataclass(frozen=True)
class Zone:
    """A room with floor loads of its own, in kN/m². None leaves the slab's."""

    identity: Identity
    plan: BaseGeometry
    level: float
    finishes: float | None
    imposed: float | None


@dataclass(frozen=True)
class Slab:
    """A floor, a roof plane, a flight of stairs or a footing."""

    identity: Identity
    plan: BaseGeometry
    low: float
    """The underside's height over `anchor`."""
    high: float
    weight: float
    """Per unit of plan area."""
    slope: tuple[float, float] = (0.0, 0.0)
    anchor: tuple[float, float] = (0.0, 0.0)
    kind: SlabKind = "floor"
    """A `base` slab is one that the model says lies on the ground."""
    concrete: bool = True
    pinned: bool = False
    one_way: bool = False
    """Its name or its material says that it may span one way only."""
    solid: bool = True
    """False where ribs, cores or light layers may make it weigh much less than it is taken to."""
    holds: bool = True
    """Whether it can be relied on to hold a column sideways."""
    setting: Literal["paving", "outside"] | None = None
    """What its name or its properties say of where it lies."""
    unpierced: BaseGeometry | None = None
    """Its plan before openings were cut, if any were."""
    assumed: bool = False
    """It is not in the model: it stands in for the floor of a bay that has only beams."""
    zones: tuple[Zone, ...] = ()
    """The rooms that stand on it."""
    finish: bool = False
    """It is a flooring, and its weight is only what it adds to a slab under it."""


@dataclass(frozen=True)
class Fitting:
    """What loads the frame and is no part of it: a curtain wall, a railing, cladding or a proxy."""

    identity: Identity
    points: Array
    """In plan, each with an equal share."""
    low: float
    high: float
    weight: float | None
    """None where the model does not tell."""
    feared: float = 0.0
    """The most that it may then weigh."""


@dataclass(frozen=True)
class Unread:
    """A member with no geometry that can be read."""

    identity: Identity
    floor: bool
    top: float
    """The height that it lies under, as far as its storey tells."""


@dataclass(frozen=True)
class Action:
    """A downward force of an analysis model: at one point, spread along two, or spread over `plan` at their height."""

    name: str
    kind: Literal["G", "Q", "S"]
    force: float
    points: Array
    plan: BaseGeometry | None = None
    kind_known: bool = True


class Make(NamedTuple):
    """What is said of a column that seems to bear."""

    material: frozenset[str]
    marked: bool
    ruled: bool


@dataclass(frozen=True)
class Frame:
    beams: Strips = field(default_factory=Strips.none)
    slabs: tuple[Slab, ...] = ()
    struts: Strips = field(default_factory=Strips.none)
    """Upright members that the model does not call columns. Those of concrete cast in place have an `inertia` of 1."""
    caps: Strips = field(default_factory=Strips.none)
    """Blocks of concrete, which may be the heads of columns."""
    walls: Strips = field(default_factory=Strips.none)
    """Concrete walls that are not said to be partitions. Those cast in place have an `inertia` of 1."""
    openings: Strips = field(default_factory=Strips.none)
    """The box of each opening in those walls, with its wall's step id."""
    precast: frozenset[int] = frozenset()
    """The step ids of precast columns."""
    roles: Mapping[int, int] = field(default_factory=dict)
    """Of the columns that are not known to bear, by step id."""
    makes: Mapping[int, Make] = field(default_factory=dict)
    """Of the others."""
    rivals: frozenset[int] = frozenset()
    """The step ids of columns that bear, unless a neighbour that is not known to bear is the true column."""
    recast: frozenset[int] = frozenset()
    """The step ids of columns that are among the beams, slabs or walls instead."""
    storeys: tuple[tuple[float, str], ...] = ()
    """Heights and names, from the lowest up. They only name lifts."""
    empty_storeys: tuple[tuple[float, str], ...] = ()
    """Those that hold no member."""
    unread: tuple[Unread, ...] = ()
    zones: tuple[Zone, ...] = ()
    ruled: tuple[Identity, ...] = ()
    """The walls and struts that a rule selects."""
    warnings: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class Burden:
    """What only the load takedown needs of a model."""

    walls: Strips = field(default_factory=Strips.none)
    stairs: tuple[Slab, ...] = ()
    actions: tuple[Action, ...] = ()
    unused_actions: tuple[Finding, ...] = ()
    """Warnings that name the other actions."""
    warnings: tuple[Finding, ...] = ()
    fittings: tuple[Fitting, ...] = ()


def label(element: Identity) -> str:
    """How a warning names an element."""
    return f"'{element.name}' (#{element.step_id})" if element.name else f"#{element.step_id}"
