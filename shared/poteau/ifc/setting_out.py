"""What the documents take from the model itself: the day of its export, and its grids."""

import mmap
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from poteau.contracts.errors import InputError
from poteau.contracts.grid import GridAxis
from poteau.ifc.model.step_file import plain_step_file

_HEAD_BYTES = 2**16
_FIRST_YEAR = 1995
"""An earlier stamp is an exporter's placeholder."""
_SAME_LINE = 5.0  # mm
_GAP = rb"\s*+(?>/\*.*?\*/\s*+)?+"
_STAMP = re.compile(
    rb"(?s)\s*+\(" + _GAP + rb"(?:(?:'[^']*+')++|\$)" + _GAP + b"," + _GAP + rb"'(\d{4})-(\d\d?)-(\d\d?)"
)
"""What follows FILE_NAME: the file's name, then its date."""
_GRID = re.compile(rb"IFCGRIDAXIS", re.IGNORECASE)


class SettingOut(NamedTuple):
    exported: date | None = None
    axes: tuple[GridAxis, ...] = ()


def read_setting_out(model: Path, *, grids: bool) -> SettingOut:
    """What cannot be read is left out: no verdict rests on it. The model is parsed only for grids that it has."""
    exported = None
    with suppress(InputError), tempfile.TemporaryDirectory(prefix="poteau-") as scratch:
        path = plain_step_file(model, Path(scratch))
        with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
            with suppress(ValueError):
                stamp = _STAMP.match(text[:_HEAD_BYTES].partition(b"FILE_NAME")[2])
                exported = date(*map(int, stamp.groups())) if stamp and int(stamp[1]) >= _FIRST_YEAR else None
            grids = grids and bool(_GRID.search(text))
        if grids:
            return SettingOut(exported, _merged(_axes(path)))
    return SettingOut(exported)


def _merged(axes: Iterable[GridAxis]) -> tuple[GridAxis, ...]:
    """Exporters repeat a grid on each storey, with lines of other lengths. Each is kept once, at its longest."""
    kept: dict[str, list[GridAxis]] = defaultdict(list)
    for axis in dict.fromkeys(axis for axis in axes if len(set(axis.points)) > 1):
        namesakes = kept[axis.tag]
        for index, other in enumerate(namesakes if len(axis.points) == 2 else ()):
            start, way = other.points[0], other.points[1] - other.points[0]
            local = {point: (point - start) / way for point in (*other.points, *axis.points)}
            if len(other.points) == 2 and all(abs(at.imag * way) < _SAME_LINE for at in local.values()):
                first, *_, last = sorted(local, key=lambda point: local[point].real)
                namesakes[index] = GridAxis(axis.tag, (first, last))
                break
        else:
            namesakes.append(axis)
    return tuple(axis for namesakes in kept.values() for axis in namesakes)


def _axes(path: Path) -> Iterator[GridAxis]:
    from poteau.ifc.model.entity import MALFORMED, Unreadable
    from poteau.ifc.model.grid_lines import axis_points
    from poteau.ifc.model.open_model import open_model
    from poteau.ifc.model.placements import Placements
    from poteau.ifc.model.units import read_units

    model = open_model(path)
    placements = Placements(read_units(model))
    for grid in model.by_type("IfcGrid"):
        for axis in (*(grid.UAxes or ()), *(grid.VAxes or ()), *(grid.WAxes or ())):
            with suppress(Unreadable, *MALFORMED):
                points = axis_points(axis.AxisCurve, placements.scale)
                world = placements.world(grid)
                placed = points @ world[:2, :2].T + world[:2, 3]
                yield GridAxis(axis.AxisTag or "", tuple(complex(round(x), round(y)) for x, y in placed.tolist()))
