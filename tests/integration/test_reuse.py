"""A revision redesigns only the stacks that changed, and never gets a stale verdict."""

import re
import shutil

import pytest

from poteau.contracts.actions import LoadCase
from poteau.contracts.cage import Cage
from poteau.contracts.column import Column, EndRestraint, Exclusion, Placement, Stack
from poteau.contracts.section import Rectangle
from poteau.contracts.settings import Settings
from poteau.jobs.process.version import CodeVersion
from poteau.jobs.storage.handed_on import project_names
from poteau.jobs.storage.records import design_context, fingerprint
from poteau.stages import design_model
from poteau_worker import designing
from tests.integration.by_hand import ByHand
from tests.integration.services import checked_locally


@pytest.fixture
def hand(embedded, tmp_path, monkeypatch):
    """The version is that of a folder which the test owns."""
    (code := tmp_path / "code").mkdir()
    (code / "clause.py").write_text("GAMMA_C = 1.5")
    version = CodeVersion(code)
    monkeypatch.setattr(designing, "this_version", lambda: version)
    return ByHand(embedded)


def renumbered(text):
    """The same model as another export would number it, here backwards."""
    return re.sub(r"'(?:[^']|'')*'|#(\d+)", lambda m: f"#{900_000 - int(m[1])}" if m[1] else m[0], text)


def test_a_renumbered_revision_that_changes_one_column_in_a_hundred_redesigns_their_stacks(
    hand, large, tmp_path, monkeypatch
):
    assert hand.finish(hand.start(large)).reused == 0
    revised = shutil.copytree(large, tmp_path / "revised")
    (revised / "model.ifc").write_text(renumbered((large / "model.ifc").read_text()))
    loads = re.sub(r"(?m)^(C3-L0|F7-L1),G,[\d.]+", r"\1,G,9000", (large / "loads.csv").read_text())
    (revised / "loads.csv").write_text(loads)
    names = project_names(hand.backend, "tower")
    expected = checked_locally(revised, ["results"], names)["results.json"]

    designed, real = [], design_model.design_stack
    monkeypatch.setattr(design_model, "design_stack", lambda stack, *more: designed.append(stack) or real(stack, *more))
    check = hand.finish(hand.start(revised))
    assert sorted(c.name for stack in designed for c in stack.columns) == ["C3-L0", "C3-L1", "F7-L0", "F7-L1"]
    assert (check.total, check.reused, check.summary.statuses["fail"]) == (200, 196, 2)
    assert hand.results(check.id) == expected


def test_nothing_is_reused_across_projects_settings_options_or_versions(hand, tiny, tmp_path, monkeypatch):
    def reused(**changes):
        return hand.finish(hand.start(tiny, **changes)).reused

    assert (reused(), reused()) == (0, 4)
    assert reused(project="other") == reused(settings=Settings(code="ec2-fr")) == reused(compare=True) == 0
    (tmp_path / "code" / "clause.py").write_text("GAMMA_C = 1.6")
    assert (reused(project="mixed"), reused(project="mixed")) == (0, 0)  # The files changed under a running worker.
    upgraded = CodeVersion(tmp_path / "code")
    monkeypatch.setattr(designing, "this_version", lambda: upgraded)
    assert (reused(), reused()) == (0, 4)


def test_an_internal_error_is_not_kept_for_the_next_revision(hand, tiny, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("poteau.design.stack.design_lift", lambda *_, **__: [0] * 2**62)
        assert hand.finish(hand.start(tiny)).summary.statuses["unchecked"] == 4
    again = hand.finish(hand.start(tiny))
    assert (again.reused, again.summary.passed) == (0, True)


def test_the_fingerprint_follows_every_field_of_a_column_but_its_number():
    examples = {
        "section": Rectangle(b=300, h=300),
        "placement": Placement(),
        "effective_length": (1.0, 2.0),
        "bottom": EndRestraint(),
        "top": EndRestraint(),
        "loads": (LoadCase(kind="G", n_kN=1),),
        "drawn": Cage(bars=()),
        "prescribed": ((4, 12.0),),
        "excluded": Exclusion(status="skipped", reason="steel"),
    }
    context, plain = design_context("tower", Settings(), False), Column()

    def of(**fields):
        return fingerprint(context, Stack(columns=(plain, plain.model_copy(update=fields))))

    with pytest.warns(UserWarning):  # The other fields get a value of any type: it only has to differ.
        prints = {of(**{name: examples.get(name, 7)}) for name in Column.model_fields}
    assert len(prints | {of()}) == len(Column.model_fields) + 1
    assert of(step_id=7) == of(step_id=8)
