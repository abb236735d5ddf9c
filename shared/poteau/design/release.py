"""Gives up kept cages that pass alone, but cannot be built with the lifts above and below them."""

from collections.abc import Callable, Sequence

from poteau.contracts.cage import describe_bars
from poteau.contracts.column import Column
from poteau.contracts.results import ColumnResult
from poteau.contracts.settings import Settings
from poteau.design.lift import design_lift
from poteau.design.search.kept import is_kept
from poteau.findings.kinds.review import CAGE_REPLACED
from poteau.findings.verdict import judged
from poteau.language import say

Build = Callable[[list[ColumnResult]], list[ColumnResult]]


def with_releases(
    columns: Sequence[Column], lifts: list[ColumnResult], settings: Settings, compare: bool, build: Build
) -> list[ColumnResult]:
    """The stack as `build` details it. Cages are given up only if more lifts then pass, and the nearest go first."""
    # The bars of a precast piece run through all its lifts, so one new cage frees the others.
    recaged = {lift.step_id for lift in lifts if lift.precast and lift.bars and not is_kept(lift.findings)}
    lifts = [
        _anew(column, lift, settings, compare) if lift.step_id in recaged and is_kept(lift.findings) else lift
        for column, lift in zip(columns, lifts, strict=True)
    ]
    best = build(lifts)
    kept = {index for index, lift in enumerate(lifts) if is_kept(lift.findings)}
    troubled = [index for index, lift in enumerate(best) if lift.status != "pass" and lifts[index].bars]
    near = (frozenset(k for k in kept if any(abs(k - t) <= reach for t in troubled)) for reach in (0, 1, len(lifts)))
    for freed in filter(None, dict.fromkeys(near)):
        anew = [_anew(columns[at], lift, settings, compare) if at in freed else lift for at, lift in enumerate(lifts)]
        best = max(best, build(anew), key=_passes)
    return best


def _passes(lifts: list[ColumnResult]) -> int:
    return sum(lift.status == "pass" for lift in lifts)


def _anew(column: Column, old: ColumnResult, settings: Settings, compare: bool) -> ColumnResult:
    assert settings.kept
    why = say("it can no longer be built in its stack")
    replaced = CAGE_REPLACED(revision=settings.kept.revision, bars=describe_bars(old.bars), why=why)
    return judged(design_lift(column, settings.model_copy(update={"kept": None}), compare), settings.rules, [replaced])
