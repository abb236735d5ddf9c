"""A check takes one function, and one line that registers it."""

from poteau import Column, LoadCase, Rectangle, design_column
from poteau.contracts.results import Check
from poteau.design.checks.registry import CHECKS
from poteau.design.search import trial


def designed(length):
    return design_column(Column(section=Rectangle(b=400, h=400), length=length, loads=[LoadCase(kind="G", n_kN=500)]))


def with_least_bars(monkeypatch, count):
    def enough_bars(candidate):
        yield Check.at_least("Office rule 7", "Bars in a column", count, len(candidate.layout.bars))

    monkeypatch.setattr(trial, "CHECKS", (*CHECKS, enough_bars))


def test_a_new_check_steers_the_search_and_shows_in_the_result(monkeypatch):
    with_least_bars(monkeypatch, 8)
    result = designed(3011)
    assert (result.status, len(result.bars)) == ("pass", 8)
    assert [check.ok for check in result.checks if check.clause == "Office rule 7"] == [True]


def test_a_new_check_that_no_cage_meets_fails_the_column_and_is_named(monkeypatch):
    with_least_bars(monkeypatch, 500)
    result = designed(3012)
    assert result.status == "fail" and "Bars in a column (Office rule 7)" in result.reason


def test_our_links_are_reported_on_the_cover_line_though_thin_bars_sit_further_in():
    result = designed(3013)
    (check,) = [check for check in result.checks if check.title == "Cover to the links"]
    assert (check.demand, check.limit) == (30, 30)
