"""Everything that one lift's design depends on, and nothing of its identity."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from poteau.codes.design_code import Conditions, DesignCode, Strengths
from poteau.codes.ec8.ductility import DUCTILITY, Ductility
from poteau.codes.registry import SEISMIC_RULES, code_of
from poteau.codes.seismic_rules import SeismicColumn, SeismicRules
from poteau.contracts.actions import Combination, DesignActions, LoadCase
from poteau.contracts.base import Point2
from poteau.contracts.cage import Cage, parse_bars
from poteau.contracts.cage_rules import CageRules, Limit
from poteau.contracts.column import Column
from poteau.contracts.errors import OutOfDomain
from poteau.contracts.kept import CageType
from poteau.contracts.net_section import NetSection
from poteau.contracts.rules import rule_for
from poteau.contracts.section import Polygon, Section
from poteau.contracts.seismic import FramePlace
from poteau.contracts.settings import Settings
from poteau.design.problem.basis import Basis, settle
from poteau.design.problem.seismic import behaviour_factor, lies_in_joint, place_of, shaken_more, without_secondary
from poteau.findings.kinds.basis import NO_SHAPE
from poteau.loads.combining.combinations import combine
from poteau.loads.combining.directions import Outline
from poteau.mechanics.member import Member, finite_differences

_LOADS_HASHED = 3


@dataclass(frozen=True)
class Problem:
    section: Section
    length: float
    joint_depth: float
    loads: tuple[LoadCase, ...]
    axes_known: bool
    drawn: Cage | None
    prescribed: tuple[tuple[int, float], ...]
    basis: Basis
    settings: Settings
    only: frozenset[str] | None = None
    """The names of the ultimate combinations to keep, where a method covers some and not others."""
    precast: bool = False
    net_sections: tuple[NetSection, ...] = ()
    place: FramePlace | None = None
    """Under seismic rules."""
    kept: CageType | None = None
    """The lift's cage in an approved revision, which is tried before any other."""

    def __hash__(self) -> int:
        """Of what most often tells two apart. The settings are slow to hash, and are the same for a whole model."""
        return hash(
            (self.section, self.length, self.loads[:_LOADS_HASHED], self.basis.effective_length, self.basis.fck)
        )

    @cached_property
    def code(self) -> DesignCode:
        return _code_under(code_of(self.settings), self.conditions)

    @property
    def conditions(self) -> Conditions:
        rules = self.seismic_rules
        return Conditions(
            self.basis.exposure,
            self.basis.cracking,
            rules.safety_factors if rules else None,
            self.settings.bael.indented_joints,
            self.basis.link_strength,
        )

    @property
    def seismic_rules(self) -> SeismicRules | Ductility | None:
        """Those that ask for ductile detailing."""
        seismic = self.settings.seismic
        if seismic.rpa and seismic.zone:
            return SEISMIC_RULES[seismic.rpa][seismic.zone]
        return None if self.basis.secondary else DUCTILITY.get(seismic.ductility_class or "")

    @property
    def in_joint(self) -> bool:
        return lies_in_joint(self.section, self.length, self.joint_depth)

    @property
    def behaviour(self) -> float:
        """q, under EN 1998-1."""
        shaking = self.place.shaking if self.place else None
        return behaviour_factor(self.settings.seismic, shaking, self.basis.load_source == "analysis")

    @property
    def seismic_factor(self) -> float:
        """On the earthquake's forces. A secondary column follows the building's whole displacement."""
        own = without_secondary(self.place.shaking) if self.place and self.basis.load_source == "analysis" else 1.0
        return own * self.behaviour if self.basis.secondary else own

    @cached_property
    def seismic_column(self) -> SeismicColumn:
        thickness, basis = _thinnest_part(self.section), self.basis
        link = self.drawn.links.diameter if self.drawn and self.drawn.links else max(self.settings.bars.link_diameters)
        bar = max(self.settings.bars.diameters)
        pulled = any(c.situation == "seismic" and c.n_kN < 0 for c in self.actions.ultimate)
        return SeismicColumn(
            section=self.section,
            thickness=thickness,
            core=thickness - 2 * (basis.cover + link),
            clear_height=self.length - self.joint_depth,
            effective_length=basis.ends.shortest_length,
            lapped=self.drawn is None,
            confinement=basis.confinement,
            joint_depth=self.joint_depth,
            storey=min(self.place.storey, 2) if self.place else 0,
            strength_ratio=basis.link_strength / basis.fyk,
            pulled_anchorage=self.code.anchorage(self.strengths, bar).anchorage / bar if pulled else 0.0,
        )

    @cached_property
    def strengths(self) -> Strengths:
        return Strengths(self.basis.fck, self.basis.fyk)

    @cached_property
    def symmetric(self) -> bool:
        """Every cage in question is its own mirror image in both axes."""
        return self.section.shape != "polygon" and self.drawn is None and not (self.may_be_unequal or self.net_sections)

    @property
    def may_be_unequal(self) -> bool:
        """Opposite faces may get different bars. Forces whose axes are not known could bend either."""
        allowed = self.settings.bael.unequal_faces and not isinstance(self.seismic_rules, Ductility)
        return allowed and self.section.shape == "rectangle" and self.axes_known

    @cached_property
    def sways(self) -> tuple[bool, bool]:
        """Along y and along z."""
        return self.basis.ends.sways

    @cached_property
    def member(self) -> Member:
        return finite_differences(*self.basis.effective_length, height=self.length)

    @cached_property
    def actions(self) -> DesignActions:
        outline = Outline(*self.section.extents, reversible=not any(self.sways))
        loads = shaken_more(self.loads, self.seismic_factor)
        return combine(loads, self.settings, self.basis.braced, outline if self.symmetric and self.axes_known else None)

    @cached_property
    def ultimate(self) -> tuple[Combination, ...]:
        """The ultimate combinations; where the loads' axes are not known, in every way that they could act."""
        every = self.either_way(self.actions.ultimate)
        return every if self.only is None else tuple(c for c in every if c.name in self.only)

    @cached_property
    def max_axial_force(self) -> float:
        return max(combination.n_kN for combination in self.ultimate) * 1e3

    @cached_property
    def imperfections(self) -> Point2:
        y, z = (self.code.imperfection(self.length, l0) for l0 in self.basis.effective_length)
        return y, z

    @cached_property
    def least_eccentricities(self) -> Point2:
        y, z = (self.code.least_eccentricity(depth) for depth in self.section.extents)
        return y, z

    @cached_property
    def rules(self) -> CageRules:
        rules, seismic = _cage_rules(self.code, self.section, self.settings.materials.aggregate), self.seismic_rules
        return _with_seismic_rules(rules, seismic, self.seismic_column) if seismic else rules

    @cached_property
    def least_steel(self) -> Limit:
        least = max(self.rules.min_area, self.code.steel_for_load(self.strengths, self.max_axial_force))
        if any(combination.n_kN < 0 for combination in self.ultimate):
            return max(least, self.code.steel_for_tension(self.strengths, self.section.area))
        return least

    def either_way(self, combinations: tuple[Combination, ...]) -> tuple[Combination, ...]:
        if self.axes_known:
            return combinations
        signs = [(1, 1)] if self.symmetric else [(1, 1), (1, -1), (-1, 1), (-1, -1)]
        ways = [(swap, sy, sz) for swap in (False, True) for sy, sz in signs][1:]
        return (*combinations, *(_turned(combination, *way) for way in ways for combination in combinations))


