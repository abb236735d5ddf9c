"""A block's modes, and its response to a spectrum in each of its directions."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from poteau.analysis.actions.spectrum import Earthquake
from poteau.analysis.engine.modes import find_modes
from poteau.analysis.frame import GRAVITY, Frame
from poteau.contracts.finding import Finding
from poteau.findings.kinds import site as said
from poteau.structure.arrays import Array, left_of, norm

_DAMPING = 0.05
_ECCENTRICITY = 0.05
"""Of the floor's length. EN 1998-1, 4.3.2, and RPA 99, 4.3.7."""
_PLUMB = 0.02
"""Of a floor's diagonal. Between centres that are further apart, as at a setback, a twist would pass for a drift."""
LARGEST_THETA = 0.2
"""Beyond it, 1 / (1 − θ) does not stand for second-order effects. EN 1998-1, 4.4.2.2, and RPA, 5.9."""


class Vibration:
    def __init__(self, frame: Frame, mass: Array) -> None:
        self.mass, plan = mass, frame.model.points[:, :2]
        arm = plan - plan[0] - mass @ (plan - plan[0]) / mass.sum()
        ways = np.stack([*(np.broadcast_to(axis, arm.shape) for axis in frame.axes), left_of(arm)], axis=2)
        inertia = frame.pushed(mass[:, None, None] * ways)
        self.periods, self.shapes = find_modes(frame.solver, frame.mass_matrix(mass), inertia)
        self.participation = self.shapes.T @ inertia
        """By mode, then along X, along Y and about the vertical."""
        self.shares = self.participation**2 / np.maximum(np.einsum("n,njc->c", mass, ways**2), 1e-9)
        self.main = self.periods[self.shares.argmax(axis=0)]
        """The period of the mode that moves most mass, in each of the three."""
        ratio = self.periods[:, None] / self.periods
        spread = (1 - ratio**2) ** 2 + 4 * _DAMPING**2 * ratio * (1 + ratio) ** 2
        self.correlation = 8 * _DAMPING**2 * (1 + ratio) * ratio**1.5 / spread
        """Of the complete quadratic combination, after Der Kiureghian."""

    def peak(self, modal: Array) -> Array:
        """Of values whose last axis is the mode."""
        return np.sqrt(np.maximum(((modal @ self.correlation) * modal).sum(axis=-1), 0))


class Response(NamedTuple):
    """Arrays have the direction last."""

    amplitudes: Array
    """By mode, with any increase to the least base shear."""
    torsion: Array
    """The solution under the accidental torques."""
    base_shear: Array
    shear: Array
    drift: Array
    theta: Array
    """These three by storey."""
    findings: tuple[Finding, ...]


def respond(frame: Frame, vibration: Vibration, quake: Earthquake, accidental_torsion: bool, margin: float) -> Response:
    """`margin` is on the drifts, for a mesh that may be too stiff."""
    storeys, mass = frame.storeys, vibration.mass
    squares = (2 * np.pi / vibration.periods) ** 2
    accelerations = GRAVITY * np.array([quake.spectrum(period) for period in vibration.periods.tolist()])
    amplitudes = vibration.participation[:, :2] * (accelerations / squares)[:, None]
    base = vibration.peak((vibration.participation[:, :2] ** 2 * accelerations[:, None]).T)
    least, most = frame.extents()
    lengths = np.maximum((most - least).max(axis=0) / 1e3, 1)
    wanted = GRAVITY * mass.sum() * np.array([quake.least_shear(vibration.main[k], lengths[k]) for k in (0, 1)])
    raised = np.maximum(wanted / base, 1)
    amplitudes = amplitudes * raised
    drifts, torques = frame.shafts.drift(vibration.shapes), np.zeros((len(mass), 2, 2))
    shear, drift = np.zeros((len(storeys), 2)), np.zeros((len(storeys), 2))
    plan, held = frame.stiffness.level, np.flatnonzero(storeys.of_node >= 0)
    at_levels = csr_array((mass[held], (storeys.of_node[held], held)), (len(storeys), len(mass)))
    centres = frame.centres(mass)
    plumb = norm(np.diff(centres, axis=0, prepend=centres[:1])) <= _PLUMB * norm(most - least)
    plumb[1:] &= ~(storeys.crossing[1:] & storeys.crossing[:-1]).any(axis=1)
    for way, axis in enumerate(frame.axes):
        inertia = at_levels @ (axis[0] * plan[0::2] + axis[1] * plan[1::2]) @ vibration.shapes
        shear[:, way] = vibration.peak(np.cumsum(inertia[::-1], axis=0)[::-1] * squares * amplitudes[:, way])
        drift[:, way] = vibration.peak(storeys.mean(np.einsum("ljm,j->lm", drifts, axis)) * amplitudes[:, way])
        # The codes measure drift between centres of mass. Where floors twist, that may exceed the columns' mean.
        centred = np.diff(inertia / np.maximum(storeys.at_levels(mass), 1e-12)[:, None], axis=0, prepend=0)
        centred = vibration.peak(centred * amplitudes[:, way]) / storeys.height
        drift[:, way] = np.maximum(drift[:, way], centred * plumb)
        force = -np.diff(np.maximum.accumulate(shear[::-1, way])[::-1], append=0)
        torques[:, :, way] = frame.twisting(mass, _ECCENTRICITY * (most - least)[:, 1 - way] * force)
    torsion = frame.solver.solve(frame.pushed(torques * accidental_torsion))
    drift *= quake.behaviour * margin
    theta = GRAVITY * storeys.above(mass)[:, None] * drift / np.maximum(shear, 1e-9)
    findings = [said.SHEAR_RAISED(way="XY"[way], factor=float(raised[way])) for way in (0, 1) if raised[way] > 1]
    return Response(amplitudes, torsion, base * raised, shear, drift, theta, (*quake.findings, *findings))
