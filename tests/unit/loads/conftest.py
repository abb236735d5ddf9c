from functools import cache

import pytest

from poteau.loads.tables import read_table
from poteau.stages import import_model

_read_workbook = cache(read_table.read_workbook)


@pytest.fixture
def workbooks_read_once(monkeypatch):
    monkeypatch.setattr(read_table, "read_workbook", _read_workbook)


@pytest.fixture
def no_analysis(monkeypatch):
    """With every force given, the analysis only finds the bracing, which has no part in how loads are judged."""
    monkeypatch.setattr(import_model, "analyse", lambda building, columns, *_: (columns, [], None))
