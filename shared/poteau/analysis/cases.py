"""Load cases for every lift of a block at once, each with the other ways in which it can act."""

from typing import NamedTuple

import numpy as np

from poteau.analysis.storeys import MOMENTS, MY_BOTTOM, MY_BULGE, MY_TOP, MZ_BOTTOM, MZ_BULGE, MZ_TOP, VY, VZ, N
from poteau.contracts.actions import FORCES, Arrangement, CaseKind, LoadCase
from poteau.contracts.base import restore
from poteau.structure.arrays import Array

_LEVER = 0.05
"""In m: the eccentricity at which an axial force weighs about as much as a moment, in a column's design."""
_NOTICEABLE = 0.01
"""An arrangement that changes less than this share of what gravity does to a lift is left out."""
_SLIGHT = 0.04
"""A way of swaying that gives less than this share of a lift's largest seismic force keeps no sign of its own."""
_OCTAGON = np.array([(np.cos(angle), np.sin(angle)) for angle in np.radians([22.5, 67.5, 112.5, 157.5])]) / np.cos(
    np.pi / 8
)
_CORNERS = np.concatenate([np.column_stack([_OCTAGON, np.full(4, sign)]) for sign in (1, -1)])


class Way(NamedTuple):
    name: str
    forces: Array
    wanted: Array
    """For which lifts."""


class Case(NamedTuple):
    kind: CaseKind
    name: str
    forces: Array
    """By lift and force."""
    ways: tuple[Way, ...] = ()


class Floor(NamedTuple):
    """What the takedown gives each lift, as a floor under the analysis."""

    forces: Array
    """G and Q together, as a G that would give the same design forces."""
    share: Array
    """A lift that the analysis gives less than this share of it is checked under it too."""
    bent: Array
    """Whether its moments count as well: a floor may span one way, which the analysis does not know."""
    reduction: Array
    """The factor on the imposed load, for the number of storeys."""


def size(forces: Array) -> Array:
    """One figure for how much forces ask of each lift, in kNm."""
    return _LEVER * abs(forces[:, N]) + abs(forces[:, MOMENTS]).max(axis=1)


def differs(change: Array, gravity: Array) -> Array:
    return size(change) > _NOTICEABLE * size(gravity)


def under_takedown(permanent: Array, imposed: Array, floor: Floor) -> Way:
    """The G that, with the analysis's Q, makes up the takedown's forces. `imposed` is scaled as they are."""
    whole, forces = permanent + imposed, permanent.copy()
    lighter = whole[:, N] < floor.share * floor.forces[:, N]
    forces[lighter, N] = (floor.forces - imposed)[lighter, N]
    for rows in ([MY_TOP, MY_BOTTOM], [MZ_TOP, MZ_BOTTOM]):
        more = np.flatnonzero(floor.bent & (abs(floor.forces[:, rows]).max(axis=1) > abs(whole[:, rows]).max(axis=1)))
        forces[more[:, None], rows] = (floor.forces - imposed)[more[:, None], rows]
    return Way("takedown", forces, differs(forces - permanent, whole))


def patterns(permanent: Array, imposed: Array, signed: Array) -> tuple[Way, ...]:
    """The imposed load on alternate bays that bends each lift most, at an end and at mid-height, about each axis.

    `signed` has the forces of the load with its sign changed from bay to bay. The axial force stays that of the whole
    load, since the floors further up may be full.
    """
    choices = (imposed[:, :, None] + np.concatenate([signed, -signed, imposed[:, :, None]], axis=2)) / 2
    whole, lifts = permanent[:, :, None] + choices, np.arange(len(imposed))
    ends, middle, gain = imposed.copy(), imposed.copy(), np.zeros((2, len(imposed)))
    for rows in ([MY_TOP, MY_BOTTOM, MY_BULGE, VZ], [MZ_TOP, MZ_BOTTOM, MZ_BULGE, VY]):
        top, bottom, bulge = (whole[:, row] for row in rows[:3])
        scores = np.maximum(abs(top), abs(bottom)), abs((top + bottom) / 2 + bulge)
        for index, (found, score) in enumerate(zip((ends, middle), scores, strict=True)):
            worst = score.round(6).argmax(axis=1)
            found[:, rows] = choices[lifts, :, worst][:, rows]
            gain[index] = np.maximum(gain[index], score[lifts, worst] - score[:, -1])
    wanted = gain > _NOTICEABLE * size(permanent + imposed)
    return Way("bays", ends, wanted[0]), Way("bays and floors", middle, wanted[1] & differs(middle - ends, permanent))


