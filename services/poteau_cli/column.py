"""`poteau column`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from poteau.contracts.errors import InputError
from poteau.language import say
from poteau.stages.collector import collecting_rarely
from poteau_cli import typed
from poteau_cli.note import require_note_file, write_note
from poteau_cli.options import AsJson, CodeName, Language, MethodName, SettingsFile, settings_from
from poteau_cli.terminal import ALL_PASS, NOT_ALL_PASS, announcing_compilation, complain, spoken

if TYPE_CHECKING:
    from poteau.contracts.diagram import Diagram

_KT = 2.0


@collecting_rarely()
def column(
    file: Annotated[Path | None, typer.Argument(help="A TOML file of the column. Options override it.")] = None,
    section: typed.Section = None,
    length: typed.Length = None,
    load: typed.Load = None,
    effective_length: typed.EffectiveLength = None,
    concrete: typed.Concrete = None,
    steel: typed.Steel = None,
    cover: typed.Cover = None,
    bars: typed.Bars = None,
    code: CodeName = None,
    method: MethodName = None,
    settings: SettingsFile = None,
    diagrams: Annotated[
        Path | None, typer.Option(help="Write its diagrams here, as SVG and CSV.", metavar="DIR")
    ] = None,
    note: Annotated[
        Path | None, typer.Option(help="Write its calculation note: .pdf or .html.", metavar="FILE")
    ] = None,
    historic: Annotated[
        bool, typer.Option("--historic", help="Also show the slenderness limits and capacities of older rules.")
    ] = False,
    hellesland_kt: Annotated[
        float | None,
        typer.Option(min=0, help=f"Kt of Hellesland's limit (default {_KT:g}). Implies --historic."),
    ] = None,
    language: Language = None,
    json: AsJson = False,
) -> None:
    """Design or check one column with no model.

    Shows the verdict and the cage, then the checks and the steel that each method asks for. --json always holds
    everything. Exits as `check` does.
    """
    from poteau.design.studies.one_column import study_column
    from poteau_cli.column_summary import print_study

    chosen = settings_from(settings, method, code, language)
    if note:
        require_note_file(note)
    materials = {"concrete": concrete, "steel": steel, "cover": cover, "bars": bars}
    lifts = typed.columns_from(
        file, load, section=section, length=length, effective_length=effective_length, **materials
    )
    if len(lifts) > 1:
        raise InputError(say("this is a stack of several lifts, and the command takes one column"), str(file))
    with announcing_compilation():
        found = study_column(lifts[0], chosen, hellesland_kt=_KT if hellesland_kt is None else hellesland_kt)
        if note:
            from poteau.documents.note.compose import compose_column_note

            write_note(compose_column_note(found.result, file.name if file else "", chosen), note)
        if diagrams and found.result.bars:
            from poteau.design.diagrams.for_result import DIAGRAMS, diagram
            from poteau.stages.staged_files import write_files

            write_files(diagrams, diagram_files({kind: diagram(kind, found.result, chosen) for kind in DIAGRAMS}))
        elif diagrams:
            complain(say("No diagram is written: the column has no cage. Give --bars to draw those of one."))
    if json:
        typer.echo(found.model_dump_json(indent=1).encode())
    else:
        print_study(found, historic=historic or hellesland_kt is not None)
    raise typer.Exit(ALL_PASS if found.result.status == "pass" else NOT_ALL_PASS)


def diagram_files(diagrams: "dict[str, Diagram]") -> "dict[str, partial[bytes]]":
    from poteau.documents.plot import plot_csv, plot_svg

    writers: dict[str, Callable[[Diagram], str]] = {"svg": partial(plot_svg, translate=spoken()), "csv": plot_csv}
    return {
        f"{name}.{suffix}": partial(str.encode, write(diagram))
        for name, diagram in diagrams.items()
        for suffix, write in writers.items()
    }
