"""One column's calculation, in full."""

import math
from collections.abc import Iterator

from poteau.contracts.actions import Combination, Forces
from poteau.contracts.cage import steel_area
from poteau.contracts.results import Check, ColumnResult
from poteau.contracts.settings import Settings
from poteau.documents import notation
from poteau.documents.assumptions import is_owed
from poteau.documents.check_figures import check_figures, check_headings, check_working
from poteau.documents.figures import (
    LIMITS,
    NOT_TO_BUILD,
    PRELIMINARY,
    column_label,
    distinct,
    figure,
    fixed,
    share,
    some,
    verdict,
)
from poteau.documents.load_ratios import load_ratio
from poteau.documents.note.analysis import Analysis, analyse
from poteau.documents.note.basis import Assumptions, method_name, source_name, steel_name
from poteau.documents.note.blocks import Block, Bullets, Figures, Heading, Table, Text
from poteau.documents.note.fire import in_fire
from poteau.documents.note.groups import Case
from poteau.documents.remedies import remedy
from poteau.documents.resizes import modelled, resize_warning
from poteau.documents.section_svg import section_svg
from poteau.findings import wording
from poteau.findings.wording import is_accepted, message, reason, words_about
from poteau.language import Words, marked

MOST_ROWS = 30
"""Of load cases, and of combinations."""
_FORCES = ("n_kN", "my_top_kNm", "my_bottom_kNm", "mz_top_kNm", "mz_bottom_kNm", "vy_kN", "vz_kN")
SITUATIONS = {
    "persistent": marked("Persistent"),
    "accidental": marked("Accidental"),
    "seismic": marked("Seismic"),
    "service": marked("Service"),
}
_KINDS = {"ULS": marked("ULS"), "SLS": marked("SLS"), "ALS": marked("ALS")}
FORMS = {"classic": "optimal-linear", "professional": "optimal-linear-professional", "rapid": "optimal-linear-rapid"}


def working(
    case: Case, assumptions: Assumptions | None, settings: Settings, words: Words, *, full: bool
) -> Iterator[Block]:
    """`assumptions` are those of the note that it stands in. A column's own note has none, and lists them all here."""
    column = case.column
    analysis = analyse(column, settings, full=full)
    outcome = words("{}, utilisation {}", words(verdict(column)), share(column.utilisation))
    if column.status == "fail":
        yield Text(
            f"{reason(column.findings, words)} {'' if column.remedy else remedy(column, words)}".strip(), "alert"
        )
    if column.withheld:
        yield Text(f"{words(NOT_TO_BUILD)} {reason(column.findings, words)} {remedy(column, words)}", "alert")
    if column.preliminary:
        yield Text(words(PRELIMINARY), "alert")
    if modelled(column):
        yield Text(words(resize_warning(column)), "alert")
    facts = [(words("Verdict"), outcome), *_inputs(case, analysis, words)]
    yield Table((), (1, 2.6), facts, strong=[0], beside=section_svg(column, words))
    if own := assumptions.own(case.members) if assumptions else wording.assumptions(column.findings):
        title = words("Assumptions, besides those made for all columns") if assumptions else words("Assumptions")
        yield Heading(title, 3)
        yield from (Text(message(note, words), "alert") for note in own if is_owed(note) or is_accepted(note))
        yield Bullets([message(note, words) for note in own if not (is_owed(note) or is_accepted(note))])
    yield from _forces(column, words)
    yield from analysis.chain
    yield from _figures(column, analysis, words)
    yield from in_fire(column, words)
    if column.checks:
        yield Heading(words("Checks") if column.bars else words("Checks of the last cage that was tried"), 3)
        yield _checks(column.checks, words_about(column, words))
    yield from _methods(column, words_about(column, words))


