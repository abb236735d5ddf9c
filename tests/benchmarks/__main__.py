"""The main benchmarks in one run, beside the peer and release 0.1: `python -m tests.benchmarks`."""

import os
import subprocess
import sys

from tests.benchmarks import capacity, scale


def run(name, *arguments):
    print(flush=True)
    subprocess.run([sys.executable, "-m", f"tests.benchmarks.{name}", *arguments], check=True)


peer = capacity.main()
print()
scale.main(peer)
run("analysis", "whole", "31")
if os.environ.get("POTEAU_TEST_AMQP_URL") and os.environ.get("POTEAU_TEST_DATABASE_URL"):
    run("revision", "15")
else:
    print('The services were not measured: run `eval "$(.ci/servers)"` first.')
