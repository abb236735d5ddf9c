import subprocess
import sys

import pytest
from pydantic_core import to_json

from poteau.contracts.finding import text_warning
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.stages.write_outputs import FROM_CAGES, OUTPUTS, Job, json_chunks
from tests.support.annotated import small_model

# In a process of its own, since pytest's may have threads, and then nothing is forked.
STAGING = """
import os, signal, sys, threading
from pathlib import Path
from poteau.stages.staged_files import write_files

out, me = Path(sys.argv[1]), os.getpid()

def makers(folder, second):
    began, tell = os.pipe()
    def first():
        if threading.active_count() == 1:
            os.read(began, 1)
        return b"%d" % (os.getpid() == me)
    def then():
        os.write(tell, b".")
        return second()
    try:
        return [path.read_text() for path in write_files(out / folder, {"a": first, "b": then}, [["a"], ["b"]], 2)]
    except ZeroDivisionError:
        return (out / folder).exists()

def killed_halfway():
    yield b"who"
    if os.getpid() != me:
        os.kill(os.getpid(), signal.SIGKILL)
    yield b"le"

print(makers("shared", lambda: b"%d" % (os.getpid() == me)), end=" ")
print(makers("killed", killed_halfway), makers("bad", lambda: 1 / 0))
threading.Thread(target=threading.Event().wait, daemon=True).start()
print(makers("threaded", lambda: b"%d" % (os.getpid() == me)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_a_fork_shares_the_work_and_what_it_leaves_undone_is_done_again(tmp_path):
    done = subprocess.run([sys.executable, "-c", STAGING, tmp_path], capture_output=True, text=True, timeout=120)
    assert (done.stdout, done.stderr) == ("['1', '0'] ['1', 'whole'] False\n['1', '1']\n", "")


@pytest.mark.parametrize("count", [0, 1, 50, 101])
def test_results_written_in_chunks_are_the_text_of_the_whole(count):
    columns = [ColumnResult(status="skipped", name=f'"columns":[{n}') for n in range(count)]
    results = Results(model="é.ifc", findings=[text_warning("}")], columns=columns)
    assert b"".join(json_chunks(results)) == to_json(results) + b"\n"


def test_the_sites_documents_show_nothing_that_they_are_not_given(tmp_path):
    results = small_model(tmp_path / "model.ifc")
    forces = {"utilisation": 1.2345, "max_axial_force_kN": 987.6, "governing": "ULS-7", "load_ratio": 0.77}
    verdicts = ({}, {"status": "fail"}, {"status": "unchecked", "withheld": True})
    columns = [c.model_copy(update=forces | verdicts[n % 3]) for n, c in enumerate(results.columns)]
    spared, whole = (Job(tmp_path / "model.ifc", Results(columns=columns), Settings()) for _ in range(2))
    whole.__dict__["cages"] = whole.results
    assert spared.cages != whole.cages and spared.sheets == whole.sheets
    assert FROM_CAGES == ("schedule", "drawings")
    for name, make in OUTPUTS["schedule"].items():
        assert make(spared) == make(whole), name