def acting_together(modal: Array, correlation: Array, torsion: Array, peaks: Array) -> tuple[Way, ...]:
    """Signed sets of seismic forces that enclose all those that can act together. Each also acts reversed.

    The responses to a spectrum fill an ellipsoid (Menun and Der Kiureghian, 2000). The sets are its longest axis, or
    an octagon round its two longest, or a prism on that octagon along the third. A lift that needs more gets no set,
    and so keeps every pairing of its peaks.
    """
    weights = np.ones(modal.shape[1])
    weights[N], weights[[VY, VZ]] = _LEVER, 1e-3
    modal, torsion = modal * weights[:, None], torsion * weights
    covariance = modal @ correlation @ modal.transpose(0, 2, 1) + torsion[:, :, None] * torsion[:, None]
    squares, vectors = np.linalg.eigh(covariance)
    axes = (vectors * np.sqrt(np.maximum(squares, 0))[:, None])[:, :, ::-1][:, :, :3]
    axes *= np.where(np.take_along_axis(axes, abs(axes).argmax(axis=1)[:, None], axis=1) < 0, -1, 1)
    variance = np.einsum("lii->li", covariance)[:, :, None]
    left = variance - np.cumsum(axes**2, axis=2)
    rank = 1 + (left > (_SLIGHT**2 * variance.max(axis=1, keepdims=True))).any(axis=1).sum(axis=1)
    axes *= (np.arange(3) < rank[:, None])[:, None]
    # Each force is stretched to its own peak, which adds the torsion in full and holds what the axes leave out.
    reach = np.linalg.norm(axes, axis=2)
    corners = np.einsum("lia,ca->cli", axes, _CORNERS) / np.maximum(reach, 1e-12)
    corners = np.where(reach > 1e-9, corners, 1) * peaks
    wanted = np.arange(len(_CORNERS))[:, None] < np.array([0, 1, 4, 8, 0])[rank]
    return tuple(Way(name, *way) for name, *way in zip("abcdefgh", corners, wanted, strict=True))


def load_cases(cases: list[Case], margin: float = 1.0) -> list[tuple[LoadCase, ...]]:
    """For each lift. `margin` is on every force but gravity's axial one. A case that gives it nothing is left out."""
    found: list[list[LoadCase]] = [[] for _ in cases[0].forces]
    for case in cases:
        scale = np.where((np.arange(len(FORCES)) == N) & (case.kind in "GQS"), 1.0, margin)
        others: list[list[Arrangement]] = [[] for _ in found]
        for way in case.ways:
            rows = _rounded(scale * way.forces[way.wanted])
            for lift, row in zip(np.flatnonzero(way.wanted).tolist(), rows, strict=True):
                others[lift].append(arrangement(way.name, row))
        plain = vars(LoadCase(kind=case.kind, name=case.name, unsigned=case.kind == "E", n_kN=0))
        for loads, row, ways in zip(found, _rounded(scale * case.forces), others, strict=True):
            if any(row) or case.kind == "G":
                values = plain.copy()
                values.update(zip(FORCES, row, strict=True), arrangements=tuple(ways))
                loads.append(restore(LoadCase, values))
    return list(map(tuple, found))


def arrangement(name: str, forces: list[float]) -> Arrangement:
    """Of finite forces, in the order of `FORCES`. A large building has too many to validate each."""
    n, my_top, my_bottom, mz_top, mz_bottom, vy, vz, my_bulge, mz_bulge = forces
    values = {
        "n_kN": n,
        "my_top_kNm": my_top,
        "my_bottom_kNm": my_bottom,
        "mz_top_kNm": mz_top,
        "mz_bottom_kNm": mz_bottom,
        "vy_kN": vy,
        "vz_kN": vz,
        "name": name,
        "my_bulge_kNm": my_bulge,
        "mz_bulge_kNm": mz_bulge,
    }
    return restore(Arrangement, values)


def _rounded(forces: Array) -> list[list[float]]:
    if not np.isfinite(forces).all():
        raise FloatingPointError
    return (forces.round(2) + 0.0).tolist()
