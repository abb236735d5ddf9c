"""One block of a building under gravity: its first-order solution, its masses, and how near it is to swaying over."""

from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.spatial import KDTree

from poteau.analysis.engine.model import DOF, Model, Supports
from poteau.analysis.engine.solver import Solver
from poteau.analysis.engine.stiffness import Stiffness
from poteau.analysis.meshing.plates import main_axis
from poteau.analysis.meshing.weights import SNOW, G, Q
from poteau.analysis.storeys import Shafts, Storeys
from poteau.structure.arrays import Array, left_of, marked

GRAVITY = 9810.0
DESIGN = np.array([1.35, 1.5, 0.75])
"""On G, Q and snow: the load under which sway is amplified, in every combination."""
SWAYS = 0.5
"""From this share of its buckling load a frame's sway is doubled, and a linear analysis of it is not trusted."""
GLOBAL = 0.1
"""What concerns lifts with more than this share of a block's load concerns the whole block."""
_MOVES = 0.02
"""Of the most that any lift takes part in a shape: one with more is part of it."""
_STIRS = 1e-4
"""Of a mechanism's largest movement: less is rounding."""
_WORTH = 1e-5
"""A mechanism that gravity does less work on than this, for its own size and load, is at rest."""
_FURTHEST_SAG = 150.0
"""In mm. What sags more lacks a support that the real building has."""
_LEANING = 3.0
"""The weight on a storey's walls leans on its columns, up to so many times their own."""
_MOST_ROUNDS = 4


def factored(model: Model) -> tuple[Stiffness, Solver]:
    stiffness = Stiffness(model)
    node, axis = stiffness.dofs // DOF, _axis(model)
    plan = (model.points - model.points[0])[:, :2] @ np.array([axis, left_of(axis)]).T
    places = np.column_stack([plan, model.points[:, 2]])
    leads = marked(model.floor[model.floor >= 0], len(model))
    return stiffness, Solver(stiffness.matrix, node, places, leads[node], stiffness.fixed)


def _axis(model: Model) -> Array:
    """The direction that most of the beams, the edges of the floors' elements and the columns' sides run along."""
    beams = model.bars.lift < 0
    edges = np.concatenate([model.bars.nodes[beams], model.shells.nodes[:, :2]])
    spans = model.points[edges[:, 1], :2] - model.points[edges[:, 0], :2]
    return main_axis(np.concatenate([spans, model.bars.across[~beams, :2]]))


