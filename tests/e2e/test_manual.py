"""The manual's commands do what it says, and its links lead somewhere."""

import csv
import json
import re
from urllib.parse import unquote

import ifcopenshell
import pytest

from tests.e2e.reader import DOCS, Reader, blocks, worked_examples
from tests.integration.conftest import rabbitmq  # noqa: F401
from tests.integration.servers import own_prefix
from tests.integration.services import Installation

README = DOCS.parent / "README.md"
PAGES = [README, *sorted(DOCS.glob("*.md"))]


@pytest.fixture(autouse=True)
def _no_token_of_the_user(monkeypatch):
    monkeypatch.delenv("POTEAU_TOKEN", raising=False)


def test_a_coordinator_uploads_a_model_and_applies_the_remedies(tmp_path):
    with Installation(tmp_path / "service") as installation:
        Reader(tmp_path, installation).follow(blocks("tutorial-coordinator.md"))
    assert (tmp_path / "revision-2" / "issues.bcf").exists()
    resized = ifcopenshell.open(tmp_path / "revision-3" / "resized.ifc")
    assert len(resized.by_type("IfcColumn")) == 27


def test_an_engineer_goes_from_the_site_to_the_note(tmp_path):
    Reader(tmp_path).follow(blocks("tutorial-engineer.md"))
    for name in ("second/report.pdf", "second/drawings.pdf", "B2-L0.pdf"):
        assert (tmp_path / name).read_bytes().startswith(b"%PDF")
    columns = json.loads((tmp_path / "second" / "results.json").read_bytes())["columns"]
    assert {(c["load_source"], c["preliminary"], c["fire"]["required_minutes"]) for c in columns} == {
        ("analysis", False, 60)
    }


def test_a_developer_integrates_through_the_queue(rabbitmq, tmp_path):  # noqa: F811
    with own_prefix(rabbitmq) as prefix:
        broker = {"POTEAU_AMQP_URL": rabbitmq, "POTEAU_AMQP_PREFIX": prefix}
        with Installation(tmp_path / "service", POTEAU_DATA_DIR=tmp_path / "poteau-data", **broker) as installation:
            Reader(tmp_path, installation).follow(blocks("tutorial-developer.md"))
    with (tmp_path / "schedule.csv").open(encoding="utf-8-sig") as file:
        assert len({row["global_id"] for row in csv.DictReader(file)}) == 27


@pytest.mark.parametrize("page", ["guide.md", "methods.md", "bael-rpa.md"])
def test_a_reference_page_shows_what_its_commands_print(tmp_path, page):
    steps = worked_examples(page)
    assert any(block.language == "sh" for block in steps)
    Reader(tmp_path).follow(steps)


def prose(page):
    return re.sub(r"^```.*?^```$", "", page.read_text("utf-8"), flags=re.M | re.S)


def anchors(page):
    """As GitHub makes them."""
    titles = re.findall(r"^#+ (.*)$", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    found = re.findall(r"\]\(([^)\s]+)\)|src=\"([^\"]+)\"", re.sub(r"`[^`\n]*`", "", prose(page)))
    for link in (unquote(a or b) for a, b in found if "://" not in (a or b)):
        path, _, anchor = link.partition("#")
        yield ((page.parent / path).resolve() if path else page), anchor


def test_every_link_leads_to_a_file_and_a_heading():
    broken = [
        f"{page.name}: {target.name}#{anchor}"
        for page in PAGES
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    assert set(PAGES[1:]) <= {target for target, _ in links(README)}
    assert set(DOCS.rglob("*.png")) <= {target for page in PAGES for target, _ in links(page)}
