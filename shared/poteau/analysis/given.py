"""Adds the frame's lean and sway to forces that came from elsewhere, which are taken to be of the first order."""

import math
from collections.abc import Iterator, Sequence
from operator import attrgetter

import numpy as np

from poteau.analysis.block import BlockAnalysis
from poteau.analysis.cases import arrangement
from poteau.analysis.frame import DESIGN, SWAYS
from poteau.analysis.meshing.weights import G
from poteau.analysis.storeys import MY_TOP, MZ_BOTTOM, N
from poteau.contracts.actions import FORCES, LoadCase
from poteau.structure.arrays import Array

_ON_G = float(DESIGN[G])
_forces = attrgetter(*FORCES)


def amplifications(block: BlockAnalysis, ratios: Array, margin: float) -> tuple[Array, Array]:
    """For each lift: 1 / (1 − θ), infinite where that is not to be trusted; and the factor on the model's lean.

    `ratios` are the given loads over the model's. A table that is heavier than the model makes the frame sway more.
    `margin` is on θ, for a mesh that may be too stiff.
    """
    frame, storeys = block.frame, block.frame.storeys
    heavier = np.maximum(storeys.mean(ratios), 1)
    theta = (
        np.maximum(block.bracing.sway_index.max(axis=1) * frame.softer * margin, min(frame.critical, SWAYS) / 2)
        * heavier
    )
    theta, heavier = ((storeys.crossing * values[:, None]).max(axis=0) for values in (theta, heavier))
    trusted = (theta < SWAYS) & ~frame.weak
    factor = 1 / (1 - np.minimum(theta, SWAYS))
    return np.where(trusted, factor, np.inf), factor * heavier


def swayed(loads: tuple[LoadCase, ...], factor: float, leaning: Array) -> tuple[LoadCase, ...] | None:
    """The cases as given, each with its second-order arrangements. `leaning` has the lean's forces along X and Y.

    Wind and earthquake are amplified, as in EN 1992-1-1, H.2. So is every moment of a combination, whose parts are
    not known. None where peaks have lost their signs.
    """
    if not math.isfinite(factor) or any(case.unsigned for case in loads):
        return None
    found, permanent = [], next((case for case in loads if case.kind == "G"), None)
    leans = dict(zip("XY", leaning.tolist(), strict=True))
    for case in loads:
        if case is not permanent and case.kind not in ("W", "E", "ULS", "ALS"):
            found.append(case)
            continue
        readings = (("", case), *((f"{other.name}, ", other) for other in case.arrangements))
        ways = (
            arrangement(prefix + name, [round(100 * force) / 100 for force in forces])
            for prefix, reading in readings
            for name, forces in _ways(case.kind, _forces(reading), factor, leans)
        )
        found.append(case.model_copy(update={"arrangements": (*case.arrangements, *ways)}))
    return tuple(found)


def _ways(
    kind: str, forces: Sequence[float], factor: float, leans: dict[str, list[float]]
) -> Iterator[tuple[str, list[float]]]:
    if kind in ("W", "E"):
        yield "sway", [factor * force for force in forces]
        return
    for way, lean in leans.items():
        pairs = list(zip(forces, lean, strict=True))
        if kind == "G":
            yield f"lean +{way}", [force + more for force, more in pairs]
            yield f"lean −{way}", [force - more for force, more in pairs]
        else:
            adds = sum(force * more for force, more in pairs[MY_TOP : MZ_BOTTOM + 1]) >= 0
            worse = [factor * force + (_ON_G if adds else -_ON_G) * more for force, more in pairs]
            worse[N] = forces[N] + math.copysign(_ON_G * lean[N], forces[N])
            yield f"sway {way}", worse
