"""One cage, tried against everything that it must meet."""

from dataclasses import dataclass

from poteau.contracts.cage import Links, ZonePitches
from poteau.contracts.cage_rules import CageRules
from poteau.contracts.finding import Finding
from poteau.contracts.results import Anchorage, Check
from poteau.design.checks.cage import pitch_between
from poteau.design.checks.candidate import Candidate
from poteau.design.checks.fire import FireVerdict, verdict_in_fire
from poteau.design.checks.net_section import net_findings, net_shear
from poteau.design.checks.registry import CHECKS
from poteau.design.checks.seismic import NoSeismicRules
from poteau.design.checks.shear import shear_check, widest_pitch
from poteau.design.checks.strength import Strength
from poteau.design.problem.problem import Problem
from poteau.design.search.catalogue import anchorage
from poteau.detailing.layout import Layout
from poteau.detailing.links import (
    CLOSEST_PITCH,
    allowed_pitches,
    joint_zones,
    link_zones,
    pitch_for_ratios,
    round_pitch,
    zone_pitches,
)
from poteau.detailing.practice import for_site, kicker
from poteau.language import marked, say


@dataclass(frozen=True)
class Trial:
    layout: Layout
    links: Links
    anchorages: tuple[Anchorage, ...]
    strength: Strength
    checks: tuple[Check, ...]
    pitch_for_strength: float
    """What shear and the least amounts of transverse steel leave of the pitch, or infinity if they cost nothing."""
    fire: FireVerdict
    findings: tuple[Finding, ...] = ()
    """About the voids of the shaft."""

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)


def try_cage(
    problem: Problem,
    rules: CageRules,
    seismic: NoSeismicRules,
    layout: Layout,
    strength: Strength,
    others: tuple[Check, ...],
    drawn: Links | None = None,
    closer: ZonePitches | None = None,
) -> Trial:
    """Checks the links that are drawn, or else sizes them, at no more than the pitches of `closer`.

    `others` are checks that have been made already.
    """
    anchorages = tuple(anchorage(problem.code, problem.strengths, rules, d) for d in layout.diameters)
    pitches = allowed_pitches(
        rules,
        layout.diameters[0],
        layout.diameters[-1],
        layout.link_diameter,
        anchorages[-1].lap,
        kicker(problem.settings),
    )
    rules, pitches = seismic.closer(layout, anchorages[-1].lap, rules, pitches)
    clear_top, pitch, practical = problem.length - problem.joint_depth, float("inf"), []
    if drawn:
        # Where someone else's bars lap is not known, so only the plain end zones are asked of their links.
        links, pitches = drawn, pitches._replace(foot=pitches.end, foot_length=pitches.end_length)
        shear = shear_check(problem, layout, pitch_between(links, 0, clear_top))
    else:
        allowed = min(pitches.middle.value, pitch_for_ratios(rules, layout).value, seismic.widest_pitch(layout))
        (widest, shear), site = widest_pitch(problem, layout, allowed), for_site(problem.settings)
        foot, middle, end = map(min, zone_pitches(pitches, widest, site), closer or (widest,) * 3)
        chosen = foot, middle, end
        joint = round_pitch(rules.max_joint_pitch.value, site) if rules.max_joint_pitch.value < end else None
        zones = joint_zones(link_zones(pitches, problem.length, problem.joint_depth, chosen), clear_top, joint)
        links = Links(
            diameter=layout.link_diameter,
            zones=zones,
            shapes=layout.shapes,
            legs=layout.legs,
            pitches=chosen,
            joint_pitch=joint,
        )
        pitch = min(widest if widest <= pitches.middle.value - 10 else pitch, seismic.crowding(layout))
        if (closest := min(zone.pitch for zone in zones)) < CLOSEST_PITCH:
            practical = [Check.at_least(marked("Practice"), "Room between links", CLOSEST_PITCH, closest, "mm")]
    fire, candidate = verdict_in_fire(problem, layout), Candidate(problem, layout, links, rules, pitches)
    checks = (
        _stability_check(problem, strength),
        *fire.checks,
        *others,
        *seismic.checks(layout, links),
        shear,
        *net_shear(problem, shear),
        *(check for checks_of in CHECKS for check in checks_of(candidate)),
        *practical,
    )
    findings = tuple(net_findings(problem, layout, bool(fire.checks)))
    return Trial(layout, links, anchorages, strength, checks, pitch, fire, findings)


def _stability_check(problem: Problem, strength: Strength) -> Check:
    loading = strength.loading
    my, mz = max(loading.my_bottom, loading.my_top, key=abs), max(loading.mz_bottom, loading.mz_top, key=abs)
    working = say(
        "{combination}: N = {n:.0f} kN, M0y = {my:.1f} kNm, M0z = {mz:.1f} kNm, φef = {creep:.2f}; 1 / {factor:.3f}",
        combination=strength.combination.name,
        n=loading.n / 1e3,
        my=my / 1e6,
        mz=mz / 1e6,
        creep=loading.creep,
        factor=strength.factor,
    )
    return Check.of(problem.code.stability_clause, "Strength and stability", strength.utilisation, 1.0, "", working)
