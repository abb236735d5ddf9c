"""The analysis model with fewer nodes, and its deflected shapes, for drawing and export."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal

import numpy as np
import shapely

from poteau.analysis.block import BlockAnalysis
from poteau.analysis.engine.model import Bars
from poteau.analysis.meshing.build import Mesh
from poteau.analysis.meshing.grid import Grid
from poteau.analysis.meshing.weights import G, Q
from poteau.contracts.building import Member, Panel, Shape, Sketch
from poteau.contracts.settings import Settings
from poteau.loads.takedown import flow
from poteau.loads.takedown.floors import floor_load
from poteau.structure.arrays import Array, marked, spread, starts

_MOST_FACES = 1500
_SMALLEST_FACE = 1500.0
_MOST_CURVED = 6000
"""With more members than this, beams are drawn straight."""
_MODES = 3


def sketch(mesh: Mesh, blocks: list[BlockAnalysis], settings: Settings) -> Sketch:
    model = mesh.model
    first, last, member, along = _runs(mesh)
    area = sum(np.ptp(grid.u) * np.ptp(grid.v) for grid in (*mesh.floors.grids, *mesh.walls.grids))
    size = max(float(np.sqrt(area / _MOST_FACES)), _SMALLEST_FACE)
    slabs = _faces(mesh.floors.grids, size)
    walls = _faces(mesh.walls.grids, min(size, 2 * _SMALLEST_FACE))
    standing = marked(np.concatenate([*mesh.blocks, mesh.loose]), len(model))
    slabs, walls = slabs[standing[slabs[:, 0]]], walls[standing[walls[:, 0]]]
    member, along = member[standing[along]], along[standing[along]]
    kept = np.unique(np.concatenate([along, slabs.ravel(), walls.ravel()]))
    # Nodes that are welded together are drawn as one, at the joint.
    drawn, index = np.unique(np.where(mesh.tangled[kept], kept, mesh.body[kept]), return_inverse=True)
    number = np.full(len(model), -1)
    number[kept] = index
    number[drawn] = np.arange(len(drawn))
    suspect = np.concatenate([mesh.loose, *(b.nodes[b.frame.suspect | b.frame.mechanisms] for b in blocks)])
    suspect = np.append(suspect, np.flatnonzero(mesh.tangled))
    feet, fixed = model.supports.nodes[:, 0], np.isinf(model.supports.springs).all(axis=1)

    def shown(nodes: Array) -> tuple[int, ...]:
        return tuple(np.unique(number[nodes][number[nodes] >= 0]).tolist())

    return Sketch(
        points=model.points[drawn].round().astype(int).ravel().tolist(),
        members=tuple(_members(model.bars, first, last, member, number[along])),
        panels=tuple(_panels(mesh, standing, settings)),
        slab_faces=number[slabs].ravel().tolist(),
        wall_faces=number[walls].ravel().tolist(),
        fixed=shown(feet[fixed]),
        pinned=shown(feet[~fixed]),
        suspect=shown(suspect),
        shapes=tuple(_shapes(mesh, blocks, drawn)),
    )


def _runs(mesh: Mesh) -> tuple[Array, Array, Array, Array]:
    """Each member's first and last bars; then pairs of a member and a node: its ends, its joints, and some between."""
    bars = mesh.model.bars
    first = np.flatnonzero(np.append(True, bars.nodes[1:, 0] != bars.nodes[:-1, 1]) | starts(bars.lift))
    counts = np.diff(first, append=len(bars))
    member, rank = spread(counts + 1)
    at_end = rank == counts[member]
    nodes = bars.nodes[first[member] + rank - at_end, at_end * 1]
    kept = (np.bincount(mesh.body)[mesh.body] > 1)[nodes] | (rank == 0) | at_end
    if len(first) <= _MOST_CURVED:
        kept |= (counts[member] < 4) | (rank % 2 == 0)
    return first, first + counts - 1, member[kept], nodes[kept]


def _members(bars: Bars, first: Array, last: Array, member: Array, points: Array) -> Iterator[Member]:
    ends, along = np.searchsorted(member, np.arange(len(first) + 1)).tolist(), points.tolist()
    hinged = np.column_stack([bars.hinged[first, 0], bars.hinged[last, 1]])
    values = bars.lift[first], bars.step_id[first], bars.size[first].round(), bars.across[first, :2].round(4) + 0.0
    rows = zip(pairwise(ends), *(each.tolist() for each in (*values, hinged)), strict=True)
    for (start, end), lift, step_id, size, across, hinges in rows:
        if len(nodes := tuple(dict.fromkeys(along[start:end]))) > 1:
            kind: Literal["column", "beam"] = "beam" if lift < 0 else "column"
            yield Member(kind=kind, step_id=step_id, nodes=nodes, size=size, across=across, hinged=hinges)


