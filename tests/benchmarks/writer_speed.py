"""Time and memory to write a large building's results, annotated model and schedules, in one process and in two.

    python -m tests.benchmarks.writer_speed [BAYS]

The building has (BAYS + 1)² × 10 columns, each with 10 biaxial combinations. Memory is measured on Linux only.
"""

import contextlib
import multiprocessing
import os
import sys
import tempfile
import time
from pathlib import Path

from poteau.contracts.settings import Settings
from poteau.stages.check_model import check_model
from poteau.stages.write_outputs import write_outputs
from tests.benchmarks.large_model import write_large_model

OUTPUTS = ["results", "ifc", "schedule"]


def group_memory(group):
    """Of a process group, in MiB, counting shared pages once."""
    kilobytes = 0
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError, IndexError):
            if os.getpgid(int(process.name)) == group:
                kilobytes += int((process / "smaps_rollup").read_text().split("Pss:")[1].split()[0])
    return kilobytes / 1024


def measure(folder, results):
    written = {}
    for only, workers in (*(([output], 1) for output in OUTPUTS), (OUTPUTS, 1), (OUTPUTS, 2)):
        clock, processor = time.perf_counter(), sum(os.times()[:4])
        paths = write_outputs(folder / "model.ifc", results, folder / str(workers), Settings(), only, workers=workers)
        seconds = f"{time.perf_counter() - clock:6.2f} s, and {sum(os.times()[:4]) - processor:6.2f} s of processor"
        print(f"{', '.join(only):<24} in {workers} process(es): {seconds}", flush=True)
        written[workers] = [(path.name, path.stat().st_size) for path in paths]
    assert written[1] == written[2]
    print(f"{len(results.columns):,} lifts:", ", ".join(f"{name} {size / 1e6:.0f} MB" for name, size in written[2]))


def designed_and_measured(folder, bays):
    os.setpgid(0, 0)
    write_large_model(folder, (bays, bays))
    results = check_model(folder / "model.ifc", [folder / "biaxial.csv"])
    (folder / "designed").touch()
    measure(folder, results)


def main(bays="31"):
    with tempfile.TemporaryDirectory() as scratch:
        folder, peak = Path(scratch), 0
        writer = multiprocessing.get_context("spawn").Process(target=designed_and_measured, args=(folder, int(bays)))
        writer.start()
        while writer.exitcode is None:
            peak = max(peak, group_memory(writer.pid) if (folder / "designed").exists() else 0)
            writer.join(0.5)
    print(f"At most {peak:,.0f} MiB were held while writing, the results included.")
    sys.exit(writer.exitcode)


if __name__ == "__main__":
    main(*sys.argv[1:])
