"""`--apply-remedies` and `optimise`, as they are typed."""

import json

import pytest
from typer.testing import CliRunner

from poteau import Column, LoadCase, Rectangle
from poteau.contracts.studies import Prices
from poteau.design.studies.optimise import optimise
from poteau.example.write_example import write_example
from poteau_cli.app import app
from tests.e2e.dashboard.browser import scale_loads


def test_a_model_that_fails_passes_with_the_flag_and_so_does_the_file_that_it_writes(tmp_path):
    model, loads, settings = write_example(tmp_path, bays=(1, 1), storeys=1)
    scale_loads(loads, loads, {"A1-L0": 60})
    given = model.read_bytes()

    def check(path, out, *flags):
        arguments = ["check", path, "--loads", loads, "--settings", settings, "--out", tmp_path / out, *flags]
        done = CliRunner().invoke(app, [*map(str, arguments), "--only", "results", "--workers", "1"])
        columns = json.loads((tmp_path / out / "results.json").read_text())["columns"]
        return done, {column["name"]: column["section"] for column in columns}

    failed, drawn = check(model, "before")
    assert failed.exit_code == 1 and "--apply-remedies" in failed.output
    applied, resized = check(model, "applied", "--apply-remedies")
    assert applied.exit_code == 0 and "resized.ifc" in applied.output and model.read_bytes() == given
    assert [name for name in drawn if drawn[name] != resized[name]] == ["A1-L0"]
    again, read_back = check(tmp_path / "applied" / "resized.ifc", "again")
    assert (again.exit_code, read_back) == (0, resized)


DEAR_FLOOR = {"floor_cost": 1e5, "smallest_side": 350, "largest_side": 500, "greatest_aspect": 1}
"""Floor space is worth so much that the strongest concrete on offer wins."""
OWN_LIST = {"concrete": [{"grade": "C70/85", "cost": 250, "carbon": 480}]}


@pytest.mark.parametrize(
    ("prices", "asked", "ordinary"), [({}, False, True), ({}, True, False), (OWN_LIST, False, False)]
)
def test_optimise_stays_within_ordinary_grades_unless_asked(prices, asked, ordinary):
    column = Column(section=Rectangle(b=500, h=500), length=3000, loads=[LoadCase(kind="ULS", n_kN=6200)])
    found = optimise([column], prices=Prices(**DEAR_FLOOR, **prices), high_strength=asked)
    assert (found.best[0].result.fck <= 50) == ordinary
    assert all(stack[0].result.fck <= 50 for stack in found.by_grade.values()) == ordinary
