"""Where a lift's upright bars stand: at its foot, along its shaft, or above its head."""

import cmath
import math
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from poteau.contracts.results import ColumnResult
from poteau.contracts.section import Section
from poteau.documents.sketch.bars import Upright, uprights
from poteau.documents.sketch.marks import Disc, Line, Mark
from poteau.documents.sketch.section import concrete, leg_stroke, outline_of, set_out
from poteau.documents.sketch.tags import Tagged, tag_marks

Height = Literal["foot", "shaft", "head"]
_PLAIN_CRANK = 1.5
"""In diameters. A crank of no more than this only lets its bar pass the one that it laps."""
_INWARDS = math.radians(50)
"""From the line to the centroid. It takes in the crank of a corner bar along either face."""


class Spot(NamedTuple):
    mark: str
    diameter: float
    at: complex
    leg: complex = 0j
    """From the bar to the end of a leg that is bent square."""
    crank: complex = 0j
    """From where the bar stands in the shaft."""


class Plan(NamedTuple):
    """Lifts that have an equal one share its drawing."""

    height: Height
    section: Section
    spots: tuple[Spot, ...]


def plans(column: ColumnResult) -> Iterator[Plan]:
    """Those that a fixer needs, since the section of the cage type does not tell them."""
    assert column.section is not None
    bars, floor = uprights(column), (column.length or 0) + column.gap_above
    main = [bar for bar in bars if bar.role == "main"]
    out = [bar for bar in bars if bar.high > floor + 1 and not column.precast]
    spots: dict[Height, list[Spot]] = {
        "foot": [Spot(bar.mark, bar.diameter, bar.at, bar.foot_leg) for bar in bars if bar.low < 0]
    }
    if len({bar.mark for bar in main}) > len({bar.diameter for bar in main}):
        spots["shaft"] = [Spot(bar.mark, bar.diameter, bar.at, bar.head_leg) for bar in main]
    if any(map(_must_be_set_out, out)):
        spots["head"] = [Spot(bar.mark, bar.diameter, bar.at + bar.crank, crank=bar.crank) for bar in out]
    for height, own in spots.items():
        if own:
            yield Plan(height, column.section, tuple(sorted(own, key=lambda s: (s.at.imag, s.at.real, s.mark))))


def _must_be_set_out(bar: Upright) -> bool:
    inwards = abs(cmath.phase(-bar.crank * bar.at.conjugate())) < _INWARDS
    return bar.role == "starter" or abs(bar.crank) > _PLAIN_CRANK * bar.diameter * inwards


def plan_marks(plan: Plan, scale: float, tags: Mapping[str, str]) -> list[Mark]:
    """At 1:`scale`, about the centroid, with the bars dimensioned from the faces."""
    marks = concrete(plan.section, scale)
    tagged = [Tagged(spot.at / scale, spot.diameter / 2 / scale, tags[spot.mark]) for spot in plan.spots]
    for spot, (at, radius, _, _) in zip(plan.spots, tagged, strict=True):
        marks += [Disc(at, radius), *leg_stroke(at, spot.leg / scale)]
        if spot.crank:
            marks += [Disc(below := at - spot.crank / scale, radius, filled=False), Line((below, at), "bar")]
    ringed = tag_marks(outline_of(plan.section, scale), tagged)
    return [*marks, *ringed, *set_out(plan.section, [spot.at for spot in plan.spots], scale, ringed)]
