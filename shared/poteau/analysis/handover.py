"""Puts a block's forces and bracing on its columns, in place of the takedown's where the analysis can be trusted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from poteau.analysis.actions.vibration import LARGEST_THETA
from poteau.analysis.block import BlockAnalysis
from poteau.analysis.cases import Floor, load_cases
from poteau.analysis.frame import DESIGN
from poteau.analysis.framing import framing_beams
from poteau.analysis.given import amplifications, swayed
from poteau.analysis.meshing.build import Mesh
from poteau.analysis.scope import fell_back, left_out, unstated
from poteau.analysis.shaking import shaking
from poteau.analysis.storeys import N
from poteau.analysis.sway import Sway, with_sway
from poteau.contracts.actions import FORCES, LoadCase
from poteau.contracts.column import Column
from poteau.contracts.finding import Finding
from poteau.contracts.seismic import Shaking
from poteau.contracts.settings import Settings
from poteau.findings.kinds import analysis as said
from poteau.findings.kinds import site, takedown
from poteau.findings.kinds.lent_shear import LENT
from poteau.language import say
from poteau.loads.takedown.take_down import is_given
from poteau.structure.arrays import Array, boxes, marked, overlaps
from poteau.structure.building import Building
from poteau.structure.members import DOUBTFUL

_REPLACED = {kind.code for kind in (takedown.PRELIMINARY, takedown.CONTINUITY, takedown.INCREASED, takedown.MOMENTS)}
_MUCH_LESS = 0.75
"""The takedown adds up to 15 % for continuity, and weighs members where they overlap. Less than this needs a reason."""
_WALL_REACH = 4000.0
"""A wall cast in place this close shares a column's floor, and is such a reason."""
_FAULT_REACH = 8000.0
"""About a long bay: a member that lacks a support upsets the columns this close, at its level and below."""
_WORTH_SAYING = 1.05
"""A smaller factor on wind and earthquake is applied with no warning."""
WORST_BALANCE = 1e-3
_forces = attrgetter(*FORCES)


@dataclass
class _Lift:
    """What a block gives one lift."""

    sway: Sway
    loads: tuple[LoadCase, ...] = ()
    findings: tuple[Finding, ...] = ()
    fields: dict[str, object] | None = None
    amplification: float = np.inf
    leaning: Array | None = None
    """These two are for a lift whose forces are given."""


