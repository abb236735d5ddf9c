import zipfile

import ifcopenshell
import pytest

from poteau import Rectangle, Settings, check_model
from poteau.design.stack import design_stack
from poteau.example.write_example import write_example
from poteau.ifc.writing.write_frame import Member, Prism, write_frame
from poteau.inputs.read_settings import read_settings
from poteau.stages.import_model import import_model

SPAN, STOREY = 6000, 3000
GRID = [(i, j) for i in range(3) for j in range(3)]
HEAVY = {"takedown": {"imposed": 14}, "stability": {"braced": True}, "analysis": {"method": "takedown"}}


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    """Two storeys of two bays by two, whose slabs end on the outer faces of the edge columns."""
    members, side = [], 2 * SPAN + 250
    for floor in range(2):
        for i, j in GRID:
            body = Prism(Rectangle(b=250, h=250), (i * SPAN, j * SPAN, 0), STOREY - 250)
            members.append(Member("column", f"C{i}{j}-{floor}", floor, body, "Concrete C25/30"))
        slab = Prism(Rectangle(b=side, h=side), (SPAN, SPAN, STOREY - 250), 250)
        members.append(Member("slab", f"S{floor}", floor, slab, "Concrete C25/30"))
    path = tmp_path_factory.mktemp("remedies") / "model.ifc"
    path.write_bytes(write_frame("Heavy", [("L0", 0), ("L1", STOREY)], members, "IFC4"))
    return path


def by_name(results):
    return {column.name: column for column in results.columns}


def test_a_stack_is_never_larger_above_than_below(model, tmp_path):
    table = tmp_path / "loads.csv"
    table.write_text("column,case,N [kN],My top [kNm]\nC11-1,ULS,300,150\nC11-0,ULS,500,0\n")
    stacks = import_model(model, [table], Settings(**HEAVY)).stacks
    lower, upper = design_stack(next(s for s in stacks if s.columns[0].name == "C11-0"), Settings(**HEAVY))
    assert (upper.status, lower.remedy) == ("fail", None)
    assert lower.remedies[0].section == upper.remedies[0].section == upper.remedy.section
    assert upper.remedies[0].steel_percent <= 3


def test_the_resized_model_passes_and_keeps_its_facade(model, tmp_path):
    given, settings = model.read_bytes(), Settings(**HEAVY)
    results = check_model(model, (), settings, out=tmp_path, only=["bcf", "ifc"], apply_remedies=True, workers=1)
    assert model.read_bytes() == given
    again = by_name(check_model(tmp_path / "resized.ifc", (), settings, workers=1))
    assert not [column for column in (*results.columns, *again.values()) if column.status == "fail"]
    assert {n: c.section for n, c in by_name(results).items()} == {n: c.section for n, c in again.items()}
    edge, middle = again["C01-0"], again["C11-0"]
    assert edge.section.b > 250 and middle.section.area > 250**2
    assert edge.placement.origin[:2] == pytest.approx((edge.section.b / 2 - 125, SPAN))
    assert middle.placement.origin[:2] == pytest.approx((SPAN, SPAN))
    ids = [
        {root.GlobalId for root in ifcopenshell.open(p).by_type("IfcRoot")} for p in (model, tmp_path / "resized.ifc")
    ]
    assert ids[0] == ids[1]
    annotated = import_model(tmp_path / "annotated.ifc", (), settings)
    assert {c.name: c.section for s in annotated.stacks for c in s.columns}["C11-0"] == middle.section
    with zipfile.ZipFile(tmp_path / "issues.bcf") as topics:
        assert any(b"Resize C11-0" in topics.read(name) for name in topics.namelist())


def test_a_section_that_a_rule_sets_is_left_and_said_to_be(model):
    settings = Settings(**HEAVY, rules=[{"name": "*", "section": "260x260"}])
    column = by_name(check_model(model, (), settings, apply_remedies=True, workers=1))["C11-0"]
    assert (column.status, column.section) == ("fail", Rectangle(b=260, h=260))
    assert "a rule sets its section" in column.reason


@pytest.mark.parametrize(("was", "added_kN"), [("250x250", (0.5 * 0.6 - 0.25**2) * 2.75 * 25), ("300x300", 0)])
def test_a_ruled_section_weighs_on_the_column_below_while_the_model_is_as_it_was(model, was, added_kN):
    def permanent(*rules):
        stacks = import_model(model, (), Settings(**HEAVY, rules=rules)).stacks
        lift = next(lift for stack in stacks for lift in stack.columns if lift.name == "C11-0")
        return sum(case.n_kN for case in lift.loads if case.kind == "G")

    ruled = permanent({"name": "C11-1", "was": was, "section": "500x600"})
    assert ruled - permanent() == pytest.approx(added_kN, abs=0.5)


def test_a_column_whose_laps_have_no_room_grows_too(tmp_path):
    model, loads, file = write_example(tmp_path, bays=(2, 2), storeys=3)
    (tank := tmp_path / "tank.csv").write_text(
        "column,case,N [kN]\n" + "".join(f"B2-L{n},G tank,1500\n" for n in range(3))
    )
    results = check_model(model, [loads, tank], read_settings(file), apply_remedies=True, workers=1)
    assert results.passed and by_name(results)["B2-L1"].resize.changed
