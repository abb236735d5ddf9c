"""What comes before the design of a model's stacks, and after it. `poteau check` and the services all call these."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from poteau.contracts.building import BuildingResult
from poteau.contracts.column import ImportedModel
from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.inputs.labelled import Labelled


@dataclass(frozen=True)
class ModelFiles:
    model: Labelled
    loads: Sequence[Path | Labelled] = ()
    further: Sequence[Path | Labelled] = ()
    from_export: bool = False
    """The model was made from the first load file."""

    def with_ifc_in(self, folder: Path) -> Self:
        """Itself, unless its model is an analysis program's export. That becomes a load file, beside an IFC model."""
        from poteau.loads.tables.read_table import read_frames
        from poteau.stages.export_model import is_export, made_ifc

        if not is_export(*self.model):
            return self
        export, name = self.model, Path(self.model.name)
        tables = [export, *(table for table in self.loads if table != export.path)]
        made = Labelled(folder / f"{export.path.stem}.ifc", f"{name.stem}.ifc")
        made.path.write_bytes(made_ifc(name, read_frames(tables)))
        return replace(self, model=made, loads=tables, from_export=True)


def read_stacks(
    files: ModelFiles,
    settings: Settings,
    remedy_by: Callable[[ImportedModel], list[ColumnResult]] | None = None,
    reading: Callable[[], None] = lambda: None,
) -> tuple[ImportedModel, list[ColumnResult] | None]:
    """The stacks to design. `reading` is called whenever the model is about to be read.

    With `remedy_by`, which designs, the columns that fail are enlarged first, and the last design is given too.
    """
    from poteau.stages.export_model import skeleton_only
    from poteau.stages.import_model import import_model

    def read(path: Path) -> ImportedModel:
        reading()
        imported = import_model(path, files.loads, settings, files.further)
        return skeleton_only(imported) if files.from_export else imported

    if remedy_by is None:
        return read(files.model.path), None
    from poteau.stages.apply_remedies import remedied

    return remedied(files.model.path, files.further, settings, read, remedy_by)


def conclude(
    files: ModelFiles,
    findings: Sequence[Finding],
    building: BuildingResult | None,
    designed: Iterable[ColumnResult],
    settings: Settings,
    names: dict[str, str] | None = None,
    workers: int | None = None,
) -> Results:
    """The verdict on the whole model. A project's `names` go before those in the settings, and in the model."""
    from poteau.ifc.writing.register import joined
    from poteau.ifc.writing.write_model import earlier_names
    from poteau.stages.design_model import gather

    earlier = joined(joined(names or {}, settings.kept.names if settings.kept else {}), earlier_names(files.model.path))
    results = gather(Path(files.model.name).name, findings, designed, settings, earlier, workers)
    return results.model_copy(update={"building": building})