class Frame:
    """Lifts are in the order of `shafts`."""

    def __init__(self, model: Model, forces: Array, downward: Array, softer: float) -> None:
        """`softer` is how much less stiff the members are taken to be for second-order effects."""
        self.model, self.forces, self._downward, self.softer = model, forces, downward, softer
        self._solve(model)
        self.mechanisms = self._moving()
        self.suspect = self._moving(loaded=True)
        """Nodes that lack a support. The nearest sound ones are given their load."""
        self._relieve(self.suspect)
        self._relieve(sagging := abs(self.moves(self.first[:, [G]] + self.first[:, [Q]])[:, 2, 0]) > _FURTHEST_SAG)
        self.suspect = self.suspect | sagging
        self.unstable = np.zeros(len(self.shafts), bool)
        """Lifts that nothing keeps upright. Their heads are propped, so that gravity can still be analysed."""
        self._find_sway()
        self.critical = float(self._ratio)
        """The design gravity load over that at which the block buckles sideways."""
        for _ in range(_MOST_ROUNDS):
            if not (self._falling & ~self.unstable).any():
                break
            self.unstable |= self._falling
            head = self.shafts.head[self.unstable]
            props = Supports(head[:, None], np.tile([np.inf, np.inf, 0, 0, 0, 0], (len(head), 1)))
            self._solve(replace(model, supports=Supports.joined(model.supports, props)))
            self._find_sway()
        self.unstable |= self._falling
        load = self.storeys.load
        # A storey that gives way takes those above it along.
        self.weak = self.sways | self.unstable | (load[self.sways | self.unstable].sum() > GLOBAL * load.sum())
        self.axis = _axis(model)
        self.axes = np.array([self.axis, left_of(self.axis)])
        """The block's own X and Y."""

    def _solve(self, model: Model) -> None:
        self.stiffness, self.solver = factored(model)
        self.shafts = Shafts(self.stiffness, self._downward)
        self._reach = abs(self.moves(self.solver.mechanisms)[:, :3]).max(axis=1)
        """How far each node moves in each mechanism."""
        self._load()

    def _load(self) -> None:
        self.loads = self.stiffness.gather @ self.forces.reshape(DOF * len(self.model), -1)
        self.first = self.solver.solve(self.loads)

    def _relieve(self, nodes: Array) -> None:
        """Moves the load of some nodes to the nearest column or support."""
        if not nodes.any():
            return
        points, sound = self.model.points, np.concatenate([self.shafts.head, self.model.supports.nodes[:, 0]])
        sound = sound[~(nodes | self.suspect)[sound]]
        moved, self.forces = self.forces[nodes, 2], self.forces * ~nodes[:, None, None]
        np.add.at(self.forces[:, 2], sound[KDTree(points[sound]).query(points[nodes])[1]], moved)
        self._load()

    def _find_sway(self) -> None:
        shafts, weight = self.shafts, -self.forces[:, 2, : SNOW + 1] @ DESIGN
        force = np.maximum(shafts.compression(self.first[:, : SNOW + 1]) @ DESIGN, 0)
        load = np.zeros(len(shafts))
        np.maximum.at(load, shafts.of_bar, force)
        self.storeys = storeys = Storeys(self.model, shafts, load)
        self.weight = storeys.above(weight)
        """The design load on each storey."""
        leaning = np.clip(self.weight / (storeys.crossing @ storeys.load), 1, _LEANING)[storeys.of_lift]
        force = load * leaning * self.softer
        self.sways = np.zeros(len(shafts), bool)
        """Lifts whose sway is left out of `softening`."""
        self._falling = _taking_part(shafts.drift(self.solver.mechanisms)) & self._drifts()
        self._ratio = np.inf if self._falling.any() else 0.0
        self.sways |= self._falling
        for _ in range(_MOST_ROUNDS):
            self.softening = self.stiffness.softening(shafts.foot, shafts.head, force * ~self.sways)
            ratios, shapes = self.solver.buckling(self.softening)
            self._ratio = max(self._ratio, ratios.max(initial=0))
            if not (ratios >= SWAYS).any():
                return
            drift = shafts.drift(shapes) * ~self.sways[:, None, None]
            self.sways |= _taking_part(drift[:, :, ratios >= SWAYS])
            self._falling |= _taking_part(drift[:, :, ratios >= 1])
        self.sways[:] = True
        self.softening = self.softening * 0

    def _drifts(self) -> Array:
        """Whether each lift leans in any mechanism by more than rounding."""
        largest = self._reach.max(axis=0)
        sway = abs(self.shafts.drift(self.solver.mechanisms)).max(axis=1) * self.shafts.height[:, None]
        return (sway > _MOVES * np.maximum(largest, 1e-9)).any(axis=1)

    def _moving(self, loaded: bool = False) -> Array:
        """The nodes of the mechanisms; with `loaded`, of those that gravity drives."""
        size = self._reach
        moving = size > _STIRS * size.max(axis=0, initial=0)
        if loaded:
            work = abs(self.loads[:, G] @ self.solver.mechanisms)
            moving &= work > _WORTH * (abs(self.forces[:, 2, G]) @ size)
        return moving.any(axis=1)

    def moves(self, solution: Array) -> Array:
        """By node, degree of freedom and case."""
        return (self.stiffness.spread @ solution).reshape(len(self.model), DOF, -1)

    def masses(self, shares: Array) -> Array:
        """In tonnes, at each node, from the shares of G, Q and snow. What stands on a support does not move."""
        model, shells = self.model, self.model.shells
        mass = np.maximum(-self.forces[:, 2, : SNOW + 1] @ shares, 0) / GRAVITY
        mass[model.supports.nodes[:, 0]] = 0
        # A wall that does not brace has no modes of its own worth finding: its floors carry its mass.
        floppy = marked(shells.nodes[shells.upright & (shells.shear < 1)].ravel(), len(model))
        floppy[model.ties.nodes[:, 0]] = False
        floppy |= self.suspect
        firm = np.setdiff1d(np.concatenate([model.ties.nodes[:, 0], self.shafts.head]), np.flatnonzero(floppy))
        if floppy.any() and len(firm):
            np.add.at(mass, firm[KDTree(model.points[firm]).query(model.points[floppy])[1]], mass[floppy])
            mass[floppy] = 0
        return mass

    def mass_matrix(self, mass: Array) -> csr_array:
        """Horizontal masses alone."""
        level = self.stiffness.level
        return csr_array(level.T @ diags_array(np.repeat(mass, 2)) @ level)

    def pushed(self, forces: Array) -> Array:
        """Loads to solve for, from horizontal forces by node, X or Y of the model, and case."""
        return self.stiffness.level.T @ forces.reshape(2 * len(forces), -1)

    def twisting(self, mass: Array, torque: Array) -> Array:
        """Forces on the nodes, along X and Y, that put a torque on each level, as its own inertia would."""
        storeys, level = self.storeys, np.maximum(self.storeys.of_node, 0)
        mass, plan = mass * (storeys.of_node >= 0), self.model.points[:, :2]
        arm = plan - self.centres(mass)[level]
        inertia = np.maximum(storeys.at_levels(mass * (arm**2).sum(axis=1)), 1.0)
        return left_of(arm) * (mass * (torque / inertia)[level])[:, None]

    def centres(self, mass: Array) -> Array:
        plan = self.model.points[:, :2]
        weights = np.maximum(self.storeys.at_levels(mass), 1e-12)[:, None]
        return plan[0] + self.storeys.at_levels(mass[:, None] * (plan - plan[0])) / weights

    def extents(self) -> tuple[Array, Array]:
        """The least and the greatest coordinate of each level along the block's axes, with the lifts that pass it."""
        along, storeys = self.model.points[:, :2] @ self.axes.T, self.storeys
        members = [
            np.concatenate([along[storeys.of_node == index], along[self.shafts.head[crossing]]])
            for index, crossing in enumerate(storeys.crossing)
        ]
        return np.array([at.min(axis=0) for at in members]), np.array([at.max(axis=0) for at in members])


def _taking_part(drift: Array) -> Array:
    size = (drift**2).sum(axis=1)
    return (size > _MOVES * size.max(axis=0, initial=0)).any(axis=1)
