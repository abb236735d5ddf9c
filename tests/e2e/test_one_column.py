import csv
import json

import pytest

OPTIONS = (
    "--section",
    "300x400",
    "--length",
    "4500",
    "--concrete",
    "C30/37",
    "--load",
    "G:900,20,-10",
    "--load",
    "Q:300",
)
FILE = """
section = "300 × 400"
length = 4500
concrete = "C30/37"

[[loads]]
case = "G"
n_kN = 900
my_top_kNm = 20
my_bottom_kNm = -10

[[loads]]
case = "Q"
n_kN = 300
"""


def test_options_and_a_file_give_the_same_column(poteau, tmp_path):
    (tmp_path / "column.toml").write_text(FILE, encoding="utf-8")
    typed, read = poteau("column", *OPTIONS, "--json"), poteau("column", tmp_path / "column.toml", "--json")
    assert (typed.returncode, typed.stdout) == (0, read.stdout)
    assert json.loads(typed.stdout)["result"]["max_axial_force_kN"] == 1.35 * 900 + 1.5 * 300


def test_the_table_lists_every_method_and_diagrams_are_written(poteau, tmp_path):
    done = poteau("column", *OPTIONS, "--bars", "4HA8", "--historic", "--diagrams", tmp_path)
    assert done.returncode == 1
    for word in ("FAIL", "nominal-curvature", "bael", "first-order moment", "Hellesland", "1934"):
        assert word in done.stdout
    assert len(list(tmp_path.glob("*.svg"))) == len(list(tmp_path.glob("*.csv"))) == 6


def test_the_verdict_and_the_cage_come_first_and_older_rules_only_when_asked(poteau):
    lines = poteau("column", *OPTIONS, "--bars", "8HA16").stdout.splitlines()
    assert lines[0].startswith("PASS") and "8Ø16 (1608 mm², 1.34 %)" in lines[1] and "Links" in lines[2]
    assert not any(old in line for line in lines for old in ("1934", "NBN", "ENV", "Hellesland"))
    assert "Hellesland" in poteau("column", *OPTIONS, "--hellesland-kt", 3).stdout
    whole = json.loads(poteau("column", *OPTIONS, "--json").stdout)
    assert len(whole["slenderness"]) == 5 and any("1934" in figure["name"] for figure in whole["capacities"])


def test_a_cage_whose_pass_is_withheld_is_not_to_be_built(poteau):
    done = poteau("column", *OPTIONS, "--effective-length", 1000)
    assert done.returncode == 1 and done.stdout.index("not to be built") < done.stdout.index("Main bars")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("column", *OPTIONS, "--section", "0.3x0.4"), "--section: '0.3x0.4' is not plausible"),
        (("column", *OPTIONS, "--load", "G:820,5"), "--load"),
        (("column", "--section", "D400", "--length", "3000"), "no load is given"),
        (("study", "--lengths", "3:9:1"), "--lengths"),
    ],
)
def test_bad_options_name_the_cause(poteau, arguments, said):
    done = poteau(*arguments)
    assert done.returncode == 2
    assert said in done.stderr


def test_a_study_writes_its_sweep_and_charts(poteau, tmp_path):
    sweep = ("--lengths", "3000:9000:3000", "--eccentricities", "0,50", "--grades", "30", "--steel", "1,2")
    assert poteau("study", *sweep, "--out", tmp_path).returncode == 0
    with (tmp_path / "resistance.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if (row["eccentricity"], row["steel_percent"]) == ("50.0", "1.0")]
    loads = [float(row["resistance_kN"]) for row in rows]
    assert len(loads) == 3
    assert loads == sorted(loads, reverse=True)
    assert len(list(tmp_path.glob("*.svg"))) == 5


def test_a_models_stack_is_optimised_at_the_users_prices(poteau, small_building, tmp_path):
    (tmp_path / "prices.toml").write_text(
        'largest_side = 400\n[[concrete]]\ngrade = "C30/37"\ncost = 150\ncarbon = 300\n'
    )
    with (small_building / "loads.csv").open(encoding="utf-8-sig") as file:
        name = next(csv.DictReader(file))["column"]
    model = (small_building / "model.ifc", "--loads", small_building / "loads.csv", "--column", name)
    found = json.loads(poteau("optimise", *model, "--prices", tmp_path / "prices.toml", "--json").stdout)
    assert [lift["grade"] for lift in found["best"]] == ["C30/37"] * 2
    assert sum(lift["cost"] for lift in found["best"]) < sum(lift["cost"] for lift in found["given"])
