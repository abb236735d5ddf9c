"""The detailing rules, checked on a cage as it stands. Nothing here trusts the way that the cage was laid out."""

from collections.abc import Iterator
from functools import lru_cache

from poteau.contracts.cage import Links
from poteau.contracts.cage_rules import CageRules, Limit
from poteau.contracts.results import Check
from poteau.design.checks.candidate import Candidate
from poteau.detailing.layout import Layout, widest_centres
from poteau.detailing.links import pitch_for_ratios
from poteau.detailing.measure import empty_corners, measure, widest_arc
from poteau.language import marked, say

_DRAWING_TOLERANCE = 1.0
"""On the cover of bars measured from a model, in mm."""
_BEHIND_COVER = 100.0
"""The centre of a bar that reinforces a face lies at most this far behind the cover, in mm."""
_WIDEST_ARC = 120.0


def at_least(rule: Limit, title: str, value: float, unit: str = "mm") -> Iterator[Check]:
    if rule.clause:
        yield Check.at_least(rule.clause, title, rule.value, value, unit, rule.working)


def at_most(rule: Limit, title: str, value: float, unit: str = "mm") -> Iterator[Check]:
    if rule.clause:
        yield Check.of(rule.clause, title, value, rule.value, unit, rule.working)


def as_share(rule: Limit, area: float) -> Limit:
    """A limit on steel, worked as a share of the concrete unless it has a working of its own."""
    return (
        rule
        if rule.working
        else rule._replace(working=say("{share:.3g} % × {area:.0f} mm²", share=100 * rule.value / area, area=area))
    )


def least_steel_checks(candidate: Candidate) -> Iterator[Check]:
    problem, steel = candidate.problem, candidate.layout.area
    concrete = problem.section.area
    yield from at_least(as_share(problem.least_steel, concrete), marked("Least steel"), steel, "mm²")
    if ratio := problem.settings.bars.least_ratio:
        least = as_share(Limit(ratio / 100 * concrete, "bars.least_ratio"), concrete)
        yield from at_least(least, marked("Least steel of the settings"), steel, "mm²")


def bar_checks(candidate: Candidate) -> tuple[Check, ...]:
    problem = candidate.problem
    return _shared_bar_checks(candidate.layout, candidate.rules, problem.basis.cover, bool(problem.drawn))


@lru_cache(maxsize=2048)
def _shared_bar_checks(layout: Layout, rules: CageRules, cover: float, drawn: bool) -> tuple[Check, ...]:
    return tuple(_bar_checks(layout, rules, cover, drawn))


def _bar_checks(layout: Layout, rules: CageRules, cover: float, drawn: bool) -> Iterator[Check]:
    found, smallest, largest = measure(layout), layout.diameters[0], layout.diameters[-1]
    yield from at_most(as_share(rules.max_area, layout.section.area), marked("Most steel"), layout.area, "mm²")
    yield from at_least(rules.min_diameter, marked("Least bar diameter"), smallest)
    yield from at_most(rules.max_diameter, marked("Largest bar diameter"), largest)
    if layout.section.shape == "circle":
        yield from at_least(rules.min_ring_bars, marked("Bars round a circle"), len(layout.bars), "")
    if layout.section.shape == "rectangle":
        yield Check.of(
            rules.min_ring_bars.clause or marked("Detailing"), "Corners without a bar", found.bare_corners, 0
        )
        yield from at_least(rules.min_face_bars, marked("Bars on a face"), found.face_bars, "")

    to_links = round(min(found.covers) - layout.link_diameter, 1)
    if not drawn:  # Our links are bent on the cover line, though a thin bar cannot reach into their corners.
        to_links = min(to_links, cover)
    clause = rules.min_cover_margin.clause or marked("Detailing")
    yield Check.at_least(clause, "Cover to the links", cover - _DRAWING_TOLERANCE * (to_links < cover), to_links, "mm")
    bar, bar_cover = min(zip(layout.bars, found.covers, strict=True), key=lambda pair: pair[1] - pair[0][2])
    margin = rules.min_cover_margin
    for_bond = Limit(bar[2] + margin.value, margin.clause, f"{bar[2]:g} + {margin.value:g}")
    yield from at_least(for_bond, marked("Cover to the bars, for bond"), round(bar_cover, 1))
    for_bond = Limit(layout.link_diameter + margin.value, margin.clause, f"{layout.link_diameter:g} + {margin.value:g}")
    yield from at_least(for_bond, marked("Cover to the links, for bond"), min(cover, to_links + _DRAWING_TOLERANCE))

    gap = Limit(max(rules.min_gap.value, round(found.gap - found.gap_over_diameter, 1)), rules.min_gap.clause)
    yield from at_least(gap, marked("Clear distance between bars"), round(found.gap, 1))
    yield from at_least(rules.min_centres, marked("Least spacing of bars"), round(found.centres, 1))
    spans = [(round(found.widest[long], 1), widest_centres(rules, largest, bool(long))) for long in (0, 1)]
    centres, limit = max(spans[layout.section.shape != "rectangle" :], key=lambda pair: pair[0] / pair[1])
    clause = (rules.max_centres if limit == rules.max_centres.value else rules.max_centres_diameters).clause
    yield from at_most(Limit(limit, clause), marked("Widest spacing of bars"), centres)
    if found.unrestrained is not None:
        yield from at_most(rules.max_unrestrained, marked("Distance to a restrained bar"), round(found.unrestrained, 1))
        yield from at_most(rules.max_free_bar, marked("Largest bar that no link holds"), found.largest_free)
    yield from at_least(
        max(rules.min_link, rules.min_link_diameters.times(largest)), marked("Link diameter"), layout.link_diameter
    )


def spread_check(layout: Layout, rules: CageRules, cover: float) -> Check:
    """Whether someone else's bars go round the section, and are not all in its core or on one side."""
    depth = cover + _BEHIND_COVER
    if (empty := empty_corners(layout, depth)) is None:
        return Check.of(marked("Detailing"), "Widest arc without a bar", widest_arc(layout, depth), _WIDEST_ARC, "°")
    return Check.of(rules.min_ring_bars.clause or marked("Detailing"), "Corners with no bar near them", empty, 0)


def link_checks(candidate: Candidate) -> Iterator[Check]:
    problem, layout, links, rules, pitches = candidate
    clear_top = problem.length - problem.joint_depth
    middle = min(pitches.middle, pitch_for_ratios(rules, layout))
    yield from at_most(middle, marked("Link pitch"), pitch_between(links, 0, clear_top))
    yield from at_most(pitches.foot, marked("Link pitch at the foot"), pitch_between(links, 0, pitches.foot_length))
    head = pitch_between(links, clear_top - pitches.end_length, clear_top)
    yield from at_most(pitches.end, marked("Link pitch at the head"), head)
    if joint := [zone.pitch for zone in links.zones if zone.end > clear_top + 1] or [
        *filter(None, [links.joint_pitch])
    ]:
        yield from at_most(rules.max_joint_pitch, marked("Link pitch in the joint"), max(joint))


def pitch_between(links: Links, start: float, end: float) -> float:
    """The widest pitch of the zones that reach into a stretch."""
    inside = [zone.pitch for zone in links.zones if zone.start < end - 1 and zone.end > start + 1]
    return max(inside or [zone.pitch for zone in links.zones])
