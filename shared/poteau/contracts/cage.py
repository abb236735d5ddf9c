"""The reinforcement of one lift: main bars in the section, and the links that hold them."""

import math
import re
from typing import Literal

from poteau.contracts.base import Contract, Positive
from poteau.language import say

Bar = tuple[float, float, Positive]
"""A main bar as y, z and diameter."""
ZonePitches = tuple[float, float, float]
"""Of the links at the foot, in the middle and at the head."""


class LinkZone(Contract):
    """Links at no more than `pitch`, between two heights above the foot of the lift. Zones tile the lift."""

    start: float
    end: float
    pitch: Positive


class LinkShape(Contract):
    """One piece of a set of links, given by the main bars (indices into the cage's) that it is bent round.

    A `hoop` is closed and convex, with its corner bars listed anticlockwise. A `ring` is circular and centred on the
    section. A `tie` is straight, with a hook round each of its two bars.
    """

    kind: Literal["hoop", "ring", "tie"]
    bars: tuple[int, ...]


class Links(Contract):
    diameter: Positive
    zones: tuple[LinkZone, ...]
    shapes: tuple[LinkShape, ...] = ()
    legs: tuple[int, int] = (2, 2)
    """Legs that resist shear along y and along z."""
    pitches: ZonePitches | None = None
    """What the zones were made from, though a short lift may have no middle. None for links that others drew."""
    joint_pitch: Positive | None = None
    """Through the floor, where the rules ask for less there than at the head."""


class Cage(Contract):
    bars: tuple[Bar, ...]
    links: Links | None = None


def steel_area(bars: tuple[Bar, ...]) -> float:
    return sum(math.pi * diameter**2 / 4 for _, _, diameter in bars)


def describe_bars(bars: tuple[Bar, ...]) -> str:
    """Bars as an engineer writes them: `4Ø20 + 4Ø16`."""
    diameters = [diameter for _, _, diameter in bars]
    return " + ".join(f"{diameters.count(d)}Ø{d:g}" for d in sorted(set(diameters), reverse=True))


def parse_bars(text: str) -> tuple[tuple[int, float], ...]:
    """Counts and diameters, largest first, of `8HA16`, `4Ø20 + 4Ø16`, `6T25` and the like."""
    counts: dict[float, int] = {}
    for term in text.split("+"):
        match = re.fullmatch(
            r"\s*+(\d{1,3})\s*+(?:x?\s*+(?:HA|[THYBDØ⌀∅ΦФ])|[x×])\s*+(\d{1,2})\s*+(?:mm)?\s*+", term, re.I
        )
        if not match or int(match[1]) == 0 or not 5 <= int(match[2]) <= 50:
            raise ValueError(say("'{text}' is not a set of bars such as 8HA16 or 4Ø20 + 4Ø16", text=text))
        counts[float(match[2])] = counts.get(float(match[2]), 0) + int(match[1])
    return tuple((counts[diameter], diameter) for diameter in sorted(counts, reverse=True))
