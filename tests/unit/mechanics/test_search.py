"""The search skips the loadings whose bound stands. It must end where following every loading alone would."""

import random

import pytest

from poteau import Circle, Column, LoadCase, Rectangle, Settings
from poteau.contracts.column import EndRestraint
from poteau.design.checks.hot_column import HotColumn
from poteau.design.checks.strength import Verifier
from poteau.design.problem.problem import problem_of
from poteau.design.search.choice import search_for
from poteau.mechanics import failure
from poteau.mechanics.fire import failure as in_fire

ONE_STEP = {"cold": 6e-4, "hot": 3e-3}
"""Near a failure the solver's answer can hang on where it starts, by a step of the cold grid or a few of the hot."""


def seeded(seed, settings=None):
    """From stocky to slender, held or swaying, under combinations that are close to one another or far apart."""
    rng = random.Random(seed)
    sides = [rng.randrange(250, 651, 50) for _ in range(2)]
    section = Circle(diameter=max(sides)) if rng.random() < 0.2 else Rectangle(b=sides[0], h=sides[1])
    n, spread = section.area * 0.012, rng.choice([0.03, 0.3, 0.9])
    arm = rng.choice([0.0, 0.02, 0.1, 0.4]) * min(sides) / 1e3
    moments = ("my_top_kNm", "my_bottom_kNm", "mz_top_kNm", "mz_bottom_kNm")
    loads = [
        LoadCase(kind="ULS", name=f"U{i}", n_kN=n * rng.uniform(1 - spread, 1), **dict(zip(moments, ends, strict=True)))
        for i, ends in enumerate([rng.uniform(-1, 1) * n * arm for _ in moments] for _ in range(6))
    ]
    ends = rng.choice([{}, {"top": EndRestraint(held=False)}, {"bracing": (False, rng.random() < 0.5)}])
    if "bracing" in ends:
        ends |= {end: EndRestraint(flexibility=(rng.uniform(0.1, 2),) * 2) for end in ("top", "bottom")}
    length = min(section.extents) * rng.uniform(4, 12 if ends else 25)
    column = Column(section=section, length=length, fck=rng.choice([25, 40, 70]), loads=loads, **ends)
    problem = problem_of(column, settings or Settings())
    catalogue = search_for(problem, "general").catalogue(problem.settings.bars)
    return problem, catalogue.layout(rng.choice(catalogue.ranked(length, 0)))


def cold_factors(seed):
    problem, layout = seeded(seed)
    verifier = Verifier(problem)
    alone = (
        failure.weakest(section, group.analysis, row[None], 0)[0]
        for section in layout.orientations
        for group in verifier._groups
        for row in group.table.rows
    )
    return verifier.strength(layout).factor, min(alone)


def hot_factors(seed):
    problem, layout = seeded(seed, Settings(fire={"resistance": 30 * (1 + seed % 4), "steel": "hot-rolled"}))
    column = HotColumn(problem)
    alone = (
        in_fire.weakest(hot, column._hot.member, row[None])[0]
        for hot in column._heated(layout, column._materials)
        for row in column._table.rows
    )
    return column.weakest(layout)[0], min(alone)


def test_no_skipped_loading_would_have_governed_when_cold():
    for seed in range(80):
        found, least = cold_factors(seed)
        assert found == pytest.approx(least, rel=ONE_STEP["cold"]), seed


def test_no_skipped_loading_would_have_governed_in_fire():
    for seed in range(12):
        found, least = hot_factors(seed)
        assert found == pytest.approx(least, rel=ONE_STEP["hot"]), seed
