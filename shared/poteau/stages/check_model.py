"""The three stages, one after another, in this process."""

from collections.abc import Collection, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from poteau.contracts.column import ImportedModel
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.inputs.labelled import Labelled
from poteau.stages.collector import collecting_rarely
from poteau.stages.steps import ModelFiles, conclude, read_stacks


class Progress:
    """Hears how far a check has got. This one does nothing with it."""

    def stage(self, name: str, total: int | None = None) -> None:
        """`read`, `design` or `write` has begun."""

    def advance(self, lifts: int) -> None:
        """So many more lifts are designed."""

    def verdict(self, results: Results) -> None:
        """The results are final. No file has been written yet."""


@collecting_rarely()
def check_model(
    model: Path | str,
    loads: Sequence[Path | str] = (),
    settings: Settings | None = None,
    *,
    with_models: Sequence[Path | str] = (),
    out: Path | str | None = None,
    only: Collection[str] | None = None,
    compare: bool = False,
    apply_remedies: bool = False,
    workers: int | None = None,
    progress: Progress | None = None,
) -> Results:
    """Designs every column of an IFC model, and writes the outputs to `out` if it is given.

    `with_models` are further files of the same building. With `apply_remedies`, the columns that fail are enlarged
    until the building passes: the results are then those of `resized.ifc`, which is written too. Raises `InputError`.
    """
    from poteau.stages.write_outputs import check_outputs, write_outputs

    model, settings, progress = Path(model), settings or Settings(), progress or Progress()
    tables, further = [Path(path) for path in loads], [Path(path) for path in with_models]
    if out is not None:
        check_outputs(Path(out), only, [model, *tables, *further], apply_remedies)

    def design(imported: ImportedModel) -> list[ColumnResult]:
        from poteau.stages.design_model import design_model

        progress.stage("design", sum(len(stack.columns) for stack in imported.stacks))
        return design_model(imported, settings, compare, workers, progress.advance)

    with TemporaryDirectory(prefix="poteau-") as scratch:
        files = ModelFiles(Labelled(model, str(model)), tables, further).with_ifc_in(Path(scratch))
        remedy_by = design if apply_remedies else None
        imported, designed = read_stacks(files, settings, remedy_by, partial(progress.stage, "read"))
        designed, findings, building = designed or design(imported), imported.findings, imported.building
        del imported
        results = conclude(files, findings, building, designed, settings, workers=workers)
        del designed
        progress.verdict(results)
        if out is not None:
            progress.stage("write")
            inputs = [model, *tables, *further]
            write_outputs(files.model.path, results, Path(out), settings, only, inputs=inputs, workers=workers)
    return results
