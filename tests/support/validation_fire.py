"""The examples of DIN EN 1991-1-2/NA, Annex CC, as Poteau works them out."""

import numpy as np

from poteau import Rectangle
from poteau.mechanics.fire.heat import Field, Furnace, field_of, heat
from poteau.mechanics.fire.materials import DEGREES, Thermal
from poteau.mechanics.fire.member import attempt, equilibrate
from poteau.mechanics.fire.mesh import mesh_of
from poteau.mechanics.fire.section import Materials, at_time, expose
from poteau.mechanics.loading import Loading
from poteau.mechanics.member import STANDS, WZ, finite_differences, unloaded


def heated(section, conducts, holds, gas, minutes, shielded=(), **surface):
    """A field for any material, in a gas that stays at one temperature."""
    mesh, furnace = mesh_of(section, shielded), Furnace(lambda at: np.full_like(at, gas), **surface)
    return Field(mesh, heat(mesh.network, conducts + 0 * DEGREES, holds + 0 * DEGREES, furnace, minutes))


def cantilever(conductivity, steel):
    """Example 10: the last minute that it stands, and at 90 minutes its sway, its moment and its bars' temperatures.

    The member is the cantilever with its mirror image, bent in one plane. The wind's moment is given node by node.
    """
    n, length, segments = 79e3, 7000, 24
    field = field_of(Rectangle(b=360, h=360), (), Thermal(conductivity, 3, 2400), 120)
    bars = np.array([(y, z, np.pi * 100) for y in (-125, 0, 125) for z in (-125, 125)])
    exposed, member = expose(field, bars, Materials(20, 500, steel=steel)), finite_differences(1, 2 * length, segments)
    from_top = length - abs(np.linspace(-length, length, segments + 1))
    moments = np.column_stack((0 * from_top, n * 35 + 1.74 * from_top**2 / 2))
    state, held, found = unloaded(member), Loading._field_defaults["pivot_y"], {}
    assert attempt(at_time(exposed, 0.0), member, np.array(Loading(n, 0, n * 35, 0, n * 35)), 1.0, state) == STANDS
    for minute in range(121):
        if equilibrate(at_time(exposed, float(minute)), member, n, moments, (held, held), state) != STANDS:
            break
        found["minutes"] = minute
        if minute == 90:
            sway = state[segments // 2, WZ]
            found |= {"top_mm": sway, "foot_kNm": (moments[segments // 2, 1] + n * sway) / 1e6}
    return found | dict(zip(("corner_C", "middle_C"), field.at(bars[[0, 2]], 90), strict=True))
