"""What the service tells about projects and checks, over HTTP, on the broker and in webhooks."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from typing import Annotated, Literal, Self, get_args

from pydantic import AfterValidator, Field, model_validator

from poteau.contracts.actions import LoadSource
from poteau.contracts.base import Contract
from poteau.contracts.cage import describe_bars
from poteau.contracts.column import Identity, Placement
from poteau.contracts.finding import LEVELS, Finding, Level, text_reason, text_warning
from poteau.contracts.results import ColumnResult, Results, Status
from poteau.contracts.section import Section
from poteau.contracts.worded import Worded
from poteau.language import say

State = Literal["queued", "running", "done", "failed"]
Stage = Literal["read", "design", "write"]
Access = Literal["read", "write", "admin"]


def valid_project_name(name: str) -> str:
    if not name.isprintable() or name != name.strip() or not name.strip(".") or "/" in name or "\\" in name:
        raise ValueError(say("a project's name is printable text, with no slash and no space at either end"))
    if len(name) > 100 or len(name.encode()) > 200:
        raise ValueError(say("a project's name has at most 100 characters, and 200 bytes"))
    return name


ProjectName = Annotated[str, Field(min_length=1, max_length=100), AfterValidator(valid_project_name)]
CheckId = Annotated[str, Field(pattern=r"^[0-9a-f]{32}$")]


class Failure(Worded):
    """Why a check has no results."""

    kind: Literal["input", "limit", "cancelled", "internal"]
    message: str


class FindingCount(Contract):
    """How many lifts have a finding. A code that is accepted on some lifts is counted at each of its levels."""

    code: str
    level: Level
    lifts: int


class Summary(Contract):
    """A finished check in a few figures. Each counts lifts."""

    passed: bool
    """There is at least one concrete column, and all pass."""
    statuses: dict[Status, int]
    preliminary: int
    steel_kg: float
    concrete_m3: float
    """Of every concrete lift whose size is known."""
    reinforced_m3: float
    """Of the lifts that `steel_kg` covers."""
    highest_utilisation: float | None = None
    withheld: int = 0
    """Of the unchecked, those whose cage works and whose pass a blocking finding withholds."""
    findings: tuple[Finding, ...] = ()
    """About the model or the loads as a whole."""
    warnings: tuple[str, ...] = ()
    """Their messages."""
    finding_counts: tuple[FindingCount, ...] = ()
    """The blocking findings of the concrete lifts and then their warnings, each with the commonest first."""

    @model_validator(mode="after")
    def _upgrade(self) -> Self:
        """Release 0.1 stored sentences alone."""
        if not self.findings:
            self.__dict__["findings"] = tuple(map(text_warning, self.warnings))
        return self

    @classmethod
    def of(cls, results: Results) -> "Summary":
        counts = Counter(column.status for column in results.columns)
        concrete = [column for column in results.columns if column.status != "skipped"]
        return cls(
            passed=results.passed,
            statuses={status: counts[status] for status in get_args(Status)},
            preliminary=sum(column.preliminary for column in concrete),
            steel_kg=round(sum(column.steel_kg or 0 for column in concrete), 3),
            concrete_m3=round(sum(map(_volume, concrete)), 3),
            reinforced_m3=round(sum(_volume(column) for column in concrete if column.steel_kg), 3),
            highest_utilisation=max((c.utilisation for c in concrete if c.utilisation is not None), default=None),
            withheld=sum(column.withheld for column in concrete),
            findings=results.findings,
            warnings=results.warnings,
            finding_counts=_count_findings(concrete),
        )


def _count_findings(columns: Sequence[ColumnResult]) -> tuple[FindingCount, ...]:
    counts = Counter(key for column in columns for key in {(f.code, f.level) for f in column.findings})
    found = (FindingCount(code=code, level=level, lifts=n) for (code, level), n in counts.items() if level != "note")
    return tuple(sorted(found, key=lambda count: (LEVELS.index(count.level), -count.lifts, count.code)))


def _volume(column: ColumnResult) -> float:
    return column.section.area * column.length / 1e9 if column.section and column.length else 0.0


class OutputFile(Contract):
    name: str
    size: int


class CheckStatus(Contract):
    """One upload. `done` means that it has results, whatever their verdicts: see `summary.passed`."""

    id: str
    project: str
    revision: int
    """Counts the project's uploads from 1."""
    state: State
    stage: Stage | None = None
    """The stage in hand, or the one that it failed in."""
    sequence: int = 0
    """Rises with every change, so that events can be put in order and repeats dropped."""
    model: str
    loads: tuple[str, ...] = ()
    with_models: tuple[str, ...] = ()
    """Further models of the same building."""
    compare: bool = False
    apply_remedies: bool = False
    """The columns that failed were enlarged, and the results are those of `resized.ifc`."""
    only: tuple[str, ...] | None = None
    uploaded_by: str | None = None
    """The name of the person, or the label of the token."""
    created_at: datetime
    started_at: datetime | None = None
    finished_at: datetime | None = None
    total: int | None = None
    """Lifts in the model, once it is read."""
    designed: int = 0
    """Lifts that have a result."""
    reused: int = 0
    """Of those, how many were unchanged since an earlier revision, and kept its result."""
    error: Failure | None = None
    verdict: Summary | None = None
    """What `summary` will be, while the files are still being written. It is unset again once the check has ended."""
    summary: Summary | None = None
    files: tuple[OutputFile, ...] = ()

    @property
    def inputs(self) -> tuple[str, ...]:
        """The names of the uploaded files, in the order in which they are stored."""
        return (self.model, *self.loads, *self.with_models)

    @property
    def ended(self) -> bool:
        return self.state in ("done", "failed")


