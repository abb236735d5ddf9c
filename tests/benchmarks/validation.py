"""Rebuilds docs/validation.md: `python -m tests.benchmarks.validation`. It reads ../shared."""

import json
import math
import random
import statistics
from itertools import product
from pathlib import Path

from poteau import CapacityCase, Column, LoadCase, Rectangle, Settings, design_column, failure_load
from poteau.codes.optimal_linear.method import rectangle_chart
from poteau.contracts.cage import steel_area
from poteau.design.studies.optimal_linear_map import design_chart, safety_map
from tests.support import validation_bael, validation_ec2
from tests.support.laboratory import GERMAIN_AND_ESPION, laboratory_case
from tests.support.optimal_linear_paper import CHART, EXAMPLES
from tests.support.oracle import Member
from tests.support.random_columns import random_case, random_column

ROOT = Path(__file__).resolve().parents[2]
UNSEEN = 200
OPENING = """# Validation

This page compares Poteau with other solvers, published examples and laboratory tests.
`python -m tests.benchmarks.validation` rebuilds it. Other pages have the comparisons for
[sway columns](end-conditions.md#comparison-with-opensees), [fire](fire.md#validation),
[Eurocode 8](eurocode-8.md#validation) and the [building's analysis](analysis.md)."""


def table(headings, rows):
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (headings, ["---"] * len(headings), *rows))


def figure(value):
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def compared(rows):
    lines = [
        (source, what, figure(theirs), figure(ours), f"{ours / theirs - 1:+.1%}") for source, what, theirs, ours in rows
    ]
    return table(("source", "quantity", "published", "ours", "difference"), lines)


def capacity(case):
    return failure_load(CapacityCase(**case)).capacity_kN


def solver():
    def row(source, gaps):
        return source, len(gaps), f"{min(gaps):+.2%}", f"{statistics.median(gaps):+.2%}", f"{max(gaps):+.2%}"

    reference = json.loads((ROOT.parent / "shared/reference/capacity.json").read_text())
    unseen = [random_case(random.Random(seed)) for seed in range(UNSEEN)]
    rows = (
        row(
            "reference cases on which two other solvers agree", [capacity(c) / c["expected_kN"] - 1 for c in reference]
        ),
        row(
            "seeded cases, against the tests' own fibre solver",
            [1e3 * capacity(c) / Member(c, segments=48).failure_load() - 1 for c in unseen],
        ),
    )
    return f"""## Failure loads

The table gives the difference between Poteau's failure load and that of another solver. The cases are rectangles,
circles, and L, T and hollow sections, from C12 to C90, in single and double curvature. The largest differences are in
very slender columns whose end eccentricities are exactly opposite.

{table(("source", "cases", "lowest", "median", "highest"), rows)}"""


def laboratory():
    rows = [("Germain and Espion", f"{r[0]}, kN", r[4], capacity(laboratory_case(*r[:4]))) for r in GERMAIN_AND_ESPION]
    ratios = [ours / measured for *_, measured, ours in rows]
    mean = statistics.mean(ratios)
    return f"""## Laboratory columns

A thesis on slender columns in high-performance concrete reports tests on twelve columns of 180×180 with 4Ø12. Bar
centres are assumed 32 mm from the faces, and the cylinder strength is taken as fcm. Nothing is tuned.
Predicted over measured load is {mean:.2f} on average, with a variation of {statistics.stdev(ratios) / mean:.1%}.
At mean strengths and with no imperfection, the method therefore overestimates most of these tests.
The last four rows are the thesis's own calculations.

{compared([*rows, *validation_ec2.thesis_rows()])}"""


