"""What supporting mixes costs a uniform group: this code and release 1.0.0 take turns."""

import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

import numpy as np
from whole_workflow import PROJECT, unpack_release

TURNS = 30
# Group sizes and runs: about a tenth of a second each.
CASES = {
    "exact": {1: 500_000, 10: 10_000, 100: 20_000},
    "stepwise": {1: 3000, 2: 2000, 10: 1000, 100: 200, 1000: 30},
}
WORKER = """
import sys, time, decision_waves as dw
for line in sys.stdin:
    engine, size, runs = line.split()
    step = {"dt": 1e-4} if engine == "stepwise" else {}
    start = time.process_time()
    dw.simulate(dw.Model(), int(size), int(runs), engine=engine, **step)
    print(time.process_time() - start, flush=True)
"""


def worker(project):
    environment = os.environ | {"PYTHONPATH": str(Path(project, "workflow"))}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-c", WORKER], env=environment, **pipes)


def seconds(process, *case):
    print(*case, file=process.stdin, flush=True)
    return float(process.stdout.readline())


def measure():
    with ExitStack() as stack:
        release = stack.enter_context(tempfile.TemporaryDirectory())
        unpack_release(release)
        now, then = (stack.enter_context(worker(project)) for project in (PROJECT, release))
        for engine, cases in CASES.items():
            ratios = {
                case[0]: np.median(
                    [
                        seconds(now, engine, *case) / seconds(then, engine, *case)
                        for _ in range(TURNS)
                    ]
                )
                for case in cases.items()
            }
            each = ", ".join(f"{ratio:.2f}× at N = {size}" for size, ratio in ratios.items())
            yield f"A uniform group's time against 1.0.0, `{engine}`", each
