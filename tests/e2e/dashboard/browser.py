"""Headless Chromium, with an eye on its console and on the addresses that it asks for."""

import csv
import os
import shutil
from contextlib import contextmanager

LAPTOP, TABLET = {"width": 1366, "height": 768}, {"width": 820, "height": 1180}
NO_CHROMIUM = "no Chromium on PATH: install it, or name it in POTEAU_CHROMIUM"
_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
_FLAGS = (
    *("--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update"),
    *("--disable-sync", "--disable-gpu", "--enable-unsafe-swiftshader"),  # WebGL, drawn by the processor.
)


def find_chromium():
    names = [os.environ["POTEAU_CHROMIUM"]] if os.environ.get("POTEAU_CHROMIUM") else _NAMES
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=_FLAGS)
        try:
            yield browser
        finally:
            browser.close()


def open_page(browser, url, **options):
    """A page in a fresh profile. `page.faults` gathers its errors, and any request to another host."""
    usual = {"viewport": LAPTOP, "locale": "en-GB", "reduced_motion": "reduce"}  # A spinner keeps a core busy.
    page = browser.new_context(base_url=url, **usual | options).new_page()
    page.set_default_timeout(300_000)  # A cold start and a whole check, on a busy machine.
    page.faults = []
    page.on("console", lambda message: message.type == "error" and page.faults.append(message.text))
    page.on("pageerror", lambda error: page.faults.append(str(error)))
    own = (f"{url}/", f"blob:{url}/", "data:")
    page.on("request", lambda request: request.url.startswith(own) or page.faults.append(f"asked for {request.url}"))
    return page


def without_3d(page):
    """From its next page on. WebGL is slow on a processor, and the plan then takes the 3D view's place."""
    page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
    return page


def settle(page):
    """Waits until every part of the page that can be seen has loaded, and the 3D view is drawn."""
    busy = "[...document.querySelectorAll('[aria-busy]')].some(e => e.checkVisibility({visibilityProperty: true}))"
    while page.evaluate(busy):
        page.locator("[aria-busy]:visible").first.wait_for(state="hidden")


def scale_loads(source, target, factors):
    """Copies a load table with the axial force of some columns multiplied, by name."""
    with source.open(newline="") as file:
        head, *rows = csv.reader(file)
    for row in rows:
        row[2] = f"{float(row[2]) * factors.get(row[0], 1):.1f}"
    with target.open("w", newline="") as file:
        csv.writer(file).writerows([head, *rows])
    return target
