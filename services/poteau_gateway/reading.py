"""Reads a check's uploads again for a page, outside the web process, since they are a stranger's files."""

from collections.abc import Callable
from typing import Any, TypeVar

from poteau.contracts.checks import CheckStatus
from poteau.contracts.errors import InputError
from poteau.jobs.backend import Backend
from poteau.jobs.process.child import OverLimit
from poteau.jobs.storage.uploaded import Uploaded
from poteau.language import say
from poteau_gateway.apart import apart

Result = TypeVar("Result")
_PRELOAD = ("poteau.ifc.model.placements", "poteau_gateway.dashboard.grids", "poteau_gateway.dashboard.pairs")


def read_uploads(backend: Backend, check: CheckStatus, read: Callable[..., Result], *arguments: Any) -> Result:
    """`read` gets the model and the load files, and then the arguments."""
    with apart(backend.config, *_PRELOAD) as child, child.scratch() as scratch:
        try:
            return child.run(read, Uploaded.fetch(backend.files, check, scratch, further=False), *arguments)
        except OverLimit as error:
            raise InputError(say("The model could not be read: {why}.", why=error)) from None
