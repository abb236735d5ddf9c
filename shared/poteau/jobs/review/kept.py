"""The cages of a project's approved revision, which join the settings of each later one."""

from collections.abc import Iterator
from functools import lru_cache

from poteau.contracts.checks import CheckStatus
from poteau.contracts.kept import Kept
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.detailing.kept_cages import kept_cages
from poteau.detailing.names import register_of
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


def with_names(backend: Backend, check: CheckStatus, settings: Settings) -> Settings:
    """For the command line, which does not know what the project's earlier revisions called their bars."""
    if check.revision == 1:
        return settings
    kept = settings.kept or Kept(project=check.project, revision=check.revision)
    named = kept.model_copy(update={"names": register_of(_lifts(backend, check.id))})
    return settings.model_copy(update={"kept": named})


@lru_cache(maxsize=8)
def _cages(backend: Backend, check_id: str, project: str, revision: int) -> Kept:
    """A check's results never change."""
    return kept_cages(_lifts(backend, check_id), project, revision)


def _lifts(backend: Backend, check_id: str) -> Iterator[ColumnResult]:
    """One stack at a time, since a large model's results take hundreds of megabytes."""
    for stack in packed_results(backend, check_id):
        yield from unpack(Results, stack).columns
