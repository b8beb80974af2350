"""A build at a terminal: one bar in place of Snakemake's log, and a few lines at the end."""

import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Any

from decision_waves.cli.machine import bar_size
from decision_waves.pipeline.planning import leftovers
from decision_waves.pipeline.planning.outcome import INTERRUPTED, WANTED, outcome
from decision_waves.pipeline.planning.plan import Plan

BAR = "{l_bar}{bar}| {n}/{total_fmt} jobs, {elapsed}"
LAST_LINES = 15  # of Snakemake's log, when no job's log explains a failure


def follow(
    command: list[str], environment: dict[str, str], plan: Plan, reporting: list[str]
) -> int:
    """Run Snakemake, and return its exit code. The logs of the `reporting` targets are shown."""
    from tqdm import tqdm

    start, lines = time.time() - 1, []
    # Ctrl-C reaches Snakemake too, which must be left to tidy up.
    interrupted = threading.Event()
    signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    pipes |= {"encoding": "utf-8", "errors": "replace"}
    with (
        tempfile.NamedTemporaryFile("r", encoding="utf-8") as listing,
        subprocess.Popen(command, env=environment | {WANTED: listing.name}, **pipes) as build,
        tqdm(desc="Building", leave=False, bar_format=BAR, **bar_size()) as bar,
    ):
        for line in build.stdout or ():
            lines.append(line)
            if counted := re.fullmatch(r"total +(\d+)|(\d+) of \d+ steps .*", line.strip()):
                bar.total, bar.n = int(counted[1] or bar.total), int(counted[2] or 0)
                bar.refresh()
        wanted = listing.read().splitlines()
    if build.returncode and interrupted.is_set():
        print(INTERRUPTED, file=sys.stderr)
        return 130
    if build.returncode:
        failed = dict.fromkeys(re.findall(r"log: (.*) \(check log file", "".join(lines)))
        said = "".join(map(_log, failed)) or "".join(lines[-LAST_LINES:])
        print(f"{said}The build stopped. Add --verbose for Snakemake's full log.", file=sys.stderr)
        return build.returncode
    answers = (_log(f"results/logs/{target}.log").rstrip() for target in reporting)
    parts = [leftovers.mention(plan), *answers, outcome(wanted, start)]
    print("\n".join(filter(None, parts)) or "Nothing to build.")
    return 0


def _log(name: str) -> str:
    return Path(name).read_text(encoding="utf-8", errors="replace") if Path(name).exists() else ""
