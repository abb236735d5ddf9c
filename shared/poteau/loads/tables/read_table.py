"""Opens the files of loads, and recognises their formats."""

from collections.abc import Sequence
from pathlib import Path

from poteau.contracts.errors import InputError
from poteau.contracts.finding import Finding
from poteau.contracts.settings import CaseNames
from poteau.findings.kinds import load_tables
from poteau.inputs.labelled import Labelled
from poteau.inputs.text import read_bytes, too_large
from poteau.language import say
from poteau.loads.tables import sheet as limits
from poteau.loads.tables.csi import read_csi
from poteau.loads.tables.csi_frames import described_frames
from poteau.loads.tables.csi_tables import Block, blocks_of, is_idle_csi_sheet
from poteau.loads.tables.delimited import read_delimited
from poteau.loads.tables.factors import find_factors
from poteau.loads.tables.layout import missing_headings
from poteau.loads.tables.leftovers import has_numbers, unread_sheet
from poteau.loads.tables.members import Frame, Member, ModelNames, Table
from poteau.loads.tables.name_map import read_name_map
from poteau.loads.tables.native import read_native
from poteau.loads.tables.rfem import read_rfem
from poteau.loads.tables.robot import read_robot
from poteau.loads.tables.saf import is_idle_saf_sheet, read_saf, saf_sheets
from poteau.loads.tables.saf_frames import saf_frames
from poteau.loads.tables.sheet import HEADING_DEPTH, Sheet, check_headings
from poteau.loads.tables.workbook import is_workbook, read_workbook

_UNKNOWN = say(
    "no table of loads was found: expected the headings column, case and N [kN], or the member forces of ETABS, "
    "SAP2000, Robot, RFEM or SAF"
)


def read_tables(
    paths: Sequence[Path | Labelled], names: CaseNames, model: ModelNames
) -> tuple[list[Table], list[Finding]]:
    """One table for each program, since a member's geometry and its cases may come in several sheets or files."""
    files: dict[Path, tuple[Path, list[Sheet]]] = {}
    findings = []
    for file in paths:
        source, path = (file.path, Path(file.name)) if isinstance(file, Labelled) else (Path(file), Path(file))
        if source.resolve() in files:
            findings.append(load_tables.FILE_TWICE(file=path.name))
        else:
            files[source.resolve()] = path, _open_sheets(source, path, model)
    blocks = [[block for sheet in sheets for block in blocks_of(sheet)] for _, sheets in files.values()]
    every = [block for own in blocks for block in own]
    tables = []
    for (path, sheets), own in zip(files.values(), blocks, strict=True):
        read = _read_file(path, sheets, own, every, names, model)
        if read and not any(table.members or table.pairs for table in read):
            findings.append(load_tables.FILE_EMPTY(file=path.name))
        tables += read
    return _joined(tables), findings


def read_frames(paths: Sequence[Path | Labelled]) -> list[Frame]:
    """The members that ETABS, SAP2000 or SAF exports describe."""
    known = [(file.path, Path(file.name)) if isinstance(file, Labelled) else (file, file) for file in paths]
    files = [_open_sheets(source, path, ModelNames()) for source, path in dict.fromkeys(known)]
    frames = described_frames([block for sheets in files for sheet in sheets for block in blocks_of(sheet)])
    return [*frames, *(frame for sheets in files for frame in saf_frames(saf_sheets(sheets)))]


def _open_sheets(source: Path, path: Path, model: ModelNames) -> list[Sheet]:
    """Those of `source`, which is known as `path`, that hold something of use."""
    data = read_bytes(source, limits.MAX_FILE_BYTES)
    if len(data) > limits.MAX_FILE_BYTES:
        raise too_large(str(path), limits.MAX_FILE_BYTES)
    sheets = read_workbook(data, str(path), _is_idle) if is_workbook(data) else [read_delimited(data, path, model)]
    if not (sheets := [sheet for sheet in sheets if sheet.rows]):
        raise InputError(say("the file is empty") if not is_workbook(data) else _UNKNOWN, str(path))
    for sheet in sheets:
        check_headings(sheet)
    return sheets


def _is_idle(title: str, first_cell: str) -> bool:
    return is_idle_csi_sheet(title, first_cell) or is_idle_saf_sheet(title)


def _read_file(
    path: Path, sheets: list[Sheet], blocks: list[Block], every: list[Block], names: CaseNames, model: ModelNames
) -> list[Table]:
    """`blocks` are the file's ETABS or SAP2000 tables, and `every` those of all the files."""
    saf = saf_sheets(sheets)
    taken = {id(sheet) for sheet in (*saf, *(block.sheet for block in blocks))}
    tables = [table for table in (saf and read_saf(saf), read_csi(blocks, every)) if table]
    rest = [sheet for sheet in sheets if id(sheet) not in taken]
    # A cover sheet or a comment may give the units of the others.
    texts = (text for sheet in rest if len(rest) > 1 and not has_numbers(sheet) for text in _opening(sheet))
    elsewhere = list(dict.fromkeys((*texts, *sheets[0].remarks)))[:200]
    unread = []
    for sheet in rest:
        found = read_rfem(sheet) or read_robot(sheet, model) or read_name_map(sheet)
        if found := found or read_native(sheet, names, model, elsewhere):
            tables.append(found)
        elif has_numbers(sheet):
            unread.append(unread_sheet(sheet, model))
    if not tables and not (blocks and any(block.has_forces for block in every)):
        raise next(filter(None, map(missing_headings, rest)), InputError(_UNKNOWN, str(path)))
    return [*tables, Table([], unread=unread)] if unread else tables


def _opening(sheet: Sheet) -> list[str]:
    return [text for row in sheet.rows[:HEADING_DEPTH] for text in row.texts if text]


def _joined(tables: list[Table]) -> list[Table]:
    joined: dict[str, Table] = {}
    members: dict[tuple[object, ...], Member] = {}
    for table in tables:
        whole = joined.setdefault(table.program, Table([], table.program))
        whole.unread += table.unread
        whole.pairs += table.pairs
        for member in table.members:
            key = table.program, member.reference, member.storey, member.number, member.aliases, member.axis
            first = members.setdefault(key, member) if table.program else member
            if first is member:
                whole.members.append(member)
                continue
            for case, stations in member.results.items():
                first.results.setdefault(case, []).extend(stations)
            for case, bounds in member.bounds.items():
                first.bounds.setdefault(case, set()).update(bounds)
    for table in joined.values():
        find_factors(table.members)
    return list(joined.values())
