"""One column's result: the verdict and the cage first, then the checks and the other methods."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

from poteau.contracts.cage import describe_bars, steel_area
from poteau.contracts.results import ColumnResult
from poteau.contracts.studies import ColumnStudy, Figure
from poteau.documents.bar_layout import bars_by_face
from poteau.documents.check_figures import check_figures, check_headings
from poteau.documents.figures import LIMITS, NOT_TO_BUILD, verdict
from poteau.documents.remedies import remedy
from poteau.findings.wording import assumptions, message, reason
from poteau.language import Words
from poteau_cli.tables import SIGN_OFF, STYLES, new_table, plain_console
from poteau_cli.terminal import spoken


def print_study(study: ColumnStudy, *, historic: bool = False) -> None:
    console, result, words = plain_console(), study.result, spoken()
    size = f"  {words(str(result.section))}, {result.length:g} mm"
    console.print(Text.assemble((words(verdict(result)).upper(), STYLES[result.status]), size))
    cure = remedy(result, words) if result.status == "unchecked" else None
    for line in filter(None, (reason(result.findings, words), cure, result.withheld and words(NOT_TO_BUILD))):
        console.print(line, soft_wrap=True)
    _print_facts(console, [*_cage(result, words), *_use(result, words)])
    _print_findings(console, words("Warnings"), "warning", result, words)
    if result.checks:
        console.print("", _checks(result, words))
    if study.steel:
        _print_methods(console, study.steel, words)
    for headings, figures in (
        ((words("Slenderness"), ">l0 / i"), study.slenderness),
        ((words("Axial capacity by other rules"), ">kN"), study.capacities),
    ):
        if historic and figures:
            console.print("", _figures(headings, figures, words))
    _print_findings(console, words("Assumed"), "note", result, words)
    console.print(f"\n{words(SIGN_OFF)}")


def _print_facts(console: Console, facts: Sequence[tuple[str, str]]) -> None:
    width = max((len(label) for label, _ in facts), default=0)
    for label, fact in facts:
        console.print(Text.assemble((f"  {label:<{width}}  ", "bold"), fact), soft_wrap=True)


def _cage(result: ColumnResult, words: Words) -> Iterator[tuple[str, str]]:
    if not result.bars or not result.section:
        return
    area = steel_area(result.bars)
    ratio = 100 * area / result.section.area
    bars = words("{bars} ({area:.0f} mm², {ratio:.2f} %)", bars=describe_bars(result.bars), area=area, ratio=ratio)
    yield words("Main bars"), ", ".join(filter(None, (bars, words(bars_by_face(result.section, result.bars)))))
    if links := result.links:
        pitches = " / ".join(f"{zone.pitch:g}" for zone in links.zones)
        yield words("Links"), words("Ø{size:g} at {pitches} mm from the foot up", size=links.diameter, pitches=pitches)
    materials = words(
        "fck {fck:g} MPa, {steel}, cover {cover:g} mm", fck=result.fck, steel=result.steel, cover=result.cover
    )
    yield words("Materials"), materials


def _use(result: ColumnResult, words: Words) -> Iterator[tuple[str, str]]:
    if result.cold_utilisation is not None:
        limit = words(LIMITS.get(result.failure_mode or "", "–"))
        use = words(
            "{use:.3f} under {combination} ({limit})",
            use=result.cold_utilisation,
            combination=result.governing,
            limit=limit,
        )
        yield words("Utilisation"), use
    if fire := result.fire:
        use = words(
            "utilisation {use:.3f} after {minutes} minutes", use=fire.utilisation, minutes=fire.required_minutes
        )
        yield words("Fire"), use
    if result.method:
        yield words("Method"), result.method


def _print_findings(console: Console, title: str, level: str, result: ColumnResult, words: Words) -> None:
    if found := [finding for finding in assumptions(result.findings) if finding.level == level]:
        console.print(f"\n{title}", style="bold")
    for finding in found:
        console.print(f"  {message(finding, words)}", soft_wrap=True)


def _print_methods(console: Console, methods: Sequence[Figure], words: Words) -> None:
    """Methods that give no steel for the same reason share a line."""
    table, ruled_out = new_table(words("Method"), ">" + words("Steel mm²")), defaultdict(list)
    for method in methods:
        if method.value is None:
            ruled_out[words(method.phrase("note"))].append(method.name)
        else:
            table.add_row(method.name, words.number(method.value, ",.0f"))
    console.print("", table)
    for why, names in ruled_out.items():
        console.print(words("{}: {}", names, why), style="dim", soft_wrap=True)


def _figures(headings: tuple[str, str], figures: Sequence[Figure], words: Words) -> Table:
    table = new_table(*headings, "")
    for figure in figures:
        value = "·" if figure.value is None else words.number(figure.value, ",.0f" if figure.unit else ",.1f")
        table.add_row(words(figure.phrase("name")), value, Text(words(figure.phrase("note")), "dim"))
    return table


def _checks(result: ColumnResult, words: Words) -> Table:
    table = new_table(
        words("Check"), words("Clause"), *(f">{one}" for one in check_headings(result.checks, words)), "", ""
    )
    for check in result.checks:
        met = Text("ok", STYLES["pass"]) if check.ok else Text(words("FAILS"), STYLES["fail"])
        figures = check_figures(check, result.checks, words)
        table.add_row(words(check.phrase("title")), words(check.phrase("clause")), *figures, check.unit, met)
    return table
