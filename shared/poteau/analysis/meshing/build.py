"""The analysis model of a building, with its gravity loads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree

from poteau.analysis.engine.model import DOF, Bars, Model, Shells, Supports
from poteau.analysis.meshing.beams import Beams
from poteau.analysis.meshing.columns import Columns
from poteau.analysis.meshing.draft import LEADER, Draft
from poteau.analysis.meshing.floors import Budget, Floors, mesh_sizes
from poteau.analysis.meshing.joining import join_plates, resolve
from poteau.analysis.meshing.plates import Plates
from poteau.analysis.meshing.rigidity import Rigidity
from poteau.analysis.meshing.tolerances import CAST_TOGETHER, COARSE, COARSE_MARGIN, OVERHANG, SEATING, WALL_MESH
from poteau.analysis.meshing.walls import Walls, bearing_walls
from poteau.analysis.meshing.weights import CASES, G, Weights
from poteau.contracts.settings import Settings
from poteau.loads.takedown.ground import Ground
from poteau.structure.arrays import Array, best, boxes, components, marked, overlaps, total
from poteau.structure.layout import Layout
from poteau.structure.members import Burden
from poteau.structure.tolerances import TOUCH

_DEEPEST_JOINT = 2500.0
"""In mm: deeper than a transfer beam, and less than a storey."""
_IN_WALLS = 0.1
"""The nodes that walls may have before their mesh grows coarser, as a share of those that floors may."""


@dataclass(frozen=True)
class Mesh:
    model: Model
    forces: Array
    """By node, degree of freedom and gravity case."""
    blocks: list[Array]
    """The nodes of each part that stands on its own, from the heaviest."""
    body: Array
    """For each node, the first of those that it is welded to, or itself."""
    loose: Array
    """The nodes of what reaches no support, and is not on the ground. The nearest members carry it."""
    applied: Array
    """The sum of each case, less what lies straight on the ground."""
    foot: Array
    head: Array
    """The nodes of each lift, or -1."""
    foot_weight: Array
    """What each lift puts on its foot node, and so not in its bar."""
    planted: Array
    in_wall: Array
    walls: Walls
    floors: Floors
    size: float
    """Of the largest element of a floor."""

    @cached_property
    def tangled(self) -> Array:
        """The nodes that a chain of small parts, such as the plates and bolts of steelwork, welds to a far joint."""
        return abs(self.model.points[:, 2] - self.model.points[self.body, 2]) > _DEEPEST_JOINT

    @property
    def margin(self) -> float:
        """The factor on forces and drifts that makes up for a coarse mesh."""
        return COARSE_MARGIN if self.size > COARSE else 1.0


def build_mesh(
    layout: Layout,
    burden: Burden,
    settings: Settings,
    rigidity: Rigidity,
    lifts: tuple[Array, Array],
    budget: Budget,
    snow: float = 0.0,
) -> Mesh:
    """`lifts` gives the step id and the Ecm of each lift."""
    draft, ground = Draft(), Ground(layout, burden.walls)
    bearing = bearing_walls(layout, burden.walls)
    strips = burden.walls.take(bearing)
    plates = Plates(layout, strips)
    columns = Columns(layout, plates, ground, lifts[0], draft)
    sizes = mesh_sizes(plates, columns, budget)
    floors = Floors(plates, columns, (layout.beams, strips), sizes, draft)
    slab_shells = floors.mesh(rigidity)
    beams, walls = Beams(layout, columns, floors, strips, draft), Walls(layout, strips, plates, draft)
    bars = Bars.joined(columns.bars(rigidity, lifts[1]), beams.mesh(rigidity))
    faces = np.sum(2 * strips.half[:, 0] * (strips.high - strips.low).mean(axis=1))
    wall_size = float(np.clip(np.sqrt(faces / (_IN_WALLS * budget.nodes)), WALL_MESH, 2 * WALL_MESH))
    shells = Shells.joined(slab_shells, walls.mesh(rigidity, beams, floors.crossings(strips, plates.walls), wall_size))
    in_wall = marked(walls.join(columns, beams, ground), draft.size)
    walled = _cast_in_walls(layout, walls) & columns.live & ~columns.pinned
    bars = walls.cast_in(bars, (bars.lift >= 0) & walled[bars.lift] & ~bars.hinged.any(axis=1))
    join_plates(plates, draft)
    planted = _found(layout, columns, floors, in_wall, draft)
    _lay_on_the_ground(floors, columns, ground, draft)
    ties, links, floor = resolve(draft, floors, columns.nodes[columns.pinned[columns.lift]])
    model = Model(draft.points, draft.step_id, floor, bars, shells, ties, links, Supports.joined(*draft.supports))

    weights = Weights(model.points, np.flatnonzero(draft.kind != LEADER), floors, ground)
    own, live = columns.weights(), columns.live
    for end in (columns.foot, columns.head):
        weights.between(np.repeat(end[live, None], 2, axis=1), own[live] / 2)
    weights.drop(np.column_stack([layout.lifts.foot, layout.lifts.low])[~live], own[~live, None] * np.eye(CASES)[G])
    weights.between(*beams.weights())
    node, weight = walls.weights()
    weights.between(np.column_stack([node, node]), weight)
    weights.slabs(burden, settings, columns.seated[:2], snow)
    weights.walls(burden.walls.take(np.flatnonzero(~marked(bearing, len(burden.walls)))))
    weights.others(burden, settings)
    weights.finish()

    forces = weights.forces.reshape(len(model), DOF, CASES)
    blocks, loose, laid = _blocks(model, forces, ground)
    applied, size = weights.applied - weights.on_the_ground - laid, float(sizes.max(initial=0))
    ends = columns.foot, columns.head
    body = components(len(model), *np.concatenate(draft.welds).T)
    body = best(body, draft.kind)[body]
    return Mesh(model, forces, blocks, body, loose, applied, *ends, own / 2, planted, walled, walls, floors, size)


def _cast_in_walls(layout: Layout, walls: Walls) -> Array:
    """Whether a wall that is cast in place touches each lift half-way up."""
    lifts, strips = layout.lifts, walls.strips
    middle = (lifts.low + lifts.high) / 2
    outline = layout.posts.plan(lifts.post, middle)
    lift, wall = overlaps(boxes(*outline.bounds(), middle, middle, CAST_TOGETHER), strips.boxes())
    touch = walls.braces[wall] & (outline.take(lift).gap(strips.plan(wall)) <= CAST_TOGETHER)
    return marked(lift[touch], len(lifts))


def _found(layout: Layout, columns: Columns, floors: Floors, in_wall: Array, draft: Draft) -> Array:
    """Supports the feet that stand on no member, and slabs that lie on footings. Gives the lifts that are planted."""
    lift = np.flatnonzero(columns.adrift & ~in_wall[columns.foot])
    foot = draft.points[columns.foot[lift]]
    point, plate = floors.plates.touching(foot[:, :2], foot[:, 2] - SEATING, foot[:, 2], np.zeros(len(lift)))
    draft.seat(columns.foot[lift[point]], plate)
    founded = columns.grounded | marked(np.delete(lift, point), len(columns.live))
    columns.found(np.flatnonzero(founded))
    slabs, highest = layout.slabs, layout.footings.high.max(initial=-np.inf)
    for item, grid in zip(floors.plates.items, floors.grids, strict=True):
        if slabs.low[item.main] <= highest + TOUCH:
            node = grid.node[grid.node >= 0]
            points = draft.points[node]
            under = points[:, 2] - (slabs.high - slabs.low)[item.main]
            draft.support(node[layout.founded(points[:, :2], under, TOUCH)], 0.0)
    return columns.live & (columns.lower < 0) & ~founded


def _lay_on_the_ground(floors: Floors, columns: Columns, ground: Ground, draft: Draft) -> None:
    """Frees a low plate that is mostly too far from its columns to span between them: the soil carries it."""
    node, plate = columns.seated[:2]
    seats, supported = np.concatenate(draft.seats), np.concatenate([rows.nodes[:, 0] for rows in draft.supports])
    for number, item in enumerate(floors.plates.items):
        middle = shapely.get_coordinates(item.plan.representative_point())
        if ground.under(middle, floors.plates.slabs.heights(np.array([item.main]), middle)[0])[0]:
            held = np.concatenate([node[plate == number], np.intersect1d(seats[seats[:, 1] == number, 0], supported)])
            reached = shapely.convex_hull(shapely.multipoints(draft.points[held, :2])).buffer(OVERHANG)
            if item.plan.intersection(reached).area < item.plan.area / 2 or not (plate == number).any():
                seats = seats[seats[:, 1] != number]
                nodes = floors.grids[number].node
                draft.supports = [rows.take(~np.isin(rows.nodes[:, 0], nodes)) for rows in draft.supports]
    draft.seats = [seats]


def _blocks(model: Model, forces: Array, ground: Ground) -> tuple[list[Array], Array, Array]:
    """The parts that stand, the loose nodes, and the load that lies on the ground. Moves the loose ones' load."""
    piece = model.pieces()
    count = int(piece.max()) + 1
    standing = marked(piece[model.supports.nodes[:, 0]], count)
    rest = np.flatnonzero(~standing[piece])
    low = ground.under(model.points[rest, :2], model.points[rest, 2] - SEATING / 2)
    laid = (total(piece[rest], low, count) > np.bincount(piece[rest], minlength=count) / 2)[piece[rest]]
    aloft = rest[~laid]
    members = np.unique(np.concatenate([model.bars.nodes.ravel(), model.shells.nodes.ravel()]))
    carriers = members[standing[piece[members]]]
    if len(aloft) and len(carriers):
        nearest = carriers[KDTree(model.points[carriers]).query(model.points[aloft])[1]]
        np.add.at(forces[:, 2], nearest, forces[aloft, 2])
    weight = total(piece, -forces[:, 2, G], count)
    order = np.argsort(piece, kind="stable")
    nodes = np.split(order, np.cumsum(np.bincount(piece))[:-1])
    blocks = [nodes[index] for index in np.argsort(-weight.round(), kind="stable").tolist() if standing[index]]
    return blocks, aloft, -forces[rest[laid], 2].sum(axis=0)
