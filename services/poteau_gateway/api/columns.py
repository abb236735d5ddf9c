"""A finished check's results."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from poteau.contracts.checks import ColumnPage
from poteau.contracts.results import ColumnResult, Status
from poteau.jobs.storage.columns import ColumnQuery, SortKey, column_page_json, get_lift
from poteau_gateway.access import JudgedCheck, Store

router = APIRouter(prefix="/checks/{id}/columns")


@router.get("", response_model=ColumnPage)
def list_columns(
    check: JudgedCheck,
    backend: Store,
    status: Annotated[list[Status] | None, Query()] = None,
    storey: str | None = None,
    global_id: str | None = None,
    search: Annotated[str | None, Query(max_length=200)] = None,
    preliminary: bool | None = None,
    min_utilisation: Annotated[float | None, Query(allow_inf_nan=False)] = None,
    sort: SortKey = "step_id",
    order: Literal["asc", "desc"] = "asc",
    offset: Annotated[int, Query(ge=0, lt=2**31)] = 0,
    limit: Annotated[int, Query(ge=1, le=50_000)] = 100,
) -> Response:
    """A page of lifts, each in brief."""
    filters = (tuple(status or ()), storey, global_id, search, preliminary, min_utilisation)
    query = ColumnQuery(*filters, sort=sort, descending=order == "desc", offset=offset, limit=limit)
    return Response(column_page_json(backend, check.id, query), media_type="application/json")


@router.get("/{step_id}")
def get_column(check: JudgedCheck, backend: Store, step_id: int, lift: int = 0) -> ColumnResult:
    """One lift's entry of `results.json`."""
    return get_lift(backend, check.id, step_id, lift).result


@router.get("/{step_id}/stack")
def get_stack(check: JudgedCheck, backend: Store, step_id: int, lift: int = 0) -> tuple[ColumnResult, ...]:
    """The entries of every lift in its stack, from the lowest up."""
    return get_lift(backend, check.id, step_id, lift).results
