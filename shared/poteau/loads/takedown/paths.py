"""Sets every weight of a building on what lies under it."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import shapely

from poteau.contracts.settings import Settings
from poteau.loads.takedown.beams import Beams
from poteau.loads.takedown.bearings import find_bearings
from poteau.loads.takedown.floors import Floors, Patch
from poteau.loads.takedown.flow import GROUND, LOST, Flow
from poteau.loads.takedown.ground import Ground
from poteau.loads.takedown.plates import Plate
from poteau.loads.takedown.sites import BEAM, COLUMN, WALL, Sites, find_sites, thin_out
from poteau.loads.takedown.spans import Way, at_the_ends, floor_span
from poteau.loads.takedown.tolerances import (
    LEAST_BEARING,
    LEVEL_STEP,
    LONGEST_FALL,
    LOWER_LIFT,
    LOWER_WALL,
    PREFERENCE,
    UNDER_A_FOOT,
)
from poteau.loads.takedown.walls import Walls
from poteau.structure.arrays import Array, best, boxes, overlaps
from poteau.structure.layout import Layout
from poteau.structure.members import BEARING, PARTITION, Burden
from poteau.structure.tolerances import LONGEST_OVERHANG

_ON_LIFT, _ON_BEAM, _ON_WALL, _ON_SLAB, _ON_FOOTING = range(5)
_PREFERENCE = np.array([PREFERENCE[kind] for kind in ("lift", "beam", "wall", "slab", "footing")])


class _Found(NamedTuple):
    point: Array
    kind: Array
    member: Array
    low: Array
    top: Array
    distance: Array


class Stray(NamedTuple):
    """Loads in the air that rest on no member."""

    node: Array
    points: Array
    heights: Array
    lost: bool
    """False for those that were put on a floor further down."""


class Paths:
    """The network of a building's supports, with the loads of its slabs and the weight of its columns."""

    def __init__(self, layout: Layout, burden: Burden, settings: Settings, way: Way) -> None:
        self.layout, self.flow, self._way = layout, Flow(), way
        lifts, flow = layout.lifts, self.flow
        self.own_weight = layout.posts.weight[lifts.post] * lifts.length
        self.joint, self.shaft = flow.nodes(len(lifts)), flow.weights(self.own_weight, bare=True)
        """What floors bring to each lift, and all that reaches its foot."""
        flow.link(self.joint, self.shaft)
        stacked = lifts.below >= 0
        flow.link(self.shaft[stacked], self.shaft[lifts.below[stacked]])
        self.ground = Ground(layout, burden.walls)
        self.walls = Walls(burden.walls, self.ground, flow)
        unsure = (layout.posts.role[lifts.post] != BEARING) & (not way.trusting)
        unsure |= layout.posts.rival[lifts.post] & way.swapped
        self.beams = Beams(find_bearings(layout, self.walls, self.joint, flow, unsure), layout.runs.count, flow)
        self.floors = Floors(layout.slabs, burden.actions, settings, way)
        self.plates: dict[int, Plate] = {}
        self.loose_plates: list[list[Patch]] = []
        """Those that touch no support."""
        self.strays: list[Stray] = []
        self.undecided = False
        """Some planks lie in a floor that does not span with them."""
        self.sites = find_sites(layout, self.walls, self.beams.held, self.beams.doubtful, unsure)
        """Every place where a slab could rest."""
        self._make_plates(self.sites)
        self._carries = np.isin(self.floors.plate, list(self.plates))

    def _make_plates(self, sites: Sites) -> None:
        patches = defaultdict(list)
        for patch in self.floors.patches:
            patches[int(self.floors.plate[patch.slab])].append(patch)
        sites = sites.take(np.argsort(self.floors.plate[sites.slab], kind="stable"))
        plate_of = self.floors.plate[sites.slab]
        widths = self.walls.strips.half[self.walls.wall, 1]
        for key, parts in patches.items():
            start, end = np.searchsorted(plate_of, (key, key + 1))
            if start == end or self._lies_on_the_ground(parts, sites.point[start:end]):
                self.loose_plates.append(parts)
                continue
            mine = thin_out(sites.take(np.arange(start, end)), widths)
            members = np.flatnonzero(self.floors.plate == key)
            if (span := floor_span(self._way, self.layout.slabs, members)) is not None:
                mine = at_the_ends(mine, span, self.layout, self.walls)
            else:
                self.undecided |= bool(self._way.direction[members].any())
            plate = self.plates[key] = Plate(mine, parts, self.flow.nodes(len(mine.kind)))
            self.flow.load(plate.node, plate.load)
            column, beam, wall = mine.kind == COLUMN, mine.kind == BEAM, mine.kind == WALL
            self.flow.link(plate.node[column], self.joint[mine.member[column]])
            self.flow.link(plate.node[wall], self.walls.node[mine.member[wall]])
            self.on_beams(plate.node[beam], mine.member[beam], plate.centroid[beam])

    def _lies_on_the_ground(self, patches: list[Patch], supports: Array) -> bool:
        """Whether a plate is low, and mostly too far from the supports that it touches to span between them."""
        main = max(patches, key=lambda patch: patch.plan.area)
        middle = shapely.get_coordinates(main.plan.representative_point())
        if not self.ground.under(middle, self.layout.slabs.heights(np.array([main.slab]), middle)[0])[0]:
            return False
        reached = shapely.convex_hull(shapely.multipoints(supports)).buffer(LONGEST_OVERHANG)
        return bool(main.plan.intersection(reached).area < main.plan.area / 2)

    def on_beams(self, node: Array, beam: Array, points: Array) -> None:
        run = self.layout.runs.of_beam[beam]
        self.beams.put(node, run, self.layout.runs.station(run, points))

    def drop(
        self,
        node: Array,
        points: Array,
        window: tuple[Array, Array],
        reach: float | Array,
        *,
        walls: bool = True,
        slabs: bool = True,
        lifts: bool = False,
        foot: Array | None = None,
    ) -> Array:
        """Sets loads on the highest member whose top is within a window of heights, and within `reach` in plan.

        What has a `foot` cannot stand on a member whose underside is above that. Gives the indices of the loads that
        found no member.
        """
        if not len(node):
            return np.zeros(0, int)
        reach = np.broadcast_to(reach, node.shape)
        search = boxes(points - reach[:, None], points + reach[:, None], *window)
        parts = [self._strips(_ON_BEAM, search, points), self._slabs(_ON_FOOTING, search, points)]
        if slabs:
            parts.append(self._slabs(_ON_SLAB, search, points))
        if walls:
            parts.append(self._strips(_ON_WALL, search, points))
        if lifts:
            parts.append(self._lifts(search, points))
        found = _Found(*(np.concatenate(values) for values in zip(*parts, strict=True)))
        low, high = window[0][found.point], window[1][found.point]
        fits = (found.distance <= reach[found.point]) & (found.top >= low) & (found.top <= high)
        if foot is not None:
            fits &= found.low <= foot[found.point] + np.where(found.kind == _ON_WALL, -LOWER_WALL, UNDER_A_FOOT)
        found = _Found(*(values[fits] for values in found))
        level = found.top + _PREFERENCE[found.kind] - found.distance
        chosen = best(found.point, -(level / LEVEL_STEP).round(), found.kind, found.member)
        point, kind, member = found.point[chosen], found.kind[chosen], found.member[chosen]
        for which in np.unique(kind).tolist():
            self._rest(which, node[point[kind == which]], member[kind == which], points[point[kind == which]])
        return np.setdiff1d(np.arange(len(node)), point)

    def settle(self, node: Array, points: Array, heights: Array) -> Array:
        """For loads that rest on no member: to the ground where they are low, else to the floor below if there is one.

        Gives whether each was in the air.
        """
        aloft = ~(self.ground.under(points, heights) | self.ground.beside(points, heights))
        self.flow.link(node[~aloft], GROUND)
        node, points, heights = node[aloft], points[aloft], heights[aloft]
        missed = self.drop(node, points, (heights - LONGEST_FALL, heights - LEAST_BEARING), 1.0, walls=False)
        self.lose(node[missed], points[missed], heights[missed])
        node, points, heights = (np.delete(values, missed, axis=0) for values in (node, points, heights))
        self.strays.append(Stray(node, points, heights, False))
        return aloft

    def lose(self, node: Array, points: Array, heights: Array) -> None:
        self.flow.link(node, LOST)
        self.strays.append(Stray(node, points, heights, True))

    def hook(self, node: Array, points: Array, low: Array, reach: Array) -> Array:
        """Hangs loads on the lifts that pass within reach of them. Gives the indices of those that find none."""
        found = self._lifts(boxes(points - reach[:, None], points + reach[:, None], low, low + 1), points)
        close = np.flatnonzero(found.distance <= reach[found.point])
        close = close[best(found.point[close], found.distance[close].round(), found.member[close])]
        self.flow.link(node[found.point[close]], self.joint[found.member[close]])
        return np.setdiff1d(np.arange(len(node)), found.point[close])

    def _rest(self, kind: int, node: Array, member: Array, points: Array) -> None:
        if kind == _ON_BEAM:
            # A column at a crossing stands on both beams, which share it by their stiffness.
            run = self.layout.runs.of_beam[member]
            junction = self.beams.junction_at(run, self.layout.runs.station(run, points))
            crossing = (junction >= 0) & np.isin(node, self.shaft)
            self.flow.link(node[crossing], junction[crossing])
            self.on_beams(node[~crossing], member[~crossing], points[~crossing])
        elif kind == _ON_SLAB:
            keys = self.floors.plate[member]
            for key in np.unique(keys).tolist():
                point, site, share = self.plates[key].share(points[keys == key])
                self.flow.link(node[keys == key][point], self.plates[key].node[site], share)
        elif kind == _ON_WALL:
            self.flow.link(node, self.walls.nearest(member, points))
        else:
            self.flow.link(node, self.joint[member] if kind == _ON_LIFT else GROUND)

    def _strips(self, kind: int, search: Array, points: Array) -> _Found:
        strips = self.layout.beams if kind == _ON_BEAM else self.walls.strips
        point, member = overlaps(search, strips.boxes())
        low, top = strips.heights(member, points[point])
        able = self.beams.held[self.layout.runs.of_beam[member]] if kind == _ON_BEAM else True
        distance = np.where(able, strips.plan(member).distance(points[point]), np.inf)
        return _Found(point, np.full(len(point), kind), member, low, top, distance)

    def _slabs(self, kind: int, search: Array, points: Array) -> _Found:
        slabs = self.layout.slabs if kind == _ON_SLAB else self.layout.footings
        point, member = overlaps(search, slabs.boxes())
        if kind == _ON_SLAB:
            point, member = point[self._carries[member]], member[self._carries[member]]
        distance, beside = np.zeros(len(point)), ~slabs.covers(member, points[point])
        distance[beside] = shapely.distance(slabs.plan[member[beside]], shapely.points(points[point[beside]]))
        low, top = slabs.heights(member, points[point])
        # What is sunk into a slab or a footing stands on it.
        top = np.where(low < search[point, 5], np.minimum(top, search[point, 5]), top)
        return _Found(point, np.full(len(point), kind), member, low, top, distance)

    def _lifts(self, search: Array, points: Array) -> _Found:
        posts, lifts = self.layout.posts, self.layout.lifts
        plan = posts.plan(lifts.post, lifts.high)
        point, lift = overlaps(search, boxes(*plan.bounds(), lifts.low, lifts.high))
        able = (posts.within[lifts.post[lift]] < 0) & (lifts.low[lift] < search[point, 2] + LOWER_LIFT)
        able &= posts.role[lifts.post[lift]] > PARTITION
        distance = np.where(able, plan.take(lift).distance(points[point]), np.inf)
        top = np.minimum(lifts.high[lift], search[point, 5])
        return _Found(point, np.full(len(point), _ON_LIFT), lift, lifts.low[lift], top, distance)
