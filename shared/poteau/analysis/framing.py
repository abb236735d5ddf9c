"""The cast beams at each end of each lift, with their design moments, for the seismic rules on joints."""

import numpy as np

from poteau.analysis.block import BlockAnalysis
from poteau.analysis.frame import DESIGN
from poteau.analysis.meshing.build import Mesh
from poteau.analysis.meshing.weights import PATTERNS, SNOW, G, Q
from poteau.contracts.building import FramingBeam
from poteau.structure.arrays import Array, cross, dot, left_of, norm

Beams = list[tuple[FramingBeam, ...]]
_ACROSS = 0.3
_LIGHTEST = 0.8
"""Of G under an earthquake, as the RPA has it. With all of Q at the other extreme, every code's sum lies between."""
_WIND, _WIND_WITH_IMPOSED = 1.5, 0.9


def framing_beams(block: BlockAnalysis, mesh: Mesh) -> tuple[Beams, Beams]:
    """At the bottom and at the top of each of the block's lifts, as its own axis runs."""
    frame = block.frame
    model, shafts, body = frame.model, frame.shafts, mesh.body[block.nodes]
    joints = np.isin(body, body[np.concatenate([shafts.foot, shafts.head])])
    ends = joints[model.bars.nodes] & (model.bars.lift < 0)[:, None] & ~model.bars.hinged
    bar, end = np.nonzero(ends & (body[model.bars.nodes[:, 0]] != body[model.bars.nodes[:, 1]])[:, None])
    near, far = model.bars.nodes[bar, end], model.bars.nodes[bar, 1 - end]
    away = model.points[far, :2] - model.points[near, :2]
    length = np.maximum(norm(away), 1)
    away /= length[:, None]
    onward = np.clip(bar + 1 - 2 * end, 0, len(model.bars) - 1)
    goes_on = (model.bars.nodes[onward, end] == far) & (model.bars.lift[onward] < 0)
    forces, next_forces, rows = frame.stiffness.end_forces(bar), frame.stiffness.end_forces(onward), np.arange(len(bar))

    def hogging(solution: Array) -> Array:
        """With the fixed-end moment of the load on the bar, which the step in shear at its far end gives."""
        own, beyond = (
            (f @ solution).reshape(len(bar), 2, 6, solution.shape[1])[rows, end] for f in (forces, next_forces)
        )
        spread = (own[:, 2] - beyond[:, 2]) * (goes_on * length / 12)[:, None]
        return (spread - np.einsum("bj,bjc->bc", left_of(away), own[:, 3:5])) / 1e6

    static, shaken = hogging(block.solution), np.zeros(len(bar))
    wind = abs(hogging(block.wind_solution)).max(axis=1, initial=0)
    if block.response and block.vibration:
        modal, twisted = hogging(block.vibration.shapes), abs(hogging(block.response.torsion))
        peaks = [
            (block.vibration.peak(modal * block.response.amplitudes[:, way]) + twisted[:, way])
            * block.amplification(way).max()
            for way in (0, 1)
        ]
        shaken = np.maximum(*peaks) + _ACROSS * np.minimum(*peaks)
    extremes = []
    for sign in (1, -1):
        g, snow = sign * static[:, G], np.maximum(sign * static[:, SNOW], 0)
        q = np.maximum(
            np.maximum(sign * static[:, Q], (sign * static[:, Q] + abs(static[:, PATTERNS]).max(axis=1)) / 2), 0
        )
        varying = np.maximum(DESIGN[Q] * q + _WIND_WITH_IMPOSED * wind, _WIND * (wind + 0.7 * q)) + DESIGN[SNOW] * snow
        persistent, seismic = np.maximum(DESIGN[G] * g, g) + varying, np.maximum(g, _LIGHTEST * g) + q + shaken
        extremes.append((mesh.margin * np.maximum(np.maximum(persistent, seismic), 0)).round(1).tolist())
    at: dict[int, list[int]] = {}
    for index, joint in enumerate(body[near].tolist()):
        at.setdefault(joint, []).append(index)
    sizes = model.bars.size[bar].round().tolist()

    def beams(node: int, lift: int) -> tuple[FramingBeam, ...]:
        mine, y = at.get(int(body[node]), []), shafts.across[lift]
        angles = np.degrees(np.arctan2(cross(y, away[mine]) * (-1 if shafts.downward[lift] else 1), dot(y, away[mine])))
        return tuple(
            FramingBeam(
                angle=angle,
                width=sizes[i][0],
                depth=sizes[i][1],
                hogging_kNm=extremes[0][i],
                sagging_kNm=extremes[1][i],
            )
            for angle, i in sorted(zip((angles.round(1) % 360).tolist(), mine, strict=True))
        )

    bottom, top = (np.where(shafts.downward, a, b) for a, b in ((shafts.head, shafts.foot), (shafts.foot, shafts.head)))
    return [beams(node, k) for k, node in enumerate(bottom)], [beams(node, k) for k, node in enumerate(top)]
