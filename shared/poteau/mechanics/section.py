"""Forces and tangent stiffness of a section under a plane of strain, ε = ε0 + a·y + b·z.

Concrete stress varies along one direction u only, so Green's theorem turns each area integral into one along the
outline. Edges are cut where the law changes piece, and Gauss points do the rest, four at a time.
"""

import math

import numpy as np

from poteau.mechanics.compiler import compiled, inlined
from poteau.mechanics.geometry import Array, ReinforcedSection
from poteau.mechanics.lanes import WIDTH, Lanes, lanes, total
from poteau.mechanics.laws import Law, bar_stresses, concrete_stresses

Triple = tuple[float, float, float]
"""A strain plane (ε0, a, b), or the forces that work on it: (N, Mz, My) = ∫σ·(1, y, z)."""
Symmetric = tuple[float, float, float, float, float, float]
"""The upper triangle of a 3×3 matrix, by rows."""
Integrals = tuple[float, float, float, float, float, float, float, float, float]
"""∫σ·(1, u, v), then ∫E·(1, u, v, u², uv, v²)."""

_EDGE_POINTS, _EDGE_WEIGHTS = np.polynomial.legendre.leggauss(WIDTH)
_ARC_POINTS, _ARC_WEIGHTS = np.polynomial.legendre.leggauss(3 * WIDTH)
_LEVEL = 1e-20
"""A plane of strain with less slope has no direction."""


@compiled
def respond(section: ReinforcedSection, law: Law, eps: float, a: float, b: float) -> tuple[Triple, Symmetric]:
    """Forces, and their derivatives with respect to the strain plane."""
    slope = math.sqrt(a * a + b * b)
    run = 1 / slope if slope > _LEVEL else 0.0
    c, s = (a * run, b * run) if run else (1.0, 0.0)
    if section.radius > 0:
        n, su, sv, k, ku, kv, kuu, kuv, kvv = _over_circle(section.radius, law, eps, slope, run)
    else:
        n, su, sv, k, ku, kv, kuu, kuv, kvv = _over_edges(section.edges, law, eps, slope, run, c, s)
    mz, my = c * su - s * sv, s * su + c * sv
    ky, kz = c * ku - s * kv, s * ku + c * kv
    kyy = c * c * kuu - 2 * c * s * kuv + s * s * kvv
    kyz = c * s * (kuu - kvv) + (c * c - s * s) * kuv
    kzz = s * s * kuu + 2 * c * s * kuv + c * c * kvv
    f, e = _over_bars(section.bars, law, eps, a, b)
    return (n + f[0], mz + f[1], my + f[2]), (k + e[0], ky + e[1], kz + e[2], kyy + e[3], kyz + e[4], kzz + e[5])


@inlined
def _over_bars(bars: Array, law: Law, eps: float, a: float, b: float) -> tuple[Triple, Symmetric]:
    n = mz = my = k = ky = kz = kyy = kyz = kzz = lanes(0.0, 0.0, 0.0, 0.0)
    for i in range(0, len(bars), WIDTH):
        y, z, area = _four_bars(bars, i, 0), _four_bars(bars, i, 1), _four_bars(bars, i, 2)
        stress, modulus = bar_stresses(law, eps + a * y + b * z)
        force, stiffness = stress * area, modulus * area
        n, mz, my = n + force, mz + force * y, my + force * z
        k, ky, kz = k + stiffness, ky + stiffness * y, kz + stiffness * z
        kyy, kyz, kzz = kyy + stiffness * y * y, kyz + stiffness * y * z, kzz + stiffness * z * z
    return (total(n), total(mz), total(my)), (total(k), total(ky), total(kz), total(kyy), total(kyz), total(kzz))


@inlined
def _four_bars(bars: Array, i: int, column: int) -> Lanes:
    """Past the last bar, with no area."""
    left = len(bars) - i
    second, third = bars[i + 1, column] if left > 1 else 0.0, bars[i + 2, column] if left > 2 else 0.0
    return lanes(bars[i, column], second, third, bars[i + 3, column] if left > 3 else 0.0)


@inlined
def _four(values: Array, i: int) -> Lanes:
    return lanes(values[i], values[i + 1], values[i + 2], values[i + 3])


