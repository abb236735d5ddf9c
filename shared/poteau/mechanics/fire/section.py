"""Forces and tangent stiffness of a heated section under a plane of total strain, ε = ε0 + a·y + b·z.

Compression is positive, so a fibre's stress follows from ε plus its thermal elongation.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from poteau.contracts.fire import Aggregate, Steelmaking, strength_class
from poteau.mechanics.compiler import compiled, inner, summing
from poteau.mechanics.fire.heat import Field
from poteau.mechanics.fire.materials import concrete_table, steel_table
from poteau.mechanics.fire.mesh import Indices
from poteau.mechanics.geometry import Array
from poteau.mechanics.section import Symmetric, Triple

_YIELD_STRAIN = 0.02
_ZERO, _ONE, _TWO, _THREE, _SIX = np.arange(7, dtype=np.float32)[[0, 1, 2, 3, 6]]
"""The concrete's fibres are summed in single precision, which is twice as fast and good to five figures."""
_Y, _Z, _AREA, _ELONGATION = range(4)
_INVERSE_PEAK, _FALL = 4, 5
_MODULUS, _LIMIT, _YIELD, _ELLIPSE_A, _ELLIPSE_B, _ELLIPSE_C = range(4, 10)


class Materials(NamedTuple):
    fc: float
    fy: float
    es: float = 200_000.0
    aggregate: Aggregate = "siliceous"
    steel: Steelmaking = "hot-rolled"


class Exposed(NamedTuple):
    """A reinforced section through the whole of a fire."""

    history: Array
    points: Array
    """Rows of (y, z, area): the concrete's fibres, then the bars."""
    nodes: Indices
    weights: Array
    bars: int
    concrete: Array
    steel: Array
    """The tables of `materials`, in MPa."""
    symmetric: bool
    """The bars and the heat are both their own mirror images in both axes."""


class Hot(NamedTuple):
    """The same at one time."""

    concrete: NDArray[np.float32]
    """A column for each fibre, whose area is multiplied by its strength. That of a bar's hole is negative."""
    steel: Array
    """A row for each bar."""
    reach: tuple[float, float]
    """Of the furthest fibres, along y and along z."""
    symmetric: bool


def expose(field: Field, bars: Array, materials: Materials, symmetric: bool = False) -> Exposed:
    """`bars` are rows of (y, z, area)."""
    parts = zip(_fibres(field), (bars, *field.mesh.locate(bars)), strict=True)
    points, nodes, weights = (np.concatenate(pair) for pair in parts)
    return Exposed(field.history, points, nodes, weights, len(bars), *_tables(materials), symmetric)


@lru_cache(maxsize=16)
def _fibres(field: Field) -> tuple[Array, Indices, Array]:
    return field.mesh.fibres, *field.mesh.locate(field.mesh.fibres)


@lru_cache(maxsize=64)
def _tables(m: Materials) -> tuple[Array, Array]:
    concrete = concrete_table(m.aggregate, strength_class(m.fc))
    return concrete * (m.fc, 1, 1, 1), steel_table(m.steel) * (m.fy, m.fy, m.es, 1)


@compiled
def at_time(exposed: Exposed, minutes: float) -> Hot:
    history, points, nodes, weights, bars, concrete_laws, steel_laws, symmetric = exposed
    first_bar = len(points) - bars
    concrete, steel = np.empty((6, len(points)), np.float32), np.empty((bars, 10))
    before = min(int(minutes), len(history) - 2)
    later, reach_y, reach_z = minutes - before, 0.0, 0.0
    for i in range(len(points)):
        degrees = 0.0
        for k in range(nodes.shape[1]):
            node = nodes[i, k]
            degrees += weights[i, k] * ((1 - later) * history[before, node] + later * history[before + 1, node])
        y, z, area = points[i, 0], points[i, 1], points[i, 2]
        reach_y, reach_z = max(reach_y, abs(y)), max(reach_z, abs(z))
        fc, peak, last, elongation = _look_up(concrete_laws, degrees)
        concrete[_Y, i], concrete[_Z, i], concrete[_AREA, i] = y, z, fc * (area if i < first_bar else -area)
        concrete[_ELONGATION, i], concrete[_INVERSE_PEAK, i] = elongation, 1 / peak
        concrete[_FALL, i] = peak / (last - peak)
        if i >= first_bar:
            bar = steel[i - first_bar]
            bar[_Y], bar[_Z], bar[_AREA] = y, z, area
            bar[_YIELD], bar[_LIMIT], bar[_MODULUS], bar[_ELONGATION] = _look_up(steel_laws, degrees)
            _fit_ellipse(bar)
    return Hot(concrete, steel, (reach_y, reach_z), symmetric)


