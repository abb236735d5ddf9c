import pytest

from poteau.analysis import analyse, whole
from poteau.analysis.meshing.floors import Budget
from tests.unit.takedown.site import Site


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


@pytest.fixture(autouse=True)
def takedown_alone(monkeypatch):
    """These small buildings are treated as large ones are: a stated bracing is not confirmed by an analysis, and one
    that is not stated is found on the roughest mesh."""
    monkeypatch.setattr(analyse, "_MOST_TO_CONFIRM", 0)
    monkeypatch.setattr(whole, "FOR_BRACING", Budget(1, whole.FOR_BRACING.coarsest))
