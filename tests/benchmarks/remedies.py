"""Applies the remedies to real models, and compares each resized model with its source.

    python -m tests.benchmarks.remedies [--all] MODEL...

Each line gives the failed lifts after every design, the final verdicts, and why any column still fails. For a model
that was resized it adds the records that changed, the other elements that use any of them, and new schema errors.

With `--all`, nothing is designed: every concrete column is made 100 mm larger, and read back.
"""

import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import ifcopenshell.validate

from poteau import Settings
from poteau.contracts.errors import InputError
from poteau.contracts.resize import Resize
from poteau.design.search.remedy import at_least
from poteau.ifc.columns.read_columns import read_columns
from poteau.ifc.model.open_model import open_model
from poteau.ifc.reading import Reading
from poteau.ifc.writing.resize_model import resized_model
from poteau.inputs.labelled import Labelled
from poteau.stages.design_model import design_model
from poteau.stages.resized_files import resized_ifc, resizes_of
from poteau.stages.steps import ModelFiles, conclude, read_stacks


def schema_errors(model, records):
    """Of attributes and inverse attributes, among the given records and those that they refer to."""
    log = ifcopenshell.validate.json_logger()
    near = {part for number in records for part in model.traverse(model.by_id(number), 1) if part.id()}
    ifcopenshell.validate.validate(_Part(model, near), log)
    return Counter("GlobalId" if "UR1" in entry["message"] else entry.get("attribute") for entry in log.statements)


class _Part:
    """Validating all of a large model takes minutes."""

    def __init__(self, model, records):
        self._model, self._records = model, records

    def __iter__(self):
        return iter(self._records)

    def __getattr__(self, name):
        return getattr(self._model, name)

    __class__ = property(lambda _: ifcopenshell.file)


def elements_using(model, records):
    """The elements and types that are, or whose shape or placement holds, any of the records."""
    found, seen, todo = set(), set(), [model.by_id(number) for number in records]
    while todo:
        record = todo.pop()
        if record.is_a("IfcObjectDefinition"):
            found.add(record)
        elif record.id() not in seen and not record.is_a("IfcRelationship"):
            seen.add(record.id())
            todo += model.get_inverse(record)
    return found


def differences(source, target, resized):
    old, new = open_model(source), open_model(target)
    before, after = ({record.id(): record.to_string() for record in model} for model in (old, new))
    changed = {number for number in before.keys() & after.keys() if before[number] != after[number]}
    gone = before.keys() - after.keys()
    errors = schema_errors(new, changed | (after.keys() - before.keys())) - schema_errors(old, changed | gone)
    columns = [old.by_id(number) for number in resized]
    own = {*columns, *(part for column in columns for rel in column.IsDecomposedBy for part in rel.RelatedObjects)}
    return {
        "changed": dict(Counter(old.by_id(number).is_a() for number in changed)),
        "other elements": sorted(f"{one.is_a()} #{one.id()}" for one in elements_using(old, changed | gone) - own)[:9],
        "lost GlobalIds": sum(old.by_id(number).is_a("IfcRoot") for number in gone),
        "new errors": dict(errors),
    }


def enlarge_all(source, target):
    columns = {c.step_id: c for c in read_columns(Reading(source), ()) if not c.excluded}
    resizes = {
        number: Resize(before=c.section, after=at_least(c.section, [side + 100 for side in c.section.extents]))
        for number, c in columns.items()
    }
    target.write_bytes(resized_model(source, resizes))
    right = sum(
        not c.excluded
        and abs(c.section.area / resizes[c.step_id].after.area - 1) < 0.01
        and abs(c.section.extents[0] / resizes[c.step_id].after.extents[0] - 1) < 0.01
        and abs(c.length - columns[c.step_id].length) < 1
        for c in read_columns(Reading(target), ())
        if c.step_id in resizes
    )
    return f"{right} of {len(resizes)} read back", resizes


def remedy(source, target):
    """The steps of `check_model`, with a count of the failures after each design."""
    files, settings, failures = ModelFiles(Labelled(source, source.name)), Settings(), []

    def design(imported):
        designed = design_model(imported, settings, workers=1)
        failures.append(sum(lift.status == "fail" for lift in designed))
        return designed

    imported, designed = read_stacks(files, settings, design)
    results = conclude(files, imported.findings, imported.building, designed, settings)
    target.write_bytes(resized_ifc(source, results))
    verdicts = Counter("withheld" if c.withheld else c.status for c in results.columns)
    why = Counter(f.message for c in results.columns for f in c.findings if f.code == "remedy.not-applied")
    resizes = resizes_of(results)
    assert verdicts["fail"] == why.total(), "a column fails and does not say why it was not remedied"
    return f"failed {failures}, {len(resizes)} columns resized, then {dict(verdicts)} {dict(why)}", resizes


def main(*arguments):
    for source in (Path(name) for name in arguments if name != "--all"):
        with tempfile.TemporaryDirectory() as folder:
            start, target = time.process_time(), Path(folder, "resized.ifc")
            try:
                outcome, resized = (enlarge_all if "--all" in arguments else remedy)(source, target)
            except InputError as error:
                outcome, resized = f"refused: {error.cause}", {}
            print(source.name, f"{time.process_time() - start:.0f} s", outcome, flush=True)
            if resized:
                print("   ", differences(source, target, resized), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
