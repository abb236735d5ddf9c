"""Commands that write files to start from."""

from pathlib import Path
from typing import Annotated

import typer

from poteau.contracts.errors import InputError
from poteau.language import say
from poteau_cli.options import Model, SettingsFile, settings_from

_MOST_BAYS, _MOST_STOREYS = 40, 40
"""Of the example: beyond them, a slip of the keyboard would write a model that fills the memory."""


def example(
    directory: Annotated[Path, typer.Argument(help="The folder to write to.", metavar="DIR")],
    bays: Annotated[
        tuple[int, int], typer.Option(min=1, max=_MOST_BAYS, help="Along X and along Y.", metavar="X Y")
    ] = (4, 3),
    storeys: Annotated[int, typer.Option(min=1, max=_MOST_STOREYS, help="Of columns.", metavar="N")] = 6,
) -> None:
    """Write an example building: model.ifc, loads.csv and poteau.toml."""
    from poteau.example.write_example import write_example

    write_example(directory, bays=bays, storeys=storeys)
    model, loads, settings = (directory / name for name in ("model.ifc", "loads.csv", "poteau.toml"))
    check = f"poteau check {model} --settings {settings}"
    print(f"Written to {directory}. Analyse the building and design its columns:\n  {check}")
    print(f"Or design them for the forces of the load table:\n  {check} --loads {loads}")


def loads_template(
    model: Model,
    out: Annotated[
        Path | None, typer.Option(help="A new .csv or .xlsx file. Default: CSV on standard output.", metavar="FILE")
    ] = None,
    settings: SettingsFile = None,
) -> None:
    """Write a load table with the model's columns filled in, and the forces left blank."""
    from tempfile import TemporaryDirectory

    from poteau.loads.template import write_template
    from poteau.stages.import_model import import_model

    if out and out.exists():
        raise InputError(say("the file exists already, and may hold loads: give another name"), str(out))
    columns = [column for stack in import_model(model, (), settings_from(settings)).stacks for column in stack.columns]
    if all(column.excluded and column.excluded.status == "skipped" for column in columns):
        raise InputError(say("the model has no concrete column"), str(model))
    if out:
        write_template(columns, out)
        print(f"Written to {out}")
        return
    with TemporaryDirectory() as scratch:
        write_template(columns, path := Path(scratch, "loads.csv"))
        typer.echo(path.read_bytes(), nl=False)
