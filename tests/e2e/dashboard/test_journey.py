"""What a coordinator does, in a browser."""

import base64
import csv
import shutil

from poteau.example.write_example import write_example
from tests.e2e.dashboard.browser import TABLET, settle, without_3d
from tests.e2e.dashboard.by_thread import gateway
from tests.integration.by_hand import ByHand
from tests.integration.services import until

_DROP = """files => {
    const dataTransfer = new DataTransfer();
    const bytes = (data) => Uint8Array.from(atob(data), (letter) => letter.charCodeAt());
    for (const [name, data] of files) dataTransfer.items.add(new File([bytes(data)], name));
    document.querySelector(".drop").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""
_SIGNS = """[...document.querySelectorAll("#building .annotation-text")].filter((label) => label.textContent === "✕")
    .map((sign) => sign.getBoundingClientRect()).map((box) => [box.x + box.width / 2, box.y + box.height / 2])"""


def drop(page, *paths):
    page.evaluate(_DROP, [(path.name, base64.b64encode(path.read_bytes()).decode()) for path in paths])


def names(page):
    page.wait_for_selector("#table:not([aria-busy])")
    return page.locator("#table .name").all_inner_texts()


def download(page, link):
    with page.expect_download() as started:
        link.click()
    return started.value.path()


def test_from_a_dropped_model_to_the_next_revision(visit, overloaded, small_building, backend):
    with gateway(backend) as api:
        page, stages = without_3d(visit(api.url)), ByHand(backend)
        assert page.get_by_text("Your projects will be listed here").is_visible()
        drop(page, *sorted(overloaded.iterdir()))
        assert page.locator("#chosen .tally").all_inner_texts() == ["Loads", "Model", "Settings"]
        page.fill("#project", "Tower")
        page.get_by_role("button", name="Check the model").click()

        page.wait_for_selector("[data-stage=queued][aria-current]")
        stages.give(stages.take())
        page.get_by_text("0 of 18 columns designed").wait_for()
        stages.finish()
        assert page.inner_text("#headline") == "2 of 18 columns fail"

        check = page.url.rpartition("/")[2]
        stored = api.get(f"/checks/{check}/files/results.json").json()["columns"]
        worst = max(stored, key=lambda column: column["utilisation"])
        assert names(page)[0] == worst["name"]
        page.locator(".failures a").first.click()
        assert page.inner_text("#remedy") and page.inner_text("h1") == worst["name"]

        page.wait_for_load_state()  # The button does nothing until its script has run.
        page.click("#try-remedy")
        page.wait_for_selector(".tried[data-status=pass]")
        assert "still those of the old section" in page.inner_text("#tried")
        page.fill("[name=bars]", "4HA12")
        page.wait_for_selector(".tried[data-status=fail]")
        assert api.get(f"/checks/{check}/columns/{worst['step_id']}").json() == worst

        page.goto(f"/checks/{check}/files")
        assert "Do not order yet: 2 columns" in page.inner_text("main")
        links = {link.get_attribute("href") for link in page.locator(".files a").all()}
        assert links >= {
            f"/api/v1/checks/{check}/files/{file['name']}?named=true" for file in api.status(check)["files"]
        }
        schedule = download(page, page.get_by_role("link", name="Download schedule.csv")).read_text(
            encoding="utf-8-sig"
        )
        cells = {cell for row in csv.reader(schedule.splitlines()) for cell in row}
        assert {c["name"] for c in stored} & cells == {c["name"] for c in stored if c["status"] == "pass"}

        page.get_by_role("link", name="Upload a revision").click()
        page.set_input_files("#files", small_building / "loads.csv")  # The model and the settings carry over.
        page.get_by_role("button", name="Check this revision").click()
        page.wait_for_selector("#progress")
        stages.finish()
        assert page.inner_text("#headline") == "All 18 columns pass"
        revised = page.url.rpartition("/")[2]
        assert api.get(f"/checks/{revised}/settings").json() == api.get(f"/checks/{check}/settings").json()
        page.get_by_role("link", name="See what changed").click()
        assert page.inner_text("#digest dd") == "2"
        assert sorted(page.locator("#verdicts .name").all_inner_texts()) == ["A2-L0", "B1-L1"]
        assert page.locator("#verdicts .badge").all_inner_texts() == ["Fail", "Pass"] * 2
        page.goto("/projects/Tower")
        assert [bar.get_attribute("aria-label") for bar in page.locator(".trend svg.fail").all()] == ["2", "0"]
        settle(page)


def test_the_table_and_the_views_are_linked(visit, api, checked):
    page = visit(api.url, f"/checks/{checked}")
    settle(page)
    page.locator("#legend").scroll_into_view_if_needed()
    assert "Steel B500B is taken from the settings" in page.inner_text(".assumed")
    assert page.locator("#building canvas").count() and page.locator("#preliminary").count() == 0

    assert {"A", "C", "1", "3"} <= set(page.locator("#building .annotation-text").all_text_contents())  # The grid.

    def under_the_signs():
        """plotly.js places the signs, and the page itself works out what is under the pointer."""
        found = set()
        for x, y in page.evaluate(_SIGNS):
            page.mouse.move(x, y)
            found |= set(page.locator("#tip:visible strong").all_inner_texts())
        return found

    until(lambda: under_the_signs() == {"A2-L0", "B1-L1"}, 60)
    before = page.evaluate(_SIGNS)
    for tool in ("Turn", "Zoom out"):
        page.get_by_role("button", name=tool).click()
    until(lambda: page.evaluate(_SIGNS) != before and under_the_signs() == {"A2-L0", "B1-L1"}, 60)

    page.get_by_role("button", name="Plan").click()
    page.get_by_role("link", name="Show all 2").click()
    assert sorted(names(page)) == ["A2-L0", "B1-L1"]
    page.get_by_role("button", name="Show B1-L1 in the view").click()
    page.wait_for_selector("#plan .ring")
    assert page.locator("#plan-storey option:checked").inner_text() == "Level 1"
    assert (page.locator("#plan .mark").count(), page.locator("#plan .sign").count()) == (9, 1)

    page.select_option("#show", "")
    page.get_by_role("button", name="Column").click()
    page.get_by_role("button", name="Column").click()
    page.fill("#search", "c2-")
    assert names(page) == ["C2-L1", "C2-L0"]
    page.reload()
    assert names(page) == ["C2-L1", "C2-L0"]
    page.fill("#search", "nothing like it")
    page.get_by_role("button", name="Clear the filters").click()
    page.select_option("#plan-storey", label="Ground floor")
    page.locator("#plan .mark:has(.sign)").click()
    assert page.inner_text("#table .current .name") == page.inner_text("#picked strong") == "A2-L0"


def test_a_column_in_french_on_a_tablet(visit, api, checked):
    (row,) = api.get(f"/checks/{checked}/columns", params={"search": "B2-L0"}).json()["columns"]
    result = api.get(f"/checks/{checked}/columns/{row['step_id']}").json()
    page = visit(api.url, f"/checks/{checked}/columns/{row['step_id']}/0", viewport=TABLET, locale="fr-FR")
    settle(page)
    assert page.inner_text("#headline") == "Ce poteau est conforme"
    assert page.locator("#cage canvas").count() and page.locator("img.plot").evaluate("img => img.naturalWidth")
    assert page.locator("#checks tbody tr").count() == len(result["checks"])
    assert page.locator("#stack tbody a").all_inner_texts() == ["Level 1", "Ground floor"]
    assert "Méthode générale" in page.inner_text("#methods")
    assert page.evaluate("document.documentElement.scrollWidth") == TABLET["width"]
    page.get_by_role("link", name="English").click()
    page.goto("/")
    assert page.inner_text("h1") == "Know which columns need attention"


def test_markup_in_names_shows_as_text(visit, api, tmp_path):
    drawn, *_ = write_example(tmp_path / "example", bays=(1, 1), storeys=2)
    markup = '<img src=x onerror=alert(1)><b>&amp;"'
    model = drawn.read_text().replace("'B2-L0'", f"'{markup}'").replace("'Level 1'", "'<i>up'")
    (tmp_path / f"{markup}.ifc").write_text(model)

    def shows_as_text(page, *places):
        settle(page)
        for place in places:  # A browser sends the quote in a file's name as %22.
            assert markup in page.inner_text(place).replace("%22", '"')
        assert page.locator("img[src=x], body b, body i, tspan[style]").count() == 0

    page = visit(api.url)
    page.set_input_files("#files", tmp_path / f"{markup}.ifc")
    shows_as_text(page, "#chosen")
    page.get_by_role("button", name="Check the model").click()
    assert "not for construction" in page.inner_text("#preliminary")
    page.fill("#search", "onerror")
    page.locator("#table tbody button").click()
    page.wait_for_selector("#building .annotation-text:has-text('<img')")
    shows_as_text(page, "h1", ".title .hint", ".trail", "#table", "#picked")
    assert "<i>up" in page.locator("#building .annotation-text").all_text_contents()
    without_3d(page).click("#picked a")
    page.wait_for_selector("#what-if")
    shows_as_text(page, "h1")
    page.locator(".trail a").nth(1).click()
    page.wait_for_selector("#upload")
    shows_as_text(page, "h1", "table")
    page.goto("/")
    shows_as_text(page, ".projects")


def test_bad_files_are_explained(visit, api, small_building, tmp_path):
    page = visit(api.url)
    drop(page, shutil.copy(small_building / "loads.csv", tmp_path / "tower.rvt"))
    assert "tower.rvt is not an IFC model" in page.inner_text("#upload-error")
    (tmp_path / "bad.toml").write_text("[materials]\ncovr = 30\n")
    (tmp_path / "broken.ifc").write_text("Not a model.")
    drop(page, tmp_path / "broken.ifc", tmp_path / "bad.toml")
    page.get_by_role("button", name="Check the model").click()
    page.get_by_text("did you mean 'cover'").wait_for()
    assert "422" in page.faults.pop()
    page.get_by_role("button", name="Remove bad.toml").click()
    page.get_by_role("button", name="Check the model").click()
    page.get_by_role("heading", name="A file could not be used").wait_for()
    assert "broken.ifc" in page.inner_text(".quoted")


def test_logging_in_trying_the_example_and_logging_out(visit, backend):
    with gateway(backend) as api:
        api.put("/projects/Tower")
        secret = api.post("/tokens", json={"access": "admin"}).json()["secret"]
        page = visit(api.url, "/projects/Tower")
        page.fill("#token", "wrong")
        page.keyboard.press("Enter")
        page.get_by_text("This token is not valid").wait_for()
        assert "401" in page.faults.pop()
        page.fill("#token", secret)
        page.keyboard.press("Enter")
        page.wait_for_url("/projects/Tower")
        (cookie,) = page.context.cookies()
        assert cookie["httpOnly"] and cookie["sameSite"] == "Lax" and secret not in cookie["value"]
        assert page.request.post("/ui/checks?project=Tower", multipart={"example": "yes"}).status == 403

        page.goto("/")
        page.get_by_role("button", name="Try the example").click()
        page.get_by_role("button", name="Cancel the check").click()
        page.get_by_role("heading", name="The check was cancelled").wait_for()
        assert "model.ifc, loads.csv" in page.inner_text(".title")
        page.get_by_role("button", name="Log out").click()
        page.wait_for_url("/login")
        page.goto("/projects/Tower")
        assert page.inner_text("h1") == "Log in"
