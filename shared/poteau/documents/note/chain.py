"""The governing check, step by step, in figures that a calculator can follow."""

from collections.abc import Iterator

from poteau.contracts.diagram import Diagram, Series
from poteau.contracts.results import ColumnResult
from poteau.design.chain.follow import Chain, Stage
from poteau.documents.figures import LIMITS, fixed, share
from poteau.documents.note.blocks import Block, Figures, Heading, Table, Text
from poteau.documents.note.chain_creep import creep
from poteau.documents.note.chain_inputs import imperfection, restraints
from poteau.documents.note.chain_sections import curvature_check, resistance
from poteau.documents.note.cross_check import cross_check
from poteau.documents.note.formulas import AXES, MOMENTS, formula, steps
from poteau.documents.plot import plot_svg
from poteau.language import Words, say
from poteau.mechanics.sway import HELD

_AGREES = 0.01
"""Of the utilisation. A wider gap means that the result was made under other settings, or by an earlier release."""
_NOTHING = 5e3  # N·mm: prints as 0.00 kNm


def chain_blocks(chain: Chain, column: ColumnResult, words: Words, *, full: bool) -> Iterator[Block]:
    """Without `full`, the tables of every station and every strip are left out."""
    strength, worked = chain.strength, chain.worked
    yield Heading(words("The governing check, step by step: {combination}", combination=strength.combination.name), 3)
    if abs(strength.utilisation / (column.cold_utilisation or 1) - 1) > _AGREES:
        text = words("Worked again now, the utilisation is {}. Check the model again.", share(strength.utilisation))
        yield Text(text, "alert")
    if chain.turned:
        yield Text(words("The cage is weaker when it is stood a quarter turn out, so it is worked that way."))
    if worked.factor < 1:
        text = words(
            "The column does not carry this combination. It is worked under {factor:.4f} times its forces, the most "
            "that it carries.",
            factor=worked.factor,
        )
        yield Text(text, "alert")
    parts = [(words("Restraints and slenderness"), restraints(chain, column, words))]
    if chain.bends:
        parts += [(words("Imperfection"), imperfection(chain, words)), (words("Creep"), creep(chain, words))]
    parts += [(words("First-order moments"), _first_order(chain, words))]
    if chain.bends:
        parts += [(words("Deflection and total moments"), _along(chain, words, full))]
    parts += [(words("Resistance of the critical section"), resistance(chain, words, full))]
    parts += [(words("Utilisation"), _utilisation(chain, words))]
    if chain.bends:
        parts += [(words("Cross-check by a simplified method"), cross_check(chain, words))]
    for number, (title, blocks) in enumerate(parts, 1):
        yield from (Text(f"{number}. {title}", "step"), *blocks)


def _first_order(chain: Chain, words: Words) -> Iterator[Block]:
    given, worked = chain.strength.combination, chain.worked
    force = worked.force / 1e3
    scaled = "{factor:.4f} × " if worked.factor < 1 else ""
    rows = [("NEd", formula(scaled + "{n:.1f}", factor=worked.factor, n=given.n_kN) if scaled else "", force, 1, "kN")]
    ends = (
        (1, 0, words("My bottom"), given.my_bottom_kNm),
        (1, -1, words("My top"), given.my_top_kNm),
        (0, 0, words("Mz bottom"), given.mz_bottom_kNm),
        (0, -1, words("Mz top"), given.mz_top_kNm),
    )
    for axis, end, name, moment in ends:
        template = "M + NEd·ei = " + scaled + "{m:.2f} + {n:.1f} × {e:.5f}"
        working = formula(template, factor=worked.factor, m=moment + 0.0, n=force, e=chain.imperfection[axis] / 1e3)
        rows.append((words("{}: {}", "M0", name), working, worked.stations[end].first_order[axis] / 1e6, 2, "kNm"))
    yield steps(rows)


