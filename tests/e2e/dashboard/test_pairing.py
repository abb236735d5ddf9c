"""Pairing the members of an export with the columns that they did not match."""

from poteau.example.write_example import write_example
from tests.e2e.dashboard.browser import without_3d

FORCES = {"A1-L0": 400, "A2-L0": 410, "C7": 420, "C8": 430}


def write_export(path):
    """As ETABS writes it. Two members have their columns' names, and two do not."""
    rows = ["TABLE:  Element Forces - Columns", "Column,Output Case,Case Type,Station,P,V2,V3,T,M2,M3"]
    rows.append(",,,m,kN,kN,kN,kN-m,kN-m,kN-m")
    rows += [f"{name},ULS1,Combination,{x},{-n},0,0,0,5,5" for name, n in FORCES.items() for x in (0, 3.8)]
    path.write_text("\n".join(rows))


def test_columns_are_paired_over_two_revisions(visit, api, tmp_path):
    write_example(tmp_path, bays=(1, 1), storeys=1)
    write_export(tmp_path / "loads.csv")
    first = api.wait(api.start(tmp_path, "paired", only="results"))["id"]
    page = without_3d(visit(api.url))
    page.goto(f"/checks/{first}")
    page.get_by_role("link", name="Pair them").click()
    assert page.locator("#unpaired .name").all_inner_texts() == ["B1-L0", "B2-L0"]
    assert page.locator("#matched .name").all_inner_texts() == ["A1-L0", "A2-L0"]

    def pair(column, member, offered, headline):
        page.wait_for_load_state()
        choice = page.get_by_label(f"Member for {column}")
        choice.focus()
        assert choice.locator("option").all_inner_texts() == ["Not paired", *offered]
        choice.select_option(label=member)
        page.get_by_role("button", name="Check with these pairs").click()
        page.locator("#headline", has_text=headline).wait_for()
        page.get_by_role("link", name="Matching").click()

    pair("B2-L0", "C7 · N 420 kN", ["C7 · N 420 kN", "C8 · N 430 kN"], "1 column")
    pair("B1-L0", "C8 · N 430 kN", ["C8 · N 430 kN"], "All 4 columns pass")
    last = page.url.split("/")[-2]
    rows = api.get(f"/checks/{last}/columns").json()["columns"]
    assert {row["name"]: row["max_axial_force_kN"] for row in rows if "B" in row["name"]} == {
        "B1-L0": 430,
        "B2-L0": 420,
    }
    assert api.status(last)["loads"] == ["loads.csv", "pairs.csv"] and page.locator("#unpaired").count() == 0
    assert api.get(f"{api.url}/ui/checks/{last}/pairs.csv").text.count('"C') == 2

    b1, b2 = ({"step_id": row["step_id"], "lift": 0} for row in rows if "B" in row["name"])
    for wrong in ([], [b1 | {"member": 0}], [b1 | {"member": 2}, b2 | {"member": 2}], [b1 | {"lift": 7, "member": 2}]):
        assert api.post(f"{api.url}/ui/checks/{first}/paired/again", json={"pairs": wrong}).status_code == 422
