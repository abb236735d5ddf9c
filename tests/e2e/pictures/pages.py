"""Pages of the dashboard."""

from tests.e2e.dashboard.browser import LAPTOP, open_page, settle
from tests.e2e.pictures.png import save
from tests.integration.services import Api


class Camera:
    def __init__(self, browser, url):
        self._url, self._page = url, open_page(browser, url, viewport=LAPTOP | {"height": 820})
        self.faults = self._page.faults

    def upload(self, example):
        self._page.goto("/")
        self._page.set_input_files("#files", sorted(example.iterdir()))
        self._page.fill("#project", "offices")
        save("upload", self._page.locator("form", has=self._page.locator("#files")).screenshot())

    def overview(self, project):
        self._open(self._latest(project))
        save("overview", self._page.screenshot())

    def column(self, project, name):
        self._open(self._column(project, name))
        save("column", self._page.screenshot())

    def cage(self, project, name):
        self._page.goto(self._column(project, name))
        self._page.locator("#cage").scroll_into_view_if_needed()
        settle(self._page)
        save("cage", self._page.locator("#cage").screenshot())

    def approval(self, project):
        self._open(f"{self._latest(project)}/review")
        self._page.get_by_label("Your name").fill("The engineer")
        self._page.get_by_role("button", name="Approve revision 1").click()
        self._page.locator("#approved").wait_for()
        self._page.locator("#signing").wait_for(state="hidden")
        save("approval", self._page.screenshot(clip={"x": 0, "y": 0, "width": LAPTOP["width"], "height": 390}))

    def _open(self, address):
        self._page.goto(address)
        settle(self._page)

    def _latest(self, project):
        with Api(self._url) as api:
            return f"/checks/{api.get(f'/projects/{project}/checks').json()[0]['id']}"

    def _column(self, project, name):
        check = self._latest(project)
        with Api(self._url) as api:
            (found,) = api.get(f"{check}/columns", params={"search": name}).json()["columns"]
        return f"{check}/columns/{found['step_id']}/0"