class Handover:
    def __init__(self, building: Building, columns: Sequence[Column], mesh: Mesh, settings: Settings) -> None:
        self._building, self._columns, self._mesh, self._settings = building, columns, mesh, settings
        lifts = building.layout.lifts
        own = np.array([building.lift_of(column) for column in columns])
        # A stub lies in a joint, and is checked under the forces of the lift that it crowns.
        self._source = np.where((own >= 0) & lifts.stub[own], lifts.lower[own], own).tolist()
        self._estimated = {
            lift: c for lift, c in zip(own.tolist(), columns, strict=True) if c.load_source == "takedown"
        }
        self._given = {lift: c.load_ratio for lift, c in zip(own.tolist(), columns, strict=True) if is_given(c)}
        self._found: dict[int, _Lift] = {}
        self._shaking: dict[int, Shaking] = {}
        self._refused: dict[int, str] = {}
        self._ratios: list[float] = []
        self._missing = unstated(building.layout, settings)
        self.loaded = 0

    def refuse(self, nodes: Array, why: str) -> None:
        for lift in np.flatnonzero(np.isin(self._mesh.head, nodes)).tolist():
            self._refused[lift] = why
            self._found[lift] = _Lift(Sway((False, False), weak=True))

    def take(self, block: BlockAnalysis) -> None:
        frame, lifts = block.frame, block.lifts.tolist()
        rows = zip(block.bracing.of_lifts(frame).tolist(), frame.weak.tolist(), frame.unstable.tolist(), strict=True)
        for lift, ((y, z), weak, unstable) in zip(lifts, rows, strict=True):
            self._found[lift] = _Lift(Sway((y, z), weak, unstable or (weak and block.propped)))
        self._shaking |= shaking(block, dict(zip(self._source, self._columns, strict=True)), self._settings)
        if self._settings.analysis.second_order and not self._given.keys().isdisjoint(lifts):
            ratios = np.array([self._given.get(lift) or 1 for lift in lifts])
            factors, heavier = amplifications(block, ratios, self._mesh.margin)
            for lift, factor, leaning in zip(
                lifts, factors.tolist(), heavier[:, None, None] * block.leaning(), strict=True
            ):
                self._found[lift].amplification, self._found[lift].leaning = factor, leaning
        if self._settings.analysis.method == "takedown" or not any(lift in self._estimated for lift in lifts):
            return
        if block.imbalance > WORST_BALANCE:
            self._refused |= dict.fromkeys(lifts, say("the analysis of its part of the model is not in equilibrium"))
            return
        upset = marked(self._upset(block), len(lifts))
        floor = self._floor(block, upset)
        cases = block.cases(floor)
        total = (cases[0].forces[:, N] + cases[1].forces[:, N] * DESIGN[1] / DESIGN[0]).tolist()
        seismic = self._settings.seismic
        beams = framing_beams(block, self._mesh) if seismic.applies and seismic.ductility_class != "DCL" else None
        included = (block.second_order and block.leans) & ~frame.weak
        by_storey = self._storey_findings(block)
        general = (said.ANALYSED(), *(f for f in block.findings if f.level != "note"), *self._general(block))
        for index, (lift, loads) in enumerate(zip(lifts, load_cases(cases, self._mesh.margin), strict=True)):
            if lift in self._refused or lift not in self._estimated:
                continue
            found, estimate = self._found[lift], float(floor.forces[index, N])
            ratio = round(total[index] / estimate, 2) if estimate > 0 else None
            self._ratios += [] if ratio is None else [ratio]
            ways = {way.name for way in loads[0].arrangements}
            notes = [said.STAGED()] * ("staged" in ways) + [said.PROPPED()] * bool(frame.unstable[index])
            notes += [said.RAISED(ratio=ratio or 0)] * ("takedown" in ways) + [said.NEAR_A_FAULT()] * bool(upset[index])
            if (unaided := round(float(block.unaided[index].max()), 2)) >= _WORTH_SAYING:
                notes.append(LENT(factor=unaided))
            found.loads, found.findings = loads, (*general, *notes, *by_storey[frame.storeys.of_lift[index]])
            found.fields = {"second_order_included": bool(included[index]), "load_ratio": ratio}
            if beams:
                found.fields |= {"beams_bottom": beams[0][index], "beams_top": beams[1][index]}

    def _general(self, block: BlockAnalysis) -> Iterator[Finding]:
        if self._mesh.margin > 1:
            yield said.COARSE(size=round(self._mesh.size), margin=round(self._mesh.margin - 1, 2))
        if self._missing:
            yield said.PRELIMINARY(missing=self._missing)
        if block.vibration is None:
            yield from left_out(self._settings, snow=False)
        elif self._settings.seismic.applies and not self._settings.seismic.shakes:
            yield site.NO_ACCELERATION()

    def _upset(self, block: BlockAnalysis) -> Array:
        points, heads = block.frame.model.points, block.frame.shafts.head
        faults = (
            np.unique((points[block.frame.suspect | self._mesh.tangled[block.nodes]] / 1000).round(), axis=0) * 1000
        )
        under = boxes(faults[:, :2], faults[:, :2], np.full(len(faults), points[:, 2].min()), faults[:, 2] + 1000)
        at = points[heads]
        return np.unique(overlaps(boxes(at[:, :2], at[:, :2], at[:, 2], at[:, 2], _FAULT_REACH), under)[0])

    def _floor(self, block: BlockAnalysis, upset: Array) -> Floor:
        """What the takedown gave each lift, and how far the analysis may go under it."""
        count, lifts, walls = len(block.lifts), self._building.layout.lifts, self._mesh.walls.strips
        cases, reduction, binding, bent = np.zeros((2, count, 9)), np.ones(count), *np.zeros((2, count), bool)
        for index, lift in enumerate(block.lifts.tolist()):
            if column := self._estimated.get(lift):
                for case in (case for case in column.loads if case.kind in "GQ"):
                    cases["GQ".index(case.kind), index] = _forces(case)
                notes = {finding.code: finding.values for finding in column.findings}
                reduction[index] = notes.get(takedown.REDUCED.code, {}).get("share", 1)
                binding[index], bent[index] = takedown.UNDER_GIVEN.code in notes, takedown.EITHER_WAY.code in notes
        head, middle = lifts.head[block.lifts], (lifts.low + lifts.high)[block.lifts] / 2
        lift, wall = overlaps(boxes(head, head, middle, middle, _WALL_REACH), walls.boxes())
        near = self._mesh.walls.braces[wall] & (walls.plan(wall).distance(head[lift]) <= _WALL_REACH)
        relieved = marked(lift[near], count)
        # With no analysis by stages, the takedown stands for it: both leave each floor's load where it falls.
        binding |= block.needs_stages & (block.staged is None) & (relieved | self._over_transfers(block))
        binding |= self._near_doubts(block)
        # A coarse mesh misjudges how a wall and the columns beside it share their floor.
        binding |= relieved & (self._mesh.margin > 1)
        bent |= upset
        forces = cases[0] + cases[1] * DESIGN[1] / DESIGN[0]
        return Floor(forces, np.where(binding | bent, 1.0, np.where(relieved, 0.0, _MUCH_LESS)), bent, reduction)

    def _near_doubts(self, block: BlockAnalysis) -> Array:
        """Whether a post that is not known to bear, or a wall not cast in place, may have relieved each lift."""
        layout, walls = self._building.layout, self._mesh.walls.strips
        posts = layout.posts.boxes(_FAULT_REACH, np.inf, 0)[layout.posts.role == DOUBTFUL]
        doubts = np.concatenate([posts, walls.boxes(_FAULT_REACH)[~self._mesh.walls.braces]])
        doubts[:, 2] = layout.lifts.low.min()
        head, low = layout.lifts.head[block.lifts], layout.lifts.low[block.lifts] + 1
        return marked(overlaps(boxes(head, head, low, low), doubts)[0], len(block.lifts))

    def _over_transfers(self, block: BlockAnalysis) -> Array:
        found, lower = self._mesh.planted.copy(), self._building.layout.lifts.lower
        while (more := ~found & (lower >= 0) & found[lower]).any():
            found |= more
        return found[block.lifts]

    def _storey_findings(self, block: BlockAnalysis) -> list[list[Finding]]:
        found: list[list[Finding]] = [[] for _ in range(len(block.frame.storeys))]
        if response := block.response:
            brittle, most = block.drift_limits
            for notes, thetas, drifts in zip(found, response.theta, response.drift, strict=True):
                if (theta := float(thetas.max())) > LARGEST_THETA:
                    notes.append(site.THETA(theta=round(theta, 3), way="XY"[thetas.argmax()], most=LARGEST_THETA))
                if (drift := float(drifts.max())) > brittle:
                    kind, limit = (site.DRIFT, most) if drift > most else (site.BRITTLE_DRIFT, brittle)
                    notes.append(kind(drift=round(drift, 5), way="XY"[drifts.argmax()], most=limit))
        return found

    def finish(self) -> tuple[list[Column], list[Finding]]:
        """The columns, and what is to be said of the model as a whole."""
        columns = [self._column(column, lift) for column, lift in zip(self._columns, self._source, strict=True)]
        self.loaded = sum(column.load_source == "analysis" for column in columns)
        repeated = (
            said.FELL_BACK,
            said.NOT_ANALYSED,
            said.NOT_BRACED,
            said.IS_BRACED,
            said.NOTHING_BRACES,
            said.UNSTABLE,
        )
        codes = {kind.code for kind in repeated}
        findings = list(dict.fromkeys(f for column in columns for f in column.findings if f.code in codes))
        if self._ratios:
            least, median, most = np.quantile(self._ratios, (0, 0.5, 1)).round(2).tolist()
            findings.append(said.COMPARED(least=least, median=median, most=most))
        return columns, findings

    def _column(self, column: Column, lift: int) -> Column:
        found, settings = self._found.get(lift), self._settings
        if lift in self._shaking:
            column = column.model_copy(update={"shaking": self._shaking[lift]})
        if found and column.loads:
            column = with_sway(column, found.sway, self._building, settings)
        if column.load_source != "takedown":
            return self._swayed(column, found) if found else column
        if found and found.fields:
            kept = tuple(finding for finding in column.findings if finding.code not in _REPLACED)
            own = {"loads": found.loads, "load_source": "analysis", "preliminary": bool(self._missing)}
            return column.model_copy(update=own | found.fields | {"findings": (*kept, *found.findings)})
        why = self._refused.get(lift) or say("it is joined to no floor that reaches the ground")
        return column.noting(
            *[fell_back(settings, why)] * (settings.analysis.method != "takedown"), *left_out(settings)
        )

    def _swayed(self, column: Column, found: _Lift) -> Column:
        """Where the model alone says that a column sways, the model also says by how much."""
        if found.leaning is None or column.bracing is None or all(column.bracing):
            return column
        loads = swayed(column.loads, found.amplification, found.leaning)
        if loads is None:
            return column
        return column.noting(
            said.AMPLIFIED(factor=round(found.amplification, 2)), loads=loads, second_order_included=True
        )
