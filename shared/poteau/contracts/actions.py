"""Forces on one lift of a column.

N is positive in compression. My = N·ez compresses the +z face and Mz = N·ey the +y face. The same sign at both ends
means single curvature.
"""

from typing import Literal

from pydantic import Field

from poteau.contracts.base import Contract
from poteau.contracts.finding import Finding

CaseKind = Literal["G", "Q", "S", "W", "E", "ULS", "SLS", "ALS"]
Situation = Literal["persistent", "accidental", "seismic", "service"]
LoadSource = Literal["table", "properties", "analysis-model", "takedown", "analysis"]


class Forces(Contract):
    """Forces that act together. A shear left at zero is still taken from the end moments."""

    n_kN: float
    my_top_kNm: float = 0.0
    my_bottom_kNm: float = 0.0
    mz_top_kNm: float = 0.0
    mz_bottom_kNm: float = 0.0
    vy_kN: float = 0.0
    vz_kN: float = 0.0


class Arrangement(Forces):
    """Another way in which the same action can act, such as imposed load on alternate bays."""

    name: str
    my_bulge_kNm: float = 0.0
    mz_bulge_kNm: float = 0.0


class LoadCase(Forces):
    """G, Q, S, W and E are characteristic, and get combined. ULS, SLS and ALS are used as given."""

    kind: CaseKind
    name: str = ""
    unsigned: bool = False
    """The forces are peaks that have lost their signs, as from a response spectrum: each may take either sign."""
    seismic: bool = False
    """A ULS or ALS case that holds an earthquake."""
    my_bulge_kNm: float = 0.0
    """The most that a load within the span adds to the straight line between the end moments."""
    mz_bulge_kNm: float = 0.0
    arrangements: tuple[Arrangement, ...] = ()
    """In a combination, either the case or one of these acts. Those of an unsigned case replace it."""
    precaution: bool = Field(default=False, exclude_if=lambda flag: not flag)
    """Not given, but made to cover a doubt about a given combination. It may add steel, and never fails a column."""


FORCES = (*Forces.model_fields, "my_bulge_kNm", "mz_bulge_kNm")
"""All those of a load case or an arrangement."""


def scaled(case: LoadCase | Arrangement, factor: float) -> dict[str, float]:
    """Its forces times a factor, as `model_copy` takes them."""
    return {name: round(factor * getattr(case, name), 6) + 0.0 for name in FORCES}


class Combination(Forces):
    """Design forces. Every situation but `service` is an ultimate one."""

    name: str
    situation: Situation = "persistent"
    given: bool = False
    """It came as a combination, so what it is made of is not known."""


class DesignActions(Contract):
    """A column's load cases, combined under one design code."""

    ultimate: tuple[Combination, ...]
    service: tuple[Combination, ...] = ()
    """Characteristic combinations; empty when the loads do not tell."""
    quasi_permanent: tuple[Combination, ...] = ()
    """The sustained loads, which drive creep; empty when the loads do not tell."""
    pulls: bool = False
    """The gravity loads are a tension."""
    findings: tuple[Finding, ...] = ()
