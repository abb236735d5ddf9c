"""Digests of all that each document is made from. Two documents with the same name and source have the same bytes."""

import hashlib
from collections.abc import Collection, Iterable
from itertools import chain

from poteau.jobs.process.version import this_version
from poteau.stages.write_outputs import FROM_CAGES, OUTPUTS, Job, json_chunks

_VERSION = this_version()
_SITE = {name for output in FROM_CAGES for name in OUTPUTS[output]}
_ALWAYS_MADE = {"results.json"}
"""Its digest would cost as much as the file."""


def sources_of(job: Job, names: Collection[str], stored: Iterable[bytes]) -> dict[str, str]:
    """`stored` holds all the job's results, in any form."""
    site, others = _SITE.intersection(names), {*names} - _SITE - _ALWAYS_MADE
    if not (site or others) or not _VERSION.is_current():
        return {}
    settings = (job.settings.model_dump_json(), job.settings.model_dump_json(exclude_unset=True))
    common = [text.encode() for text in (_VERSION.digest, *settings, job.results.model)]
    sources: dict[str, str] = {}
    if site:
        cages = _digest(chain(common, [job.control.model_dump_json().encode()], json_chunks(job.cages)))
        sources |= dict.fromkeys(site, cages)
        sources |= {name: _digest([cages.encode(), repr(job.axes).encode()]) for name in site & {*OUTPUTS["drawings"]}}
    if others:
        with job.model.open("rb") as model:
            sources |= dict.fromkeys(others, _digest([*common, hashlib.file_digest(model, "sha256").digest(), *stored]))
    return sources


def _digest(parts: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(len(part).to_bytes(8) + part)
    return digest.hexdigest()