def optimal_linear():
    rows = []
    for column, form, capacities, areas in EXAMPLES:
        chart, source = rectangle_chart(*column, form=form), f"{column[0]}×{column[1]} m, {form}"
        states = (chart.minimal, chart.optimal, chart.critical, chart.maximal)
        for name, state, load, area in zip(("min", "op", "cr", "max"), states, capacities, areas, strict=True):
            rows += [(source, f"C{name}, MN", load, state.capacity), (source, f"A{name}, cm²", area, state.area)]
    ours = list(zip(*design_chart("classic"), strict=True))[1:]
    gaps = [
        abs(a / b - 1)
        for row, printed in zip(ours, CHART.values(), strict=True)
        for a, b in zip(row, printed, strict=True)
    ]
    settings = Settings(code="ec2-fr", stability={"effective_creep": 1.5})
    reserves = [point.reserve for point in safety_map("classic", (16, 25, 35, 50, 90), 500, settings)]
    return f"""## The optimal linear method

Antit and Ayed Lakhal's two examples follow. The {len(gaps)} values of their design chart agree within {max(gaps):.1%}.

Across its domain ({len(reserves):,} columns; French annex, φef = 1.5, C16 to C90), the classic form's 1.25 A
falls short of the general method in {sum(r < 1 for r in reserves)} cases, by up to {1 - min(reserves):.0%}. At the
median it has {statistics.median(reserves) - 1:.0%} to spare.

{compared(rows)}"""


def savings():
    rows = []
    for slenderness in (40, 60, 80, 100):
        found = []
        for n, eccentricity, fck in product((0.3, 0.45, 0.6, 0.75), (0, 0.1, 0.2), (25, 40)):
            g = n * 400**2 * fck / 1.5 / 1.395e3
            loads = [
                LoadCase(kind=kind, n_kN=load, my_top_kNm=(m := load * eccentricity * 0.4), my_bottom_kNm=m / 2)
                for kind, load in (("G", 0.7 * g), ("Q", 0.3 * g))
            ]
            column = Column(
                section=Rectangle(b=400, h=400), length=slenderness * 400 / math.sqrt(12), fck=fck, loads=loads
            )
            result = design_column(column, compare=True)
            if result.status == "pass":
                found.append(result.comparison)
        general = sum(areas["general"] for areas in found)
        saved = (1 - general / sum(areas[m] for areas in found) for m in ("nominal-curvature", "nominal-stiffness"))
        rows.append((slenderness, len(found), *(f"{share:.0%}" for share in saved)))
    designs = (design_column(random_column(random.Random(seed))) for seed in range(600))
    heavy = [r.utilisation for r in designs if steel_area(r.bars) > 0.01 * r.section.area]
    return f"""## Steel saved

The table gives the share of the main steel that the general method saves. The columns are 400×400, of C25 and C40,
loaded to between 0.3 and 0.75 of Ac·fcd. The eccentricity is up to 0.2 h at the top, and half as much at the foot.
Areas are taken before rounding to bars, and are at least the code's minimum.
Columns that fail are left out. A negative figure means that the simplified method asks for less.

{table(("slenderness", "columns", "against nominal curvature", "against nominal stiffness"), rows)}

Of 600 seeded columns, {len(heavy)} pass with over 1 % of steel.
The cages waste little steel: their median utilisation is {statistics.median(heavy):.2f}."""


def main():
    sections = (
        OPENING,
        solver(),
        savings(),
        "## Eurocode 2\n\nOnly the first source is an authoritative publication, and it was read second-hand. "
        "The other two are\nindividuals' published calculations.\n\n" + compared(validation_ec2.rows()),
        "## Section resistance\n\n"
        "Biaxial resisting moments are compared with those of the fib's library, under the same laws.\n\n"
        + compared(validation_ec2.peer_rows(random.Random(0), 6)),
        "## BAEL\n\n" + compared(validation_bael.rows()),
        laboratory(),
        optimal_linear(),
    )
    (ROOT / "docs/validation.md").write_text(
        "\n\n".join(sections).replace("%", " %").replace("  %", " %") + "\n", "utf-8"
    )


if __name__ == "__main__":
    main()
