import ifcopenshell
import pytest

from poteau.contracts.settings import Settings
from poteau.example.write_example import write_example
from poteau.stages.check_model import check_model
from tests.support.annotated import bars_of, thin


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    model, loads, _ = write_example(folder, bays=(2, 2), storeys=3)
    results = check_model(model, [loads], out=folder, only=["ifc"])
    assert results.passed
    return folder / "annotated.ifc", [loads], results


def test_the_output_fed_back_comes_out_the_same(first, tmp_path):
    annotated, loads, results = first
    again = check_model(annotated, loads, out=tmp_path, only=["ifc"])
    assert again.columns == results.columns
    assert (tmp_path / "annotated.ifc").read_bytes() == annotated.read_bytes()


def test_every_cage_that_is_issued_passes_when_read_as_someone_elses(first, tmp_path):
    annotated, loads, results = first
    (foreign := tmp_path / "foreign.ifc").write_bytes(annotated.read_bytes().replace(b"Poteau_Bars", b"Other_Bars"))
    for issued, drawn in zip(results.columns, check_model(foreign, loads).columns, strict=True):
        assert (drawn.status, drawn.as_drawn, drawn.bar_sets) == ("pass", True, ())
        assert drawn.utilisation == pytest.approx(issued.utilisation, abs=0.01)


def test_thinning_one_column_fails_it_alone_until_its_bars_are_replaced(first, tmp_path):
    annotated, loads, results = first
    model = ifcopenshell.open(annotated)
    (column,) = (column for column in model.by_type("IfcColumn") if column.Name == "B2-L1")
    for bar in (bar for bar in bars_of(column) if "main" in bar.Name):
        thin(model, bar, 0.5)
    model.write(edited := tmp_path / "edited.ifc")
    checked = check_model(edited, loads, out=tmp_path / "kept", only=["ifc"])
    assert [(c.name, c.status, c.as_drawn) for c in checked.columns if c.status != "pass" or c.as_drawn] == [
        ("B2-L1", "fail", True)
    ]
    kept = ifcopenshell.open(tmp_path / "kept" / "annotated.ifc")
    assert [str(bar) for bar in bars_of(kept.by_id(column.id()))] == [str(bar) for bar in bars_of(column)]
    replacing = Settings(bars={"replace_drawn": True})
    assert check_model(edited, loads, replacing, out=tmp_path / "new", only=["ifc"]).passed
    new = ifcopenshell.open(tmp_path / "new" / "annotated.ifc")
    assert len(new.by_type("IfcReinforcingBar")) == sum(len(c.bar_sets) for c in results.columns)
    assert {bar.GlobalId for bar in new.by_type("IfcReinforcingBar")} == {
        bar.GlobalId for bar in model.by_type("IfcReinforcingBar")
    }
