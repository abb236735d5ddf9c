"""What changed between two revisions."""

from typing import Annotated

from fastapi import APIRouter, Query

from poteau.contracts.revision import Revision
from poteau_gateway.access import JudgedCheck, Known, Store
from poteau_gateway.revisions import baseline, changes

router = APIRouter(prefix="/checks/{id}")

Since = Annotated[str | None, Query(description="A check's id. Unset: the project's last earlier check with results.")]


@router.get("/changes")
def get_changes(check: JudgedCheck, caller: Known, backend: Store, since: Since = None) -> Revision:
    """Which columns were added, removed or changed, whose verdict changed, and how the steel moved."""
    return changes(backend, baseline(backend, caller, check, since), check)
