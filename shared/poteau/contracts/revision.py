"""What differs between the results of two revisions of a model."""

from typing import Literal

from poteau.contracts.base import Contract
from poteau.contracts.column import Identity
from poteau.contracts.finding import Finding
from poteau.contracts.results import Status
from poteau.contracts.worded import Worded


class ColumnState(Identity, Worded):
    """A lift in one revision, in brief."""

    status: Status
    withheld: bool = False
    reason: str | None = None
    findings: tuple[Finding, ...] = ()
    """Those that `reason` is made from."""
    preliminary: bool = False
    section: str | None = None
    bars: str | None = None
    utilisation: float | None = None
    steel_kg: float = 0.0


class FieldChange(Worded):
    """Both values are for people to read. Of loads and bent bars, they name only what changed."""

    field: str
    before: str | None
    after: str | None


class ColumnChange(Contract):
    before: ColumnState
    after: ColumnState
    changes: tuple[FieldChange, ...]
    verdict_changed: bool
    steel_change_kg: float


class MassChange(Contract):
    name: str
    """`total`, a storey, or a diameter in mm."""
    before_kg: float
    after_kg: float
    change_kg: float


class MarkChange(Contract):
    """How many bars of a mark are scheduled."""

    mark: str
    before: int
    after: int


class Revision(Contract):
    schema_version: Literal[1] = 1
    before: str = ""
    after: str = ""
    """The two models' names."""
    added: tuple[ColumnState, ...] = ()
    removed: tuple[ColumnState, ...] = ()
    changed: tuple[ColumnChange, ...] = ()
    """Those whose verdict changed come first."""
    unchanged: int = 0
    verdicts_changed: int = 0
    steel: MassChange
    steel_by_storey: tuple[MassChange, ...] = ()
    steel_by_diameter: tuple[MassChange, ...] = ()
    marks: tuple[MarkChange, ...] = ()
    """Like the two above, only those that moved."""

    @property
    def differs(self) -> bool:
        return bool(self.added or self.removed or self.changed)
