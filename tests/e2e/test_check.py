import csv
import json
import math
import re
import subprocess
import sys

import ifcopenshell
import ifcopenshell.validate
import pytest
import typer

from poteau import InputError, check_model
from poteau.language import say
from poteau_cli.app import app
from tests.support.laboratory import laboratory_case


def columns(folder):
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))["columns"]


def schema_errors(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), logger)
    return {(str(error.get("instance")), str(error["message"])) for error in logger.statements}


def test_the_example_passes_and_is_the_same_on_one_core_and_two(poteau, poteau_process, tmp_path):
    assert poteau("example", tmp_path).returncode == 0
    inputs = ("model.ifc", "--loads", "loads.csv", "--settings", "poteau.toml", "--only", "results,ifc,schedule")
    for workers, run in (("1", poteau), ("2", poteau_process)):
        done = run("check", *inputs, "--out", workers, "--workers", workers, cwd=tmp_path)
        assert done.returncode == 0, done.stdout
    assert "must review and sign" in done.stdout
    for name in ("results.json", "annotated.ifc", "schedule.csv"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()


@pytest.mark.corpus
def test_a_real_revit_frame_passes_at_its_own_grade(poteau, shared, tmp_path):
    model = shared / "corpus/ifc/revit2017-cn-10-storey-frame.ifc"
    loads = shared / "corpus/tables/revit2017-cn-10-storey-frame.loads.csv"
    braced = tmp_path / "braced.toml"
    braced.write_text("[stability]\nbraced = true")  # Its beams are pinned, and no wall braces it.
    options = ("--loads", loads, "--settings", braced, "--out", tmp_path, "--only", "results,ifc", "--workers", 1)
    assert poteau("check", model, *options).returncode == 0
    found = columns(tmp_path)
    assert [(c["status"], c["fck"], c["load_source"]) for c in found] == [("pass", 35, "table")] * 180
    with loads.open() as file:
        rows = {(row["column"], row["case"]): float(row["N [kN]"]) for row in csv.DictReader(file)}
    for c in found:
        assert c["max_axial_force_kN"] == pytest.approx(
            1.35 * rows[c["global_id"], "G"] + 1.5 * rows[c["global_id"], "Q"]
        )
    errors = schema_errors(tmp_path / "annotated.ifc")
    assert not errors or errors <= schema_errors(model)


def test_turning_and_moving_the_model_changes_no_result(small_building, tmp_path):
    model = ifcopenshell.open(small_building / "model.ifc")
    angle = math.radians(37)
    moved = model.createIfcAxis2Placement3D(
        model.createIfcCartesianPoint((1e8, -2e7, 5e4)),
        model.createIfcDirection((0.0, 0.0, 1.0)),
        model.createIfcDirection((math.cos(angle), math.sin(angle), 0.0)),
    )
    model.by_type("IfcSite")[0].ObjectPlacement.RelativePlacement = moved
    model.write(tmp_path / "turned.ifc")
    before, after = (
        check_model(path, [small_building / "loads.csv"], workers=1).columns
        for path in (small_building / "model.ifc", tmp_path / "turned.ifc")
    )
    assert after[0].placement.origin[0] > 9e7
    assert [(c.status, c.bars, c.links, c.utilisation, c.steel_kg) for c in after] == [
        (c.status, c.bars, c.links, c.utilisation, c.steel_kg) for c in before
    ]


def test_a_failure_exits_1_and_a_stray_row_is_reported(poteau, small_building, tmp_path):
    header, first, *rows = (small_building / "loads.csv").read_text(encoding="utf-8-sig").splitlines()
    cells = first.split(",")
    cells[header.split(",").index("N [kN]")] = "5000"
    stray = "NO-SUCH-COLUMN," + first.split(",", 1)[1]
    (tmp_path / "loads.csv").write_text("\n".join([header, ",".join(cells), *rows, stray]), encoding="utf-8")
    arguments = ("--loads", tmp_path / "loads.csv", "--only", "results", "--compare", "--method", "optimal-linear")
    done = poteau("check", small_building / "model.ifc", *arguments, "--out", tmp_path / "out")
    assert done.returncode == 1
    assert "NO-SUCH-COLUMN" in done.stdout
    assert "Make the section" in done.stdout
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["results.json"]
    assert sum(c["status"] == "fail" for c in columns(tmp_path / "out")) == 1


@pytest.mark.parametrize(
    ("name", "change", "said"),
    [
        ("model.ifc", None, "model.ifc"),
        ("model.ifc", lambda data: b"", "empty"),
        ("model.ifc", lambda data: data[: len(data) // 2], "cut short"),
        ("model.ifc", lambda data: b"%PDF-1.7 not a model", "IFC"),
        ("poteau.toml", lambda data: b"[materials]\ncoverr = 30\n", "did you mean 'cover'"),
        ("loads.csv", lambda data: b"column,case,N [kN]\nC1,G,heavy\n", "line 2"),
    ],
)
def test_unusable_input_exits_2_and_writes_nothing(poteau, small_building, tmp_path, name, change, said):
    inputs = {path.name: path.read_bytes() for path in small_building.iterdir()}
    inputs[name] = change and change(inputs[name])
    inputs = {name: data for name, data in inputs.items() if data is not None}
    for file, data in inputs.items():
        (tmp_path / file).write_bytes(data)
    done = poteau("check", "model.ifc", "--loads", "loads.csv", "--settings", "poteau.toml", cwd=tmp_path)
    assert done.returncode == 2
    assert name in done.stderr
    assert said in done.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == inputs


@pytest.mark.parametrize(
    ("option", "value", "near"), [("--method", "genral", "general"), ("--only", "result", "results")]
)
def test_a_misspelt_option_suggests_the_nearest(poteau, option, value, near):
    done = poteau("check", "model.ifc", option, value)
    assert done.returncode == 2
    assert f"did you mean '{near}'" in done.stderr


def test_capacity_prints_json_in_order_and_names_a_bad_case(poteau, tmp_path):
    cases = [laboratory_case("long", 4380, 10, 90), laboratory_case("short", 3780, 10, 90)]
    (tmp_path / "cases.json").write_text(json.dumps(cases), encoding="utf-16")
    long, short = json.loads(poteau("capacity", tmp_path / "cases.json", "--curve").stdout)
    assert (long["id"], short["id"], long["failure"]) == ("long", "short", "instability")
    assert long["curve"][-1]["load_kN"] < short["capacity_kN"]
    (tmp_path / "cases.json").write_text(json.dumps([cases[0], cases[1] | {"length": -1}]))
    done = poteau("capacity", tmp_path / "cases.json")
    assert (done.returncode, done.stdout) == (2, "")
    assert "item 2 length" in done.stderr


def test_a_template_lists_the_columns_and_never_overwrites(poteau, small_building, tmp_path):
    assert len(poteau("loads-template", small_building / "model.ifc").stdout.splitlines()) == 1 + 2 * 18
    (tmp_path / "loads.csv").write_text("mine")
    assert poteau("loads-template", small_building / "model.ifc", "--out", tmp_path / "loads.csv").returncode == 2
    assert (tmp_path / "loads.csv").read_text() == "mine"


def test_the_verdict_is_printed_before_the_files_are_written(poteau, small_building, tmp_path, monkeypatch):
    def full(*_, **__):
        raise InputError(say("the disk is full"), "out")

    monkeypatch.setattr("poteau.stages.write_outputs.write_outputs", full)
    done = poteau("check", small_building / "model.ifc", "--loads", small_building / "loads.csv", "--out", tmp_path)
    assert done.returncode == 2 and "the disk is full" in done.stderr
    assert "18 pass" in done.stdout and "Written" not in done.stdout


def test_an_example_has_the_size_that_is_asked_for(poteau, tmp_path):
    assert poteau("example", tmp_path, "--bays", 2, 1, "--storeys", 3).returncode == 0
    assert len(ifcopenshell.open(tmp_path / "model.ifc").by_type("IfcColumn")) == 3 * 2 * 3
    for options in (("--bays", 0, 1), ("--bays", 2, 4000), ("--storeys", 0)):
        refused = poteau("example", tmp_path / "other", *options)
        assert refused.returncode == 2 and options[0] in refused.stderr


def test_help_loads_no_heavy_library():
    heavy = {"numpy", "ifcopenshell", "pydantic", "sqlalchemy", "rich"}
    script = f"import sys, poteau_cli.app; print({heavy} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"


def test_help_lists_every_command_once_and_the_operators_apart(poteau):
    engineer, operator = (
        re.findall(r"^  ([a-z][a-z-]+)  ", part, re.M) for part in poteau("--help").stdout.split("operator:")
    )
    assert sorted(engineer + operator) == sorted(typer.main.get_command(app).commands)
    assert {"check", "column", "submit"} <= set(engineer) and {"tokens", "backup", "requeue"} <= set(operator)
