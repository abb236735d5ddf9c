"""The model's setting-out grid, for the 3D view and the plans."""

from functools import lru_cache

from poteau.jobs.backend import Backend
from poteau.jobs.storage.checks import get_check
from poteau.jobs.storage.uploaded import Uploaded
from poteau_gateway.reading import read_uploads

Axis = tuple[str, list[tuple[float, float]]]
"""Its tag, and its points in the model's world, in mm."""


@lru_cache(maxsize=64)
def grid_of(backend: Backend, check_id: str) -> list[Axis]:
    """`static/js/grid.js` reads it."""
    return read_uploads(backend, get_check(backend, check_id), _read)


def _read(uploaded: Uploaded) -> list[Axis]:
    from poteau.ifc.setting_out import read_setting_out

    axes = read_setting_out(uploaded.model.path, grids=True).axes
    return [(axis.tag, [(point.real, point.imag) for point in axis.points]) for axis in axes]
