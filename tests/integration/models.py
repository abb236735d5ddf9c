"""Inputs that cost little to read."""

from poteau.example.building import ExampleBuilding
from poteau.example.write_example import write_example
from poteau.ifc.writing.write_frame import write_frame


def write_bare(folder, bays, storeys):
    """The example's columns, loads and settings, with no floor or wall to take down and analyse."""
    model, _, _ = write_example(folder, bays=bays, storeys=storeys)
    building = ExampleBuilding(bays, storeys)
    columns = [member for member in building.members() if member.kind == "column"]
    model.write_bytes(write_frame("Bare columns", building.storeys, columns, "IFC4", building.axes))
    return folder