@inlined
def _over_edges(edges: Array, law: Law, eps: float, slope: float, run: float, c: float, s: float) -> Integrals:
    n = su = sv = k = ku = kv = kuu = kuv = kvv = lanes(0.0, 0.0, 0.0, 0.0)
    u_zero, u_flat = _where_strain_is(0.0, eps, run), _where_strain_is(law.eps_flat, eps, run)
    points, weights = _four(_EDGE_POINTS, 0), _four(_EDGE_WEIGHTS, 0)
    for i in range(len(edges)):
        u0, v0 = c * edges[i, 0] + s * edges[i, 1], c * edges[i, 1] - s * edges[i, 0]
        u1, v1 = c * edges[i, 2] + s * edges[i, 3], c * edges[i, 3] - s * edges[i, 2]
        if abs(u1 - u0) < 1e-9:
            continue
        rise = (v1 - v0) / (u1 - u0)
        for piece in range(2):
            low, high = (u_zero, u_flat) if piece == 0 else (u_flat, 1e30)
            start, end = min(max(u0, low), high), min(max(u1, low), high)
            if start == end:
                continue
            middle, half = (start + end) / 2, (end - start) / 2
            u = middle + half * points
            v = v0 + rise * (u - u0)
            stress, modulus = concrete_stresses(law, eps + slope * u)
            strip = v * (-half * weights)
            f, e = stress * strip, modulus * strip
            n, su, sv = n + f, su + f * u, sv + f * v
            k, ku, kv = k + e, ku + e * u, kv + e * v
            kuu, kuv, kvv = kuu + e * u * u, kuv + e * u * v, kvv + e * v * v
    forces = total(n), total(su), total(sv) / 2
    return *forces, total(k), total(ku), total(kv) / 2, total(kuu), total(kuv) / 2, total(kvv) * (1 / 3)


@inlined
def _over_circle(radius: float, law: Law, eps: float, slope: float, run: float) -> Integrals:
    """With u = R sin θ and t = tan(θ/2), the integrand is smooth up to the rim and needs no trigonometry."""
    n = su = k = ku = kuu = kvv = lanes(0.0, 0.0, 0.0, 0.0)
    zero = min(max(_where_strain_is(0.0, eps, run) / radius, -1.0), 1.0)
    flat = min(max(_where_strain_is(law.eps_flat, eps, run) / radius, -1.0), 1.0)
    t_zero, t_flat = zero / (1 + math.sqrt(1 - zero * zero)), flat / (1 + math.sqrt(1 - flat * flat))
    for piece in range(2):
        start, end = (t_zero, t_flat) if piece == 0 else (t_flat, 1.0)
        if start == end:
            continue
        middle, half = (start + end) / 2, (end - start) / 2
        for j in range(0, len(_ARC_POINTS), WIDTH):
            t = middle + half * _four(_ARC_POINTS, j)
            inverse = 1 / (1 + t * t)
            u, v = 2 * radius * t * inverse, radius * (1 - t * t) * inverse
            stress, modulus = concrete_stresses(law, eps + slope * u)
            strip = 4 * half * v * v * inverse * _four(_ARC_WEIGHTS, j)
            f, e = stress * strip, modulus * strip
            n, su = n + f, su + f * u
            k, ku, kuu, kvv = k + e, ku + e * u, kuu + e * u * u, kvv + e * v * v
    return total(n), total(su), 0.0, total(k), total(ku), 0.0, total(kuu), 0.0, total(kvv) * (1 / 3)


@inlined
def _where_strain_is(strain: float, eps: float, run: float) -> float:
    """Along u. `run` is the inverse of the plane's slope, or nil where it is level."""
    if run:
        return (strain - eps) * run
    return -1e30 if eps >= strain else 1e30


@compiled
def strain_range(section: ReinforcedSection, eps: float, a: float, b: float) -> tuple[float, float]:
    """The least and the greatest strain in the concrete."""
    reach = section.radius * math.sqrt(a * a + b * b)
    least, greatest = (-reach, reach) if section.radius > 0 else (1e30, -1e30)
    edges = section.edges
    for i in range(len(edges)):
        strain = a * edges[i, 0] + b * edges[i, 1]
        least, greatest = min(least, strain), max(greatest, strain)
    return eps + least, eps + greatest


@inlined
def invert(k: Symmetric) -> tuple[bool, Symmetric]:
    """Whether the matrix is positive definite, and if so its inverse."""
    a, b, c, d, e, f = k
    c00, c01, c02, c22 = d * f - e * e, c * e - b * f, b * e - c * d, a * d - b * b
    determinant = a * c00 + b * c01 + c * c02
    if not (a > 0 and c22 > 0 and determinant > 1e-14 * a * d * f):
        return False, k
    r = 1 / determinant
    return True, (c00 * r, c01 * r, c02 * r, (a * f - c * c) * r, (b * c - a * e) * r, c22 * r)


@inlined
def multiply(m: Symmetric, x: float, y: float, z: float) -> Triple:
    return m[0] * x + m[1] * y + m[2] * z, m[1] * x + m[3] * y + m[4] * z, m[2] * x + m[4] * y + m[5] * z
