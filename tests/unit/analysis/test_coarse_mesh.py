import numpy as np
import pytest

from poteau.analysis import whole
from poteau.analysis.meshing.floors import Budget
from tests.unit.analysis.yard import case, codes

QUAKE = {"rules": "ec8", "acceleration": 0.1, "ground": "B", "behaviour_factor": 1.5}


@pytest.mark.parametrize("beams", [True, False])
def test_the_coarsest_mesh_gives_no_less_than_a_fine_one(yard, monkeypatch, beams):
    yard.frame([6000, 5000], [6000], storeys=2, beams=beams)
    fine, fine_storeys = yard.analyse(seismic=QUAKE), yard.building.blocks[0].storeys
    monkeypatch.setattr(whole, "FOR_FORCES", Budget(1, whole.FOR_FORCES.coarsest))
    coarse = yard.analyse(seismic=QUAKE)
    for name, lift in coarse.items():
        assert codes(lift) - codes(fine[name]) >= {"analysis.coarse-mesh"}
        assert codes(lift, "blocking") >= codes(fine[name], "blocking")
        assert case(lift, "G").n_kN == pytest.approx(case(fine[name], "G").n_kN, rel=0.03)
        for load, force in (("G", "my_top_kNm"), ("EX", "mz_top_kNm"), ("EY", "my_top_kNm")):
            assert 1 <= getattr(case(lift, load), force) / getattr(case(fine[name], load), force) <= 1.4
    assert codes(coarse["A1-1"], "blocking") == set()
    for storey, finer in zip(yard.building.blocks[0].storeys, fine_storeys, strict=True):
        assert (np.array(storey.theta) >= finer.theta).all()
