"""The cages of an earlier revision, which later ones keep for as long as they pass."""

import hashlib
from bisect import bisect_left
from typing import Self

from pydantic import Field, field_validator, model_validator

from poteau.contracts.base import Contract, Positive
from poteau.contracts.cage import Bar, LinkShape
from poteau.contracts.column import Column
from poteau.contracts.results import ColumnResult
from poteau.contracts.section import Section
from poteau.language import say

_SEAL_BYTES = 6


class CageType(Contract):
    """A line of a column schedule: a section with its main bars and its links, at any height."""

    section: Section
    cover: Positive
    bars: tuple[Bar, ...]
    link_diameter: Positive
    shapes: tuple[LinkShape, ...]
    legs: tuple[int, int]
    pitches: tuple[Positive, Positive, Positive]
    joint_pitch: Positive | None = None

    @property
    def digest(self) -> str:
        text = self.model_dump_json(exclude_defaults=True)
        return hashlib.blake2b(text.encode(), digest_size=_SEAL_BYTES).hexdigest()


class KeptCage(Contract):
    cage: CageType
    seal: str
    """The cage's digest. The checks take its legs and shapes on trust, so an edited cage is refused."""
    lifts: tuple[str, ...]
    """Each as one of its `lift_keys`."""

    @field_validator("lifts")
    @classmethod
    def _in_order(cls, lifts: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(sorted(lifts))

    @model_validator(mode="after")
    def _unedited(self) -> Self:
        if self.seal != self.cage.digest:
            raise ValueError(say("this kept cage has been edited: delete it, and give the bars by a rule"))
        return self

    def holds(self, key: str) -> bool:
        at = bisect_left(self.lifts, key)
        return self.lifts[at : at + 1] == (key,)


class Kept(Contract):
    """Poteau writes this table from a project's earlier revisions. It claims no approval."""

    project: str
    revision: int
    cages: tuple[KeptCage, ...] = ()
    names: dict[str, str] = Field(default_factory=dict)
    """Bar marks and cage types by the digests of their shapes, in a settings file that was downloaded."""

    def __hash__(self) -> int:
        """The settings are hashed for every lift, and this table may list ten thousand."""
        return hash((self.project, self.revision))

    def cage_of(self, lift: Column) -> CageType | None:
        return next((kept.cage for key in lift_keys(lift) for kept in self.cages if kept.holds(key)), None)


def lift_keys(lift: Column | ColumnResult) -> tuple[str, str]:
    """With its place in mm, for models that repeat a GlobalId, and without."""
    plain = f"{lift.global_id or lift.name or ''}/{lift.lift}"
    place = lift.placement.origin if lift.placement else ()
    return f"{plain}@{','.join(str(round(at)) for at in place)}", plain
