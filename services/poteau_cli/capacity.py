"""`poteau capacity`."""

from pathlib import Path
from typing import Annotated

import typer

from poteau.stages.collector import collecting_rarely
from poteau_cli.terminal import announcing_compilation


@collecting_rarely()
def capacity(
    cases: Annotated[Path, typer.Argument(help="A JSON list of pin-ended columns.", metavar="CASES.json")],
    curve: Annotated[bool, typer.Option("--curve", help="Also give each load-deflection curve.")] = False,
) -> None:
    """Print failure loads by the general method, as JSON."""
    from poteau.contracts.capacity import CapacityCase
    from poteau.inputs.read_json import read_json
    from poteau.mechanics.capacity import failure_load

    columns = read_json(cases, list[CapacityCase])
    with announcing_compilation():
        lines = [failure_load(case, curve).model_dump_json(exclude_none=True) for case in columns]
    typer.echo(("[\n" + ",\n".join(lines) + "\n]").encode())
