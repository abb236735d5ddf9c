"""Whole models beside OpenSeesPy, stage by stage: `python -m tests.benchmarks.scale`."""

import json
import re
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

from tests.benchmarks.large_model import write_large_model, write_varied_model

REAL_MODEL = Path(__file__).resolve().parents[3] / "shared/corpus/ifc/eberick2025-br-frame-cm.ifc"
MAIN_OUTPUTS = "results,ifc,schedule"
SAMPLING = 0.5
"""Seconds between two readings of memory. A reading costs some processor time."""

# Runs in a process of its own, so that loading the libraries counts and no cache is warm.
_CHECK = """
import json, sys, time
from poteau.stages.check_model import Progress, check_model
marks = {}
class Clock(Progress):
    def stage(self, name, total=None):
        marks[name] = time.perf_counter()
model, out, only, *loads = sys.argv[1:]
results = check_model(model, loads, out=out, only=only.split(",") if only else None, workers=2, progress=Clock())
times = [*marks.values(), time.perf_counter()]
stages = {name: end - start for name, start, end in zip(marks, times, times[1:])}
print(json.dumps({**stages, "lifts": len(results.columns), "pass": sum(c.status == "pass" for c in results.columns)}))
"""


def tree_memory(pid):
    """Of a process and its children together, in bytes, counting shared pages once. Linux only."""
    children, total, family = defaultdict(list), 0, [pid]
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            children[int(stat.read_text().rpartition(")")[2].split()[1])].append(int(stat.parent.name))
    for member in family:
        family += children[member]
        with suppress(OSError):
            total += sum(map(int, re.findall(r"^Pss: +(\d+)", Path(f"/proc/{member}/smaps_rollup").read_text(), re.M)))
    return total * 1024


def run(model, out, only, *loads):
    start, peak = time.perf_counter(), 0
    with subprocess.Popen([sys.executable, "-c", _CHECK, model, out, only, *loads], stdout=subprocess.PIPE) as process:
        while process.poll() is None:
            peak = max(peak, tree_memory(process.pid))
            time.sleep(SAMPLING)
        figures = json.loads(process.stdout.read())
    return figures | {"total": time.perf_counter() - start, "GiB": peak / 2**30}


def show(label, figures):
    seconds = "".join(f"{figures[name]:8.1f}" for name in ("read", "design", "write", "total"))
    print(f"{label:<34}{figures['lifts']:7}{figures['pass']:7}{seconds}{figures['GiB']:7.2f}", flush=True)


def main(peer):
    """`peer` is the seconds that OpenSeesPy takes for one analysis."""
    print(f"{'':<34}{'lifts':>7}{'pass':>7}{'read':>8}{'design':>8}{'write':>8}{'total':>8}{'GiB':>7}")
    with tempfile.TemporaryDirectory() as scratch:
        runs, out = {}, Path(scratch, "out")
        for bays in ((9, 9), (39, 24)):
            write_large_model(folder := Path(scratch, str(bays[0])), bays)
            runs[bays] = run(folder / "model.ifc", out, MAIN_OUTPUTS, folder / "biaxial.csv")
            show("10 biaxial combinations each", runs[bays])
        write_varied_model(folder := Path(scratch, "varied"))
        varied = run(folder / "model.ifc", out, MAIN_OUTPUTS, folder / "biaxial.csv")
        show("1,500 sections, heavily loaded", varied)
        if REAL_MODEL.exists():
            show(REAL_MODEL.name, run(REAL_MODEL, out, MAIN_OUTPUTS))
    small, large = runs.values()
    for label, figures in (("large building", large), ("varied model", varied)):
        print(f"A column of the {label} takes 1/{peer * figures['lifts'] / figures['total']:.1f} of a peer's analysis.")
    print(f"Ten times the columns take {large['total'] / small['total']:.1f} times as long.")


if __name__ == "__main__":
    from tests.benchmarks import opensees

    main(opensees.timed(opensees.peer_cases(60))[0])
