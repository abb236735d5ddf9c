"""`poteau check`."""

from pathlib import Path
from typing import Annotated

import typer

from poteau.language import say
from poteau.stages.collector import collecting_rarely
from poteau_cli.options import (
    ApplyRemedies,
    Compare,
    Language,
    Loads,
    MethodName,
    Model,
    Only,
    SettingsFile,
    WithModels,
    settings_from,
)
from poteau_cli.terminal import ALL_PASS, NOT_ALL_PASS, announcing_compilation, one_of


@collecting_rarely()
def check(
    model: Model,
    loads: Loads = None,
    with_models: WithModels = None,
    settings: SettingsFile = None,
    method: MethodName = None,
    compare: Compare = False,
    apply_remedies: ApplyRemedies = False,
    only: Only = None,
    out: Annotated[Path, typer.Option(help="The folder to write to.", metavar="DIR")] = Path("poteau-out"),
    language: Language = None,
    workers: Annotated[int | None, typer.Option(min=1, help="Processes that design. Default: one a core.")] = None,
) -> None:
    """Design, check and reinforce every concrete column of a model.

    MODEL may also be an ETABS, SAP2000 or SAF export that holds its own geometry.

    Exits 0 when all pass, 1 when any fails or is unchecked or none is found, and 2 when the input cannot be used.
    """
    from poteau.stages.check_model import check_model
    from poteau.stages.write_outputs import OUTPUTS
    from poteau_cli.progress import progress_bar
    from poteau_cli.summary import print_footer

    chosen = settings_from(settings, method, language=language)
    outputs = None if only is None else [one_of(name, OUTPUTS, "--only") for name in only.split(",")]
    with announcing_compilation(), progress_bar() as progress:
        results = check_model(
            model,
            loads or (),
            chosen,
            with_models=with_models or (),
            out=out,
            only=outputs,
            compare=compare,
            apply_remedies=apply_remedies,
            workers=workers,
            progress=progress,
        )
    print_footer(say("Written to {folder}", folder=out))
    raise typer.Exit(ALL_PASS if results.passed else NOT_ALL_PASS)
