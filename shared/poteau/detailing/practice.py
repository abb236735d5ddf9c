"""What a site asks of bars beyond the codes, and the limits at laps."""

import math
from typing import NamedTuple

from poteau.contracts.settings import Settings

LENGTH_STEP = 25.0
"""Of cutting lengths (BS 8666) and of pitches, for the site."""
LEG_STEP = 5.0
"""Of the dimensions of a bent bar, for the site. Bending is no more accurate than this."""
LEAST_TAIL = 90.0
"""BS 8666: a bending machine needs this much straight bar beyond a bend, and at least five diameters."""
STUB = 2
"""In laps. Starters would run through most of a lift that is shorter, so its own bars serve instead."""
_KICKER = 75.0

_CODE_LIMITS = dict.fromkeys(("bael", "cba93"), ("BAEL A.8.1,21", 0.10))  # twice its 5 % outside laps
_SEISMIC_LIMITS = {"rpa99": ("RPA 99", 0.06), "rpa2024": ("RPA 2024", 0.08)}


class LapLimit(NamedTuple):
    clause: str
    ratio: float
    """The most steel at laps."""


def lap_limit(settings: Settings) -> LapLimit:
    of_code = _CODE_LIMITS.get(settings.code, ("EC2 9.5.2 (3)", 0.08))
    return LapLimit(*_SEISMIC_LIMITS.get(settings.seismic.rules or "", of_code))


def lap_spacing(diameter: float) -> float:
    """Clear between the bars of adjacent laps. EN 1992-1-1, 8.7.2 (3)."""
    return max(2 * diameter, 20.0)


def for_site(settings: Settings) -> bool:
    return settings.bars.aim == "site"


def is_seismic(settings: Settings) -> bool:
    """Whether links and laps are detailed for an earthquake."""
    return settings.seismic.rules not in (None, "none")


def kicker(settings: Settings) -> float:
    return _KICKER * for_site(settings) if settings.bars.kicker is None else settings.bars.kicker


def round_up(length: float, step: float) -> float:
    return float(step * math.ceil(length / step - 1e-9))
