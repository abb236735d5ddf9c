"""The flow of heat through a section, by finite volumes that are stepped forward in enthalpy.

Enthalpy keeps the heat that boils the moisture, however fast a node passes 100 °C. Heat flows down the integral of
the conductivity over temperature, which is exact for a steady flow between two nodes.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from poteau.contracts.fire import Face
from poteau.contracts.section import Section
from poteau.mechanics.compiler import compiled
from poteau.mechanics.fire.materials import DEGREES, Thermal, conductivity, heat_capacity
from poteau.mechanics.fire.mesh import Mesh, Network, mesh_of
from poteau.mechanics.geometry import Array

_STEFAN_BOLTZMANN = 5.67e-8
_KELVIN = 273.0
_TABLE_ROWS = 2048
_LONGEST_STEP = 5.0
"""In seconds, for accuracy where stability would allow more."""


def standard_fire(minutes: Array) -> Array:
    """ISO 834. EN 1991-1-2, 3.2.1."""
    return 20 + 345 * np.log10(8 * minutes + 1)


class Furnace(NamedTuple):
    gas: Callable[[Array], Array] = standard_fire
    """°C, from minutes."""
    convection: float = 25.0
    """W/m²K."""
    emissivity: float = 0.7
    start: float = 20.0
    """The section's own temperature."""


@dataclass(frozen=True, eq=False)
class Field:
    mesh: Mesh
    history: Array
    """°C, with a row for each minute from zero and a column for each node."""

    def at(self, points: Array, minute: int) -> Array:
        nodes, weights = self.mesh.locate(points)
        return np.asarray((self.history[minute, nodes] * weights).sum(axis=1))


@lru_cache(maxsize=128)
def field_of(section: Section, shielded: tuple[Face, ...], thermal: Thermal, minutes: int) -> Field:
    """Under the standard fire. Bars are left out of it, so it serves every column of the section."""
    mesh = mesh_of(section, shielded)
    return Field(mesh, heat(mesh.network, conductivity(thermal), heat_capacity(thermal), Furnace(), minutes))


def heat(network: Network, conducts: Array, holds: Array, furnace: Furnace, minutes: int) -> Array:
    """Each node's temperature at each minute, given the conductivity and the heat capacity at each of DEGREES."""
    enthalpy, potential = (np.append(0.0, np.cumsum(row[:-1] + row[1:]) / 2) for row in (holds, conducts))
    levels = np.linspace(0, enthalpy[-1], _TABLE_ROWS)
    table = np.column_stack([np.interp(levels, enthalpy, row) for row in (DEGREES, potential)])
    areas, heated = network.areas / 1e6, network.heated / 1e3

    # No node may give away in one step more than the heat that it has over its neighbours and the gas.
    hottest = max(furnace.start, furnace.gas(np.arange(minutes + 1.0)).max()) + _KELVIN
    film = furnace.convection + 4 * furnace.emissivity * _STEFAN_BOLTZMANN * hottest**3
    openings = np.bincount(network.pairs.ravel(), np.repeat(np.abs(network.openings), 2), len(areas))
    rate = ((openings * (conducts / holds).max() + heated * film / holds.min()) / areas).max()
    steps = math.ceil(60 * max(rate, 1 / _LONGEST_STEP))

    gas = furnace.gas((np.arange(minutes * steps) + 0.5) / steps).reshape(minutes, steps)
    start = np.full(len(areas), np.interp(furnace.start, DEGREES, enthalpy) / levels[1])
    surface = (float(furnace.convection), furnace.emissivity * _STEFAN_BOLTZMANN)
    return _march(network._replace(areas=60 / steps / levels[1] / areas, heated=heated), table, gas, surface, start)


@compiled
def _march(network: Network, table: Array, gas: Array, surface: tuple[float, float], level: Array) -> Array:
    """`level` is each node's enthalpy as a place in the table, and `areas` is what a watt adds to it in a step."""
    gains, heated, pairs, openings = network
    count, (convection, radiation) = len(level), surface
    history, potential, inflow = np.empty((len(gas) + 1, count)), np.empty(count), np.zeros(count)
    for minute in range(len(gas) + 1):
        for step in range(gas.shape[1] if minute < len(gas) else 1):
            fire = gas[minute, step] if minute < len(gas) else 0.0
            glow = (fire + _KELVIN) ** 4
            for i in range(count):
                level[i] += gains[i] * inflow[i]
                row = min(max(int(level[i]), 0), len(table) - 2)
                share = level[i] - row
                own = table[row, 0] + share * (table[row + 1, 0] - table[row, 0])
                potential[i] = table[row, 1] + share * (table[row + 1, 1] - table[row, 1])
                inflow[i] = heated[i] * (convection * (fire - own) + radiation * (glow - (own + _KELVIN) ** 4))
                if step == 0:
                    history[minute, i] = own
            for k in range(len(pairs)):
                one, other = np.uint64(pairs[k, 0]), np.uint64(pairs[k, 1])
                flow = openings[k] * (potential[one] - potential[other])
                inflow[one] -= flow
                inflow[other] += flow
    return history
