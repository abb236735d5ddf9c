"""Puts every weight of a building on the nodes of its mesh."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from poteau.analysis.engine.constraints import following
from poteau.analysis.engine.model import DOF
from poteau.analysis.meshing.floors import Floors
from poteau.analysis.meshing.grid import cover, spaced
from poteau.analysis.meshing.tolerances import SEATING, SHORTEST_BAY
from poteau.contracts.settings import Settings
from poteau.loads.takedown import flow
from poteau.loads.takedown.floors import Floors as Loaded
from poteau.loads.takedown.floors import applied_load, floor_load
from poteau.loads.takedown.ground import Ground
from poteau.loads.takedown.spans import span_ways
from poteau.structure.arrays import Array, best, boxes, divide, dot, marked, norm, overlaps
from poteau.structure.members import Burden, Strips

G, Q, SNOW = range(3)
PATTERNS = slice(3, 7)
"""The imposed load with its sign changed from bay to bay: along and across, then also from floor to floor."""
CASES = 7
_SPREAD = 1 / 3
"""The share of a node's lever that gives a load spread over an element its fixed-end moments."""
_STEP = 500.0
_STOREY = 3500.0
"""A taller wall that does not bear hangs on each floor that it passes."""


class Weights:
    """`forces` has a row for each degree of freedom of each node, and a column for each case."""

    def __init__(self, points: Array, carriers: Array, floors: Floors, ground: Ground) -> None:
        """`carriers` are the nodes that may take a load which lies on no plate."""
        self._points, self._carriers, self._floors, self._ground = points, carriers, floors, ground
        self._slab_boxes = floors.plates.slabs.boxes()
        self.forces = np.zeros((DOF * len(points), CASES))
        self.applied = np.zeros(CASES)
        """All that was put on the building, summed before it is shared among nodes."""
        self.on_the_ground = np.zeros(CASES)
        self._placed: list[tuple[Array, Array, Array, Array]] = []

    def finish(self) -> None:
        at, hosts, weights, loads = (np.concatenate(part) for part in zip(*self._placed, strict=True))
        self.forces -= following(self._points, at, hosts, weights, _SPREAD, [2])[2::DOF].T @ loads

    def between(self, nodes: Array, weight: Array) -> None:
        """Permanent loads, each spread from one node to another."""
        hosts, loads = nodes[:, [0, 1, 1, 1]], weight[:, None] * np.eye(CASES)[G]
        self.applied += loads.sum(axis=0)
        self._placed.append(
            (self._points[nodes].mean(axis=1), hosts, np.tile([0.5, 0.5, 0, 0], (len(hosts), 1)), loads)
        )

    def slabs(self, burden: Burden, settings: Settings, joints: tuple[Array, Array], snow: float) -> None:
        """`joints` are the nodes of columns with their plates, which mark out the bays. `snow` is in N/mm²."""
        plates = self._floors.plates
        loaded = Loaded(plates.slabs, burden.actions, settings, span_ways(plates.slabs)[0])
        heights = plates.slabs.high[plates.main]
        storeys = spaced(heights, np.array([item.plan.area for item in plates.items]), SHORTEST_BAY)
        seats = [item.local(self._points[joints[0][joints[1] == n]]) for n, item in enumerate(plates.items)]
        bays = [[spaced(at[:, k], np.ones(len(at)), SHORTEST_BAY) for k in (0, 1)] for at in seats]
        for patch in loaded.patches:
            number = int(plates.of_slab[patch.slab])
            plate, grid = plates.items[number], self._floors.grids[number]
            _, _, area, places = cover(
                grid.u, grid.v, shapely.transform(patch.plan, plate.local).buffer(0), beyond=True
            )
            points = plate.world(places)
            at = np.column_stack([points, plates.height(np.full(len(points), number), points)])
            load = _cases(patch.load[None])
            self.applied += load[0] * patch.plan.area
            loads = load * area[:, None]
            if snow and patch.load[flow.FLOOR]:
                loads[:, SNOW] += (fallen := snow * area * self._open_to_the_sky(at, number))
                self.applied[SNOW] += fallen.sum()
            signs = np.column_stack([(-1.0) ** np.searchsorted(bays[number][k], places[:, k]) for k in (0, 1)])
            storey = (-1.0) ** abs(storeys - heights[number]).argmin()
            loads[:, PATTERNS] = loads[:, [Q]] * np.column_stack([signs, signs * storey])
            self._placed.append((at, *grid.hosts(places), loads))
        for action in loaded.loose_actions:
            start, end = action.points[0], action.points[-1]
            if action.plan is not None:
                start = end = np.append(shapely.get_coordinates(action.plan.centroid)[0], start[2])
            _, fraction, share = divide(np.array([np.linalg.norm(end - start)]), _STEP)
            self.drop(start + fraction[:, None] * (end - start), share[:, None] * _cases(applied_load(action)[None]))

    def _open_to_the_sky(self, at: Array, number: int) -> Array:
        plates, plan = self._floors.plates, at[:, :2]
        reach, covered = self._slab_boxes, np.zeros(len(at), bool)
        over = (reach[:, 3:] >= at.min(axis=0, initial=np.inf)).all(axis=1) & (plates.of_slab != number)
        over &= (reach[:, :2] <= plan.max(axis=0, initial=-np.inf)).all(axis=1)
        for slab in np.flatnonzero(over).tolist():
            if not len(rest := np.flatnonzero(~covered)):
                break
            index = np.full(len(rest), slab)
            above = plates.slabs.heights(index, plan[rest])[0] > at[rest, 2]
            covered[rest] = plates.slabs.covers(index, plan[rest]) & above
        return ~covered

    def walls(self, walls: Strips) -> None:
        """Of walls that do not bear."""
        wall, fraction, share = divide(2 * walls.half[:, 0], _STEP)
        points = walls.at(wall, fraction)
        self._standing(points, *walls.heights(wall, points), walls.weight[wall] * share)

    def others(self, burden: Burden, settings: Settings) -> None:
        """Of fittings and stairs. Half of a flight rests at its foot, and half at its head."""
        if fittings := [fitting for fitting in burden.fittings if fitting.weight]:
            rows = [(f.low, f.high, (f.weight or 0) / len(f.points)) for f in fittings]
            low, high, weight = np.repeat(rows, [len(f.points) for f in fittings], axis=0).T
            self._standing(np.concatenate([f.points for f in fittings]), low, high, weight)
        at, loads = [np.zeros((0, 3))], [np.zeros((0, CASES))]
        for stair in burden.stairs:
            edge = shapely.get_coordinates(shapely.segmentize(stair.plan, _STEP))
            rise = dot(edge - stair.anchor, np.array(stair.slope))
            load = stair.plan.area * (_cases(floor_load(stair, settings)[None]) + stair.weight * np.eye(CASES)[G])
            for end, level in ((rise.min(), stair.low), (rise.max(), stair.high)):
                points = edge[abs(rise - end) <= SEATING / 2]
                at.append(np.column_stack([points, np.full(len(points), level + end)]))
                loads.append(np.repeat(load / (2 * len(points)), len(points), axis=0))
        self.drop(np.concatenate(at), np.concatenate(loads))

    def _standing(self, points: Array, low: Array, high: Array, weight: Array) -> None:
        place, fraction, share = divide(high - low, _STOREY)
        foot = low[place] + (fraction - share / 2) * (high - low)[place]
        self.drop(np.column_stack([points[place], foot]), (weight[place] * share)[:, None] * np.eye(CASES)[G])

    def drop(self, at: Array, loads: Array) -> None:
        """Sets loads on the plate under them, else on the nearest member, or on the ground if that is nearer."""
        self.applied += loads.sum(axis=0)
        plates, plan = self._floors.plates, at[:, :2]
        point, slab = overlaps(boxes(plan, plan, at[:, 2] - SEATING, at[:, 2] + SEATING), self._slab_boxes)
        point, slab = (values[plates.slabs.covers(slab, plan[point])] for values in (point, slab))
        chosen = best(point, abs(plates.slabs.heights(slab, plan[point])[1] - at[point, 2]))
        point, plate = point[chosen], plates.of_slab[slab[chosen]]
        self._placed.append((at[point], *self._floors.hosts(plate, at[point]), loads[point]))
        rest = np.flatnonzero(~marked(point, len(at)))
        if not len(rest):
            return
        node = self._carriers[KDTree(self._points[self._carriers]).query(at[rest])[1]]
        apart = self._points[node] - at[rest]
        laid = self._ground.under(plan[rest], at[rest, 2]) & (np.maximum(norm(apart), abs(apart[:, 2])) > SEATING)
        self.on_the_ground += loads[rest[laid]].sum(axis=0)
        node, rest = node[~laid], rest[~laid]
        weights = np.tile([1.0, 0, 0, 0], (len(node), 1))
        self._placed.append((self._points[node], np.repeat(node[:, None], 4, axis=1), weights, loads[rest]))


def _cases(channels: Array) -> Array:
    """From the takedown's channels."""
    loads = np.zeros((len(channels), CASES))
    loads[:, G], loads[:, SNOW] = channels[:, flow.G], channels[:, flow.SNOW]
    loads[:, Q] = channels[:, flow.Q] + channels[:, flow.Q_FULL]
    return loads
