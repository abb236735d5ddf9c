"""`poteau submit`."""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from poteau.contracts.errors import InputError
from poteau.language import say
from poteau_cli.options import ApplyRemedies, Compare, Loads, MethodName, Model, Only, SettingsFile, WithModels
from poteau_cli.terminal import ALL_PASS, NOT_ALL_PASS, complain

if TYPE_CHECKING:
    from poteau.contracts.checks import CheckStatus, Summary
    from poteau_cli.client import Gateway

LOCAL_GATEWAY = "http://127.0.0.1:8000"
Project = Annotated[str, typer.Option(help="The project that gets the revision.", metavar="NAME")]
Url = Annotated[str, typer.Option("--url", envvar="POTEAU_URL", help="The gateway. Or set POTEAU_URL.")]
Token = Annotated[str | None, typer.Option("--token", envvar="POTEAU_TOKEN", help="Better set as POTEAU_TOKEN.")]


def submit(
    model: Model,
    project: Project = "default",
    loads: Loads = None,
    with_models: WithModels = None,
    settings: SettingsFile = None,
    method: MethodName = None,
    compare: Compare = False,
    apply_remedies: ApplyRemedies = False,
    only: Only = None,
    wait: Annotated[bool, typer.Option("--wait", help="Wait for the verdict, and exit as `check` does.")] = False,
    out: Annotated[Path | None, typer.Option(help="Wait, and download the outputs here.", metavar="DIR")] = None,
    timeout: Annotated[float, typer.Option(min=0, help="Seconds to wait, after which it exits 2.")] = 3600,
    key: Annotated[str | None, typer.Option(help="An idempotency key: repeating it starts nothing new.")] = None,
    url: Url = LOCAL_GATEWAY,
    token: Token = None,
) -> None:
    """Send a model to a running service, and print the check's id.

    With --wait, exits 0 when all pass, 1 when any fails or is unchecked or none is found, and 2 with no verdict.
    """
    import uuid

    from poteau_cli.client import Gateway

    files = [("model", model), *(("loads", path) for path in dict.fromkeys(loads or ()))]
    files += [("with", path) for path in with_models or ()]
    files += [("settings", settings)] if settings else []
    options = {"method": method or "", "compare": str(compare), "only": only or ""}
    if apply_remedies:  # The gateway of release 0.1 refuses the field.
        options["apply_remedies"] = "true"
    gateway = Gateway(url, token)
    check = gateway.submit(project, files, options, key or uuid.uuid4().hex)
    complain(f"Revision {check.revision} of {check.project} is accepted.")
    print(check.id, flush=True)
    if wait or out:
        check = _wait(gateway, check, timeout)
        if out:
            save_outputs(gateway, check, out, [path for _, path in files])
        _report(gateway, check, f"Written to {out}" if out else f"Stored as revision {check.revision}")
        raise typer.Exit(ALL_PASS if check.summary and check.summary.passed else NOT_ALL_PASS)


def _wait(gateway: "Gateway", check: "CheckStatus", timeout: float) -> "CheckStatus":
    started, told = time.monotonic(), False
    while not check.ended:
        if (waited := time.monotonic() - started) > timeout:
            raise InputError(
                say("check {id} is still {state} after {seconds:g} s", id=check.id, state=check.state, seconds=timeout),
                "--timeout",
            )
        time.sleep(min(0.1 + waited / 20, 2))
        check = gateway.status(check.id)
        if check.verdict and not told:
            complain(f"{_counts(check.verdict)}. The documents are being written.")
            told = True
    if check.error:
        raise InputError(check.error.phrase("message"))
    return check


def save_outputs(gateway: "Gateway", check: "CheckStatus", out: Path, inputs: list[Path]) -> None:
    from functools import partial

    from poteau.stages.staged_files import write_files

    names = [Path(file.name).name for file in check.files]
    for source in inputs:
        if source.resolve() in {(out / name).resolve() for name in names}:
            raise InputError(say("this input would be overwritten; choose another output folder"), str(source))
    write_files(out, {name: partial(gateway.download, check.id, name) for name in names})


def verdict(check: "CheckStatus") -> str:
    """An ended check in one line."""
    if check.summary is None:
        return f"no results: {check.error.message if check.error else check.state}"
    return _counts(check.summary)


def _counts(summary: "Summary") -> str:
    counts = ", ".join(f"{count} {status}" for status, count in summary.statuses.items() if count)
    return (counts or "no column was found") + (" (PRELIMINARY loads)" if summary.preliminary else "")


def _report(gateway: "Gateway", check: "CheckStatus", footer: str) -> None:
    from poteau.contracts.results import Results
    from poteau_cli.summary import print_summary

    if any(file.name == "results.json" for file in check.files):
        print_summary(Results.model_validate_json(gateway.download(check.id, "results.json"), extra="ignore"), footer)
    else:
        print(f"{verdict(check)}. {footer}.")
