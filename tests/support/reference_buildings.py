"""The five reference buildings, and how far Poteau's analysis of each is from OpenSeesPy's."""

import json
from pathlib import Path

import numpy as np

from poteau.contracts.settings import Settings
from poteau.stages.import_model import import_model

FOLDER = Path(__file__).parents[3] / "shared" / "reference" / "buildings"
NAMES = ("regular", "unequal", "core", "flat", "transfer")
SETTINGS = Settings.model_validate(
    {
        "takedown": {"finishes": 1.5, "imposed": 2.5},
        "analysis": {"method": "frame", "stiffness": 0.5, "joints": "centre-lines", "second_order": False},
        "seismic": {
            "rules": "ec8",
            "ductility": "DCM",
            "acceleration": 0.25,
            "ground": "B",
            "behaviour_factor": 3.0,
            "imposed_share": 0.3,
            "accidental_torsion": False,
        },
    }
)
_SIGNS = np.array([1, -1, -1, 1, 1])
"""The reference gives moments about the model's axes."""


def compare(name):
    """The imported model, and the worst relative error of each kind of result."""
    expected = json.loads((FOLDER / "expected.json").read_text())["buildings"][name]["results"]
    imported = import_model(FOLDER / f"{name}.ifc", [], SETTINGS)
    building, columns = imported.building, {c.name: c for stack in imported.stacks for c in stack.columns}
    thetas = np.array([storey.theta for storey in building.blocks[0].storeys])
    errors = {
        "periods": _worst(building.periods_s[:3], expected["periods"]),
        "mass": _worst(building.mass_t, expected["seismic_mass_t"]),
        "base shear": _worst(building.base_shear_kN, [expected["base_shear"][way] for way in "XY"]),
        "N": 0.0,
        "M": 0.0,
    }
    free = [column for column in expected["columns"] if column not in expected["in_wall"]]
    for case in ("G", "Q", "EX", "EY"):
        wanted = np.array([expected["columns"][column][case] for column in free])
        found = np.array([forces(columns[column], case) for column in free]) * (_SIGNS if case in "GQ" else 1)
        # An earthquake gives a middle column almost no axial force, so its error is weighed against the column's G.
        least = np.array([expected["columns"][column]["G"][0] for column in free]) * (0.2 if case[0] == "E" else 0)
        errors["N"] = max(errors["N"], (abs(found - wanted)[:, 0] / np.maximum(wanted[:, 0], least)).max())
        large = abs(wanted[:, 1:]) >= 20
        errors["M"] = max(errors["M"], _worst(found[:, 1:][large], wanted[:, 1:][large]))
    return imported, errors, thetas, expected


def forces(column, name):
    (case,) = (case for case in column.loads if case.name == name)
    return case.n_kN, case.my_bottom_kNm, case.my_top_kNm, case.mz_bottom_kNm, case.mz_top_kNm


def _worst(found, wanted):
    return float(abs(np.array(found) / np.array(wanted) - 1).max(initial=0))


if __name__ == "__main__":
    for each in NAMES:
        print(f"{each:9}", *(f"{key} {100 * error:.1f} %," for key, error in compare(each)[1].items()))
