"""The `poteau` command. Each command loads what it needs when it runs, so that `--help` is instant."""

import atexit
import gc
import sys
from typing import Annotated

import typer

from poteau.contracts.errors import InputError, OutOfDomain
from poteau.language import say
from poteau_cli.commands import UnderHeadings, register
from poteau_cli.terminal import LANGUAGE, UNUSABLE_INPUT, complain

app = typer.Typer(
    cls=UnderHeadings,
    epilog="New to Poteau? Run `poteau example demo`. `poteau COMMAND --help` lists a command's options.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
register(app)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"poteau {version('poteau')}")
        raise typer.Exit


@app.callback()
def _poteau(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Designs, checks and reinforces the concrete columns of an IFC model."""
    LANGUAGE.set("en")


def _cause(error: InputError | OutOfDomain) -> str:
    if isinstance(error, OutOfDomain) and error.finding:
        from poteau.findings.wording import phrase_of

        return phrase_of(error.finding)
    return str(error)


def main(arguments: list[str] | None = None) -> None:
    atexit.register(gc.freeze)  # The last sweep of the libraries' objects takes longer than designing a column.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        app(arguments, prog_name="poteau")
    except (InputError, OutOfDomain) as error:
        complain(say("Error: {error}", error=_cause(error)))
        sys.exit(UNUSABLE_INPUT)
