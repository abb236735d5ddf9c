"""Designs a stack of columns, or one column alone."""

from poteau.contracts.column import Column, Exclusion, Stack
from poteau.contracts.results import ColumnResult
from poteau.contracts.settings import Settings
from poteau.design.checks.earthquake.stack import placed
from poteau.design.lift import design_lift, without_design
from poteau.design.recage import aligned
from poteau.design.release import with_releases
from poteau.design.search.stack_remedy import with_remedies
from poteau.detailing.detail_stack import detail_stack
from poteau.findings.kinds.verdict import INTERNAL_ERROR
from poteau.findings.verdict import judged


def design_column(column: Column, settings: Settings | None = None, *, compare: bool = False) -> ColumnResult:
    """Finds the lightest cage that works in one column, or checks the cage that the column carries.

    >>> from poteau import Column, LoadCase, Rectangle, design_column
    >>> loads = [LoadCase(kind="G", n_kN=1400, my_top_kNm=30), LoadCase(kind="Q", n_kN=500)]
    >>> design_column(Column(section=Rectangle(b=400, h=400), length=3500, fck=30, loads=loads)).status
    'pass'

    A column that cannot work gives a result with status `fail`, and one that cannot be designed gives `unchecked`;
    neither raises. With `compare`, the result also holds the steel that each method asks for.
    """
    settings = settings or Settings()
    return with_remedies([column], detailed([design_lift(column, settings, compare)], settings), settings)[0]


def design_stack(stack: Stack, settings: Settings, compare: bool = False) -> list[ColumnResult]:
    """A result for each lift, from the lowest up. A fault in one column leaves it unchecked and stops nothing else."""
    lifts, columns = [], placed(stack.columns, settings)
    for column in columns:
        try:
            lifts.append(design_lift(column, settings, compare))
        except Exception as error:
            lifts.append(without_design(column, _fault(error)))
    try:
        built = with_releases(columns, lifts, settings, compare, lambda own: detailed(aligned(own, settings), settings))
        lifts = with_remedies(stack.columns, built, settings)
    except Exception as error:
        lifts = [
            without_design(column, _fault(error)) if lift.status == "pass" else lift
            for column, lift in zip(stack.columns, lifts, strict=True)
        ]
    return [lift.model_copy(update={"stack": stack.columns[0].step_id}) for lift in lifts]


def detailed(lifts: list[ColumnResult], settings: Settings) -> list[ColumnResult]:
    """With their bent bars. What cannot be built is a finding too, so the verdict is taken again."""
    return [judged(lift, settings.rules) for lift in detail_stack(lifts, settings)]


def _fault(error: Exception) -> Exclusion:
    return Exclusion.of(INTERNAL_ERROR(error=f"{type(error).__name__}: {error}"))
