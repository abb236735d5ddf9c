"""What the writer's child process does."""

import sys
from collections.abc import Callable, Collection
from pathlib import Path
from typing import NamedTuple

from poteau.contracts.building import BuildingResult
from poteau.contracts.checks import CheckStatus, Summary
from poteau.contracts.errors import InputError
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.jobs.storage.inputs import named_error
from poteau.jobs.storage.quotations import abridged_summary
from poteau.jobs.storage.records import FinalResults, WholeModel, Written, lift_record, pack, pack_findings, unpack
from poteau.jobs.storage.uploaded import Uploaded
from poteau.stages.collector import collecting_rarely
from poteau.stages.cores import cores
from poteau.stages.steps import conclude


class Order(NamedTuple):
    check: CheckStatus
    uploaded: Uploaded
    stacks: list[bytes]
    whole: WholeModel
    settings: Settings
    names: dict[str, str]
    """The project's marks and cage types."""
    stored: Collection[tuple[str, str]]
    """The names and the sources of the documents that earlier revisions have."""
    out: Path
    memory_mb: int


@collecting_rarely()
def write_check(order: Order, tell: Callable[[FinalResults], None]) -> list[Written]:
    """Tells the verdict, and then makes the files that no earlier revision has."""
    from poteau.stages.write_outputs import Job, files_of, write_job
    from poteau_writer.sources import sources_of

    files, whole = order.uploaded.with_ifc(), order.whole
    try:
        results, final = _concluded(order, files)
        tell(final)
        job = Job(files.model.path, results, order.settings)
        makers = files_of(job, order.check.only)
        stacks = (final.revised.get(number, stack) for number, stack in enumerate(order.stacks))
        sources = sources_of(job, makers, [pack_findings(results.findings).encode(), whole.building or b"", *stacks])
        due = {name: make for name, make in makers.items() if (name, sources.get(name)) not in order.stored}
        write_job(job, due, order.out, _processes(order.memory_mb))
    except InputError as error:
        if error.place == str(order.out):  # A full disk is the service's fault, and may pass.
            raise OSError(error.cause) from error
        raise named_error(error, [files.model]) from None
    return [Written(name, sources.get(name), order.out / name if name in due else None) for name in makers]


def _concluded(order: Order, files: Uploaded) -> tuple[Results, FinalResults]:
    designed, whole = [unpack(Results, stack).columns for stack in order.stacks], order.whole
    building = unpack(BuildingResult, whole.building) if whole.building else None
    lifts = [lift for stack in designed for lift in stack]
    results = conclude(files, whole.findings, building, lifts, order.settings, order.names, _processes(order.memory_mb))
    if len(results.columns) != order.check.total:
        raise RuntimeError(f"{len(results.columns)} results are stored for {order.check.total} lifts")
    return results, _final(results, designed)


def _final(results: Results, designed: list[tuple[ColumnResult, ...]]) -> FinalResults:
    """Gathering may share cages between stacks. What is served must be what the files say."""
    from poteau.detailing.names import register_of

    gathered = {(lift.step_id, lift.lift): lift for lift in results.columns}
    final = FinalResults(abridged_summary(Summary.of(results)), [], {}, register_of(results.columns))
    for number, alone in enumerate(designed):
        stack = tuple(gathered[lift.step_id, lift.lift] for lift in alone)
        final.lifts.extend(lift_record(lift, number) for lift in stack)
        if stack != alone:
            final.revised[number] = pack(Results(columns=stack).model_dump_json())
    return final


def _processes(memory_mb: int) -> int:
    """A fork may come to hold a copy of all that this process does, and together they must fit the job's memory."""
    if sys.platform != "linux":
        return 1
    import resource

    resident_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return max(min(cores(), int(memory_mb / resident_mb)), 1)
