"""`poteau note`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from poteau.contracts.errors import InputError
from poteau.language import listed, say
from poteau.stages.collector import collecting_rarely
from poteau_cli.options import Language, Loads, MethodName, SettingsFile, is_model, results_from, settings_from
from poteau_cli.terminal import ALL_PASS, NOT_ALL_PASS, announcing_compilation, spoken

if TYPE_CHECKING:
    from poteau.contracts.results import ColumnResult, Results
    from poteau.documents.note.blocks import Note


@collecting_rarely()
def note(
    source: Annotated[
        Path, typer.Argument(help="An IFC model, a results.json, or the folder that holds one.", metavar="SOURCE")
    ],
    column: Annotated[str, typer.Argument(help="Its GlobalId, Tag or Name.", metavar="COLUMN")],
    storey: Annotated[str | None, typer.Option(help="Where several lifts have that name.", metavar="NAME")] = None,
    lift: Annotated[int | None, typer.Option(min=1, help="Of an element through several floors, from 1.")] = None,
    loads: Loads = None,
    settings: SettingsFile = None,
    method: MethodName = None,
    language: Language = None,
    out: Annotated[Path, typer.Option(help="A .pdf or .html file to write.", metavar="FILE")] = Path("note.pdf"),
) -> None:
    """Write one column's calculation note, in figures that can be followed with a calculator.

    With results, give the settings that they were made with. Exits as `check` does, for that column.
    """
    from poteau.documents.note.compose import compose_column_note
    from poteau.ifc.setting_out import read_setting_out

    chosen = settings_from(settings, method, language=language)
    require_note_file(out)
    if loads and not is_model(source):
        raise InputError(say("results hold their own loads: give the IFC model to use others"), "--loads")
    results = results_from(source, loads or [], chosen)
    found = _find(results, column, storey, lift)
    if found.code not in (None, chosen.code):
        cause = say("these results were made under {code}: give the settings that they were made with", code=found.code)
        raise InputError(cause, "--settings")
    exported = read_setting_out(source, grids=False).exported if is_model(source) else None
    control = chosen.project.model_copy(update={"date": chosen.project.date or exported})
    with announcing_compilation():
        write_note(compose_column_note(found, results.model, chosen, control), out)
    print(spoken()("Written to {folder}", folder=out))
    raise typer.Exit(ALL_PASS if found.status == "pass" else NOT_ALL_PASS)


def require_note_file(path: Path) -> None:
    if path.suffix.lower() not in (".pdf", ".html"):
        raise InputError(say("a note is written to a file that ends in .pdf or .html"), str(path))


def write_note(composed: "Note", path: Path) -> None:
    from poteau.documents.note.html import note_html
    from poteau.documents.note.pdf import note_pdf
    from poteau.stages.staged_files import write_files

    make = note_pdf if path.suffix.lower() == ".pdf" else note_html
    write_files(path.parent, {path.name: lambda: make(composed)})


def _find(results: "Results", name: str, storey: str | None, lift: int | None) -> "ColumnResult":
    from difflib import get_close_matches

    from poteau.contracts.rules import matches
    from poteau.documents.figures import column_label

    named = [c for c in results.columns if name in (c.global_id, c.tag, c.name, f"#{c.step_id}")]
    found = [c for c in named if (storey is None or matches(storey, c.storey or "")) and lift in (None, c.lift + 1)]
    if len(found) == 1:
        return found[0]
    if not named:
        cause = say("no column has the GlobalId, Tag or Name '{name}'", name=name)
        for near in get_close_matches(name, [c.name or "" for c in results.columns], 1):
            cause = say("{cause}; did you mean '{near}'?", cause=cause, near=near)
        raise InputError(cause, results.model)
    choices = listed(f"{column_label(c)} #{c.step_id} --lift {c.lift + 1}" for c in found or named)
    raise InputError(say("choose one lift, by --storey, --lift or its # number: {choices}", choices=choices), name)
