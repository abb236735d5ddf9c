"""Fuzzes the parsers that Poteau wrote, under caps on time and memory.

    python -m tests.benchmarks.fuzz settings|table|step|column|property [SECONDS]

For a third of the time, atheris mutates the samples and keeps those that reach new code. Then each fragment of the
samples, and of what atheris kept, is repeated thousands of times. An input is wrong if it raises anything but
`InputError`, or if its cost grows faster than its length. Each new fault is printed, and kept in `fuzz-found/`.
"""

import hashlib
import multiprocessing
import random
import resource
import sys
import tempfile
import time
import traceback
from pathlib import Path

from tests.support.pumping import SIZE, SLOW_SECONDS, cost, grows_too_fast, pumps_of

MEMORY_MB = 1500
LONGEST_INPUT = 400
FOUND = Path("fuzz-found")


def keep(fault, data, detail=""):
    FOUND.mkdir(exist_ok=True)
    if not (FOUND / fault).exists():
        (FOUND / fault).write_bytes(data)
        print(f"FOUND {fault} {detail}", flush=True)


def keeping_crashes(read):
    def guarded(data):
        try:
            read(data)
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            own = [frame for frame in frames if "poteau" in Path(frame.filename).parts] or frames
            keep(f"{Path(own[-1].filename).stem}-{own[-1].lineno}-{type(error).__name__}", data)

    return guarded


def mutate(name, corpus, seconds):
    """In a process of its own, since atheris slows the code that it watches, and never returns."""
    import atheris

    with atheris.instrument_imports(include=["poteau"]):
        from tests.support.parsers import reader

    read = keeping_crashes(reader(name, corpus.parent))

    def attempt(data):
        if cost(read, data) > SLOW_SECONDS:
            keep(f"{name}-slow-{hashlib.sha256(data).hexdigest()[:8]}", data)

    limits = [f"-max_total_time={seconds:.0f}", f"-rss_limit_mb={MEMORY_MB}", f"-max_len={LONGEST_INPUT}"]
    atheris.Setup([name, str(corpus), *limits, "-seed=1", "-verbosity=0", "-print_final_stats=1"], attempt)
    atheris.Fuzz()


def pump(name, read, groups, seconds):
    """Each group of samples in turn, with its fragments in a seeded order. Gives how many were tried, of how many."""
    pumps, tried, end = [], 0, time.process_time() + seconds
    for group in groups:
        own = list(dict.fromkeys(each for sample in group for each in pumps_of(sample)))
        pumps += random.Random(0).sample(own, len(own))
    slow = set()
    for each in pumps:
        if time.process_time() > end:
            break
        tried += 1
        if each.fragment not in slow and grows_too_fast(read, each):
            slow.add(each.fragment)
            digest = hashlib.sha256(each.fragment).hexdigest()[:8]
            keep(f"{name}-superlinear-{digest}", each.of_size(SIZE), f"{each.before[-30:]} + {each.fragment} × n")
    return tried, len(pumps)


def main(name, seconds="60"):
    from tests.support.parsers import reader, samples

    with tempfile.TemporaryDirectory() as folder:
        (corpus := Path(folder, "corpus")).mkdir()
        for number, sample in enumerate(given := samples(name)):
            (corpus / str(number)).write_bytes(sample)
        child = multiprocessing.get_context("spawn").Process(target=mutate, args=(name, corpus, float(seconds) / 3))
        child.start()
        child.join()
        kept = sorted({path.read_bytes() for path in corpus.iterdir()} - set(given))
        in_use = resource.getpagesize() * int(Path("/proc/self/statm").read_text().split()[0])
        resource.setrlimit(resource.RLIMIT_AS, (in_use + MEMORY_MB * 2**20, resource.RLIM_INFINITY))
        read = keeping_crashes(reader(name, Path(folder)))
        tried, total = pump(name, read, (given, kept), 2 * float(seconds) / 3)
    print(f"{name}: atheris kept {len(kept)} inputs; {tried:,} of {total:,} fragments were repeated")


if __name__ == "__main__":
    main(*sys.argv[1:])
