"""What R90 adds to the design of the large building: `python -m tests.benchmarks.fire_speed [BAYS] [braced|sway]`.

One core cannot brace the building. Stated to be braced, few of its columns are set by the fire. Left to sway, most are,
and each of those is searched again at thicker covers.
"""

import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from poteau import Column, LoadCase, Rectangle, Settings, design_column
from poteau.stages.collector import collecting_rarely
from poteau.stages.design_model import design_model, gather
from poteau.stages.import_model import import_model
from tests.benchmarks.large_model import write_large_model


def forget():
    """Neither run may use what the other has worked out."""
    for module in [module for name, module in sys.modules.items() if name.startswith("poteau.")]:
        for value in vars(module).values():
            if hasattr(value, "cache_clear"):
                value.cache_clear()


@collecting_rarely()
def design(imported, settings):
    forget()
    start = time.process_time()
    columns = gather("", (), design_model(imported, settings, workers=1), settings).columns
    return time.process_time() - start, columns


def main(bays="39x24", frame="braced"):
    stated = {"stability": {"braced": True}} if frame == "braced" else {}
    cold, hot = Settings(**stated), Settings(fire={"resistance": 90}, **stated)
    loads = [LoadCase(kind="G", n_kN=900, my_top_kNm=20)]
    design_column(Column(section=Rectangle(b=310, h=310), length=3000, loads=loads), hot)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name) / "large"
        write_large_model(folder, tuple(map(int, bays.split("x"))))
        imported = import_model(folder / "model.ifc", [folder / "biaxial.csv"], cold)
    runs = {"No rating": design(imported, cold), "R90": design(imported, hot)}
    for label, (seconds, columns) in runs.items():
        steel, statuses = sum(c.steel_kg or 0 for c in columns) / 1e3, dict(Counter(c.status for c in columns))
        print(f"{label:10} {seconds:6.1f} CPU s, {steel:.1f} t of steel, {statuses}")
    codes = Counter(finding.code for column in runs["R90"][1] for finding in column.findings)
    print(f"The fire sets {codes['fire.governs']} cages, and moves {codes['fire.cover-raised']} inwards.")
    print(f"R90 takes {runs['R90'][0] / runs['No rating'][0]:.2f} times as long.")


if __name__ == "__main__":
    main(*sys.argv[1:])
