"""A new revision from the files of an earlier one."""

import tempfile
from collections.abc import Callable
from contextlib import ExitStack

from poteau.contracts.checks import CheckStatus
from poteau.jobs.backend import Backend
from poteau.jobs.intake import Upload, start_check
from poteau.jobs.storage.checks import check_settings, require_results
from poteau.jobs.storage.files import input_key


def start_again(
    backend: Backend,
    check: CheckStatus,
    *,
    apply_remedies: bool = False,
    change_loads: Callable[[list[Upload]], list[Upload]] = list,
) -> CheckStatus:
    """With the same settings and options, and with the project's decisions as they are now."""
    require_results(check)
    with ExitStack() as copies:
        model, *others = (earlier_upload(backend, check, number, copies) for number in range(len(check.inputs)))
        return start_check(
            backend,
            check.project,
            model,
            change_loads(others[: len(check.loads)]),
            check_settings(backend, check.id),
            with_models=others[len(check.loads) :],
            compare=check.compare,
            apply_remedies=apply_remedies or check.apply_remedies,
            only=check.only,
        )


def earlier_upload(backend: Backend, check: CheckStatus, number: int, copies: ExitStack) -> Upload:
    """A copy of one of the check's `inputs`, which lasts as long as `copies`."""
    copy = copies.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    copy.writelines(backend.files.get(input_key(check.id, number))[1])
    copy.seek(0)
    return Upload(check.inputs[number], copy)