def _inputs(case: Case, analysis: Analysis, words: Words) -> Iterator[tuple[str, str]]:
    column, section = case.column, case.column.section
    assert section is not None
    yield words("Column"), f"{column_label(column)}, GlobalId {column.global_id or '–'}"
    if column.placement:  # Many models give all their columns one name.
        x, y, z = (round(value) / 1e3 + 0.0 for value in column.placement.origin)
        yield words("Foot"), words("X = {x:.3f} m, Y = {y:.3f} m, level {z:+.3f} m", x=x, y=y, z=z)
    if len(case.members) > 1:
        yield words("Identical columns"), some([column_label(other) for other in case.members[1:]], 40, words)
    yield words("Section"), f"{words(str(section))} mm, Ac = {figure(section.area)} mm²"
    yield words("Length"), f"l = {figure(column.length)} mm, {words('braced') if column.braced else words('unbraced')}"
    if lengths := column.effective_length:
        ratios = (l0 / math.sqrt(inertia / section.area) for l0, inertia in zip(lengths, section.inertia, strict=True))
        text = words(
            "l0 = {} mm along y and {} mm along z; λ = {} and {}",
            *map(figure, lengths),
            *(figure(r, 1) for r in ratios),
        )
        yield words("Effective length"), text
    yield (
        words("Materials"),
        f"fck = {words(figure(column.fck, 1))} MPa; {steel_name(column, words)}; "
        f"φef = {words(figure(column.effective_creep, 2))}",
    )
    for situation, concrete, steel in analysis.strengths:
        text = words(
            "Concrete {} MPa, steel {} MPa ({})", figure(concrete, 2), figure(steel, 1), words(SITUATIONS[situation])
        )
        yield words("Design strengths"), text
    yield words("Cover to the links"), f"{words(figure(column.cover, 1))} mm"
    yield words("Loads from"), source_name(column, words)
    if column.load_ratio is not None:
        yield words("Given over estimated load"), load_ratio(column, words)
    yield from _cage(case, section.area, words)
    if column.governing:
        mode = f"; {words(LIMITS[column.failure_mode])}" if column.failure_mode in LIMITS else ""
        yield words("Governing combination"), column.governing + mode


def _cage(case: Case, concrete: float, words: Words) -> Iterator[tuple[str, str]]:
    column = case.column
    if types := distinct(member.cage_type for member in case.members if member.cage_type):
        yield words("Cage type"), ", ".join(types)
    if column.bars:
        area = steel_area(column.bars)
        origin = words("checked as drawn") if column.as_drawn else method_name(column.method, words)
        ratio = words(fixed(100 * area / concrete, 2))
        yield (
            words("Main bars"),
            f"{notation.main_bars(column, words)}, As = {area:.0f} mm² ({ratio} %){words('; ')}{origin}",
        )
    if links := column.links:
        zones = (words("at {} from {} to {}", *map(figure, (z.pitch, z.start, z.end))) for z in links.zones)
        yield (
            words("Links"),
            f"{notation.size(links.diameter, column, words)} {', '.join(zones)} mm; "
            + words("{} legs along y, {} along z", *links.legs),
        )
    if column.anchorages and not column.precast:
        lengths = (
            words(
                "{}: lap {} mm, anchorage {} mm",
                notation.size(a.diameter, column, words),
                *map(figure, (a.lap, a.anchorage)),
            )
            for a in column.anchorages
        )
        yield words("Laps and anchorages"), "; ".join(lengths)
    if column.steel_kg:
        yield words("Steel scheduled"), f"{words(figure(column.steel_kg, 1))} kg"


