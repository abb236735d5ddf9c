"""The writer: from a model and its results to the files that people build from."""

import difflib
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from pydantic_core import to_json

from poteau.contracts.control import Control
from poteau.contracts.errors import InputError
from poteau.contracts.grid import GridAxis
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.documents.drawings.frame import Sheet
from poteau.documents.note.blocks import Note
from poteau.documents.note.compose import compose_note
from poteau.documents.note.html import note_html
from poteau.documents.note.pdf import note_pdf
from poteau.documents.schedule_bvbs import schedule_bvbs
from poteau.documents.schedule_csv import schedule_csv
from poteau.ifc.setting_out import read_setting_out
from poteau.language import Words, say
from poteau.stages.collector import collecting_rarely
from poteau.stages.cores import cores
from poteau.stages.resized_files import RESIZED, annotated_ifc, remedies_applied, resized_ifc, resizes_of
from poteau.stages.staged_files import Content, write_files

_FORCES = (
    *("loads", "combinations", "governing", "max_axial_force_kN", "load_ratio", "effective_creep", "checks"),
    *("utilisation", "cold_utilisation", "failure_mode", "optimal_linear", "comparison"),
)
"""The fields of a result that follow its loads, whether or not its cage changes."""
_COLUMNS_AT_ONCE = 50


@dataclass(frozen=True)
class Job:
    model: Path
    results: Results
    settings: Settings

    @cached_property
    def control(self) -> Control:
        given = self.settings.project
        return given.model_copy(update={"date": given.date or read_setting_out(self.model, grids=False).exported})

    @cached_property
    def axes(self) -> tuple[GridAxis, ...]:
        return read_setting_out(self.model, grids=True).axes

    @cached_property
    def cages(self) -> Results:
        """The results without their forces. The site's documents get no more, so new loads alone cannot change them."""
        blank = {name: ColumnResult.model_fields[name].default for name in _FORCES}
        columns = tuple(column.model_copy(update=blank) for column in self.results.columns)
        return self.results.model_copy(update={"columns": columns, "building": None})

    @cached_property
    def sheets(self) -> list[Sheet]:
        from poteau.documents.drawings.sheets import sheets

        return list(sheets(self.cages, Words(self.settings.language), self.control, self.axes))

    @cached_property
    def note(self) -> Note:
        """Composed once, for both of its formats."""
        return compose_note(self.results, self.settings, self.control)


def json_chunks(results: Results) -> Iterator[bytes]:
    """A few columns at a time, since the text of a large building's results takes hundreds of megabytes."""
    yield to_json(results, exclude={"columns", "building"})[:-1] + b',"columns":['
    for start in range(0, len(results.columns), _COLUMNS_AT_ONCE):
        yield b"," * bool(start) + b",".join(map(to_json, results.columns[start : start + _COLUMNS_AT_ONCE]))
    yield b'],"building":' + to_json(results.building) + b"}\n"


def _annotated_model(job: Job) -> bytes:
    own = tuple(column for column in job.results.columns if column.source_file is None)
    return annotated_ifc(job.model, job.results.model_copy(update={"columns": own}), job.settings.bars.replace_drawn)


def _workbook(job: Job) -> bytes:
    from poteau.documents.schedule_xlsx import schedule_xlsx

    return schedule_xlsx(job.cages, job.settings.language, job.control)


def _drawings_dxf(job: Job) -> bytes:
    from poteau.documents.drawings.dxf import sheets_dxf

    return sheets_dxf(job.sheets)


def _drawings_pdf(job: Job) -> bytes:
    from poteau.documents.drawings.pdf import sheets_pdf

    return sheets_pdf(job.sheets, job.control.name or job.results.model)


def _topics(job: Job) -> bytes:
    from poteau.documents.bcf.topics import issues_bcf

    return issues_bcf(job.results, job.settings.language, job.control)


def _analysis_model(job: Job) -> bytes:
    from poteau.documents.saf import saf_workbook

    assert job.results.building and job.results.building.sketch
    return saf_workbook(job.results, job.results.building.sketch)


