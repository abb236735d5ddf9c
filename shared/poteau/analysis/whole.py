"""Meshes a building, analyses each of its blocks, and hands the results to its columns."""

from collections.abc import Iterator, Sequence
from statistics import mode

import numpy as np
from threadpoolctl import threadpool_limits

from poteau.analysis.block import BlockAnalysis, Site
from poteau.analysis.engine.solver import Unsolvable
from poteau.analysis.handover import Handover
from poteau.analysis.meshing.build import Mesh, build_mesh
from poteau.analysis.meshing.floors import Budget
from poteau.analysis.meshing.rigidity import Rigidity
from poteau.analysis.report.summary import summarise
from poteau.codes.actions.gravity import roof_snow
from poteau.codes.ec2.materials import secant_modulus
from poteau.contracts.building import BuildingResult
from poteau.contracts.column import Column, Identity
from poteau.contracts.finding import Finding
from poteau.contracts.grades import concrete_strength
from poteau.contracts.rules import rule_for
from poteau.contracts.settings import Settings
from poteau.findings.kinds import analysis as said
from poteau.language import listed, say
from poteau.structure.arrays import Array, marked
from poteau.structure.building import Building
from poteau.structure.members import DOUBTFUL, Burden, label

FOR_FORCES, FOR_BRACING = Budget(40_000, 3000.0), Budget(4000, 7000.0)


# One thread gives the same sums on any machine, and NumPy's and SciPy's pools would only spin against each other.
@threadpool_limits.wrap(limits=1, user_api="blas")
def analyse_whole(
    building: Building, columns: Sequence[Column], burden: Burden, settings: Settings
) -> tuple[list[Column], list[Finding], BuildingResult | None]:
    wanted = settings.analysis.method != "takedown" and any(column.load_source == "takedown" for column in columns)
    mesh, rigidity = mesh_building(building, burden, settings, FOR_FORCES if wanted else FOR_BRACING)
    posts, post = building.layout.posts, building.layout.lifts.post
    site = Site(settings, posts.downward[post], _tops(burden), wanted, posts.role[post] == DOUBTFUL)
    handover, blocks, model = Handover(building, columns, mesh, settings), [], mesh.model
    floors = marked(
        np.concatenate([model.bars.nodes[model.bars.lift < 0].ravel(), model.shells.nodes.ravel()]), len(model)
    )
    heads = marked(mesh.head[mesh.head >= 0], len(model))
    for nodes in mesh.blocks:
        if floors[nodes].any() and heads[nodes].any():
            try:
                blocks.append(BlockAnalysis(mesh, nodes, site))
            except Unsolvable:
                handover.refuse(nodes, say("its part of the model has too many mechanisms to be a structure"))
    for block in blocks:
        handover.take(block)
    found, findings = handover.finish()
    if not blocks:
        return found, findings, None
    names = {
        each.step_id: each for each in (*building.columns, *(slab.identity for slab in building.layout.frame.slabs))
    }
    findings += _faults(mesh, blocks, names) if wanted else ()
    return found, findings, summarise(mesh, blocks, rigidity, settings, names, handover.loaded)


def mesh_building(building: Building, burden: Burden, settings: Settings, budget: Budget) -> tuple[Mesh, Rigidity]:
    """Floors and walls are taken to be of the concrete that most columns are of."""
    count, default = len(building.layout.lifts), concrete_strength(settings.materials.concrete)
    step_id, grades, concrete = np.zeros(count, int), np.full(count, default), []
    for column in building.columns:
        if (lift := building.lift_of(column)) >= 0:
            ruled = rule_for(column, settings.rules).concrete
            step_id[lift], grades[lift] = column.step_id, concrete_strength(ruled) if ruled else column.fck or default
            concrete += [grades[lift]] * (column.excluded is None)
    struts = building.layout.lifts.post - len(building.layout.posts.source)
    step_id[struts >= 0] = building.layout.frame.struts.step_id[struts[struts >= 0]]
    options = settings.analysis
    rigidity = Rigidity(
        secant_modulus(mode(sorted(concrete) or [default])), options.stiffness, options.joints == "rigid"
    )
    lifts, snow = (step_id, np.array(list(map(secant_modulus, grades.tolist())))), settings.snow.ground_load
    return build_mesh(building.layout, burden, settings, rigidity, lifts, budget, roof_snow(snow) / 1e3), rigidity


def _tops(burden: Burden) -> Array:
    fittings = np.array([(*fitting.points[0], fitting.high) for fitting in burden.fittings]).reshape(-1, 3)
    return np.concatenate([np.column_stack([burden.walls.centre, burden.walls.high.max(axis=1)]), fittings])


def _faults(mesh: Mesh, blocks: list[BlockAnalysis], names: dict[int, Identity]) -> Iterator[Finding]:
    frames = [block.frame for block in blocks]
    moving = {n for frame in frames for n in frame.model.step_id[frame.mechanisms].tolist()}
    sagging = {n for frame in frames for n in frame.model.step_id[frame.suspect].tolist()} - moving
    loose = set(mesh.model.step_id[mesh.loose].tolist())
    for kind, ids in ((said.LOOSE, loose), (said.MECHANISM, moving), (said.SAGGING, sagging)):
        if ids:
            yield kind(n=len(ids), names=listed((label(names.get(n) or Identity(step_id=n)) for n in sorted(ids)), 20))
