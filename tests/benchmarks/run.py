"""Measure speed and memory: envs/run python tests/benchmarks/run.py [PART ...]

The parts are cold, compare, engines, expected, looks, memory, power, rates, runs, steady and
workflow.
"""

import platform
import sys
from pathlib import Path

import engines
import experiments
import looks
import precision
import psutil
import whole_workflow

PARTS = {
    "cold": whole_workflow.cold_builds,
    "engines": engines.measure,
    "compare": experiments.cost,
    "expected": precision.measure,
    "looks": looks.measure,
    "memory": precision.memory,
    "power": experiments.power,
    "rates": experiments.rates,
    "runs": whole_workflow.many_runs,
    "steady": looks.steady_watching,
    "workflow": whole_workflow.measure,
}


def processor():
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    return names[0] if names else platform.processor()


if __name__ == "__main__":
    chosen = sys.argv[1:] or list(PARTS)
    if not set(chosen) <= set(PARTS):
        sys.exit(__doc__)
    print(f"{processor()}, {psutil.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Result |\n| --- | --- |")
    for part in chosen:
        for name, result in PARTS[part]():
            print(f"| {name} | {result} |", flush=True)
