"""The cages of a project's approved revision, which join the settings of each later one."""

from functools import lru_cache

from poteau.contracts.kept import Kept
from poteau.contracts.results import Results
from poteau.contracts.settings import Settings
from poteau.detailing.kept_cages import kept_cages
from poteau.jobs.backend import Backend
from poteau.jobs.review.approvals import newest_approval
from poteau.jobs.storage.records import unpack
from poteau.jobs.storage.stored_results import packed_results


def with_approved_cages(backend: Backend, project: str, settings: Settings) -> Settings:
    """An approval that a later revision withdrew still keeps its cages. One that an engineer removed does not."""
    if approval := newest_approval(backend, project):
        return settings.model_copy(update={"kept": _cages(backend, approval.check_id, project, approval.revision)})
    if settings.kept and settings.kept.project == project:
        return Settings.model_validate(settings.model_dump(exclude_unset=True, exclude={"kept"}))
    return settings


@lru_cache(maxsize=8)
def _cages(backend: Backend, check_id: str, project: str, revision: int) -> Kept:
    """One stack at a time, since a large model's results take hundreds of megabytes. They never change."""
    stacks = (unpack(Results, stack).columns for stack in packed_results(backend, check_id))
    return kept_cages((lift for stack in stacks for lift in stack), project, revision)
