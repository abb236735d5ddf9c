"""The settings form: what it offers, and how its answers are laid over fuller settings."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import tomli_w

from poteau.contracts.checks import CheckStatus, Project
from poteau.contracts.grades import EXPOSURE_CLASSES
from poteau.contracts.settings import SEISMIC_ZONES, Settings
from poteau.inputs.read_settings import parse_settings
from poteau.jobs.backend import Backend
from poteau.jobs.storage.checks import check_settings, list_checks
from poteau.jobs.storage.projects import saved_settings

_CUBES = {
    12: 15,
    16: 20,
    20: 25,
    25: 30,
    30: 37,
    35: 45,
    40: 50,
    45: 55,
    50: 60,
    55: 67,
    60: 75,
    70: 85,
    80: 95,
    90: 105,
}
GRADES = {fck: f"C{fck}/{cube}" for fck, cube in _CUBES.items()}
_STEELS = ("B500B", "B500C", "FeE400", "FeE500")
CHOICES = {
    "grades": {name: name for name in GRADES.values()},
    "steels": {name: name for name in _STEELS},
    "exposures": EXPOSURE_CLASSES,
    "seismic_zones": SEISMIC_ZONES,
}
_TEXTS: tuple[str, ...] = ("code", "language", "materials.concrete", "materials.steel", "materials.exposure")
_TEXTS += ("project.job", "project.revision", "project.author", "project.checker", "wind.terrain", "bars.aim")
_TEXTS += ("seismic.rules", "seismic.zone", "seismic.ground", "seismic.importance", "seismic.ductility")
_VALUES: tuple[str, ...] = ("materials.cover", "stability.braced", "takedown.finishes", "takedown.imposed")
_VALUES += ("wind.speed", "snow.ground_load", "fire.resistance", "bars.stock_length")
_VALUES += ("seismic.acceleration", "seismic.behaviour_factor", "seismic.spectrum_type")
_LISTS = ("bars.diameters", "bars.link_diameters")
_PAGE = 20


def current_settings(backend: Backend, project: Project | None) -> Settings:
    """Those saved with the project, else those of its last revision."""
    if project is None:
        return Settings()
    if project.has_settings or project.latest is None:
        return saved_settings(backend, project.name)
    return check_settings(backend, project.latest.id)


def reusable(backend: Backend, project: Project | None) -> CheckStatus | None:
    """The last revision whose files were not rejected, as unusable or as too large."""
    before = None
    while project and (revisions := list_checks(backend, project.name, _PAGE, before)):
        for check in revisions:
            if check.error is None or check.error.kind not in ("input", "limit"):
                return check
        before = revisions[-1].revision
    return None


def form_values(backend: Backend, project: Project | None) -> dict[str, object]:
    """What the form's template needs. `stated` holds, by dotted key, only what someone has given."""
    settings = current_settings(backend, project)
    tables = settings.model_dump(exclude_unset=True, exclude_none=True, exclude={"kept"}).items()
    stated = {f"{name}.{key}": value for name, keys in tables if isinstance(keys, dict) for key, value in keys.items()}
    return {"settings": settings, "stated": stated, "last": reusable(backend, project), **CHOICES}


def with_answers(settings: Settings, form: Mapping[str, Any]) -> Settings:
    """A field left blank changes nothing. The answers are read as a settings file is, and refused in the same words."""
    keys = (*_TEXTS, *_VALUES, *_LISTS)
    given = {key: _read(key, text.strip()) for key in keys if isinstance(text := form.get(key), str) and text.strip()}
    merged = settings.model_dump(mode="json", exclude_unset=True, exclude_none=True, exclude={"kept"})
    if given.get("seismic.rules", settings.seismic.rules) != settings.seismic.rules and settings.seismic.rules:
        del merged["seismic"]  # A zone, a ground or a factor means something else under other rules.
    if "wind.speed" in given:
        merged.get("wind", {}).pop("peak_pressure", None)
    for key, value in given.items():
        table, _, name = key.rpartition(".")
        (merged.setdefault(table, {}) if table else merged)[name] = value
    answered = parse_settings(tomli_w.dumps(merged).encode(errors="replace"), "settings")
    return answered.model_copy(update={"kept": settings.kept}) if settings.kept else answered


def _read(key: str, text: str) -> object:
    if key in _LISTS:
        return [_value(part) for part in re.split(r"[\s,;]+", text) if part]
    return _value(text) if key in _VALUES else text


def _value(text: str) -> object:
    """What is neither a number nor a truth stays as it is, for the settings to refuse."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return {"true": True, "false": False}.get(text, text)
