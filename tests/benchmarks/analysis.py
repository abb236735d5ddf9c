"""The analysis beside OpenSeesPy, beside the first release, and beside itself on a finer mesh.

python -m tests.benchmarks.analysis peer BAYS [MESH]    10 storeys of BAYS × BAYS: 13 gives 1,960 columns
python -m tests.benchmarks.analysis whole BAYS          31 gives 10,240 columns; needs the git history
python -m tests.benchmarks.analysis coarse              needs the reference buildings
"""

import io
import multiprocessing
import os
import signal
import subprocess
import sys
import tarfile
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np
from threadpoolctl import threadpool_limits

from poteau.analysis.actions.vibration import Vibration
from poteau.analysis.frame import Frame
from poteau.analysis.meshing.floors import Budget
from poteau.analysis.whole import FOR_FORCES, mesh_building
from poteau.contracts.settings import Settings
from poteau.example.building import ExampleBuilding
from poteau.example.write_example import write_example
from poteau.ifc.sources import Sources
from poteau.ifc.writing.write_frame import write_frame
from poteau.structure.building import Building
from tests.benchmarks.scale import MAIN_OUTPUTS, tree_memory
from tests.support import reference_buildings

MODES = 12
PATIENCE = 30
"""The peer is stopped when it has taken so many times as long."""
ROOT, RELEASE = Path(__file__).parents[2], "eba6599"


@threadpool_limits.wrap(limits=1)
def peer(folder, bays, size=3000):
    """The example's frame with no core, so that the two meshes are the same node for node. In processor time."""
    example, settings = ExampleBuilding((bays, bays), 10), Settings(analysis={"stiffness": 0.5})
    members = [replace(member, opening=None) for member in example.members() if "Core" not in member.name]
    (folder / "frame.ifc").write_bytes(write_frame("Frame", example.storeys, members, "IFC4"))
    sources = Sources(folder / "frame.ifc", (), settings)
    building = Building(sources.columns, sources.frame, settings)
    mesh, _ = mesh_building(building, sources.burden, settings, Budget(1, size))
    start = time.process_time()
    frame = Frame(mesh.model, mesh.forces, np.zeros(len(mesh.head), bool), 1.0)
    mass = frame.masses(np.array([1, 0.3, 0]))
    periods = Vibration(frame, mass).periods[:MODES]
    own = time.process_time() - start
    print(
        f"{len(mesh.head)} columns, {len(mesh.model.shells)} shells, {len(frame.first)} unknowns: {own:.2f} s",
        flush=True,
    )
    for system in ("SparseSYM", "UmfPack"):
        child = multiprocessing.get_context("fork").Process(target=_race, args=(mesh, mass, system, periods, own))
        child.start()
        child.join()
        if child.exitcode == -signal.SIGPROF:
            print(f"OpenSeesPy on {system}: stopped at {PATIENCE * own:.0f} s, so over {PATIENCE} times", flush=True)
        elif child.exitcode:
            print(f"OpenSeesPy on {system}: failed with exit code {child.exitcode}", flush=True)


def _race(mesh, mass, system, periods, own):
    theirs, seconds = _opensees(mesh, mass, system, PATIENCE * own)
    error = abs(periods / theirs - 1).max()
    print(f"OpenSeesPy on {system}: {seconds:.1f} s, {seconds / own:.1f} times; periods within {error:.2%}", flush=True)


