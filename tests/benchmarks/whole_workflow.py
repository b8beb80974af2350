"""The workflow on two cores, by stage. Peak memory is read from /proc, so this needs Linux."""

import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import psutil

SNAKEFILE = Path(__file__).resolve().parents[2] / "Snakefile"
POLL = 0.1
TABLES = [f"results/tables/default/{name}.parquet" for name in ("statistics", "histograms")]


class Build(NamedTuple):
    seconds: float
    stages: Counter  # seconds in jobs, by script
    megabytes: float  # of the largest job


def build(folder, *words, snakefile=SNAKEFILE):
    command = [sys.executable, "-m", "snakemake", *words, "-s", snakefile, "-d", folder, "-c", "2"]
    start, stages, peak = time.perf_counter(), Counter(), 0
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    parent, last = psutil.Process(process.pid), start
    while process.returncode is None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(POLL)
        interval, last = time.perf_counter() - last, time.perf_counter()
        with contextlib.suppress(psutil.Error, OSError, TypeError):  # one may end as we look
            for child in parent.children(recursive=True):
                if (words := child.cmdline())[1:2] == ["-P"]:
                    stages[Path(words[4]).stem] += interval
                    status = Path(f"/proc/{child.pid}/status").read_text()
                    peak = max(peak, int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1000)
    if process.returncode:
        raise RuntimeError(f"this failed: {command}")
    return Build(time.perf_counter() - start, stages, peak)


def measure():
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["NUMBA_CACHE_DIR"] = f"{scratch}/numba"
        folder = Path(scratch, "all")
        cold = build(folder, "all")
        yield "`all`, from nothing", f"{cold.seconds:.0f} s; largest job {cold.megabytes:.0f} MB"
        yield (
            "Its jobs, by stage",
            ", ".join(f"{k} {s:.0f} s" for k, s in cold.stages.most_common()),
        )

        empty = Path(scratch, "Snakefile")
        empty.write_text("rule all:\n    output: 'x'\n    params: 1\n    shell: 'touch x'\n")
        idle = min(build(folder, "all").seconds for _ in range(5))
        floor = min(build(scratch, snakefile=empty).seconds for _ in range(6))
        yield "Nothing to do", f"{idle:.1f} s ({floor:.1f} s for a Snakefile of one rule)"
        for name in ("fig4", "figS12"):
            (folder / f"figures/{name}.png").unlink()
            yield f"Redrawing {name}", f"{build(folder, name).seconds:.1f} s"

        once, tenfold = (
            build(f"{scratch}/{runs}", *TABLES, "--config", f"runs={runs}")
            for runs in (10**4, 10**5)
        )
        ratio = tenfold.stages.total() / once.stages.total()
        yield "Ten times the runs", f"{ratio:.1f}× the time; largest job {tenfold.megabytes:.0f} MB"

        tables = [table.replace("default", "low_threshold") for table in TABLES]
        crowd = build(f"{scratch}/crowd", *tables, "--config", "group_sizes=10000", "runs=100000")
        yield "θ = 0.2, N = 10^4, 100,000 runs", f"largest job {crowd.megabytes:.0f} MB"
