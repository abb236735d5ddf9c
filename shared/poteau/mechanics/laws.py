"""Stress-strain laws."""

from typing import NamedTuple

from poteau.mechanics.compiler import compiled, inlined
from poteau.mechanics.lanes import Lanes, greater, lesser, power, where_below


class Law(NamedTuple):
    """Concrete that carries no tension, with steel that is elastic and then flat. Build one with a function below."""

    fc: float
    eps_peak: float
    eps_flat: float
    """The concrete's stress is constant beyond this strain."""
    eps_ultimate: float
    k: float
    """The shape of the rational curve; unused by a parabola."""
    exponent: float
    """Of the parabola; zero for the rational curve."""
    fy: float
    es: float
    eps_steel: float
    """The steel's limit in tension."""


def rational(fc: float, k: float, eps_c1: float, eps_cu: float, fy: float, es: float) -> Law:
    """σ = fc (kη − η²) / (1 + (k − 2) η), for deflections and stability. Steel has no strain limit."""
    return Law._make(map(float, (fc, eps_c1, min(eps_cu, k * eps_c1), eps_cu, k, 0, fy, es, 1)))


def parabola_rectangle(
    fc: float, exponent: float, eps_c2: float, eps_cu2: float, fy: float, es: float, eps_steel: float
) -> Law:
    """σ = fc (1 − (1 − η)ⁿ) and then fc, for the resistance of sections."""
    return Law(*map(float, (fc, eps_c2, eps_c2, eps_cu2, 0, exponent, fy, es, eps_steel)))


def cracked_elastic(ec: float, es: float) -> Law:
    """Linear materials, for service stresses."""
    return parabola_rectangle(ec, 1, 1, 1, es, es, 1)


@compiled
def with_creep(law: Law, creep: float) -> Law:
    """The law with its concrete strains times (1 + creep)."""
    s = 1 + creep
    return Law(
        law.fc,
        law.eps_peak * s,
        law.eps_flat * s,
        law.eps_ultimate * s,
        law.k,
        law.exponent,
        law.fy,
        law.es,
        law.eps_steel,
    )


@compiled
def concrete_stress(law: Law, strain: float) -> tuple[float, float]:
    """Stress and tangent modulus, at a strain that is not a tension."""
    return concrete_stresses(law, strain)


@compiled
def bar_stress(law: Law, strain: float) -> tuple[float, float]:
    """Stress and tangent modulus of a bar, less those of the concrete that it displaces."""
    return bar_stresses(law, strain)


@inlined
def concrete_stresses(law: Law, strain: Lanes) -> tuple[Lanes, Lanes]:
    scale = 1 / law.eps_peak
    eta = lesser(strain, law.eps_flat) * scale
    if law.exponent == 0:
        inverse = 1 / (1 + (law.k - 2) * eta)
        stress = (law.k - eta) * eta * inverse
        slope = (law.k - 2 * eta - (law.k - 2) * stress) * inverse
    else:
        rest = greater(1 - eta, 0.0)
        raised = rest if law.exponent == 2 else power(rest, law.exponent - 1)
        stress, slope = 1 - rest * raised, law.exponent * raised
    return law.fc * stress, where_below(strain, law.eps_flat, law.fc * scale * slope, 0.0)


@inlined
def bar_stresses(law: Law, strain: Lanes) -> tuple[Lanes, Lanes]:
    elastic = law.es * strain
    stress = greater(lesser(elastic, law.fy), -law.fy)
    modulus = where_below(law.fy, greater(elastic, 0 - elastic), 0.0, law.es)
    displaced, displaced_modulus = concrete_stresses(law, greater(strain, 0.0))
    return stress - displaced, modulus - where_below(strain, 0.0, 0.0, displaced_modulus)
