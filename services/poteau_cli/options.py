"""Options that several commands take."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar, get_args

import typer

from poteau.contracts.errors import InputError
from poteau.language.catalogue import LANGUAGES
from poteau_cli.terminal import LANGUAGE, announcing_compilation, one_of

if TYPE_CHECKING:
    from pydantic import BaseModel

    from poteau.contracts.results import Results
    from poteau.contracts.settings import Settings

Contract = TypeVar("Contract", bound="BaseModel")
Model = Annotated[Path, typer.Argument(help="An .ifc or .ifczip file.", metavar="MODEL")]
Loads = Annotated[list[Path] | None, typer.Option("--loads", help="A load table or a force export. May be repeated.")]
WithModels = Annotated[
    list[Path] | None, typer.Option("--with", help="A further model of the same building. May be repeated.")
]
Compare = Annotated[bool, typer.Option("--compare", help="Also give the steel that each method asks for.")]
ApplyRemedies = Annotated[
    bool,
    typer.Option(
        "--apply-remedies", help="Enlarge the columns that fail, write resized.ifc, and give that model's results."
    ),
]
Only = Annotated[
    str | None,
    typer.Option(
        "--only", help="Write only some of results, ifc, schedule, drawings, bcf, report, saf.", metavar="NAME,..."
    ),
]
SettingsFile = Annotated[Path | None, typer.Option("--settings", help="A TOML settings file.")]
MethodName = Annotated[str | None, typer.Option("--method", help="The method that sizes the steel.", metavar="NAME")]
CodeName = Annotated[
    str | None,
    typer.Option("--code", help="A design code or an annex, such as ec2, ec2-fr, bael or cba93.", metavar="NAME"),
]
Language = Annotated[
    str | None, typer.Option("--language", help=f"Of documents and messages: {', '.join(LANGUAGES)}.", metavar="NAME")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")]


def settings_from(
    path: Path | None, method: str | None = None, code: str | None = None, language: str | None = None
) -> "Settings":
    """The settings file, with the options that override it. From here on, the command speaks their language."""
    from poteau.contracts.settings import Code, Method
    from poteau.inputs.read_settings import read_settings

    given = {"language": one_of(language, LANGUAGES, "--language")} if language is not None else {}
    LANGUAGE.set(given.get("language", "en"))
    settings = read_settings(path).model_copy(update=given)
    LANGUAGE.set(settings.language)
    options = {"method": (method, get_args(Method)), "code": (code, get_args(Code))}
    given = {key: one_of(value, allowed, f"--{key}") for key, (value, allowed) in options.items() if value is not None}
    return settings.model_copy(update=given)


def validated(model: type[Contract], values: dict[str, Any]) -> Contract:
    """A contract made from options. An error names the option."""
    from pydantic import ValidationError

    try:
        return model.model_validate(values)
    except ValidationError as error:
        first = error.errors()[0]
        option = "".join(f"--{part}".replace("_", "-") for part in first["loc"][:1])
        raise InputError(str(first.get("ctx", {}).get("error", first["msg"])), option) from None


def is_model(path: Path) -> bool:
    return path.suffix.lower() in (".ifc", ".ifczip", ".zip") and not path.is_dir()


def results_from(path: Path, loads: list[Path], settings: "Settings") -> "Results":
    """Read from a `results.json` or its folder, or else made by designing a model."""
    from poteau.contracts.results import Results
    from poteau.inputs.read_json import read_json

    if not is_model(path):
        return read_json(path / "results.json" if path.is_dir() else path, Results)
    from poteau.stages.check_model import check_model

    with announcing_compilation():
        return check_model(path, loads, settings)
