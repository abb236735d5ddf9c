"""Real models. The reference weight comes from the geometry kernel's meshes, which the takedown does not use here."""

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.shape
import pytest
from pytest import approx

from poteau.contracts.settings import Settings
from poteau.stages.import_model import import_and_balance

pytestmark = pytest.mark.corpus
TAKEDOWN = {"analysis": {"method": "takedown"}, "stability": {"braced": True}}


def volume(model, elements):
    shapes = list(ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), model, include=elements))
    assert len(shapes) == len(elements)
    return sum(ifcopenshell.util.shape.get_volume(shape.geometry) for shape in shapes)


@pytest.mark.parametrize("name", ["eberick2025-br-frame-cm", "revit2025-br-frame-rebar"])
def test_what_reaches_the_ground_is_what_the_concrete_weighs(shared, name):
    path = shared / "corpus" / "ifc" / f"{name}.ifc"
    model = ifcopenshell.open(str(path))
    slabs = [slab for slab in model.by_type("IfcSlab") if slab.PredefinedType != "BASESLAB"]
    weight = 25 * volume(model, [*model.by_type("IfcColumn"), *model.by_type("IfcBeam"), *slabs])
    bare = Settings(**TAKEDOWN, takedown={"finishes": 0, "imposed": 0, "bare_bays": "void"})
    _, balance = import_and_balance(path, [], bare)
    assert balance.supported_kN == approx(weight, rel=0.01)


@pytest.mark.parametrize(
    "name", ["freecad019-frame-250", "revit2017-cn-10-storey-frame", "revit2022-es-frame", "etabs17-analysis-small"]
)
def test_every_column_of_a_complete_frame_is_loaded_in_equilibrium(shared, name):
    model, balance = import_and_balance(shared / "corpus" / "ifc" / f"{name}.ifc", [], Settings(**TAKEDOWN))
    assert balance.supported_kN == approx(balance.applied_kN, rel=1e-3)
    assert all(lift.load_source == "takedown" for stack in model.stacks for lift in stack.columns)
