"""More load never helps, and leaving out combinations loses nothing."""

import random

import pytest

from poteau import Column, LoadCase, Rectangle, Settings
from poteau.contracts.actions import Arrangement
from poteau.design.checks.strength import Verifier
from poteau.design.problem.problem import problem_of
from poteau.design.studies.capacity_chart import ideal_layout
from poteau.loads.combining import plan
from poteau.loads.combining.combinations import combine
from tests.support.added_cases import before_and_after, verdict


@pytest.mark.parametrize("first", [0, 20])
def test_adding_a_load_case_never_turns_a_fail_into_a_pass(first):
    verdicts = set()
    for seed in range(first, first + 20):
        (passed, before), (passes, after) = map(verdict, before_and_after(seed))
        assert passed or not passes, seed
        assert after >= before, seed
        verdicts.add(passed)
    assert verdicts == {True, False}


def test_one_arrangement_of_a_case_acts_at_a_time():
    odd = Arrangement(name="odd bays", n_kN=60, my_top_kNm=20)
    quake = LoadCase(kind="E", n_kN=99, unsigned=True, arrangements=[Arrangement(name="peak", n_kN=10, my_top_kNm=-5)])
    actions = combine(
        (LoadCase(kind="G", n_kN=1000), LoadCase(kind="Q", n_kN=100, arrangements=[odd]), quake), Settings()
    )
    found = {
        situation: {(c.n_kN, c.my_top_kNm) for c in actions.ultimate if c.situation == situation}
        for situation in ("persistent", "seismic")
    }
    assert found["persistent"] == {(g + q, m) for g in (1350, 1000) for q, m in ((0, 0), (150, 0), (90, 30))}
    assert found["seismic"] == {(1000 + q + 10 * e, m - 5 * e) for q, m in ((0, 0), (30, 0), (18, 6)) for e in (1, -1)}
    assert [c.n_kN for c in actions.quasi_permanent] == [1000 + 0.3 * 100, 1000 + 0.3 * 60]


def arranged_column(seed):
    rng = random.Random(seed)
    b, h = rng.randrange(250, 501, 50), rng.randrange(300, 801, 50)
    n = b * h / 1e3 * rng.uniform(1.5, 9)

    def forces(low, high, arm):
        z, y = (rng.uniform(-1, 1) * arm * n * side / 1e3 for side in (h, b))
        top = {"my_top_kNm": z, "mz_top_kNm": y}
        foot = {"my_bottom_kNm": z * rng.uniform(-1.3, 0.5), "mz_bottom_kNm": y * rng.uniform(-1.3, 0.5)}
        return {"n_kN": n * rng.uniform(low, high), **top, **foot}

    def case(kind, name, *size):
        return LoadCase(kind=kind, name=name, arrangements=[Arrangement(name="b", **forces(*size))], **forces(*size))

    loads = [case("G", "G", 0.9, 1, 0.08), case("Q", "Q", 0.1, 0.4, 0.05)]
    loads += [case(kind, kind + way, -0.3, 0.3, 0.2) for kind in "WE" for way in "XY"]
    return Column(
        section=Rectangle(b=b, h=h), length=round(b * rng.uniform(7, 20)), loads=loads, bracing=(True, seed % 4 > 0)
    )


def pruned_and_whole(seed, monkeypatch):
    column = arranged_column(seed)
    layout = ideal_layout(column.section, 0.02 * column.section.area, 45)
    few = problem_of(column, Settings())
    found = len(few.ultimate), Verifier(few).strength(layout).utilisation
    with monkeypatch.context() as patch:
        patch.setattr(plan, "_MOST_ARRANGED", 10**6)
        every = problem_of(column, Settings())
        return found, (len(every.ultimate), Verifier(every).strength(layout).utilisation)


@pytest.mark.parametrize("seed", [1, 2, 14, 22, 29])
def test_the_extreme_combinations_hold_the_one_that_governs(seed, monkeypatch):
    (kept, utilisation), (count, whole) = pruned_and_whole(seed, monkeypatch)
    assert kept < count / 5
    assert 0.995 * whole <= utilisation <= 1.25 * whole
