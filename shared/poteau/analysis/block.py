"""Analyses one block under every action, and gives the forces on its lifts."""

from typing import NamedTuple

import numpy as np

from poteau.analysis.actions.spectrum import Structure, earthquake, mass_shares
from poteau.analysis.actions.vibration import LARGEST_THETA, Response, Vibration, respond
from poteau.analysis.actions.wind import wind_loads
from poteau.analysis.bracing import find_bracing
from poteau.analysis.cases import Case, Floor, Way, acting_together, differs, patterns, under_takedown
from poteau.analysis.frame import DESIGN, GLOBAL, Frame
from poteau.analysis.lent_shear import without_doubtful_posts
from poteau.analysis.meshing.build import Mesh
from poteau.analysis.meshing.weights import CASES, PATTERNS, SNOW, G, Q
from poteau.analysis.stages import staged_forces
from poteau.analysis.storeys import N
from poteau.codes.actions.gravity import lean
from poteau.contracts.finding import Finding
from poteau.contracts.settings import Settings
from poteau.findings.kinds import site as said
from poteau.structure.arrays import Array

_SOFTER = 1.5
"""From 0.5 Ecm to the 0.4 Ecd of EN 1992-1-1, H.1.2, for second-order effects."""
_HIGHEST_PARAPET = 3000.0
_LEAN, _WIND = slice(CASES, CASES + 2), slice(CASES + 2, CASES + 8)


class Site(NamedTuple):
    settings: Settings
    downward: Array
    """Of each lift of the layout."""
    tops: Array
    """The top of every wall and cladding, bearing or not, as x, y and z."""
    forces_wanted: bool
    doubtful: Array
    """The lifts of the layout that are not known to bear."""


