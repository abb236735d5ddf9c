"""The five reference buildings, against OpenSeesPy."""

import numpy as np
import pytest

from tests.support.reference_buildings import FOLDER, NAMES, compare

pytestmark = [pytest.mark.corpus, pytest.mark.skipif(not FOLDER.exists(), reason="needs ../shared")]


@pytest.mark.parametrize("name", NAMES)
def test_periods_masses_shears_and_forces(name):
    imported, errors, thetas, expected = compare(name)
    whole, moments = (0.06, 0.20) if name == "flat" else (0.03, 0.10)
    assert max(errors["periods"], errors["mass"], errors["base shear"]) <= whole
    assert errors["N"] <= 0.05
    assert errors["M"] <= moments
    for way in (0, 1):
        ratios = thetas[:, way] / expected["theta"]["XY"[way]]
        # The reference measures drift between centres of mass. Where floors twist, the columns drift more than that.
        most = 1.25 if way and name in ("core", "transfer") else 1.03
        if way and name == "transfer":
            # At the setback, those centres are 5 m apart, and the reference counts the twist of all the storeys below.
            assert ratios[3] < 1 and thetas[4, way] < thetas[3, way] < thetas[2, way]
            ratios = np.delete(ratios, 3)
        assert (ratios >= 0.97).all() and (ratios <= most).all()
    building = imported.building
    assert building.braced == (name in ("core", "flat"),) * 2
    assert building.supported_kN["G"] == pytest.approx(expected["total_G"], rel=1e-3)
    assert building.supported_kN["Q"] == pytest.approx(expected["total_Q"], rel=1e-3)
