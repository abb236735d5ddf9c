"""Partial and combination factors: one frozen value for each code, and one line that registers it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from poteau.codes.ec2.annexes import ANNEXES, annex_of
from poteau.contracts.annex import Annex, Expression
from poteau.contracts.finding import Finding
from poteau.contracts.settings import Settings
from poteau.findings.kinds import combining as said
from poteau.language import say


class Psi(NamedTuple):
    combination: float
    """ψ0"""
    quasi_permanent: float
    """ψ2"""


@dataclass(frozen=True)
class SeismicSum:
    """Factors on G, Q and ±E. An `imposed` of None stands for ψ2."""

    permanent: float
    imposed: float | None
    seismic: float


@dataclass(frozen=True)
class SeismicFactors:
    title: str
    sums: tuple[SeismicSum, ...]
    other_direction: float
    """The share of the second horizontal direction that acts with the first."""
    note: Finding | None = None
    """For a column that has E cases."""


@dataclass(frozen=True, eq=False)
class Factors:
    title: str
    permanent: tuple[float, ...]
    """Unfavourable, then favourable."""
    leading: float
    accompanying: float
    """Multiplies ψ0."""
    imposed: Mapping[str, Psi]
    """By category of use."""
    snow: Psi
    snow_above_1000_m: Psi
    wind: Psi
    seismic: SeismicFactors
    """Used unless the settings name seismic rules."""
    reduction: float | None = None
    """ξ, where (6.10a) and (6.10b) replace (6.10)."""


_STRENGTH_ALONE = said.STRENGTH_ALONE()
EN_1990 = Factors(
    title="EN 1990 (6.10)",
    permanent=(1.35, 1.0),
    leading=1.5,
    accompanying=1.5,
    imposed={
        **dict.fromkeys("ABG", Psi(0.7, 0.3)),
        **dict.fromkeys("CDF", Psi(0.7, 0.6)),
        "E": Psi(1.0, 0.8),
        "H": Psi(0.0, 0.0),
    },
    snow=Psi(0.5, 0.0),
    snow_above_1000_m=Psi(0.7, 0.2),
    wind=Psi(0.6, 0.0),
    seismic=SeismicFactors("EN 1990 (6.12b)", (SeismicSum(1.0, None, 1.0),), 0.3, _STRENGTH_ALONE),
)


@lru_cache(maxsize=64)
def _under(annex: Annex, expression: Expression | None) -> Factors:
    pair = (expression or annex.expression) == "6.10ab" and annex.allows_6_10ab
    title = "NF EN 1990/NA" if annex is ANNEXES["ec2-fr"] else "EN 1990"
    return replace(
        EN_1990,
        title=say("{first} and {second}", first=f"{title} (6.10a)", second="(6.10b)") if pair else f"{title} (6.10)",
        permanent=(annex.gamma_g, annex.gamma_g_favourable),
        leading=annex.gamma_q,
        accompanying=annex.gamma_q,
        imposed={**EN_1990.imposed, "H": Psi(annex.psi0_roofs, 0.0)},
        wind=Psi(annex.psi0_wind, 0.0),
        reduction=annex.xi if pair else None,
    )


_BOTH_WAYS = (SeismicSum(1.0, 1.0, 1.0), SeismicSum(0.8, 0.0, 1.0))
BAEL_91 = Factors(
    title="BAEL A.3.3",
    permanent=(1.35, 1.0),
    leading=1.5,
    accompanying=1.3,
    imposed={
        **dict.fromkeys("ABD", Psi(0.77, 0.65)),
        "C": Psi(0.77, 0.4),
        "E": Psi(0.9, 0.8),
        **dict.fromkeys("FG", Psi(0.9, 0.65)),
        "H": Psi(0.77, 0.0),
    },
    snow=Psi(0.77, 0.0),
    snow_above_1000_m=Psi(0.77, 0.1),
    wind=Psi(0.77, 0.0),
    seismic=SeismicFactors(
        say("{first} and {second}", first="G + Q ± E", second="0.8G ± E"), _BOTH_WAYS, 0.0, _STRENGTH_ALONE
    ),
)
CBA_93 = replace(BAEL_91, title="CBA 93 A.3.3")

_EN_1998 = replace(EN_1990.seismic, note=None)

_RPA_2024_IMPOSED = {**dict.fromkeys("ABH", 0.3), "C": 0.5, "D": 0.6, **dict.fromkeys("EFG", 1.0)}


def _rpa_99(settings: Settings, braced: bool) -> SeismicFactors:
    """Both directions never act together. The columns of a pure frame take 1.2E in place of E."""
    pure_frame = settings.seismic.pure_frame
    if pure_frame or (pure_frame is None and not (braced and settings.stability.braced)):
        note = said.PURE_FRAME()
        return SeismicFactors("RPA 99/2003 5.2", (SeismicSum(1.0, 1.0, 1.2), _BOTH_WAYS[1]), 0.0, note)
    note = said.WITH_WALLS()
    return SeismicFactors("RPA 99/2003 5.2", _BOTH_WAYS, 0.0, note)


def _rpa_2024(settings: Settings, braced: bool) -> SeismicFactors:
    share = settings.seismic.imposed_share
    share = _RPA_2024_IMPOSED[settings.actions.imposed_category or "B"] if share is None else share
    note = said.IMPOSED_SHARE(share=share)
    return SeismicFactors("RPA 2024 5.2.1", (SeismicSum(1.0, share, 1.0),), 0.3, note)


FACTORS: dict[str, Factors] = {
    **{name: _under(annex, None) for name, annex in ANNEXES.items()},
    "bael": BAEL_91,
    "cba93": CBA_93,
}
"""By the settings' `code`."""
SEISMIC_FACTORS: dict[str, Callable[[Settings, bool], SeismicFactors]] = {"rpa99": _rpa_99, "rpa2024": _rpa_2024}
"""By the settings' `seismic.rules`."""


def factors_of(settings: Settings) -> Factors:
    annex = annex_of(settings)
    return _under(annex, settings.actions.expression) if annex else FACTORS[settings.code]


def seismic_factors(settings: Settings, braced: bool = True) -> SeismicFactors:
    """`braced` is false for a column that is known to be unbraced, whatever the settings say of the building."""
    if settings.seismic.rules == "ec8":
        return _EN_1998
    rules = settings.seismic.rpa
    return SEISMIC_FACTORS[rules](settings, braced) if rules else FACTORS[settings.code].seismic
