"""What beams, slabs and walls weigh, and whether they are cast with their columns."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from poteau.ifc.materials.material_words import fold, substance_of_element
from poteau.ifc.model.entity import Entity
from poteau.ifc.model.model_index import text
from poteau.ifc.reading import Reading

UNIT_WEIGHTS = {
    "concrete": 25e-6,
    "composite": 25e-6,
    "steel": 78.5e-6,
    "rebar": 78.5e-6,
    "lightweight": 20e-6,
    "masonry": 20e-6,
    "timber": 7e-6,
    "other": 12e-6,
    "cutter": 0.0,
    "unknown": 25e-6,
}
"""N/mm³, in the order that decides for an element of several materials."""
HEAVY = ("concrete", "composite", "lightweight", "masonry")
_ORDER = ("concrete", "composite", "lightweight", "masonry", "unknown", "timber", "other", "steel", "rebar", "cutter")
_PRECAST = re.compile(
    r"pre-?cast|pre-?fab|fertigteil|pre-?moldad|prefabbric|hollow ?-?core|kanaalplaat|预制|プレキャスト|сборн"
)
_ONE_WAY = re.compile(
    r"one[ -]?way|ribbed|joist|plank|double[ -]?te|deck\b|hourdis|corps creux|poutrelle|nervur|nervad|predalle|alveol"
    r"|unidirec|vigueta|vigota|trelicad|later[oi]|hohldiele|hohlplatte|rippendecke|einachsig|单向"
)
_PAVING = re.compile(
    r"paving|pavement|side ?walk|footpath|driveway|\bon[ -](grade|ground(?! ?floor))|ground[ -]bearing"
    r"|dallage|trottoir|terre[ -]plein|\b(solera|acera|calcada|marciapiede)\b|pflaster|gehweg|bestrating|散水|土間"
)
_CLADDING = re.compile(
    r"cladding|\bcasing|decorati|dekorativ|(false|dummy|fake) (column|pillar)|\b(gf?rc|ccv)\b|habillage|bardage"
    r"|fau(x|sse) (poteau|colonne)|revestimi?ento|rivestimento|fals[oa] (pilar|columna)|verkleidung|bekleding|装饰"
)
_OUTSIDE = re.compile(r"\b(exterior|exterieur|external|extern[oa]|estern[oa]|outdoor|aussen|buiten)|室外")


class Fabric(NamedTuple):
    substance: str
    precast: bool = False
    ribbed: bool = False
    layered: bool = False
    """It has several materials, and weighs as the heaviest throughout."""


class Fabrics:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._by_material: dict[int, Fabric] = {}

    def of(self, element: Entity) -> Fabric:
        reading = self._reading
        association = reading.index.material_of(element)
        key = 0 if association is None else association.id()
        if not key or (found := self._by_material.get(key)) is None:
            materials = reading.materials.materials(element)
            said = {material.substance or "unknown" for material in materials}
            if said & {"timber", "steel", "other"}:
                said.discard("unknown")
            substance = next((kind for kind in _ORDER if kind in said), "unknown")
            precast, ribbed = (any(says(m.name) for m in materials) for says in (says_precast, says_one_way))
            found = self._by_material[key] = Fabric(substance, precast, ribbed, len({m.name for m in materials}) > 1)
        name = text(element.get_argument(2)) or ""
        if found.substance == "unknown":
            found = found._replace(substance=self._by_name(element, name))
        return found._replace(precast=True) if _PRECAST.search(name.casefold()) else found

    def _by_name(self, element: Entity, name: str) -> str:
        if self._reading.materials.made_of(element).kind == "concrete":
            return "concrete"
        said = substance_of_element(name)
        return said if said in UNIT_WEIGHTS else "unknown"


@lru_cache(maxsize=4096)
def says_precast(name: str) -> bool:
    return bool(_PRECAST.search(fold(name)))


@lru_cache(maxsize=4096)
def setting_of(name: str) -> Literal["paving", "outside"] | None:
    return "paving" if _PAVING.search(fold(name)) else "outside" if _OUTSIDE.search(fold(name)) else None


@lru_cache(maxsize=4096)
def says_cladding(name: str) -> bool:
    return bool(_CLADDING.search(fold(name)))


@lru_cache(maxsize=4096)
def says_one_way(name: str) -> bool:
    return bool(_ONE_WAY.search(fold(name)))
