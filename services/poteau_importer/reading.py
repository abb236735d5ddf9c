"""What the importer's child process does."""

from functools import partial

from poteau.contracts.errors import InputError
from poteau.contracts.settings import Settings
from poteau.jobs.storage.inputs import named, named_error
from poteau.jobs.storage.records import ImportedStack, WholeModel, fingerprint, pack
from poteau.jobs.storage.uploaded import Uploaded
from poteau.stages.collector import collecting_rarely
from poteau.stages.steps import read_stacks


@collecting_rarely()
def read_model(
    uploaded: Uploaded, settings: Settings, context: str, apply_remedies: bool = False
) -> tuple[list[ImportedStack], WholeModel]:
    """The model's stacks, numbered by batch, and what is known of it as a whole."""
    from poteau.stages.design_model import batches, design_model

    files, remedy_by = uploaded.with_ifc(), partial(design_model, settings=settings, workers=1)
    try:
        imported, _ = read_stacks(files, settings, remedy_by if apply_remedies else None)
    except InputError as error:
        raise named_error(error, files.models) from None
    found = [
        ImportedStack(number, fingerprint(context, stack), pack(stack.model_dump_json()), len(stack.columns))
        for number, batch in enumerate(batches(imported.stacks))
        for stack in batch
    ]
    findings = [named(finding, files.models) for finding in imported.findings]
    return found, WholeModel(findings, pack(imported.building.model_dump_json()) if imported.building else None)