class BlockAnalysis:
    def __init__(self, mesh: Mesh, nodes: Array, site: Site) -> None:
        self.nodes, self._mesh, self._site = nodes, mesh, site
        settings = site.settings
        softer = 1.0 if settings.analysis.stiffness else _SOFTER
        self.frame = frame = Frame(mesh.model.part(nodes), mesh.forces[nodes], site.downward, softer)
        self.lifts, self.mass = frame.shafts.lifts, frame.masses(np.array(mass_shares(settings)))
        self.bracing = find_bracing(frame, self.mass, mesh.in_wall[self.lifts])
        self.propped = bool(frame.storeys.load[frame.unstable].sum() > GLOBAL * frame.storeys.load.sum())
        self.vibration = None if self.propped or not self.mass.any() else Vibration(frame, self.mass)
        self.height = float(frame.storeys.levels[-1] - frame.storeys.base)
        self._angle = lean(max(self.height, 1) / 1e3, int(frame.storeys.crossing.sum(axis=1).min()))
        weight = -frame.forces[:, 2, : SNOW + 1] @ DESIGN / DESIGN[G]
        self._lean = self._angle * weight[:, None, None] * frame.axes.T
        self.findings: list[Finding] = []
        self.solution, self.second_order = frame.first, False
        self.wind: Array | None = None
        """Its forces on the nodes."""
        self.response: Response | None = None
        self.drift_limits = (np.inf, np.inf)
        self.staged: Array | None = None
        self.needs_stages = False
        self.unaided = np.ones((len(self.lifts), 2))
        """On each lift's wind and earthquake along X and Y, for what posts that may not bear took of them."""
        if site.forces_wanted:
            self._solve()
        self.supported = frame.stiffness.reactions(self.solution[:, : SNOW + 1])[:, 2].sum(axis=0)
        applied = -frame.forces[:, 2, : SNOW + 1].sum(axis=0)
        self.imbalance = float(abs(self.supported - applied).sum() / applied.sum())

    @property
    def wind_solution(self) -> Array:
        return self.solution[:, _WIND][:, :2]

    def leaning(self) -> Array:
        """The first-order forces that the lean adds to G: by lift, direction and force."""
        return self.frame.shafts.forces(self.frame.solver.solve(self.frame.pushed(self._lean))).transpose(0, 2, 1)

    def _solve(self) -> None:
        frame, settings, vibration = self.frame, self._site.settings, self.vibration
        pushes = [self._lean * self.leans]
        if self.leans:
            self.findings.append(said.LEAN(over=round(1 / self._angle)))
        if settings.wind.blows and vibration:
            braced = np.array(self.bracing.block)
            self.wind, found = wind_loads(frame, self.mass, settings.wind, self._parapet(), vibration.main, braced)
            pushes.append(self.wind)
            self.findings += found
        sideways = frame.pushed(np.concatenate(pushes, axis=2))
        loads = np.column_stack([frame.loads, sideways])
        self.solution = np.column_stack([frame.first, frame.solver.solve(sideways)])
        if settings.analysis.second_order:
            softened = frame.solver.solve_softened(loads, self.solution, frame.softening)
            self.second_order = softened is not None
            self.solution = self.solution if softened is None else softened
        if settings.seismic.shakes and vibration:
            quake = earthquake(settings, self.structure(vibration))
            self.response = respond(frame, vibration, quake, settings.seismic.accidental_torsion, self._mesh.margin)
            self.drift_limits = quake.drifts
            self.findings += self.response.findings
        if self.wind is not None or self.response:
            self.unaided = without_doubtful_posts(frame, self.mass, self._site.doubtful[self.lifts])
        shells = frame.model.shells
        self.needs_stages = len(frame.storeys) > 1 and bool(
            shells.upright.any() or self._mesh.planted[self.lifts].any()
        )
        if self.needs_stages and not frame.suspect.any():
            self.staged = staged_forces(frame, self._site.downward)

    @property
    def leans(self) -> bool:
        """Bracing that is stated, and is not in the model, takes the lean."""
        stability = self._site.settings.stability
        elsewhere = stability.states("braced") and stability.braced and not all(self.bracing.block)
        return self._site.settings.analysis.second_order and not elsewhere and not self.propped

    def _parapet(self) -> float:
        points, tops, level = self.frame.model.points, self._site.tops, self.frame.storeys.levels[-1]
        beside = (
            (tops[:, :2] >= points[:, :2].min(axis=0) - 1000) & (tops[:, :2] <= points[:, :2].max(axis=0) + 1000)
        ).all(1)
        return float(max(min(tops[beside, 2].max(initial=level) - level, _HIGHEST_PARAPET), points[:, 2].max() - level))

    def structure(self, vibration: Vibration) -> Structure:
        storeys, walled = len(self.frame.storeys), any(self.bracing.block)
        bars, walls = self.frame.model.bars, self._mesh.walls
        mine = walls.braces & np.isin(walls.strips.step_id, self.frame.model.shells.step_id)
        aspect = self.height / (2 * walls.strips.half[mine, 0].max(initial=1)) if walled else np.inf
        framed = bool(((bars.lift < 0) & ~np.isin(bars.step_id, bars.step_id[bars.hinged.any(axis=1)])).any())
        system = "walls" if walled else "frame" if framed else "pendulum"
        if system != "pendulum" and vibration.main[2] * self._mesh.margin >= vibration.main[:2].min():
            system = "twisting"
        return Structure(system, storeys, self.height / 1e3, float(aspect))

    def cases(self, floor: Floor) -> list[Case]:
        forces = self.frame.shafts.forces(self.solution)
        own = self._mesh.foot_weight[self.lifts] / 1e3
        permanent, imposed = forces[:, :, G].copy(), forces[:, :, Q].copy()
        permanent[:, N] += own
        imposed[:, N] *= np.where(imposed[:, N] > 0, floor.reduction, 1)
        gravity, everywhere = permanent + imposed, np.ones(len(own), bool)
        bases = [Way("", permanent, everywhere)]
        if self.staged is not None:
            staged = self.staged + np.outer(own, np.eye(9)[N])
            bases.append(Way("staged", staged, differs(np.maximum(abs(staged) - abs(permanent), 0) / 2, gravity)))
        bases.append(under_takedown(permanent, imposed * DESIGN[Q] / DESIGN[G], floor))
        ways = bases[1:]
        for base in bases:
            for axis, leaning in zip("XY", np.moveaxis(forces[:, :, _LEAN], 2, 0), strict=True):
                wanted = base.wanted & differs(leaning, gravity)
                for sign, mark in ((1, "+"), (-1, "−")):
                    ways.append(Way(f"lean {mark}{axis} {base.name}".strip(), base.forces + sign * leaning, wanted))
        found = [
            Case("G", "G", permanent, tuple(ways)),
            Case("Q", "Q", imposed, patterns(permanent, imposed, forces[:, :, PATTERNS])),
            Case("S", "S", forces[:, :, SNOW]),
        ]
        for way in (0, 1) if self.wind is not None else ():
            whole, part, torque = (forces[:, :, _WIND][:, :, way + step] * self.unaided[:, [way]] for step in (0, 2, 4))
            twisted = [(name, part + sign * torque) for name, sign in (("torsion +", 1), ("torsion −", -1))]
            worse = [Way(name, f, differs(np.maximum(abs(f) - abs(whole), 0), gravity)) for name, f in twisted]
            found.append(Case("W", f"W{'XY'[way]}", whole, tuple(worse)))
        return found + self._seismic_cases()

    def amplification(self, way: int) -> Array:
        """1 / (1 − θ) of each lift's storey."""
        assert self.response
        theta = np.minimum(self.response.theta[:, way], 1.5 * LARGEST_THETA) * self._site.settings.analysis.second_order
        return 1 / (1 - (self.frame.storeys.crossing * theta[:, None]).max(axis=0))

    def _seismic_cases(self) -> list[Case]:
        if not (self.response and self.vibration):
            return []
        shafts, vibration, found = self.frame.shafts, self.vibration, []
        shapes, torsion = shafts.forces(vibration.shapes), shafts.forces(self.response.torsion)
        for way in (0, 1):
            modal = shapes * self.response.amplitudes[:, way]
            peaks = (vibration.peak(modal) + abs(torsion[:, :, way])) * self.amplification(way)[:, None]
            peaks *= self.unaided[:, [way]]
            found.append(
                Case(
                    "E",
                    f"E{'XY'[way]}",
                    peaks,
                    acting_together(modal, vibration.correlation, torsion[:, :, way], peaks),
                )
            )
        return found
