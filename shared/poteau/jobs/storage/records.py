"""Stacks and their results, in the form that is stored. Child processes make these, so there is no SQL here."""

import hashlib
import json
import re
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from pydantic import BaseModel

from poteau.contracts.checks import ColumnRow, Summary
from poteau.contracts.column import Stack
from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult
from poteau.contracts.settings import Settings
from poteau.findings.wording import reasons

Stored = TypeVar("Stored", bound=BaseModel)


class ImportedStack(NamedTuple):
    batch: int
    fingerprint: str
    imported: bytes
    lifts: int


class WholeModel(NamedTuple):
    findings: list[Finding]
    building: bytes | None
    """The packed `BuildingResult`, where the building was analysed."""


class PendingStack(NamedTuple):
    number: int
    imported: bytes
    earlier: bytes | None
    """The results of a stack with the same fingerprint, by the same code."""
    same_numbers: bool = False
    """That stack had the same # numbers too, so its results can be copied as they are."""


class DesignedStack(NamedTuple):
    number: int
    results: bytes
    lifts: int
    designer: str | None
    reused: bool


class FinalResults(NamedTuple):
    summary: Summary
    lifts: list[dict[str, Any]]
    revised: dict[int, bytes]
    """By number, the stacks whose results changed when the whole model was gathered."""
    names: dict[str, str]
    """The marks and the cage types that the results use, by their digests."""


class Written(NamedTuple):
    name: str
    source: str | None
    """A digest of all that the file is made from. None for a file that is always made anew."""
    path: Path | None
    """None where an earlier revision's file has the same source, and is to be copied."""


def pack(text: str) -> bytes:
    return zlib.compress(text.encode(), 3)


def unpack(kind: type[Stored], packed: bytes) -> Stored:
    return kind.model_validate_json(zlib.decompress(packed))


def pack_findings(findings: Sequence[Finding]) -> str:
    return json.dumps([finding.model_dump(mode="json") for finding in findings])


def unpack_findings(stored: str | None) -> list[Finding]:
    return [Finding(**one) for one in json.loads(stored or "[]")]


def design_context(project: str, settings: Settings, compare: bool) -> str:
    """All that a design depends on besides its stack and the code, and the project, so that none is ever shared."""
    whole = [project, settings.model_dump_json(), settings.model_dump_json(exclude_unset=True), compare]
    return hashlib.sha256(json.dumps(whole).encode()).hexdigest()


def fingerprint(context: str, stack: Stack) -> str:
    """Covers every field of every lift. Of the # numbers, which exports change, it keeps only which lifts share one."""
    numbers = [column.step_id for column in stack.columns]
    text = stack.model_dump_json(exclude={"columns": {"__all__": {"step_id"}}})
    return hashlib.sha256(f"{context}{[numbers.index(number) for number in numbers]}{text}".encode()).hexdigest()


def lift_record(result: ColumnResult, stack: int) -> dict[str, Any]:
    """The lift's row in the table that is searched, filtered and sorted."""
    row = ColumnRow.of(result, reasons(result.findings))
    words = (row.name, row.tag, row.type_name, row.global_id, row.storey, row.section, row.cage)
    record = {name: getattr(row, name) for name in ("step_id", "lift", "global_id", "status", "preliminary", "storey")}
    record |= {
        "stack": stack,
        "sort_name": row.name and re.sub(r"\d+", lambda digits: digits[0].zfill(12), row.name.casefold()),
        "level": row.placement.origin[2] if row.placement else None,
        "utilisation": row.utilisation,
        "steel_kg": row.steel_kg,
        "words": "\n".join(str(word) for word in words if word).casefold(),
        "summary": row.model_dump_json(),
    }
    return {name: value.replace("\0", "\ufffd") if isinstance(value, str) else value for name, value in record.items()}
