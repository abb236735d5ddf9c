"""What the worker hands to the writer, and the form of `results.json`."""

from typing import Literal, Self

from pydantic import model_validator

from poteau.contracts.actions import Combination, LoadCase, LoadSource
from poteau.contracts.bar_set import BarSet
from poteau.contracts.base import Contract, Point2
from poteau.contracts.building import BuildingResult
from poteau.contracts.cage import Bar, Links
from poteau.contracts.column import EndRestraint, Identity, Placement
from poteau.contracts.finding import Finding, text_assumption, text_reason, text_warning
from poteau.contracts.fire import FireResult
from poteau.contracts.footing import Footing
from poteau.contracts.net_section import NetSection
from poteau.contracts.resize import Resize
from poteau.contracts.section import Section
from poteau.contracts.seismic import FramePlace
from poteau.contracts.worded import Worded

Status = Literal["pass", "fail", "unchecked", "skipped"]


class Check(Worded):
    """One rule. It is met when `demand` does not exceed `limit`."""

    clause: str
    demand: float
    limit: float
    ok: bool
    title: str = ""
    unit: str = ""
    working: str = ""
    """The formula with its numbers put in."""
    minimum: bool | None = None
    """`demand` is what the rule requires and `limit` what is provided. Release 0.1 did not say."""

    @classmethod
    def of(cls, clause: str, title: str, demand: float, limit: float, unit: str = "", working: str = "") -> "Check":
        """Takes the verdict from the figures. Only the error of floating point is forgiven."""
        ok = bool(demand <= limit + 1e-9 * abs(limit))
        return cls.worded(
            clause=clause,
            title=title,
            demand=round(demand, 4),
            limit=round(limit, 4),
            ok=ok,
            unit=unit,
            working=working,
            minimum=False,
        )

    @classmethod
    def at_least(
        cls, clause: str, title: str, required: float, provided: float, unit: str = "", working: str = ""
    ) -> "Check":
        return cls.of(clause, title, required, provided, unit, working).model_copy(update={"minimum": True})


class Anchorage(Contract):
    """Lengths that the bars of one diameter need."""

    diameter: float
    anchorage: float
    lap: float


class Remedy(Contract):
    """The smallest section found to work, with the bars that it needs."""

    section: Section
    bars: tuple[Bar, ...]


class Alternative(Remedy):
    """One change that is enough by itself, with the bars that it needs."""

    change: Literal["section", "grade", "cover"]
    concrete: str | None = None
    """The new grade."""
    cover: float
    steel_percent: float


class OptimalLinearResult(Worded):
    """The optimal linear method's answer, or why it has none."""

    form: str
    steel_area: float | None = None
    """With the method's factor of 1.25."""
    service_load_kN: float | None = None
    reason: str | None = None


class ColumnResult(Identity):
    status: Status
    withheld: bool = False
    """It is `unchecked` though its cage works, because of a blocking finding."""
    findings: tuple[Finding, ...] = ()
    reason: str | None = None
    """The messages of the blocking findings, and of the remedy."""
    assumptions: tuple[str, ...] = ()
    """The messages of the others."""
    preliminary: bool = False

    section: Section | None = None
    resize: Resize | None = None
    """Where a rule or a remedy sets the section in place of the model's."""
    length: float | None = None
    effective_length: Point2 | None = None
    placement: Placement | None = None
    joint_depth: float = 0.0
    gap_above: float = 0.0
    footing: Footing | None = None
    precast: bool = False
    net_sections: tuple[NetSection, ...] = ()
    frame_place: FramePlace | None = None
    """What the seismic rules took of the frame around it."""
    stack: int | None = None
    """The `step_id` of the lowest column of its stack."""

    code: str | None = None
    site_digest: str | None = None
    """Changes with the code, and with the stated wind, snow, earthquake and fire. Acceptances lapse with it."""
    fck: float | None = None
    fyk: float | None = None
    steel: str | None = None
    link_steel: str | None = None
    """Where it is not `steel`."""
    cover: float | None = None
    exposure: str | None = None
    fire_rating: str | None = None
    """As the model writes it. `fire` has the minutes that were asked for."""
    braced: bool | None = None
    sways: tuple[bool, bool] | None = None
    """Whether it was checked as swaying along y and along z."""
    bottom: EndRestraint | None = None
    top: EndRestraint | None = None
    bracing: tuple[bool, bool] | None = None
    second_order_included: bool = False
    effective_creep: float | None = None
    """Under the governing combination."""

    load_source: LoadSource | None = None
    load_ratio: float | None = None
    """Its own gravity load over the takedown's estimate, both factored. None where no floor rests on it."""
    loads: tuple[LoadCase, ...] = ()
    axes_known: bool = True
    combinations: tuple[Combination, ...] = ()
    governing: str | None = None
    """The name of the combination that sets the cold utilisation."""
    max_axial_force_kN: float | None = None

    bars: tuple[Bar, ...] = ()
    links: Links | None = None
    as_drawn: bool = False
    """The cage is someone else's, and was only checked."""
    prescribed: bool = False
    """The main bars were given by count and diameter, and were laid out and checked."""
    anchorages: tuple[Anchorage, ...] = ()
    bar_sets: tuple[BarSet, ...] = ()
    steel_kg: float | None = None
    cage_type: str | None = None
    """T1, T2… Lifts of one type have the same section, main bars and links, and may differ in height."""

    method: str | None = None
    utilisation: float | None = None
    """The greater of the cold one and that in fire."""
    cold_utilisation: float | None = None
    failure_mode: str | None = None
    checks: tuple[Check, ...] = ()
    remedy: Remedy | None = None
    remedies: tuple[Alternative, ...] = ()
    """A lift that passes has one where it must grow with its stack."""
    fire: FireResult | None = None
    optimal_linear: OptimalLinearResult | None = None
    comparison: dict[str, float | None] | None = None

    @property
    def fire_governs(self) -> bool:
        return self.fire is not None and self.fire.utilisation > (self.cold_utilisation or 0)

    def steel_of(self, role: str) -> str | None:
        """The grade of a bar set."""
        return (self.link_steel if role in ("link", "tie") else None) or self.steel

    @model_validator(mode="after")
    def _upgrade(self) -> Self:
        """Release 0.1 stored sentences alone, and knew no fire."""
        if self.cold_utilisation is None:
            self.__dict__["cold_utilisation"] = self.utilisation
        if not self.findings:
            why = (text_reason(self.reason),) if self.reason else ()
            self.__dict__["findings"] = (*why, *map(text_assumption, self.assumptions))
        return self


class Results(Contract):
    schema_version: Literal[1] = 1
    model: str = ""
    """The name of the file that was checked."""
    findings: tuple[Finding, ...] = ()
    """About the model or the loads as a whole."""
    warnings: tuple[str, ...] = ()
    """Their messages."""
    columns: tuple[ColumnResult, ...]
    building: BuildingResult | None = None
    """None for a model with no floors, and where no analysis could be made."""

    @model_validator(mode="after")
    def _upgrade(self) -> Self:
        """Release 0.1 stored sentences alone."""
        if not self.findings:
            self.__dict__["findings"] = tuple(map(text_warning, self.warnings))
        return self

    @property
    def passed(self) -> bool:
        """There is at least one concrete column, all pass, and no finding about the whole model is blocking."""
        statuses = {column.status for column in self.columns} - {"skipped"}
        return statuses == {"pass"} and not any(finding.blocking for finding in self.findings)
