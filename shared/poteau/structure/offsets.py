"""The moments that arise where resizing moves a lift off the axis of the next. Given forces do not hold them."""

import math
from collections.abc import Sequence

from poteau.contracts.actions import Arrangement, LoadCase
from poteau.contracts.column import Column
from poteau.contracts.vectors import cross, dot
from poteau.findings.kinds.resizing import OFFSET

_LEAST_OFFSET = 1.0
"""In mm. Less is rounding."""
_CHARACTERISTIC = ("G", "Q", "S", "W", "E")


def with_offset_moments(lifts: Sequence[Column], index: int) -> Column:
    """One of a stack's lifts, which are listed from the lowest up, with its share of N × offset at each joint.

    The two lifts share it by their stiffness, and the beams are given none.
    """
    lift = lifts[index]
    if not (lift.placement and lift.section) or any(finding.code == OFFSET.code for finding in lift.findings):
        return lift
    axes = lift.placement.y_axis, cross(lift.placement.x_axis, lift.placement.y_axis)
    arms: dict[str, float] = {}
    for end, neighbours in (("bottom", lifts[:index][-1:]), ("top", lifts[index + 1 :][:1])):
        for other in neighbours:
            x, y, z = (theirs - ours for ours, theirs in zip(_moved(lift), _moved(other), strict=True))
            for name, axis, own in zip(("mz", "my"), axes, _stiffness(lift), strict=True):
                if (offset := abs(dot((x, y, z), axis))) >= _LEAST_OFFSET:
                    arms[f"{name}_{end}_kNm"] = offset * own / (own + min(_stiffness(other)))
    if not arms:
        return lift
    loads = tuple(_bent(case, arms, lift.loads) for case in lift.loads)
    return lift.noting(OFFSET(arm=round(max(arms.values()))), loads=loads)


def _moved(lift: Column) -> list[float]:
    """By its resizing, in the model's axes."""
    if not (lift.resize and lift.placement):
        return [0.0] * 3
    (y, z), axes = lift.resize.shift, lift.placement
    return [y * u + z * v for u, v in zip(axes.y_axis, cross(axes.x_axis, axes.y_axis), strict=True)]


def _stiffness(lift: Column) -> list[float]:
    return [inertia / lift.length for inertia in lift.section.inertia] if lift.section and lift.length else [0.0, 0.0]


def _bent(case: LoadCase, arms: dict[str, float], cases: Sequence[LoadCase]) -> LoadCase:
    """An export seldom settles its moments' signs in the model's axes, so the new moment is taken to add to the old.

    Characteristic cases all follow the permanent ones, so that their new moments never cancel.
    """
    leading = [other for other in cases if other.kind == "G"] if case.kind in _CHARACTERISTIC else [case]
    signs = {name: math.copysign(1, sum(getattr(other, name) for other in leading)) for name in arms}

    def moments(way: LoadCase | Arrangement) -> dict[str, float]:
        force = abs(way.n_kN) if case.kind not in _CHARACTERISTIC else way.n_kN
        return {name: round(getattr(way, name) + signs[name] * force * arm / 1e3, 3) for name, arm in arms.items()}

    ways = tuple(way.model_copy(update=moments(way)) for way in case.arrangements)
    return case.model_copy(update={**moments(case), "arrangements": ways})
