"""Remakes docs/pictures, by following the tutorials: `python -m tests.e2e.pictures`.

It needs Chromium, and Poppler's pdftotext and pdftoppm.
"""

import tempfile
from pathlib import Path

from tests.e2e.command import run_poteau
from tests.e2e.dashboard.browser import chromium
from tests.e2e.pictures import diagrams, documents
from tests.e2e.pictures.pages import Camera
from tests.e2e.reader import Reader, blocks
from tests.integration.services import Installation


def coordinator(folder, installation, camera):
    reader = Reader(folder, installation)
    for block in blocks("tutorial-coordinator.md"):
        reader.follow([block])
        if "poteau serve" in block.text:
            camera.upload(folder / "offices")
        elif "--out revision-2" in block.text:
            camera.overview("offices")
    camera.column("offices", "B2-L0")


def engineer(folder, installation, camera):
    Reader(folder).follow(blocks("tutorial-engineer.md"))
    documents.take(folder)
    options = ("--settings", "site.toml", "--project", "archives", "--only", "results", "--wait")
    assert run_poteau("submit", "offices/model.ifc", *options, "--url", installation.url, cwd=folder).returncode == 0
    camera.cage("archives", "A2-L0")
    camera.approval("archives")


def main():
    with tempfile.TemporaryDirectory() as scratch, Installation(scratch) as installation, chromium() as browser:
        first, second = (Path(tempfile.mkdtemp(dir=scratch)) for _ in range(2))
        camera = Camera(browser, installation.url)
        coordinator(first, installation, camera)
        engineer(second, installation, camera)
        diagrams.take(browser, second / "second" / "results.json")
        assert not camera.faults, camera.faults


if __name__ == "__main__":
    main()
