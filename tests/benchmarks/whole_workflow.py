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

PROJECT = Path(__file__).resolve().parents[2]
SNAKEFILE = PROJECT / "Snakefile"
POLL = 0.1
TABLES = [f"results/tables/default/{name}.parquet" for name in ("statistics", "histograms")]


class Build(NamedTuple):
    seconds: float
    stages: Counter  # seconds in jobs, by script
    megabytes: float  # of the largest job


def build(folder, *words, snakefile=SNAKEFILE, **variables):
    command = [sys.executable, "-m", "snakemake", *words, "-s", snakefile, "-d", folder, "-c", "2"]
    start, stages, peak = time.perf_counter(), Counter(), 0
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(command, env=os.environ | variables, **quiet)
    parent, last = psutil.Process(process.pid), start
    while process.returncode is None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(POLL)
        interval, last = time.perf_counter() - last, time.perf_counter()
        with contextlib.suppress(psutil.Error, OSError, TypeError):  # one may end as we look
            for child in parent.children(recursive=True):
                if "-P" in (words := child.cmdline())[1:3]:
                    stages[next(Path(w).stem for w in words if "/scripts/" in w)] += interval
                    status = Path(f"/proc/{child.pid}/status").read_text()
                    peak = max(peak, int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1000)
    if process.returncode:
        raise RuntimeError(f"this failed: {command}")
    return Build(time.perf_counter() - start, stages, peak)


def cold_builds():
    """`all` with no results and nothing compiled."""
    with tempfile.TemporaryDirectory() as scratch:
        caches = dict.fromkeys(("NUMBA_CACHE_DIR", "MPLCONFIGDIR"), f"{scratch}/cache")
        done = build(f"{scratch}/all", "all", **caches)
        yield "`all` from nothing", f"{done.seconds:.0f} s; largest job {done.megabytes:.0f} MB"
        yield "Time in its jobs", ", ".join(f"{n} {s:.0f} s" for n, s in done.stages.most_common())

        call = "import decision_waves as dw; dw.simulate(dw.Model(), 10, 10)"
        for name in ("A first `simulate`", "The same, once compiled"):
            start, cache = time.perf_counter(), {"NUMBA_CACHE_DIR": f"{scratch}/first"}
            subprocess.run([sys.executable, "-c", call], env=os.environ | cache, check=True)
            yield name, f"{time.perf_counter() - start:.1f} s, imports included"


def many_runs():
    with tempfile.TemporaryDirectory() as scratch:
        build(f"{scratch}/warm", *TABLES, "--config", "runs=10")
        for runs in (10**4, 10**5, 10**6):
            done = build(f"{scratch}/{runs}", *TABLES, "--config", f"runs={runs}")
            disk = sum(file.stat().st_size for file in Path(f"{scratch}/{runs}").rglob("*.parquet"))
            yield (
                f"The default scenario's tables from {runs:,} runs",
                (
                    f"{done.stages.total():.0f} s in jobs; largest {done.megabytes:.0f} MB; "
                    f"{disk / 1e9:.2f} GB on disk"
                ),
            )


def measure():
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "all")
        build(folder, "all")
        empty = Path(scratch, "Snakefile")
        empty.write_text("rule all:\n    output: 'x'\n    params: 1\n    shell: 'touch x'\n")
        idle = min(build(folder, "all").seconds for _ in range(5))
        floor = min(build(scratch, snakefile=empty).seconds for _ in range(6))
        yield "Nothing to do", f"{idle:.1f} s ({floor:.1f} s for a Snakefile of one rule)"
        for name in ("fig4", "figS12"):
            (folder / f"figures/{name}.png").unlink()
            yield f"Redrawing {name}", f"{build(folder, name).seconds:.1f} s"

        tables = [table.replace("default", "low_threshold") for table in TABLES]
        crowd = build(f"{scratch}/crowd", *tables, "--config", "group_sizes=10000", "runs=100000")
        yield "θ = 0.2, N = 10^4, 100,000 runs", f"largest job {crowd.megabytes:.0f} MB"