def _along(chain: Chain, words: Words, full: bool) -> Iterator[Block]:
    worked, law = chain.worked, chain.member_law
    axes = [axis for axis in (1, 0) if any(abs(station.total[axis]) > _NOTHING for station in worked.stations)]
    text = words(
        "The column is cut into {segments} segments. At each station M = M0 + NEd·w, the curvature κ is the one at "
        "which the section carries NEd and M, and the curvatures add up to the deflection w. The concrete's strains "
        "are stretched by 1 + φef.",
        segments=len(worked.stations) - 1,
    )
    yield Text(text, "quiet")
    yield from (Text(_rule(chain, axis, words), "quiet") for axis in axes)
    last = len(worked.stations) - 1
    shown = range(last, -1, -1) if full else sorted({0, last // 2, last, worked.critical}, reverse=True)
    names = [
        name
        for a in axes
        for name in (f"M0{AXES[1 - a]} [kNm]", f"w{AXES[a]} [mm]", f"{MOMENTS[a]} [kNm]", f"κ{AXES[a]} [1/km]")
    ]
    rows = []
    for node in shown:
        station = worked.stations[node]
        figures = [
            cell
            for a in axes
            for cell in (
                fixed(station.first_order[a] / 1e6, 2),
                fixed(station.deflection[a], 3),
                fixed(station.total[a] / 1e6, 2),
                fixed(station.plane[1 + a] * 1e6, 3),
            )
        ]
        place = {0: words("0, foot"), last: words("{station}, head", station=last)}.get(node, str(node))
        rows.append((place, *figures, fixed(station.plane[0] * 1e3, 4)))
    yield Table(
        (words("Station"), *names, "ε0 [‰]"),
        (1.1, *[-1] * (len(names) + 1)),
        rows,
        strong=[list(shown).index(worked.critical)],
    )
    plots = [plot_svg(_moments(worked, axis), words) for axis in axes]
    yield Figures(plots, [words("Bending about y") if axis else words("Bending about z") for axis in axes])
    if full:
        yield from curvature_check(chain, law, words)


def _rule(chain: Chain, axis: int, words: Words) -> str:
    """The finite differences, with the length of a segment."""
    member, loading = chain.strength.analysis.member, chain.strength.loading
    pivot, length = (loading.pivot_y, loading.pivot_z)[axis], (member.length_y, member.length_z)[axis]
    if pivot == HELD:
        return words(
            "Along {axis}, the column is pin-ended over l0, so s = {segment:.1f} mm and w = 0 at both ends. "
            "Between them, 2·w(i) − w(i−1) − w(i+1) = s²·(κ(i−1) + 10·κ(i) + κ(i+1)) / 12.",
            axis=AXES[axis],
            segment=length / member.segments,
        )
    return words(
        "Along {axis}, the column sways, so s = {segment:.1f} mm and w is measured from the line of thrust, with w = 0 "
        "at station {pivot}. Elsewhere, 2·w(i) − w(i−1) − w(i+1) = s²·(κ(i−1) + 10·κ(i) + κ(i+1)) / 12. An end at a "
        "distance a from that station turns by r·κ, with r = l0 / (π·tan(π·a / l0)).",
        axis=AXES[axis],
        segment=member.height / member.segments,
        pivot=round(pivot * member.segments),
    )


def _moments(worked: Stage, axis: int) -> Diagram:
    first, total = (
        [(getattr(station, name)[axis] / 1e6, node) for node, station in enumerate(worked.stations)]
        for name in ("first_order", "total")
    )
    series = (
        Series.of(say("Total"), "line", total),
        Series.of(say("First order"), "dashed", first),
        Series.of(say("Critical section"), "points", [(worked.moments[axis] / 1e6, worked.critical)]),
    )
    title = say("Moment along the column")
    return Diagram.worded(
        title=title, x_label=f"{MOMENTS[axis]} [kNm]", y_label=say("Station, from the foot"), series=series
    )


def _utilisation(chain: Chain, words: Words) -> Iterator[Block]:
    strength = chain.strength
    factors = sorted({*(part * strength.factor for part in (0.9, 0.98, 1.0)), min(1.0, strength.factor)})
    stages = [chain.stage(factor) for factor in factors]
    rows = [
        (
            *(fixed(stage.factor, 4), fixed(stage.force / 1e3, 1)),
            fixed(max(abs(complex(*station.deflection)) for station in stage.stations), 2),
            *(fixed(abs(complex(*moments)) / 1e6, 2) for moments in (stage.moments, stage.resistance)),
            fixed(stage.ratio, 3),
        )
        for stage in stages
    ]
    yield Text(
        words(
            "All the forces are raised together until the column fails: {mode}.",
            mode=words(LIMITS.get(strength.mode or "", "–")),
        ),
        "quiet",
    )
    headings = (words("Factor"), "N [kN]", words("Largest w [mm]"), "MEd [kNm]", "MRd [kNm]", "MEd / MRd")
    yield Table(headings, [-1] * len(headings), rows, strong=[len(rows) - 1])
    sign = "≤" if strength.factor >= 1 else ">"
    working = formula("1 / {factor:.4f}", factor=strength.factor)
    yield steps([(words("Utilisation"), working, strength.utilisation, 3, f"{sign} 1")])
