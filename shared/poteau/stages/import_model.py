"""The first stage: from a model and its load files to stacks of columns."""

from collections.abc import Sequence
from pathlib import Path

from poteau.analysis.analyse import analyse
from poteau.contracts.column import ImportedModel
from poteau.contracts.settings import Settings
from poteau.findings.verdict import idle_rules
from poteau.ifc.sources import Sources
from poteau.inputs.labelled import Labelled
from poteau.loads.against_estimate import against_estimate
from poteau.loads.attach_tables import attach_tables
from poteau.loads.no_wind import with_wind_unstated
from poteau.loads.takedown.balance import Balance
from poteau.loads.takedown.take_down import lacks_loads, take_down
from poteau.stages.collector import collecting_rarely
from poteau.structure.duplicates import name_duplicates
from poteau.structure.resizing import ruled_building, with_added_weight


@collecting_rarely()
def import_model(
    model: Path, load_files: Sequence[Path | Labelled], settings: Settings, with_models: Sequence[Path | Labelled] = ()
) -> ImportedModel:
    """Every column of the model, with what the model and the loads say of it. Raises `InputError`.

    A column takes its loads from the first source that has any: a table, its properties, the analysis model, and
    last an analysis of the building, or a takedown of its weight.

    `with_models` are further files of the same building.
    """
    return import_and_balance(model, load_files, settings, with_models)[0]


def import_and_balance(
    model: Path, load_files: Sequence[Path | Labelled], settings: Settings, with_models: Sequence[Path | Labelled] = ()
) -> tuple[ImportedModel, Balance | None]:
    """The same, with the equilibrium of the takedown where one was made."""
    sources = Sources(model, with_models, settings)
    building = ruled_building(sources.columns, sources.frame, settings)

    columns, cage_findings = sources.with_cages(building.columns)
    columns, table_findings = attach_tables(columns, load_files, settings)
    columns, result_findings = sources.with_own_loads(columns)
    findings = [*sources.findings, *sources.frame.warnings, *cage_findings, *table_findings, *result_findings]

    columns = name_duplicates(building, columns)
    if not any(map(lacks_loads, columns)):
        findings += sources.unused_actions()
    columns, takedown_findings, balance = take_down(building, columns, sources.burden, settings)
    columns = against_estimate(columns, settings)
    columns, analysis_findings, analysed = analyse(building, columns, sources.burden, settings)
    columns = sources.with_beam_bars(with_wind_unstated(columns, settings))
    findings += [*takedown_findings, *analysis_findings]

    findings += idle_rules([*columns, *sources.selectable], settings.rules)
    stacks = with_added_weight(building.stacks(columns))
    return ImportedModel(stacks=stacks, findings=tuple(findings), building=analysed), balance
