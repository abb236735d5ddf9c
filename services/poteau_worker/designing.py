"""What the worker's child process does."""

from poteau.contracts.column import Stack
from poteau.contracts.messages import DesignColumn
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.findings.kinds.verdict import INTERNAL_ERROR
from poteau.jobs.process.version import this_version
from poteau.jobs.storage.records import DesignedStack, PendingStack, pack, unpack


def designer() -> str:
    """Loads the solver, and gives the version of the code in this process."""
    digest = this_version().digest
    from poteau.design.warm_up import warm_up

    warm_up()
    return digest


def design_stacks(pending: list[PendingStack], settings: Settings, compare: bool, asked: str) -> list[DesignedStack]:
    """`asked` is the version that the earlier results were looked up for."""
    from poteau.stages.design_model import design_batch

    version, designed = this_version(), []
    for number, imported, earlier, same_numbers in pending:
        stack = unpack(Stack, imported)
        reused = earlier is not None and asked == version.digest
        if earlier and reused and same_numbers:
            designed.append(DesignedStack(number, earlier, len(stack.columns), version.digest, reused))
            continue
        results = _renumbered(earlier, stack) if earlier and reused else design_batch([stack], settings, compare)
        packed = pack(Results(columns=tuple(results)).model_dump_json())
        sound = not any(finding.code == INTERNAL_ERROR.code for result in results for finding in result.findings)
        designed.append(DesignedStack(number, packed, len(results), version.digest if sound else None, reused))
    return designed if version.is_current() else [stack._replace(designer=None) for stack in designed]


def _renumbered(earlier: bytes, stack: Stack) -> list[ColumnResult]:
    return [
        result.model_copy(update={"step_id": column.step_id, "stack": stack.columns[0].step_id})
        for result, column in zip(unpack(Results, earlier).columns, stack.columns, strict=True)
    ]


def design_one(request: DesignColumn) -> ColumnResult:
    from poteau.design.stack import design_column

    return design_column(request.column, request.settings, compare=request.compare)
