"""From a failed column to a signed revision, in a browser."""

import shutil

from poteau.example.write_example import write_example
from tests.e2e.dashboard.browser import scale_loads, without_3d
from tests.e2e.dashboard.test_journey import download, drop, names


def test_from_an_overloaded_building_to_an_approval_that_a_change_withdraws(visit, api, tmp_path):
    write_example(folder := tmp_path / "overloaded", bays=(1, 1), storeys=2)
    scale_loads(folder / "loads.csv", folder / "loads.csv", {"A1-L0": 25})
    page = without_3d(visit(api.url))

    def then(headline):
        page.locator("#headline", has_text=headline).wait_for()

    def revise(path):
        page.get_by_role("link", name="Upload a revision").click()
        page.set_input_files("#files", path)
        page.get_by_role("button", name="Check this revision").click()

    drop(page, *sorted(folder.iterdir()))
    page.fill("#project", "Loop")
    page.get_by_role("button", name="Check the model").click()
    then("1 column of 8 fails")
    page.get_by_role("button", name="Apply the remedies").click()
    then("All 8 columns pass")
    resized = shutil.copy(download(page, page.get_by_role("link", name="Resized model")), tmp_path / "resized.ifc")

    revise(resized)
    then("All 8 columns pass")
    assert "Revision 3 · resized.ifc" in page.inner_text(".title") and len(names(page)) == 8
    approved = page.url.rpartition("/")[2].partition("#")[0]
    assert not api.status(approved)["apply_remedies"]
    page.get_by_role("link", name="Review", exact=True).click()
    page.get_by_label("Your name").fill("The engineer")
    page.get_by_role("button", name="Approve revision 3").click()
    page.locator("#approved", has_text="Approved by The engineer").wait_for()
    page.get_by_text("carry this approval").wait_for()
    for name in ("report.html", "drawings.dxf"):
        assert "Approved by The engineer on" in api.get(f"/checks/{approved}/files/{name}").text

    revise(scale_loads(folder / "loads.csv", tmp_path / "loads.csv", {"B2-L0": 1.1}))
    page.locator("#withdrawn", has_text="revision 4 changed").wait_for()
    page.get_by_role("link", name="See what to look at again").click()
    assert "No cage approved in revision 3 had to be designed anew" in page.inner_text("#again")
    page.get_by_role("link", name="All changes since revision 3").click()
    page.locator("#digest").wait_for()
    assert "B2-L0" in page.locator(".changed .name").all_inner_texts()
    assert "The engineer" not in api.get(f"/checks/{approved}/files/report.html").text