def _opensees(mesh, mass, system, most_seconds):
    """One load case and the modes. Only its solving is timed, and not the building of its model."""
    import openseespy.opensees as ops

    model = mesh.model
    _, first, same = np.unique(model.points.round(), axis=0, return_index=True, return_inverse=True)
    tag = first[same] + 1
    leaders = np.unique(model.floor[model.floor >= 0])
    tag[leaders] = len(model) + 1 + np.arange(len(leaders))
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    masses, loads = np.bincount(tag, mass), np.bincount(tag, mesh.forces[:, 2, 0])
    for number, node in zip(*(side.tolist() for side in np.unique(tag, return_index=True)), strict=True):
        ops.node(number, *model.points[node].tolist(), "-mass", masses[number], masses[number], 0, 0, 0, 0)
    for node in model.supports.nodes[:, 0]:
        ops.fix(int(tag[node]), 1, 1, 1, 1, 1, 1)
    for leader in leaders:
        ops.fix(int(tag[leader]), 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, int(tag[leader]), *np.unique(tag[model.floor == leader]).tolist())
    ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
    ops.geomTransf("Linear", 2, 0.0, 1.0, 0.0)
    bars = zip(tag[model.bars.nodes].tolist(), model.bars.rigidity.tolist(), model.bars.lift, strict=True)
    for number, (ends, (axial, along_y, along_z, torsion, shear), lift) in enumerate(bars, 1):
        section = (1.0, 1.0, axial, torsion, along_z, along_y, shear, shear)
        ops.element("ElasticTimoshenkoBeam", number, *ends, *section, 1 if lift < 0 else 2)
    ops.section("ElasticMembranePlateSection", 1, model.shells.modulus[0], 0.2, model.shells.thickness[0], 0.0)
    for number, corners in enumerate(tag[model.shells.nodes].tolist(), len(model.bars) + 1):
        ops.element("ShellMITC4", number, *corners, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for number in np.flatnonzero(loads).tolist():
        ops.load(number, 0.0, 0.0, loads[number], 0.0, 0.0, 0.0)
    start = time.process_time()
    signal.setitimer(signal.ITIMER_PROF, most_seconds)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system(system)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.analyze(1)
    periods = 2 * np.pi / np.sqrt(ops.eigen(MODES))
    return periods, time.process_time() - start


def whole(folder, bays):
    """From IFC to results, annotated IFC and schedules, in new processes with two workers. By the clock."""
    archive = subprocess.check_output(["git", "archive", RELEASE, "shared", "services"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(release := folder / "release", filter="data")
    # The release knows nothing of wind or of a site, so it runs with no settings.
    for name, size in (("warm-up", 2), ("timed", bays)):
        model, loads, site = write_example(folder / name, bays=(size, size), storeys=10 if name == "timed" else 2)
        for label, then, now in (
            ("release by takedown, now with wind and earthquake", [], ["--settings", site]),
            ("given forces", ["--loads", loads], ["--loads", loads]),
        ):
            old, new = (_check(tree, model, more) for tree, more in ((release, then), (ROOT, now)))
            if name == "timed":
                figures = ", then ".join(f"{seconds:.1f} s and {memory:.2f} GiB" for seconds, memory in (old, new))
                print(f"{label}: {figures}: {new[0] / old[0]:.2f} times", flush=True)


def _check(tree, model, more):
    """Seconds, and the most memory of all its processes together."""
    paths = os.pathsep.join(str(tree / part) for part in ("shared", "services"))
    with tempfile.TemporaryDirectory() as out:
        check = ["check", model, *more, "--out", out, "--only", MAIN_OUTPUTS, "--workers", "2"]
        command = [sys.executable, "-m", "poteau_cli", *check]
        start, peak = time.perf_counter(), 0
        with subprocess.Popen(command, env=os.environ | {"PYTHONPATH": paths}, stdout=subprocess.DEVNULL) as process:
            while process.poll() is None:
                peak = max(peak, tree_memory(process.pid))
                time.sleep(0.2)
        if not Path(out, "results.json").exists():
            raise RuntimeError(f"the check of {model} by {tree} gave no results")
        return time.perf_counter() - start, peak / 2**30


def coarse(_):
    """The least ratio of each result on the coarsest mesh to that on the usual one, with the margin left out."""

    def results(name):
        imported, _, thetas, expected = reference_buildings.compare(name)
        free = [c for stack in imported.stacks for c in stack.columns if c.name not in expected["in_wall"]]
        forces = [[reference_buildings.forces(column, case) for case in ("G", "EX", "EY")] for column in free]
        forces = abs(np.array(forces))
        moments = forces[:, :, 1:].max(axis=2)
        return {"N": forces[:, 0, 0], "gravity M": moments[:, 0], "seismic M": moments[:, 1:], "θ": thetas}

    for name in reference_buildings.NAMES:
        fine = results(name)
        with (
            patch("poteau.analysis.whole.FOR_FORCES", Budget(1, FOR_FORCES.coarsest)),
            patch("poteau.analysis.meshing.build.COARSE_MARGIN", 1.0),
        ):
            rough = results(name)
        counted = {key: values >= (20 if key[-1] == "M" else 0) for key, values in fine.items()}
        print(name, *(f"{key} {(rough[key][it] / fine[key][it]).min(initial=1):.2f}" for key, it in counted.items()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        {"peer": peer, "whole": whole, "coarse": coarse}[sys.argv[1]](Path(scratch), *map(int, sys.argv[2:]))
