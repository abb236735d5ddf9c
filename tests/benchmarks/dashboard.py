"""How much longer the dashboard's overview takes with 10,240 columns than with 200.

    python -m tests.benchmarks.dashboard [--runs 5] [--keep FOLDER]

Every visit is a first one: a gateway that has never shown that check, and a new browser profile.
With `--keep`, the checks stay in that folder, and a later run uses them again.
"""

import argparse
import os
import statistics
import tempfile
from pathlib import Path

from poteau.example.write_example import write_example
from tests.e2e.dashboard.browser import NO_CHROMIUM, chromium, find_chromium, open_page
from tests.integration.services import Installation, until

SIZES = {200: ((4, 3), 10), 10_240: ((31, 31), 10)}
MOMENTS = {
    "table": "what to do next, the main assumptions and the table are painted",
    "view": "the 3D view is painted too: usable",
    "grid": "the grid is added to the 3D view",
    "assumed": "the assumptions of every column are counted",
}
_STOPWATCH = """
window.moments = {};
const signs = {table: "#table tbody tr", view: "#building:not([aria-busy])", assumed: ".assumed:not([aria-busy]) h2"};
signs.grid = "#viewer[data-grid]";
new MutationObserver(() => {
    for (const [name, selector] of Object.entries(signs)) {
        if (!document.querySelector(selector)) continue;
        delete signs[name];
        requestAnimationFrame(() => requestAnimationFrame(() => (moments[name] = performance.now())));
    }
}).observe(document, {subtree: true, childList: true, attributes: true});
"""
_SEARCH = """async () => {
    const [box, start] = [document.querySelector("#search"), performance.now()];
    box.value = "level 3";
    box.dispatchEvent(new Event("input"));
    await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
    return performance.now() - start;
}"""


def check_examples(installation):
    """The ids of a small check that warms a gateway up, and of one check of each size."""
    api, ids = installation.serve("serve"), {}
    for size, (bays, storeys) in {0: ((1, 1), 1), **SIZES}.items():
        if latest := api.get(f"/projects/{size}").json().get("latest"):
            ids[size] = latest["id"]
            continue
        folder = installation.folder / str(size)
        write_example(folder, bays=bays, storeys=storeys)
        ids[size] = api.start(folder, str(size), only="results")
        until(lambda size=size: api.status(ids[size])["finished_at"], 1800, "the check")
        assert not size or api.status(ids[size])["total"] == size
    installation.drain(installation.processes[-1])
    return ids


def visit(browser, url, check):
    """Milliseconds from the start of the navigation to each moment, and for one search."""
    page = open_page(browser, url)
    page.add_init_script(_STOPWATCH)
    page.goto(f"/checks/{check}")
    until(lambda: len(page.evaluate("moments")) == len(MOMENTS), what="the overview")
    times = page.evaluate("moments") | {"search": page.evaluate(_SEARCH)}
    assert not page.faults, page.faults
    page.context.close()
    return times


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    runs, times = options.runs, {size: [] for size in SIZES}
    if find_chromium() is None:
        raise SystemExit(NO_CHROMIUM)
    with tempfile.TemporaryDirectory() as folder, Installation(options.keep or Path(folder)) as installation:
        ids = check_examples(installation)
        with chromium() as browser:
            for _ in range(runs):
                api = installation.serve("service", "gateway")
                visit(browser, api.url, ids[0])
                for size in SIZES:
                    times[size].append(visit(browser, api.url, ids[size]))
                installation.drain(installation.processes[-1])
    print(f"Medians of {runs} runs, on {os.cpu_count()} cores with a load average of {os.getloadavg()[0]:.1f}\n")
    print("| until | 200 columns | 10,240 columns | ratio |\n|---|---|---|---|")
    for name, title in (MOMENTS | {"search": "a search is painted, from the key"}).items():
        small, large = (statistics.median(run[name] for run in times[size]) for size in SIZES)
        print(f"| {title} | {small:,.0f} ms | {large:,.0f} ms | {large / small:.1f} |")


if __name__ == "__main__":
    main()
