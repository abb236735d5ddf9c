"""`poteau optimise`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from poteau.contracts.errors import InputError
from poteau.language import say
from poteau.stages.collector import collecting_rarely
from poteau_cli import typed
from poteau_cli.options import AsJson, CodeName, Language, Loads, SettingsFile, settings_from
from poteau_cli.terminal import announcing_compilation, one_of

if TYPE_CHECKING:
    from poteau.contracts.column import Column
    from poteau.contracts.settings import Settings


@collecting_rarely()
def optimise(
    file: Annotated[Path | None, typer.Argument(help="A TOML file of a column or a stack, or an IFC model.")] = None,
    column: Annotated[
        str | None, typer.Option(help="In a model: the GlobalId, Tag or Name of any lift of the stack.")
    ] = None,
    loads: Loads = None,
    section: typed.Section = None,
    length: typed.Length = None,
    load: typed.Load = None,
    effective_length: typed.EffectiveLength = None,
    concrete: typed.Concrete = None,
    objective: Annotated[str, typer.Option(help="cost or carbon.")] = "cost",
    prices: Annotated[Path | None, typer.Option(help="A TOML file of prices, carbon factors and size limits.")] = None,
    high_strength: Annotated[bool, typer.Option("--high-strength", help="Also try grades above C50/60.")] = False,
    code: CodeName = None,
    settings: SettingsFile = None,
    language: Language = None,
    json: AsJson = False,
) -> None:
    """Find the section, grade and cage that cost least or carry least carbon."""
    from poteau.contracts.studies import Prices
    from poteau.design.studies.optimise import optimise as find
    from poteau.inputs.read_toml import read_toml
    from poteau_cli.optimum_summary import print_optimum

    chosen, by_cost = (
        settings_from(settings, code=code, language=language),
        one_of(objective, ("cost", "carbon"), "--objective") == "cost",
    )
    market = read_toml(prices, Prices) if prices else Prices()
    options = {"section": section, "length": length, "effective_length": effective_length, "concrete": concrete}
    if file and file.suffix.lower() in (".ifc", ".ifczip"):
        if load or any(options.values()):
            raise InputError(say("a model gives its own columns: use --column and --loads with it"), "options")
        lifts = _stack_in(file, loads or [], column, chosen)
    elif column or loads:
        raise InputError(say("--column and --loads go with an IFC model; a typed column takes --load"), "options")
    else:
        lifts = typed.columns_from(file, load, **options)
    with announcing_compilation():
        optimum = find(lifts, chosen, market, "cost" if by_cost else "carbon", high_strength=high_strength)
    if json:
        typer.echo(optimum.model_dump_json(indent=1).encode())
    else:
        print_optimum(optimum, default_prices=prices is None)


def _stack_in(model: Path, loads: list[Path], name: str | None, settings: "Settings") -> "list[Column]":
    from poteau.stages.import_model import import_model

    if name is None:
        raise InputError(say("name one column of the stack to optimise"), "--column")
    stacks = import_model(model, loads, settings).stacks
    found = [stack for stack in stacks if any(name in (c.global_id, c.tag, c.name) for c in stack.columns)]
    if len(found) != 1:
        raise InputError(
            say("'{name}' fits {count} of the model's stacks: give a GlobalId", name=name, count=len(found)), "--column"
        )
    return list(found[0].columns)
