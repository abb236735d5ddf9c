import json

import pytest


@pytest.fixture(scope="module")
def revisions(poteau, small_building, tmp_path_factory):
    """In the second, one column fails and another is gone."""
    folder = tmp_path_factory.mktemp("revisions")
    before = (small_building / "model.ifc", "--loads", small_building / "loads.csv")
    assert poteau("check", *before, "--only", "results", "--out", folder / "a").returncode == 0
    results = json.loads((folder / "a" / "results.json").read_text(encoding="utf-8"))
    results["columns"][0] |= {
        "status": "fail",
        "reason": "Too small.",
        "findings": [],
        "bars": [],
        "bar_sets": [],
        "steel_kg": None,
    }
    del results["columns"][1]
    (folder / "b.json").write_text(json.dumps(results), encoding="utf-8")
    return folder


def test_a_folder_is_compared_with_a_file(poteau, revisions):
    done = poteau("diff", revisions / "a", revisions / "b.json")
    assert done.returncode == 0
    assert "Verdict: Pass → Fail" in done.stdout and "Too small." in done.stdout
    assert "0 added, 1 removed, 1 changed (1 in verdict), 16 unchanged" in done.stdout
    as_json = poteau("diff", revisions / "b.json", revisions / "a", "--json", "--exit-code")
    assert (as_json.returncode, len(json.loads(as_json.stdout)["added"])) == (1, 1)


def test_a_model_is_designed_before_it_is_compared(poteau, revisions, small_building):
    done = poteau("diff", revisions / "a", small_building / "model.ifc", "--loads", small_building / "loads.csv")
    assert "0 added, 0 removed, 0 changed (0 in verdict), 18 unchanged" in done.stdout


def test_other_forces_on_the_same_bars_take_one_line(poteau, revisions, tmp_path):
    results = json.loads((revisions / "a" / "results.json").read_text(encoding="utf-8"))
    case = results["columns"][0]["loads"][0]
    before, case["n_kN"] = case["n_kN"], 999
    (tmp_path / "results.json").write_text(json.dumps(results), encoding="utf-8")
    title, line, *_ = poteau("diff", revisions / "a", tmp_path).stdout.splitlines()
    assert title == "Other forces, same bars" and line.endswith(f"Loads: G: N {before:g} kN → G: N 999 kN")


def test_what_cannot_be_compared_is_named(poteau, revisions, small_building):
    for arguments, named in (
        ([small_building], "results.json"),
        ([small_building / "loads.csv"], "loads.csv"),
        ([revisions / "b.json", "--method", "general"], "apply to IFC models"),
    ):
        done = poteau("diff", revisions / "a", *arguments)
        assert (done.returncode, done.stdout) == (2, "") and named in done.stderr


def test_a_note_is_written_from_results(revisions, poteau, tmp_path):
    done = poteau("note", revisions / "a", "B2-L0", "--language", "fr", "--out", tmp_path / "note.html")
    page = (tmp_path / "note.html").read_text("utf-8")
    assert done.returncode == 0 and "Bande 10" in page and "Recalculé" not in page
    refused = poteau("note", revisions / "a", "B2-L9", "--language", "fr", "--out", tmp_path / "other.pdf")
    assert refused.returncode == 2 and "Erreur" in refused.stderr and "aucun poteau" in refused.stderr
