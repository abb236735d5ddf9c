"""Solves a stiffness matrix, and finds where it is a mechanism."""

import numpy as np
from scipy.linalg import eigh, qr
from scipy.sparse import csr_array, diags_array

from poteau.analysis.engine.cholesky import SLACK, Cholesky, elimination
from poteau.structure.arrays import Array

_MOST_MECHANISMS, _TRIALS = 64, 8
_MOST_KEPT = 120
"""Responses to a unit load: three for each of forty rigid floors. More cost more than they save."""
_DEPENDENT = 1e-12
"""A trial shape with less than this share of the largest one's energy only repeats the others."""
_CONVERGED = 1e-4
_MOST_STEPS, _BUCKLING_STEPS = 30, 5


class Unsolvable(ArithmeticError):
    """The model has too many mechanisms to be a structure."""


class Solver:
    """A mechanism is held at one degree of freedom, and listed in `mechanisms` for the caller to report."""

    def __init__(self, matrix: csr_array, node: Array, places: Array, last: Array, fixed: Array) -> None:
        """`node` is that of each unknown. `last` marks those that are coupled to very many, as a rigid floor's are,
        and `fixed` those that the ground holds."""
        scale = 1 / np.sqrt(np.maximum(matrix.diagonal(), 1.0))
        self._scale, unit = scale[:, None], matrix.copy()
        unit.data *= np.repeat(scale, np.diff(unit.indptr)) * scale[unit.indices]
        plan, held = elimination(unit, node, places, last), np.zeros(0, int)
        self._factors = Cholesky(unit, plan)
        while (free := self._slack(unit, _MOST_MECHANISMS - len(held), bool(len(held)))).shape[1]:
            # Each is held where it moves most, which the order of elimination may not have chosen.
            pivots = qr(np.linalg.qr(free)[0].T, mode="r", pivoting=True)[1][: free.shape[1]]
            held = np.append(held, pivots)
            unit = csr_array(unit + diags_array(np.bincount(pivots, minlength=len(scale)) + 0.0))
            self._factors = Cholesky(unit, plan)
        self._last, self._fixed = np.flatnonzero(last), np.flatnonzero(fixed & ~last)
        self._sways: Array | None = None
        self.mechanisms = self._scale * self._unit_responses(held)
        """A column for each way in which the model moves freely."""

    def solve(self, loads: Array) -> Array:
        """A column for each case."""
        few, grounded = loads[self._last], loads[self._fixed]
        others = np.count_nonzero(loads != 0) - np.count_nonzero(few) - np.count_nonzero(grounded)
        if others or not 0 < len(few) <= _MOST_KEPT:
            return self._scale * self._factors.solve(self._scale * loads)
        # Wind, inertia and P-Δ mostly load the rigid floors alone, whose responses are found once.
        if self._sways is None:
            self._sways = self._unit_responses(self._last) * self._scale * self._scale[self._last].T
        found = self._sways @ few
        found[self._fixed] += grounded * self._scale[self._fixed] ** 2
        return found

    def solve_softened(self, loads: Array, first: Array, softening: csr_array) -> Array | None:
        """With less stiffness, by conjugate gradients from the `first` solution. None where it buckles."""
        found, left = first.copy(), softening @ first
        enough = _CONVERGED**2 * abs((loads * first).sum(axis=0))
        active, before = np.arange(loads.shape[1]), np.full(loads.shape[1], np.inf)
        way, pushed = np.zeros_like(found), np.zeros_like(found)
        for _ in range(_MOST_STEPS):
            step = self.solve(left)
            energy = (left * step).sum(axis=0)
            way, pushed = step + energy / before * way, left + energy / before * pushed
            going = energy > enough[active]
            found[:, active[~going]] += step[:, ~going]
            if not going.any():
                return found
            active, before, way, pushed, left = (x[..., going] for x in (active, energy, way, pushed, left))
            resisted = pushed - softening @ way
            if ((curvature := (way * resisted).sum(axis=0)) <= 0).any():
                return None
            found[:, active] += before / curvature * way
            left = left - before / curvature * resisted
        return None

    def buckling(self, softening: csr_array, trials: int = 6) -> tuple[Array, Array]:
        """The largest ratios of softening to stiffness, with their shapes. At 1 the model buckles."""
        moved = self._scale * np.random.default_rng(0).standard_normal((len(self._scale), trials))
        loads, ratios = softening @ moved, np.zeros(0)
        for _ in range(_BUCKLING_STEPS):
            moved = self.solve(loads)
            energy, mix = eigh(moved.T @ loads)
            kept = energy > _DEPENDENT * energy.max(initial=0)
            moved = moved @ (mix[:, kept] / np.sqrt(energy[kept]))
            if not kept.any():
                break
            ratios, mix = eigh(moved.T @ (softening @ moved))
            moved = moved @ mix
            loads = softening @ moved / np.maximum(abs(ratios), _DEPENDENT)
        return ratios[: moved.shape[1]], moved

    def _unit_responses(self, unknowns: Array) -> Array:
        loads = np.zeros((len(self._scale), len(unknowns)))
        loads[unknowns, np.arange(len(unknowns))] = 1
        return self._factors.solve(loads) if len(unknowns) else loads

    def _slack(self, unit: csr_array, most: int, suspected: bool) -> Array:
        """Mechanisms. Rounding can hide one from the factors, but a random load moves it far more than all else."""
        if max(len(self._factors.slack), 1) >= most:
            raise Unsolvable
        if self._factors.slack:
            return self._unit_responses(np.array(self._factors.slack))
        moved = np.random.default_rng(0).standard_normal((unit.shape[0], _TRIALS if suspected else 1))
        for _ in range(2):
            moved = np.linalg.qr(self._factors.solve(moved))[0]
        energy, mix = eigh(moved.T @ (unit @ moved))
        return moved @ mix[:, energy < SLACK]