def problem_of(column: Column, settings: Settings) -> Problem:
    """Raises OutOfDomain for a column with no section or length, or whose effective length cannot be settled."""
    if column.section is None or column.length is None:
        raise OutOfDomain(NO_SHAPE())
    bars = (None, ()) if settings.bars.replace_drawn else (column.drawn, column.prescribed)
    if ruled := rule_for(column, settings.rules).bars:
        bars = (bars[0], parse_bars(ruled))
    given = (column.joint_depth, column.loads, column.axes_known, *bars)
    return Problem(
        column.section,
        column.length,
        *given,
        settle(column, column.length, settings),
        settings,
        precast=column.precast,
        net_sections=column.net_sections,
        place=place_of(column, settings),
        kept=settings.kept.cage_of(column) if settings.kept else None,
    )


@lru_cache(maxsize=256)
def _thinnest_part(section: Section) -> float:
    if not isinstance(section, Polygon):
        return min(section.extents)
    from poteau.detailing.cells import convex_cells, round_wall

    if section.holes and (wall := round_wall(section)):
        return wall[1]
    boxes = [cell.minimum_rotated_rectangle for cell in convex_cells(section)]
    return min((float(2 * box.boundary.distance(box.centroid)) for box in boxes), default=min(section.extents))


def _turned(c: Combination, swap: bool, sy: int, sz: int) -> Combination:
    y, z = (c.mz_top_kNm, c.mz_bottom_kNm, c.vy_kN), (c.my_top_kNm, c.my_bottom_kNm, c.vz_kN)
    y, z = (z, y) if swap else (y, z)
    return Combination(
        name=f"{c.name} (turned)",
        situation=c.situation,
        given=c.given,
        n_kN=c.n_kN,
        mz_top_kNm=sy * y[0],
        mz_bottom_kNm=sy * y[1],
        vy_kN=sy * y[2],
        my_top_kNm=sz * z[0],
        my_bottom_kNm=sz * z[1],
        vz_kN=sz * z[2],
    )


@lru_cache(maxsize=1024)
def _cage_rules(code: DesignCode, section: Section, aggregate: float) -> CageRules:
    return code.cage_rules(section, aggregate)


@lru_cache(maxsize=1024)
def _with_seismic_rules(rules: CageRules, seismic: SeismicRules | Ductility, column: SeismicColumn) -> CageRules:
    return rules.tightened(seismic.cage_rules(column))


@lru_cache(maxsize=256)
def _code_under(code: DesignCode, conditions: Conditions) -> DesignCode:
    return code.under(conditions)
