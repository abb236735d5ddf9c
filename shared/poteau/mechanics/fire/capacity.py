"""The hot half of `poteau capacity`."""

import math
from collections.abc import Callable
from functools import partial

from poteau.contracts.capacity import CapacityCase
from poteau.contracts.fire import Heating
from poteau.mechanics.fire.failure import stands, weakest
from poteau.mechanics.fire.heat import field_of
from poteau.mechanics.fire.materials import Thermal
from poteau.mechanics.fire.member import attempt
from poteau.mechanics.fire.section import Materials, at_time, expose
from poteau.mechanics.geometry import Array
from poteau.mechanics.member import Member

_SPAN = 120
"""Fields are worked out for a multiple of this many minutes, so that cases of one section share theirs."""


def hot_failure(
    case: CapacityCase, fire: Heating, bars: Array, member: Member, loadings: Array
) -> tuple[float, int, Callable[[float, Array], int]]:
    """The factor on the one loading, the kind of failure, and a function that applies a factor to a state.

    The load stands from the start of the fire. Heat can help for a while, as when it bows a column against its
    eccentricity, so every earlier minute is tried too.
    """
    thermal = Thermal(fire.conductivity, fire.moisture, fire.density)
    field = field_of(case.section, fire.shielded_faces, thermal, _SPAN * max(math.ceil(fire.minutes / _SPAN), 1))
    exposed = expose(field, bars, Materials(case.concrete.fc, case.steel.fy, case.steel.Es, fire.aggregate, fire.steel))
    hot = at_time(exposed, fire.minutes)
    factor, _, mode = weakest(hot, member, loadings)
    for minute in map(float, reversed(range(math.ceil(fire.minutes)))):
        if factor and not stands(earlier := at_time(exposed, minute), member, loadings, factor):
            factor, _, mode = min((factor, 0, mode), weakest(earlier, member, loadings))
    return factor, mode, partial(attempt, hot, member, loadings[0])
