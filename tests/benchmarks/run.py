"""Measure speed and memory: envs/run python tests/benchmarks/run.py [PART ...]

The parts are cold, compare, engines, expected, looks, memory, power, rates, runs, steady and
workflow. The options are for power, which tries the design of an experiment.
"""

import argparse
import platform
from functools import partial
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

DESIGN = {  # of `power`
    "groups": (14, "that stay together"),
    "members": (5, "of each group"),
    "trials": (45, "of each group"),
    "items": (45, "which each group meets in an order of its own; 0 if there are none"),
    "copying": (0.3, "the chance of copying the first choice, for one who has not yet chosen"),
}


def processor():
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    return names[0] if names else platform.processor()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART")
    for name, (value, words) in DESIGN.items():
        parser.add_argument(f"--{name}", type=type(value), default=value, help=f"{words} ({value})")
    design = vars(parser.parse_args())
    chosen = design.pop("parts") or list(PARTS)
    if not set(chosen) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    if (
        min(design["groups"], design["trials"], design["members"] - 1) < 1
        or not 0 <= design["copying"] <= 1
    ):
        parser.error("a design needs groups of two or more, trials, and copying from 0 to 1")
    PARTS["power"] = partial(PARTS["power"], **design)
    print(f"{processor()}, {psutil.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Result |\n| --- | --- |")
    for part in chosen:
        for name, result in PARTS[part]():
            print(f"| {name} | {result} |", flush=True)
