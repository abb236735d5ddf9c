"""The second stage: from stacks of columns to results."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from poteau.contracts.column import ImportedModel, Stack
from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.design.cage_types import share_cages
from poteau.design.stack import design_stack
from poteau.detailing.names import Register, named
from poteau.findings.accepting import weighed_for_model
from poteau.stages.collector import collecting_rarely
from poteau.stages.processes import Outcome, Task, each, workers_for

_BATCH_COLUMNS = 40


@collecting_rarely()
def design_batch(stacks: Sequence[Stack], settings: Settings, compare: bool = False) -> list[ColumnResult]:
    return [result for stack in stacks for result in design_stack(stack, settings, compare)]


def batches(stacks: Iterable[Stack], columns: int = _BATCH_COLUMNS) -> Iterator[tuple[Stack, ...]]:
    """Whole stacks, in groups of about so many columns."""
    batch: list[Stack] = []
    for stack in stacks:
        batch.append(stack)
        if sum(len(member.columns) for member in batch) >= columns:
            yield tuple(batch)
            batch = []
    if batch:
        yield tuple(batch)


def gather(
    model: str,
    findings: Sequence[Finding],
    columns: Iterable[ColumnResult],
    settings: Settings | None = None,
    names: Register | None = None,
    workers: int | None = 1,
) -> Results:
    """The results of a model, in an order that does not depend on who designed what, or when.

    Sharing cages between stacks happens here, since it needs them all. `names` are those of an earlier revision.
    """
    ordered = sorted(columns, key=lambda column: (column.step_id, column.lift))

    def spread(function: Callable[[Task], Outcome], tasks: Sequence[Task]) -> Iterator[Outcome]:
        return each(function, tasks, min(workers_for(len(tasks), None), workers_for(len(tasks), workers)))

    ordered, cost = share_cages(ordered, settings, spread) if settings else (ordered, [])
    ordered, findings = named(ordered, names), (*findings, *cost)
    findings = weighed_for_model(findings, ordered, settings.rules if settings else ())
    warnings = tuple(finding.message for finding in findings)
    return Results(model=model, findings=findings, warnings=warnings, columns=tuple(ordered))


def design_model(
    imported: ImportedModel,
    settings: Settings,
    compare: bool = False,
    workers: int | None = None,
    progress: Callable[[int], None] | None = None,
) -> list[ColumnResult]:
    """Designs every stack, on every core unless `workers` is given. `progress` gets each count of lifts done."""
    columns: list[ColumnResult] = []
    loaded = sum(bool(column.loads) for stack in imported.stacks for column in stack.columns)
    design = partial(design_batch, settings=settings, compare=compare)
    for done in each(design, list(batches(imported.stacks)), workers_for(loaded, workers)):
        columns += done
        if progress:
            progress(len(done))
    return columns
