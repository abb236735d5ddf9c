"""The sparse factors, against dense linear algebra on seeded trusses."""

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from poteau.analysis.engine.solver import Solver, Unsolvable

NODES, NONE = 400, np.zeros(1200, bool)


def truss(seed, loose=0):
    """Nodes of a lattice that is shaken, each barred to its neighbours. The last `loose` hang on two bars."""
    rng = np.random.default_rng(seed)
    places = (np.indices((10, 8, 5)).reshape(3, -1).T + rng.uniform(-0.2, 0.2, (NODES, 3))) * 1000
    firm = NODES - loose
    near = KDTree(places[:firm]).query(places, 12)[1]
    bars = np.array([(a, b) for a in range(NODES) for b in (near[a, 1:] if a < firm else near[a, :2])])
    strain = np.zeros((len(bars), NODES, 3))
    strain[np.arange(len(bars)), bars[:, 0]] = along = places[bars[:, 0]] - places[bars[:, 1]]
    strain[np.arange(len(bars)), bars[:, 1]] = -along
    strain = csr_array(strain.reshape(len(bars), -1))
    fixed = np.repeat(np.arange(NODES) < 40, 3)
    return csr_array(strain.T @ strain + csr_array(np.diag(fixed * 1e14))), places, fixed


@pytest.mark.parametrize("seed", range(3))
def test_it_solves_as_a_dense_matrix_does(seed):
    (matrix, places, fixed), rng = truss(seed), np.random.default_rng(seed)
    last = np.repeat(np.isin(np.arange(NODES), (200, 333)), 3)
    solver = Solver(matrix, np.repeat(np.arange(NODES), 3), places, last, fixed)
    anywhere = rng.normal(size=(3 * NODES, 2))
    for loads in (anywhere, anywhere * (last | fixed)[:, None]):
        expected = np.linalg.solve(matrix.toarray(), loads)
        assert solver.solve(loads) == pytest.approx(expected, abs=1e-6 * abs(expected).max())
    assert not solver.mechanisms.size


@pytest.mark.parametrize("loose", [1, 9, 40])
def test_each_mechanism_is_found_once_and_moves_only_its_own_node(loose):
    matrix, places, _ = truss(loose, loose)
    mechanisms = Solver(matrix, np.repeat(np.arange(NODES), 3), places, NONE, NONE).mechanisms
    moved = abs(mechanisms.reshape(NODES, 3, -1)).max(axis=1)
    assert sorted(np.nonzero(moved > 1e-6 * moved.max(axis=0))[0]) == list(range(NODES - loose, NODES))


def test_a_heap_of_mechanisms_is_no_structure():
    matrix, places, _ = truss(0, 300)
    with pytest.raises(Unsolvable):
        Solver(matrix, np.repeat(np.arange(NODES), 3), places, NONE, NONE)
