"""What designing for the site saves in variety and costs in steel and time, with laps, clashes and cover measured.

python -m tests.benchmarks.site [MODEL.ifc ...]

The example comes first. Other models are taken as braced.
"""

import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from poteau.contracts.settings import Settings
from poteau.design.warm_up import warm_up
from poteau.documents.cage_types import cage_types
from poteau.example.write_example import write_example
from poteau.inputs.read_settings import read_settings
from poteau.stages.design_model import design_model, gather
from poteau.stages.import_model import import_model
from tests.support.cages import clashes, cover_shortfall, rods
from tests.support.laps import laps_at_foot, uprights


def stacks_of(results):
    """Of the lifts that are issued: each different stack, with how many are like it."""
    stacks, alike = defaultdict(list), defaultdict(list)
    for column in sorted((c for c in results.columns if c.bar_sets), key=lambda c: c.placement.origin[2]):
        stacks[column.stack].append(column)
    for stack in stacks.values():
        x, y, _ = stack[0].placement.origin
        key = tuple(
            (c.bar_sets, c.placement.y_axis, round(c.placement.origin[0] - x), round(c.placement.origin[1] - y))
            for c in stack
        )
        alike[key].append(stack)
    return [(own[0], len(own)) for own in alike.values()]


def measured(results):
    """On the bent bars, with none of the detailer's geometry."""
    margins, clashing, shortfall = [], 0, 0.0
    for stack, count in stacks_of(results):
        upright, bars = uprights(stack), [rod for column in stack for rod in rods(column, ends_only=True)]
        laps = (laps_at_foot(column, upright) for column in stack)
        margins += [margin for own, margin in laps if any(length for _, length in own)] * count
        clashing += count * len(clashes(bars))
        shortfall = max(shortfall, cover_shortfall(stack, bars))
    return (
        f"{len(margins)} lifts lap, {sum(margin < -0.5 for margin in margins)} too closely; "
        f"{clashing} clashes; {shortfall:.1f} mm of cover lost"
    )


def report(name, imported, settings):
    lightest = None
    for aim in ("lightest", "site"):
        aimed = settings.model_copy(update={"bars": settings.bars.model_copy(update={"aim": aim})})
        start = time.process_time()
        designed = design_model(imported, aimed, workers=1)
        middle = time.process_time()
        results = gather(name, (), designed, aimed)
        gathering = (time.process_time() - middle) / (middle - start)
        types, shapes = cage_types(results.columns), {b.shape for c in results.columns for b in c.bar_sets}
        steel = sum(column.steel_kg or 0 for column in results.columns)
        lightest = lightest or steel or 1
        held = sum(any(f.blocking and f.code.startswith("detailing.") for f in c.findings) for c in results.columns)
        print(
            f"{name} {aim}: {sum(len(found.members) for found in types)} of {len(results.columns)} lifts issued, "
            f"{held} withheld by detailing; {len(types)} types in {sum(len(found.variants) for found in types)} "
            f"variants; {len({shape.mark for shape in shapes})} marks, "
            f"{sum(shape.cutting_length % 25 > 0 for shape in shapes)} not round; {steel:.0f} kg "
            f"({steel / lightest - 1:+.1%}); gathering takes {gathering:.0%} of the design's time"
            + (f"; {measured(results)}" if aim == "site" else ""),
            flush=True,
        )


if __name__ == "__main__":
    warm_up()
    with tempfile.TemporaryDirectory() as scratch:
        write_example(folder := Path(scratch))
        own = read_settings(folder / "poteau.toml")
        report("example", import_model(folder / "model.ifc", [folder / "loads.csv"], own), own)
    braced = Settings(stability={"braced": True})
    for path in map(Path, sys.argv[1:]):
        report(path.stem, import_model(path, [], braced), braced)