def _forces(column: ColumnResult, words: Words) -> Iterator[Block]:
    headings = ("N", words("My top"), words("My bottom"), words("Mz top"), words("Mz bottom"), "Vy", "Vz")
    widths = (4.2, 1.7, *[-1.25] * 5, -0.9, -0.9)

    def cells(forces: Forces) -> list[str]:
        return [fixed(getattr(forces, name), 1) for name in _FORCES]

    cases = [
        (name, words(_KINDS.get(c.kind, c.kind)) + " ±" * c.unsigned, forces)
        for c in column.loads
        for name, forces in ((c.name or c.kind, c), *((f"{c.name or c.kind}: {a.name}", a) for a in c.arrangements))
    ]
    rows = [(name, kind, *cells(forces)) for name, kind, forces in cases[:MOST_ROWS]]
    yield Heading(words("Load cases and ultimate combinations, in kN and kNm"), 3)
    yield Table((words("Load case"), words("Kind"), *headings), widths, rows)
    shown = _telling(column)
    rows = [(c.name, words(SITUATIONS[c.situation]), *cells(c)) for c in shown]
    governing = [row for row, c in enumerate(shown) if c.name == column.governing][:1]
    yield Table((words("Combination"), words("Situation"), *headings), widths, rows, strong=governing)
    text = words("The shear check takes the larger of V in this table and |M top − M bottom| / l.")
    yield Text(text, "quiet")
    if len(shown) < len(column.combinations) or len(cases) > MOST_ROWS:
        text = marked(
            "All {} load cases and {} combinations were checked, and are in results.json. The extreme ones are shown."
        )
        yield Text(words(text, len(cases), len(column.combinations)), "quiet")


def _telling(column: ColumnResult) -> list[Combination]:
    """All of them, or the governing one with those that are extreme in some force."""
    every = column.combinations
    if len(every) <= MOST_ROWS:
        return list(every)
    kept = {next((n for n, c in enumerate(every) if c.name == column.governing), 0)}
    for name in _FORCES:
        values = [getattr(c, name) for c in every]
        kept |= {values.index(min(values)), values.index(max(values))}
    return [every[n] for n in sorted(kept)]


def _figures(column: ColumnResult, analysis: Analysis, words: Words) -> Iterator[Block]:
    if analysis.plots:
        yield Heading(words("Resistance of the section, with each combination"), 3)
        yield Figures(analysis.plots, (words("Bending about y"), words("Bending about z")))
    elif column.bars:
        yield Text(words("Its interaction diagram could not be drawn."), "quiet")


def _checks(checks: tuple[Check, ...], words: Words) -> Table:
    headings = (words("Clause"), words("Check"), *check_headings(checks, words), "", words("Working"), words("Met"))
    rows = [
        (
            words(c.phrase("clause")),
            words(c.phrase("title")),
            *check_figures(c, checks, words),
            c.unit,
            check_working(c, words),
            words("Yes") if c.ok else words("No"),
        )
        for c in checks
    ]
    failed = [row for row, check in enumerate(checks) if not check.ok]
    return Table(headings, (3, 4.4, -1.7, -1.7, 1, 6, 0.9), rows, alert=failed)


def _methods(column: ColumnResult, words: Words) -> Iterator[Block]:
    rows = []
    if column.bars:
        verified = words("General method: utilisation {}", share(column.cold_utilisation))
        rows.append((words("Bars provided"), figure(steel_area(column.bars)), verified))
    if linear := column.optimal_linear:
        remark = words("Does not apply: {}", words(linear.phrase("reason")))
        if linear.steel_area is not None:
            remark = words(
                "For a service load of {} kN, with the method's factor of 1.25", figure(linear.service_load_kN)
            )
        rows.append((method_name(FORMS.get(linear.form, linear.form), words), figure(linear.steel_area), remark))
    asked = {method_name(method, words): area for method, area in (column.comparison or {}).items()}
    remark = words("Comparison: asked for, before rounding to bars")
    rows += [(name, figure(area), remark) for name, area in asked.items() if area is not None]
    if others := [name for name, area in asked.items() if area is None]:
        rows.append((words("Methods that do not apply"), "–", "; ".join(others)))
    if rows:
        yield Heading(words("Steel by method"), 3)
        yield Table((words("Method"), "As [mm²]", ""), (6, -1.7, 10), rows)
