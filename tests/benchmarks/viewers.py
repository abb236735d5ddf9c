"""The length to which web-ifc and ifc-lite mesh each bar, over its scheduled length, in every schema.

npm install --prefix FOLDER web-ifc @ifc-lite/wasm
python -m tests.benchmarks.viewers FOLDER

A mesher may leave a tube open, so a length is found from the area of the mesh. Each draws a circle as a polygon of its
own, and may or may not cap it: both are measured on its mesh of the straight bars.
"""

import json
import math
import subprocess
import sys
import tempfile
from itertools import groupby
from pathlib import Path

import ifcopenshell
import numpy as np

from poteau.contracts.footing import Footing
from poteau.contracts.section import Circle, Rectangle
from poteau.contracts.settings import Settings
from poteau.ifc.writing.write_model import annotate_model
from tests.support.annotated import SCHEMAS, STACKS, small_model
from tests.support.cages import clashes, cover_shortfall, rods

TOLERANCE = 0.02
COVER_TOLERANCE = 0.5  # mm
_PAD = Footing(depth=700, outline=Rectangle(b=2000, h=2000).rings[0])
_MORE = ([(Rectangle(b=400, h=400), 8, 25, 10)] * 2, [(Circle(diameter=500), 8, 16, 8)] * 2)


def ratios(folder, path, results):
    """For each mesher, the shape code and the ratio of every set of bars."""
    script = Path(__file__).with_suffix(".mjs")
    printed = subprocess.run(["node", script, folder, path], capture_output=True, check=True, text=True).stdout
    shapes = {bars.shape.mark: bars.shape for column in results.columns for bars in column.bar_sets}
    model = ifcopenshell.open(path)
    bars = [
        (str(bar.id()), shapes[bar.Tag], len(bar.Representation.Representations[0].Items))
        for bar in model.by_type("IfcReinforcingBar")
    ]
    for mesher, areas in json.loads(printed.splitlines()[-1]).items():
        rows = [(shape, 1e6 * areas.get(key, 0.0) / count) for key, shape, count in bars]
        straight = [(s.diameter * s.cutting_length, s.diameter**2, area) for s, area in rows if s.code == "00"]
        girth, caps = np.linalg.lstsq(np.array(straight)[:, :2], np.array(straight)[:, 2])[0]
        assert 0.9 * math.pi < girth <= 1.001 * math.pi, f"{mesher} gives straight bars a girth of {girth} diameters"
        yield (
            mesher,
            [(s.code, (area - caps * s.diameter**2) / (girth * s.diameter * s.cutting_length)) for s, area in rows],
        )


def main(folder):
    worst, clashing, shortfall = 0.0, 0, 0.0
    for schema in SCHEMAS:
        found = {}
        for unit, seismic, footing in ((1, {}, None), (1000, {"rules": "rpa2024", "zone": "IV"}, _PAD)):
            with tempfile.TemporaryDirectory() as scratch:
                path, settings = Path(scratch, "model.ifc"), Settings(seismic=seismic)
                results = small_model(
                    path, schema, stacks=(*STACKS, *_MORE), unit=unit, settings=settings, footing=footing
                )
                for stack in (list(own) for _, own in groupby(results.columns, lambda c: c.placement.origin[:2])):
                    bars = [rod for column in stack for rod in rods(column, ends_only=True)]
                    clashing += len(clashes(bars))
                    shortfall = max(shortfall, cover_shortfall(stack, bars))
                path.write_bytes(annotate_model(path, results))
                for mesher, rows in ratios(folder, path, results):
                    found.setdefault(mesher, []).extend(rows)
        for mesher, rows in found.items():
            codes = {code: [ratio for own, ratio in rows if own == code] for code in sorted(dict(rows))}
            spans = ", ".join(f"{code}: {min(each):.3f} to {max(each):.3f}" for code, each in codes.items())
            print(f"{schema} {mesher}, {len(rows)} sets. {spans}")
            worst = max(worst, *(abs(ratio - 1) for _, ratio in rows))
    print(f"{clashing} clashes, and {shortfall:.1f} mm of cover lost, on the centre lines that were written")
    return int(worst > TOLERANCE or clashing > 0 or shortfall > COVER_TOLERANCE)


if __name__ == "__main__":
    sys.exit(main(str(Path(sys.argv[1]).resolve())))
