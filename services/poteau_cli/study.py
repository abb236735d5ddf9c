"""`poteau study`."""

import csv
import io
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from poteau.contracts.errors import InputError
from poteau.language import say
from poteau.stages.collector import collecting_rarely
from poteau_cli.column import diagram_files
from poteau_cli.options import CodeName, SettingsFile, settings_from
from poteau_cli.terminal import announcing_compilation, one_of

_MOST_POINTS = 200_000


@collecting_rarely()
def study(
    section: Annotated[str, typer.Option(help="b×h or a diameter, in mm: 300x400, D400.")] = "300x300",
    lengths: Annotated[str, typer.Option(help="In mm: a list, or FROM:TO:STEP.")] = "2000:10000:500",
    eccentricities: Annotated[str, typer.Option(help="Along z at both ends, in mm.")] = "0,15,30,60,120",
    grades: Annotated[str, typer.Option(help="fck, in MPa.")] = "16,25,30,50,90",
    steel: Annotated[str, typer.Option(help="Steel ratios, in %.")] = "0.5,1,2,3,4",
    form: Annotated[str, typer.Option(help="Of the optimal linear method: classic, professional, rapid.")] = "classic",
    code: CodeName = None,
    settings: SettingsFile = None,
    out: Annotated[Path, typer.Option(help="The folder to write to.", metavar="DIR")] = Path("poteau-study"),
) -> None:
    """Write design charts, and a map of where the optimal linear method is unsafe or wasteful."""
    from poteau.codes.optimal_linear.forms import FORMS
    from poteau.contracts.column_file import parse_section
    from poteau.contracts.grades import steel_strength
    from poteau.design.studies import capacity_chart, optimal_linear_map
    from poteau.stages.staged_files import write_files

    chosen, form = settings_from(settings, code=code), one_of(form, FORMS, "--form")
    try:
        shape = parse_section(section)
    except ValueError as error:
        raise InputError(str(error), "--section") from None
    spans, offsets = _numbers(lengths, 100, 200_000, "--lengths"), _numbers(eccentricities, 0, 1e4, "--eccentricities")
    strengths, ratios = _numbers(grades, 12, 90, "--grades"), _numbers(steel, 0.1, 10, "--steel")
    if (count := len(spans) * len(offsets) * len(strengths) * len(ratios)) > _MOST_POINTS:
        raise InputError(
            say("the sweep has {count:,} points, and the limit is {most:,}", count=count, most=_MOST_POINTS), "options"
        )
    with announcing_compilation():
        points = list(capacity_chart.sweep(shape, spans, offsets, strengths, ratios, chosen))
        cases = list(optimal_linear_map.safety_map(form, strengths, steel_strength(chosen.materials.steel), chosen))
    rows, safety = list(optimal_linear_map.design_chart(form)), optimal_linear_map.map_diagram(cases, form)
    diagrams = {
        f"resistance-by-{name}".replace("_percent", ""): d for name, d in capacity_chart.charts(shape, points).items()
    }
    diagrams |= {"optimal-linear-chart": optimal_linear_map.chart_diagram(rows, form), "optimal-linear-map": safety}
    tables = {"resistance.csv": points, "optimal-linear-chart.csv": rows, "optimal-linear-map.csv": cases}
    files: dict[str, Callable[[], bytes]] = {name: partial(_csv, table) for name, table in tables.items()}  # type: ignore[arg-type]
    write_files(out, diagram_files(diagrams) | files)
    print(f"{len(points):,} resistances of {shape}.\n{safety.title}: {safety.note}.\nWritten to {out}")


def _numbers(text: str, low: float, high: float, option: str) -> list[float]:
    try:
        values = [float(part) for part in text.split(":" if ":" in text else ",")]
        if ":" in text:
            start, stop, step = values
            values = [start + i * step for i in range(min(int((stop - start) / step + 1e-9), _MOST_POINTS) + 1)]
    except (ValueError, ZeroDivisionError, OverflowError):
        raise InputError(say("'{text}' is neither a list of numbers nor FROM:TO:STEP", text=text), option) from None
    if not values or not all(low <= value <= high for value in values):
        raise InputError(
            say("'{text}' must give values from {low:g} to {high:g}", text=text, low=low, high=high), option
        )
    return sorted(set(values))


def _csv(rows: Sequence[Any]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([rows[0]._fields, *rows])
    return text.getvalue().encode()
