"""Modes of vibration, by block Lanczos from the inertia of the whole model (Wilson's load-dependent vectors).

The first modes converge to the true ones, and the rest carry all the mass that those leave out. Where floors are
rigid and few, every mode is found exactly.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh
from scipy.sparse import csr_array

from poteau.analysis.engine.solver import Solver
from poteau.structure.arrays import Array

_MOST_VECTORS = 48
_DEPENDENT = 1e-10
"""A vector that keeps less than this of its energy, once those before it are taken out, adds nothing."""


class Modes(NamedTuple):
    periods: Array
    """In seconds, from the longest."""
    shapes: Array
    """A column for each, of unit mass."""


def find_modes(solver: Solver, mass: csr_array, inertia: Array) -> Modes:
    """`mass` is in tonnes, and `inertia` has a column of loads for each way in which the ground can move."""
    moving = np.flatnonzero(mass.diagonal() > 0)
    mass, pushed = mass[moving][:, moving], np.zeros((len(inertia), 2 * inertia.shape[1]))
    chance = np.random.default_rng(0).standard_normal(inertia.shape)[moving]
    loads = np.column_stack([inertia[moving], mass @ (chance / np.sqrt(np.maximum(mass.diagonal(), 1e-9))[:, None])])
    # Only the unknowns with mass tell vectors apart. The others follow, in `whole`.
    whole = np.empty((_MOST_VECTORS + loads.shape[1], len(inertia))).T
    basis = forces = np.zeros((len(loads), 0))
    while (count := basis.shape[1]) < _MOST_VECTORS:
        pushed[moving, : loads.shape[1]] = loads
        solved = solver.solve(pushed[:, : loads.shape[1]])
        moved = solved[moving]
        size = np.sqrt(np.maximum((moved * (mass @ moved)).sum(axis=0), 1e-300))
        moved, loads, taken = moved / size, loads / size, np.zeros((count, len(size)))
        for _ in range(2):
            shared = basis.T @ (mass @ moved)
            moved, loads, taken = moved - basis @ shared, loads - forces @ shared, taken + shared
        energy, mix = eigh(moved.T @ (mass @ moved))
        mix = mix[:, energy > _DEPENDENT] / np.sqrt(energy[energy > _DEPENDENT])
        if not mix.shape[1]:
            break
        whole[:, count : count + mix.shape[1]] = solved @ (mix / size[:, None]) - whole[:, :count] @ (taken @ mix)
        basis, forces = np.column_stack([basis, moved @ mix]), np.column_stack([forces, loads @ mix])
        loads = mass @ basis[:, count:]
    stiffness = basis.T @ forces
    squares, mix = eigh((stiffness + stiffness.T) / 2, basis.T @ (mass @ basis))
    return Modes(2 * np.pi / np.sqrt(squares[squares > 0]), whole[:, : len(mix)] @ mix[:, squares > 0])