OUTPUTS: dict[str, dict[str, Callable[[Job], Content]]] = {
    "results": {"results.json": lambda job: json_chunks(job.results)},
    "ifc": {"annotated.ifc": _annotated_model},
    "schedule": {
        "schedule.csv": lambda job: schedule_csv(job.cages),
        "schedule-fr.csv": lambda job: schedule_csv(job.cages, decimal_comma=True, language="fr"),
        "schedule.xlsx": _workbook,
        "schedule.abs": lambda job: schedule_bvbs(job.cages, job.control),
    },
    "drawings": {"drawings.dxf": _drawings_dxf, "drawings.pdf": _drawings_pdf},
    "bcf": {"issues.bcf": _topics},
    "report": {
        "report.html": lambda job: note_html(job.note),
        "report.pdf": lambda job: note_pdf(job.note),
    },
    "saf": {"analysis.saf.xlsx": _analysis_model},
}
"""Each name that `only` accepts, with its files and what makes their content."""
_ONLY_IN = {"schedule-fr.csv": "fr"}
"""Files that are written for one language alone."""
FROM_CAGES = ("schedule", "drawings")
"""The outputs that are made from nothing but a job's `cages`, `control`, `axes` and `settings`."""
_SLOWEST_FIRST = (
    *(("report.html", "report.pdf"), ("drawings.dxf", "drawings.pdf"), ("annotated.ifc",), ("schedule.xlsx",)),
    *(("results.json",), ("issues.bcf",), ("schedule.csv", "schedule-fr.csv", "schedule.abs")),
)
"""Processes take these groups in turn. The files of a group share some of their work. Any others are written last."""
_SLOW_AT_ANY_SIZE = {"report.pdf", "drawings.pdf"}
_LEAST_TO_SHARE = 200
"""Lifts. The other outputs of fewer take less time than a fork needs to load its libraries."""


@collecting_rarely()
def write_outputs(
    model: Path,
    results: Results,
    out: Path,
    settings: Settings,
    only: Collection[str] | None = None,
    *,
    inputs: Iterable[Path] = (),
    workers: int | None = None,
) -> list[Path]:
    """Writes every file whole, or none. `inputs` are the other files that were read, which must survive too."""
    job = Job(model, results, settings)
    files = files_of(job, only)
    check_outputs(out, only, [model, *inputs], RESIZED in files)
    return write_job(job, files, out, workers)


def files_of(job: Job, only: Collection[str] | None) -> dict[str, Callable[[Job], Content]]:
    """The files that a job has among those outputs, with what makes each."""
    results, language = job.results, job.settings.language
    files = {name: make for name, make in _files(only).items() if _ONLY_IN.get(name, language) == language}
    if not (results.building and results.building.lifts_loaded):
        files.pop("analysis.saf.xlsx", None)
    if remedies_applied(results) or (resizes_of(results) and "annotated.ifc" in files):
        files[RESIZED] = lambda job: resized_ifc(job.model, job.results)
    return files


def write_job(job: Job, files: dict[str, Callable[[Job], Content]], out: Path, workers: int | None) -> list[Path]:
    """The outputs are written side by side, on every core unless `workers` is given."""
    groups = [group for names in _SLOWEST_FIRST if (group := [name for name in names if name in files])]
    worth_sharing = len(job.results.columns) >= _LEAST_TO_SHARE or _SLOW_AT_ANY_SIZE & files.keys()
    processes = (workers or cores()) if worth_sharing else 1
    return write_files(out, {name: partial(make, job) for name, make in files.items()}, groups, processes)


def check_outputs(out: Path, only: Collection[str] | None, inputs: Iterable[Path], resized: bool = False) -> None:
    """Raises `InputError` for an unknown output, or one that would take an input's place. Call it before designing."""
    targets = [out / name for name in (*_files(only), *[RESIZED] * resized)]
    for source in inputs:
        for target in targets:
            if _is_same_file(source, target):
                cause = say(
                    "this input would be overwritten by the new {name}; choose another output folder", name=target.name
                )
                raise InputError(cause, str(source))


def _is_same_file(source: Path, target: Path) -> bool:
    try:
        return source.samefile(target)
    except OSError:
        return False


def _files(only: Collection[str] | None) -> dict[str, Callable[[Job], Content]]:
    for name in only or ():
        if name not in OUTPUTS:
            cause = say("'{name}' is not one of the outputs ({outputs})", name=name, outputs=list(OUTPUTS))
            for near in difflib.get_close_matches(name, OUTPUTS, 1):
                cause = say("{cause}; did you mean '{near}'?", cause=cause, near=near)
            raise InputError(cause, "--only")
    chosen = (files for output, files in OUTPUTS.items() if only is None or output in only)
    return {name: make for files in chosen for name, make in files.items()}
