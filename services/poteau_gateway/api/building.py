"""The analysis of a finished check's building."""

from fastapi import APIRouter

from poteau.contracts.building import BuildingResult
from poteau.jobs.storage import buildings
from poteau_gateway.access import JudgedCheck, Store

router = APIRouter()


@router.get("/checks/{id}/building")
def get_building(check: JudgedCheck, backend: Store) -> BuildingResult | None:
    """The `building` of `results.json`, which is null where the building was not analysed."""
    return buildings.get_building(backend, check.id)