class Project(Contract):
    name: str
    created_at: datetime
    has_settings: bool
    latest: CheckStatus | None = None


class ColumnRow(Identity):
    """What a table or a plan shows of one lift. The fields mean what they do in a result."""

    status: Status
    withheld: bool = False
    reason: str | None = None
    findings: tuple[Finding, ...] = ()
    """Only those that make its `reason`."""
    codes: tuple[str, ...] = ()
    """Of all its blocking findings and warnings."""
    preliminary: bool = False
    utilisation: float | None = None
    section: Section | None = None
    length: float | None = None
    placement: Placement | None = None
    stack: int | None = None
    load_source: LoadSource | None = None
    load_ratio: float | None = None
    max_axial_force_kN: float | None = None
    as_drawn: bool = False
    steel_kg: float | None = None
    cage: str = ""
    """The main bars, as `4Ø20 + 4Ø16`."""
    cage_type: str | None = None
    assumption_count: int = 0

    @model_validator(mode="after")
    def _upgrade(self) -> Self:
        """Release 0.1 stored sentences alone."""
        if self.reason and not self.findings:
            self.__dict__["findings"] = (text_reason(self.reason),)
        return self

    @classmethod
    def of(cls, result: ColumnResult, reasons: Sequence[Finding]) -> "ColumnRow":
        shared = {name: getattr(result, name) for name in cls.model_fields.keys() & ColumnResult.model_fields.keys()}
        codes = dict.fromkeys(finding.code for finding in result.findings if finding.level != "note")
        shared |= {"findings": tuple(reasons), "codes": tuple(codes)}
        return cls(**shared, cage=describe_bars(result.bars), assumption_count=len(result.assumptions))


class ColumnPage(Contract):
    total: int
    """How many lifts pass the filters."""
    offset: int
    columns: tuple[ColumnRow, ...]


class Token(Contract):
    id: str
    access: Access
    project: str | None = None
    label: str = ""
    created_at: datetime
    revoked_at: datetime | None = None
    expires_at: datetime | None = None
    secret: str | None = None
    """Given once, when the token is made."""


class Webhook(Contract):
    id: str
    url: str
    project: str | None = None
    """Unset: every project."""
    created_at: datetime
    secret: str | None = None
    """Given once, when the webhook is made."""
