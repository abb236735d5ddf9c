"""A check's uploads as the stages take them. Child processes do this, so there is no SQL here."""

from pathlib import Path
from typing import TYPE_CHECKING, Self

from poteau.contracts.checks import CheckStatus
from poteau.inputs.labelled import Labelled
from poteau.jobs.storage.inputs import place_input
from poteau.stages.steps import ModelFiles

if TYPE_CHECKING:
    from poteau.jobs.storage.files import FileStore


class Uploaded(ModelFiles):
    @classmethod
    def fetch(cls, store: "FileStore", check: CheckStatus, scratch: Path, *, further: bool = True) -> Self:
        from poteau.jobs.storage.files import fetch, input_key

        names = check.inputs if further else check.inputs[: 1 + len(check.loads)]
        files = [place_input(scratch, check.id, number, name) for number, name in enumerate(names)]
        for number, placed in enumerate(files):
            fetch(store, input_key(check.id, number), placed.path)
        return cls(files[0], files[1 : 1 + len(check.loads)], files[1 + len(check.loads) :])

    def with_ifc(self) -> Self:
        return self.with_ifc_in(self.model.path.parent)

    @property
    def models(self) -> list[Labelled]:
        """The files whose stored names a message may quote. The readers of tables use the user's names themselves."""
        return [file for file in (self.model, *self.further) if isinstance(file, Labelled)]
