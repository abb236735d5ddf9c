"""Verifies the cage that a lift had in an approved revision, so that it stays for as long as it passes."""

from collections.abc import Iterable
from functools import lru_cache

from poteau.contracts.cage import Bar, LinkShape, describe_bars
from poteau.contracts.finding import Finding
from poteau.contracts.kept import CageType
from poteau.contracts.section import Section
from poteau.design.problem.problem import Problem
from poteau.design.search.lightest import Search
from poteau.design.search.trial import Trial
from poteau.detailing.layout import Layout
from poteau.findings.kinds.methods import UNEQUAL_FACES
from poteau.findings.kinds.review import CAGE_KEPT, CAGE_REPLACED
from poteau.language import say


def is_kept(findings: Iterable[Finding]) -> bool:
    return any(finding.code == CAGE_KEPT.code for finding in findings)


@lru_cache(maxsize=65536)
def layout_from(
    section: Section, bars: tuple[Bar, ...], link: float, shapes: tuple[LinkShape, ...], legs: tuple[int, int]
) -> Layout:
    """One object for all equal cages."""
    equal_faces = section.shape != "rectangle" or set(bars) == {(-y, -z, d) for y, z, d in bars}
    return Layout(section, bars, link, shapes, legs, section.shape != "polygon" and equal_faces)


def _layout(cage: CageType) -> Layout:
    return layout_from(cage.section, cage.bars, cage.link_diameter, cage.shapes, cage.legs)


def kept_trial(problem: Problem, search: Search) -> Trial | None:
    """None unless it meets every check as it is, with its links no closer."""
    if (cage := problem.kept) is None or _unsuited(problem, cage):
        return None
    trial = search.attempt(_layout(cage), closer=cage.pitches)
    same_links = (trial.links.pitches, trial.links.joint_pitch) == (cage.pitches, cage.joint_pitch)
    return trial if trial.ok and same_links else None


def kept_findings(problem: Problem, kept: Trial | None) -> list[Finding]:
    if (cage := problem.kept) is None or (earlier := problem.settings.kept) is None:
        return []
    if kept is None:
        why = _unsuited(problem, cage) or say("it no longer meets every check")
        return [CAGE_REPLACED(revision=earlier.revision, bars=describe_bars(cage.bars), why=why)]
    faces = [UNEQUAL_FACES(face=_heavier_face(cage))] if _has_unequal_faces(cage) else []
    return [CAGE_KEPT(revision=earlier.revision), *faces]


def _unsuited(problem: Problem, cage: CageType) -> str | None:
    stock = problem.settings.bars
    if cage.section != problem.section:
        return say("the section has changed")
    if cage.cover != problem.basis.cover:
        return say("the cover has changed")
    if cage.link_diameter not in stock.link_diameters or any(bar[2] not in stock.diameters for bar in cage.bars):
        return say("its diameters are no longer in stock")
    if _has_unequal_faces(cage) and not problem.may_be_unequal:  # The combinations may then assume equal ones.
        return say("its faces are unequal, which is no longer allowed")
    return None


def _has_unequal_faces(cage: CageType) -> bool:
    return cage.section.shape == "rectangle" and not _layout(cage).symmetric


def _heavier_face(cage: CageType) -> str:
    y, z = (sum(bar[axis] * bar[2] ** 2 for bar in cage.bars) for axis in (0, 1))
    moment, axis = (y, "y") if abs(y) > abs(z) else (z, "z")
    return f"{'+' if moment > 0 else '−'}{axis}"
