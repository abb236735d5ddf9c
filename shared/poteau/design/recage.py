"""Gives a designed lift another cage, which must pass every one of the lift's own checks."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from poteau.contracts.cage import ZonePitches, describe_bars, steel_area
from poteau.contracts.results import ColumnResult
from poteau.contracts.settings import Settings
from poteau.design.checks.fire import needs_mesh, recall_fire
from poteau.design.checks.net_section import net_findings
from poteau.design.lift import cage_fields, trial_fields
from poteau.design.problem.problem import Problem, problem_of
from poteau.design.problem.rebuild import column_of
from poteau.design.search.choice import search_for
from poteau.design.search.kept import is_kept, layout_from
from poteau.design.search.trial import Trial
from poteau.detailing.layout import Layout
from poteau.detailing.links import COMFORTABLE_PITCH
from poteau.detailing.pieces import too_crowded_to_lap, too_short_to_lap
from poteau.detailing.practice import STUB, for_site
from poteau.findings.kinds.cages import OVER_TARGET, SHARED

_SAME_UTILISATION = 2e-3
"""A result rounds it, and the solver stops within a tolerance."""


def is_ours(column: ColumnResult) -> bool:
    return (
        column.status == "pass"
        and not column.as_drawn
        and not column.prescribed
        and bool(column.links and column.links.pitches)
    )


def layout_of(column: ColumnResult) -> Layout:
    """One object for all equal cages."""
    assert column.section and column.links
    return layout_from(column.section, column.bars, column.links.diameter, column.links.shapes, column.links.legs)


def with_cage(
    column: ColumnResult, layout: Layout, settings: Settings, closer: ZonePitches | None = None, lapless: bool = False
) -> ColumnResult | None:
    """With that cage and its checks, or None. Its bent bars are still the old ones. A `lapless` one will not lap."""
    if is_kept(column.findings):
        return None
    problem, own = problem_of(column_of(column), settings), layout_of(column)
    recall_fire(problem, own, column.fire)
    before = _Before(own, column.method or "general", column.governing or "", column.cold_utilisation or 0.0)
    trial = _verified(problem, before, layout, closer, lapless)
    if trial is None:
        return None
    findings = column.findings
    if trial.strength.utilisation <= settings.bars.target_utilisation:
        findings = tuple(finding for finding in findings if finding.code != OVER_TARGET.code)
    if layout.bars != own.bars and all(finding.code != SHARED.code for finding in findings):
        findings += (SHARED(bars=describe_bars(own.bars)),)
    return column.model_copy(update=trial_fields(trial) | cage_fields(trial) | {"findings": findings})


class _Before(NamedTuple):
    layout: Layout
    method: str
    governing: str
    utilisation: float


@lru_cache(maxsize=1024)
def _verified(
    problem: Problem, before: _Before, layout: Layout, closer: ZonePitches | None, lapless: bool
) -> Trial | None:
    own = before.layout
    if problem.may_be_unequal and layout is not own and not (layout.symmetric and own.symmetric):
        return None  # A cage with unequal faces comes with a finding that names the heavier one.
    search = search_for(problem, before.method)
    # The problem was rebuilt from a result. It is the one that was designed only if it gives that result again.
    utilisation = search.verifier.utilisation_under(own, before.governing)
    if abs(utilisation - before.utilisation) > _SAME_UTILISATION:
        return None
    trial = search.attempt(layout, closer=closer)
    old = cache(lambda: search.attempt(own))
    no_worse = (
        trial.ok
        and trial.strength.utilisation <= max(problem.settings.bars.target_utilisation, utilisation)
        and (trial.pitch_for_strength >= COMFORTABLE_PITCH or trial.pitch_for_strength >= old().pitch_for_strength)
        and trial.fire.needs_mesh == needs_mesh(problem, own)
        and trial.findings == tuple(net_findings(problem, own, bool(trial.fire.checks)))
        and (search.hooks_fit(trial) or not search.hooks_fit(old()))
        and (lapless or search.laps_fit(trial) or not search.laps_fit(old()))
    )
    return trial if no_worse else None


def aligned(lifts: Sequence[ColumnResult], settings: Settings) -> list[ColumnResult]:
    """Lifts whose bars are to run through in one piece take the heaviest of their cages.

    For the site, a stub also takes the heavier cage of the lift above it, and so needs no starters.
    """
    found = []
    for _, members in groupby(lifts, key=lambda lift: (lift.step_id, lift.precast, lift.section, lift.cover)):
        piece = list(members)
        ours = [lift for lift in piece if is_ours(lift) and lift.precast]
        heaviest = max(ours, key=lambda lift: steel_area(lift.bars), default=None)
        found += [_like(lift, heaviest, settings) if heaviest else lift for lift in piece]
    for index in reversed(range(len(found) - 1)):
        lower, upper = found[index : index + 2]
        if is_ours(lower) and is_ours(upper) and not (lower.precast or upper.precast):
            height, lap = (lower.length or 0) + lower.gap_above, upper.anchorages[-1].lap
            stub = for_site(settings) and height < STUB * lap and not (index and too_short_to_lap(lower))
            # Bars that come up from the foundation need no lap at all.
            crowded = index == 0 and too_crowded_to_lap(upper, settings)
            if stub or crowded or too_short_to_lap(upper):
                found[index] = _like(lower, upper, settings, crowded)
    for index, upper in enumerate(found[1:]):
        if is_ours(found[index]) and not found[index].precast and too_short_to_lap(upper):
            found[index + 1] = _like(upper, found[index], settings)
    return found


def _like(lift: ColumnResult, other: ColumnResult, settings: Settings, lapless: bool = False) -> ColumnResult:
    if not is_ours(lift) or (lift.section, lift.cover) != (other.section, other.cover):
        return lift
    own, layout = layout_of(lift), layout_of(other)
    return (
        own is not layout and own.area <= layout.area and with_cage(lift, layout, settings, lapless=lapless)
    ) or lift
