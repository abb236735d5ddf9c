"""Slips in the table of a whole building, and real files that must raise no alarm."""

import json
import math
import random

import pytest

from poteau import Settings, check_model, design_column, read_settings
from poteau.contracts.cage import steel_area
from poteau.contracts.errors import InputError
from poteau.example.write_example import write_example
from poteau.loads.attach_tables import attach_tables
from poteau.loads.tables.members import ModelNames
from poteau.loads.tables.positions import is_upright
from poteau.loads.tables.read_table import read_tables
from poteau.stages.import_model import import_model
from tests.unit.loads.files import blocking, column, forces


def scaled(row, factor):
    return [*row[:2], *(f"{float(cell) * factor:.4f}" for cell in row[2:])]


SLIPS = {
    "dropped": lambda row, draw: None,
    "negated": lambda row, draw: scaled(row, -1),
    "rescaled": lambda row, draw: scaled(row, draw.choice((0, 0.001, 0.01, 0.1, 1 / 9.81))),
    "column misnamed": lambda row, draw: [
        draw.choice((row[0][:-1], f"{row[0]}'", f"Pilar {row[0]}", "Z9-L7")),
        *row[1:],
    ],
    "case misnamed": lambda row, draw: [row[0], draw.choice(("G", "Q", "S", "W", "E", "ULS", "SLS", "ALS")), *row[2:]],
}


def lifts_of(model, table):
    return {lift.name: lift for stack in import_model(model, [table], Settings()).stacks for lift in stack.columns}


def silent_slips(folder, trials, bays, storeys):
    """The slips that leave no finding on their column, and give it a lighter pass."""
    model, table, _ = write_example(folder, bays=bays, storeys=storeys)
    headings, *rows = (line.split(",") for line in table.read_text().splitlines())
    true = lifts_of(model, table)
    assert not any(finding.level != "note" for lift in true.values() for finding in lift.findings)
    for seed in range(trials):
        draw = random.Random(seed)
        slip, at = list(SLIPS)[seed % len(SLIPS)], draw.randrange(len(rows))
        changed = [headings, *rows[:at], SLIPS[slip](rows[at], draw), *rows[at + 1 :]]
        table.write_text("".join(",".join(row) + "\n" for row in changed if row))
        lift = lifts_of(model, table)[rows[at][0]]
        if all(finding.level == "note" for finding in lift.findings):
            found, right = design_column(lift), design_column(true[lift.name])
            lighter = (steel_area(found.bars), found.utilisation) < (steel_area(right.bars), right.utilisation)
            if found.status == "pass" and lighter:
                yield slip, rows[at], changed[at + 1]


def test_no_slip_in_one_row_gives_a_lighter_pass_in_silence(tmp_path, no_analysis):
    assert list(silent_slips(tmp_path, trials=15, bays=(2, 2), storeys=3)) == []


@pytest.mark.corpus
def test_the_reference_cases_hold(shared, monkeypatch):
    monkeypatch.chdir(shared / "cases")
    cases = json.loads((shared / "cases/cases.json").read_text("utf-8"))
    for case in (case for case in cases if case["group"] in ("loads", "exports")):
        model, *options = (shared / "cases" / arg for arg in case["args"][1:] if not arg.startswith("--"))
        settings = read_settings(options.pop()) if options[-1].suffix == ".toml" else Settings()
        try:
            columns = check_model(model, options, settings).columns
        except InputError:
            assert case["verdict"] in ("none", "safe"), case["id"]
            continue
        result = next(result for result in columns if case.get("column") in (None, result.name))
        if case["verdict"] in ("none", "safe") and result.status != "pass":
            continue
        assert result.status in {"none": (), "given": ("pass", "fail")}.get(case["verdict"], ("pass",)), case["id"]
        for key, value in (("axial_kN", result.max_axial_force_kN), ("steel_mm2", steel_area(result.bars))):
            low, high = case.get(key, (0, None))
            assert low <= value <= (high or math.inf), case["id"]


@pytest.mark.corpus
def test_the_revit_frame_raises_no_alarm(shared, no_analysis):
    name = "revit2017-cn-10-storey-frame"
    model = import_model(shared / f"corpus/ifc/{name}.ifc", [shared / f"corpus/tables/{name}.loads.csv"], Settings())
    lifts = [lift for stack in model.stacks for lift in stack.columns]
    assert {lift.load_source for lift in lifts} == {"table"}
    assert [code for lift in lifts for code in blocking(lift) if code.startswith("loads.")] == []


@pytest.mark.corpus
@pytest.mark.parametrize("name", ["etabs22-all-tables-steel-frame", "saf210-scia-steel-results"])
def test_a_real_workbook_raises_no_alarm_where_it_is_or_shifted_and_turned(shared, name, workbooks_read_once):
    """Concrete columns stand in place of its steel ones."""
    path = shared / f"corpus/tables/{name}.xlsx"
    (table,), _ = read_tables([path], Settings().cases, ModelNames())
    axes = [member.axis for member in table.members if member.axis and is_upright(member.axis)]
    posts = [sorted(axis[:2], key=lambda end: end[2]) for axis in axes if math.dist(axis.start[:2], axis.end[:2]) < 1]

    def loads(turn, shift):
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        columns = [
            column(i, "Post", (cos * x - sin * y + shift, sin * x + cos * y, z), (cos, sin, 0), length=head[2] - z)
            for i, ((x, y, z), head) in enumerate(posts)
        ]
        loaded, findings = attach_tables(columns, [path])
        assert not any(finding.blocking for finding in findings)
        assert all(lift.loads and lift.axes_known and not blocking(lift) for lift in loaded)
        designs = [(result.status, result.bars) for result in map(design_column, loaded[:: len(loaded) // 3])]
        assert all(bars for _, bars in designs)
        return [force for lift in loaded for case in lift.loads for force in forces(case)], designs

    (moved, moved_designs), (unmoved, designs) = loads(30, 20_000), loads(0, 0)
    assert (moved, moved_designs) == (pytest.approx(unmoved, abs=1e-3), designs)