def _faces(grids: list[Grid], size: float) -> Array:
    found = [np.zeros((0, 4), int)]
    for grid in grids:
        live = np.zeros((len(grid.u) - 1, len(grid.v) - 1))
        live[grid.cells] = 1
        i, j = (np.flatnonzero(starts((at - at[0]) // size) | (at == at[-1])) for at in (grid.u, grid.v))
        filled = np.add.reduceat(np.add.reduceat(live, i[:-1], axis=0), j[:-1], axis=1) / np.outer(
            np.diff(i), np.diff(j)
        )
        node = grid.node[np.ix_(i, j)]
        quads = np.stack([node[:-1, :-1], node[1:, :-1], node[1:, 1:], node[:-1, 1:]], axis=2)
        whole = (quads >= 0).all(axis=2) & (filled > 0.9)
        # Along an edge or an opening, the cells are drawn as they are.
        rest = ~whole[np.searchsorted(i, grid.cells[0], "right") - 1, np.searchsorted(j, grid.cells[1], "right") - 1]
        found += [quads[whole], grid.quads(grid.cells[0][rest], grid.cells[1][rest])]
    return np.concatenate(found)


def _panels(mesh: Mesh, standing: Array, settings: Settings) -> Iterator[Panel]:
    plates, walls, model = mesh.floors.plates, mesh.walls, mesh.model
    for index, slab in enumerate(plates.slabs.items):
        plate = int(plates.of_slab[index])
        if not standing[mesh.floors.grids[plate].node.max()]:
            continue
        load = (1e3 * floor_load(slab, settings)).round(3)
        loads = {"finishes": load[flow.G], "imposed": load[flow.Q] + load[flow.Q_FULL]}
        for part in (part for part in shapely.get_parts(slab.plan.simplify(1)) if part.geom_type == "Polygon"):
            rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(part)]
            outline, *holes = (
                np.column_stack([r, plates.height(np.full(len(r), plate), r)]).round().tolist() for r in rings
            )
            own = {
                "thickness": round(slab.high - slab.low),
                "outline": outline,
                "holes": holes,
                "braces": slab.concrete,
            }
            yield Panel.model_validate({"kind": "slab", "step_id": slab.identity.step_id, **own, **loads})
    for index, grid in enumerate(walls.grids):
        if not standing[grid.node.max()]:
            continue
        i, j = grid.cells
        face = shapely.union_all(shapely.box(grid.u[i], grid.v[j], grid.u[i + 1], grid.v[j + 1])).simplify(1)
        centre, axis = walls.strips.centre[index], walls.strips.axis[index]
        for part in shapely.get_parts(face):
            rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(part)]
            outline, *holes = (np.column_stack([centre + r[:, :1] * axis, r[:, 1]]).round().tolist() for r in rings)
            own = {"thickness": round(2 * walls.strips.half[index, 1]), "outline": outline, "holes": holes}
            step_id = int(model.step_id[grid.node.max()])
            yield Panel.model_validate({"kind": "wall", "step_id": step_id, "braces": bool(walls.braces[index]), **own})


def _shapes(mesh: Mesh, blocks: list[BlockAnalysis], drawn: Array) -> Iterator[Shape]:
    def shape(case: Any, solutions: list[tuple[BlockAnalysis, Array]], period: float | None = None) -> Shape:
        moves = np.zeros((len(mesh.model), 3))
        for block, solution in solutions:
            moves[block.nodes] = block.frame.moves(solution[:, None])[:, :3, 0] * ~block.frame.suspect[:, None]
        moves = moves[drawn]
        largest = max(float(np.linalg.norm(moves, axis=1).max()), 1e-9)
        if period and moves.ravel()[abs(moves).round(9).argmax()] < 0:
            moves = -moves
        thousandths = (1000 * moves / largest).round().astype(int).ravel().tolist()
        return Shape(case=case, period_s=period, largest=1 if period else round(largest, 2), moves=thousandths)

    yield shape("G+Q", [(block, block.solution[:, G] + block.solution[:, Q]) for block in blocks])
    if blown := [block for block in blocks if block.wind is not None]:
        yield from (shape(f"W{'XY'[way]}", [(b, b.wind_solution[:, way]) for b in blown]) for way in (0, 1))
    if vibration := blocks[0].vibration:
        for period, solution in zip(vibration.periods[:_MODES].tolist(), vibration.shapes.T, strict=False):
            yield shape("mode", [(blocks[0], solution)], round(period, 4))
