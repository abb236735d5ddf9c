"""Detailing limits, in a form that any code or method can state and that several can add up in."""

import math
from dataclasses import dataclass, fields
from typing import NamedTuple


class Limit(NamedTuple):
    value: float
    clause: str
    working: str = ""
    """How the value comes about, in symbols and figures only."""

    def times(self, factor: float) -> "Limit":
        return Limit(self.value * factor, self.clause, f"{self.value:.3g} × {factor:g}")


NO_MINIMUM = Limit(0.0, "")
NO_MAXIMUM = Limit(math.inf, "")


@dataclass(frozen=True)
class CageRules:
    """Every field is a `min_` or a `max_`. Those ending in `_diameters` are multiples of a main bar's diameter."""

    min_diameter: Limit = NO_MINIMUM
    max_diameter: Limit = NO_MAXIMUM
    min_area: Limit = NO_MINIMUM
    max_area: Limit = NO_MAXIMUM
    min_face_bars: Limit = NO_MINIMUM
    min_ring_bars: Limit = NO_MINIMUM
    min_cover_margin: Limit = NO_MINIMUM
    """A main bar's cover exceeds its diameter by this much."""

    min_gap: Limit = NO_MINIMUM
    """Clear, between main bars; never less than a diameter."""
    min_centres: Limit = NO_MINIMUM
    max_centres: Limit = NO_MAXIMUM
    max_centres_diameters: Limit = NO_MAXIMUM
    min_long_face_allowance: Limit = NO_MINIMUM
    """On the long faces, `max_centres_diameters` never asks for less than this."""
    max_unrestrained: Limit = NO_MAXIMUM
    """From any bar to one that a link holds."""
    max_free_bar: Limit = NO_MAXIMUM
    """A link holds every larger bar."""

    min_link: Limit = NO_MINIMUM
    min_link_diameters: Limit = NO_MINIMUM
    min_link_ratio: Limit = NO_MINIMUM
    """Legs' area over pitch × width, in each direction."""
    min_horizontal_share: Limit = NO_MINIMUM
    """Of the main steel, along a section shaped like a wall."""
    min_horizontal_ratio: Limit = NO_MINIMUM
    """Of the concrete, likewise."""
    max_pitch: Limit = NO_MAXIMUM
    max_pitch_diameters: Limit = NO_MAXIMUM
    max_end_pitch: Limit = NO_MAXIMUM
    max_end_pitch_diameters: Limit = NO_MAXIMUM
    min_end_length: Limit = NO_MINIMUM
    max_joint_pitch: Limit = NO_MAXIMUM
    """Within the beams or the slab at the head."""

    min_lap: Limit = NO_MINIMUM
    min_lap_diameters: Limit = NO_MINIMUM
    min_joint_allowance_diameters: Limit = NO_MINIMUM
    """An anchorage starts this far inside a joint."""
    min_lap_links: Limit = NO_MINIMUM
    max_plain_lap_bar: Limit = NO_MAXIMUM
    """Laps of larger bars take the end zones' pitch."""
    max_unconfined_lap_bar: Limit = NO_MAXIMUM
    """Laps of larger bars need, in each outer third, links of half a bar's area."""

    def __hash__(self) -> int:
        """Of a few limits: rules are the keys of many caches, and hashing them all would cost more than it saves."""
        return hash((self.min_area, self.max_pitch, self.max_unrestrained, self.min_face_bars, self.min_end_length))

    def tightened(self, other: "CageRules") -> "CageRules":
        """The stricter of each pair of limits."""
        stricter = {"min": max, "max": min}
        return CageRules(
            **{f.name: stricter[f.name[:3]](getattr(self, f.name), getattr(other, f.name)) for f in fields(self)}
        )