@inner
def _look_up(table: Array, degrees: float) -> tuple[float, float, float, float]:
    i = min(max(int(degrees), 0), len(table) - 2)
    s = degrees - i
    return (
        table[i, 0] + s * (table[i + 1, 0] - table[i, 0]),
        table[i, 1] + s * (table[i + 1, 1] - table[i, 1]),
        table[i, 2] + s * (table[i + 1, 2] - table[i, 2]),
        table[i, 3] + s * (table[i + 1, 3] - table[i, 3]),
    )


@inner
def _fit_ellipse(bar: Array) -> None:
    """The arc from the proportional limit to the yield strength. EN 1992-1-2, Figure 3.3."""
    modulus, rise = bar[_MODULUS], bar[_YIELD] - bar[_LIMIT]
    span = _YIELD_STRAIN - bar[_LIMIT] / modulus
    c = rise * rise / (span * modulus - 2 * rise)
    bar[_ELLIPSE_A], bar[_ELLIPSE_B] = math.sqrt(span * (span + c / modulus)), math.sqrt(c * span * modulus + c * c)
    bar[_ELLIPSE_C] = c


@summing
def _concrete_response(
    fibres: NDArray[np.float32], eps: np.float32, a: np.float32, b: np.float32
) -> tuple[Triple, Symmetric]:
    """Concrete follows 3x / (2 + x³) up to its peak, then a straight line down to nothing. EN 1992-1-2, Figure 3.1."""
    n = mz = my = k = ky = kz = kyy = kyz = kzz = _ZERO
    for i in range(fibres.shape[1]):
        y, z, scale, fall = fibres[_Y, i], fibres[_Z, i], fibres[_INVERSE_PEAK, i], fibres[_FALL, i]
        x = (eps + a * y + b * z + fibres[_ELONGATION, i]) * scale
        rising = min(max(x, _ZERO), _ONE)
        cube = rising * rising * rising
        inverse = _ONE / (_TWO + cube)
        lost = min(max(x - _ONE, _ZERO) * fall, _ONE)
        slope = _SIX * (_ONE - cube) * inverse * inverse if x >= _ZERO else _ZERO
        slope -= fall if (x > _ONE) & (lost < _ONE) else _ZERO
        force, stiffness = (_THREE * rising * inverse - lost) * fibres[_AREA, i], slope * scale * fibres[_AREA, i]
        n, mz, my = n + force, mz + force * y, my + force * z
        along_y, along_z = stiffness * y, stiffness * z
        k, ky, kz = k + stiffness, ky + along_y, kz + along_z
        kyy, kyz, kzz = kyy + along_y * y, kyz + along_y * z, kzz + along_z * z
    return (n, mz, my), (k, ky, kz, kyy, kyz, kzz)


@inner
def respond(hot: Hot, eps: float, a: float, b: float) -> tuple[Triple, Symmetric]:
    """Forces, and their derivatives with respect to the strain plane."""
    bars, plane = hot.steel, (np.float32(eps), np.float32(a), np.float32(b))
    (n, mz, my), (k, ky, kz, kyy, kyz, kzz) = _concrete_response(hot.concrete, *plane)
    for i in range(len(bars)):
        y, z = bars[i, _Y], bars[i, _Z]
        stress, modulus = _bar_stress(bars, i, eps + a * y + b * z + bars[i, _ELONGATION])
        force, stiffness = stress * bars[i, _AREA], modulus * bars[i, _AREA]
        n, mz, my = n + force, mz + force * y, my + force * z
        k, ky, kz = k + stiffness, ky + stiffness * y, kz + stiffness * z
        kyy, kyz, kzz = kyy + stiffness * y * y, kyz + stiffness * y * z, kzz + stiffness * z * z
    return (n, mz, my), (k, ky, kz, kyy, kyz, kzz)


@inner
def _bar_stress(bars: Array, i: int, strain: float) -> tuple[float, float]:
    if abs(strain) * bars[i, _MODULUS] <= bars[i, _LIMIT]:
        return strain * bars[i, _MODULUS], bars[i, _MODULUS]
    short, a = max(_YIELD_STRAIN - abs(strain), 0.0), bars[i, _ELLIPSE_A]
    root, ratio = math.sqrt(max(a * a - short * short, 1e-24)), bars[i, _ELLIPSE_B] / a
    return math.copysign(bars[i, _LIMIT] - bars[i, _ELLIPSE_C] + ratio * root, strain), ratio * short / root
