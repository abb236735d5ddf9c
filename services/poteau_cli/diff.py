"""`poteau diff`."""

from pathlib import Path
from typing import Annotated

import typer

from poteau.contracts.errors import InputError
from poteau.language import say
from poteau.stages.collector import collecting_rarely
from poteau_cli.options import Language, Loads, MethodName, SettingsFile, is_model, results_from, settings_from
from poteau_cli.terminal import spoken

_HELP = "A results.json, the folder that holds one, or an IFC model."


@collecting_rarely()
def diff(
    before: Annotated[Path, typer.Argument(help=_HELP, metavar="BEFORE")],
    after: Annotated[Path, typer.Argument(help=_HELP, metavar="AFTER")],
    loads: Loads = None,
    settings: SettingsFile = None,
    method: MethodName = None,
    language: Language = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the whole comparison as JSON.")] = False,
    exit_code: Annotated[bool, typer.Option("--exit-code", help="Exit 1 when the revisions differ.")] = False,
) -> None:
    """Say which columns were added, removed or changed, and how the steel moved.

    A model is designed first, with the loads and settings given. Exits 2 when an input cannot be used.
    """
    from poteau.documents.revisions import diff_results
    from poteau_cli.diff_summary import revision_lines

    chosen = settings_from(settings, method, language=language)
    if (loads or settings or method) and not (is_model(before) or is_model(after)):
        raise InputError(say("--loads, --settings and --method apply to IFC models, and both revisions are results"))
    revision = diff_results(*(results_from(path, loads or [], chosen) for path in (before, after)))
    typer.echo(revision.model_dump_json().encode() if as_json else "\n".join(revision_lines(revision, spoken())))
    raise typer.Exit(int(exit_code and revision.differs))
