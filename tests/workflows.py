"""Running the real workflow in a temporary folder."""

import os
import re
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).parents[1]
COMMAND = (sys.executable, "-m", "decision_waves")


def call(*words, cwd, fails=False, env=None, **options):
    """All that a command printed. It must succeed, or else fail without a traceback."""
    done = subprocess.run(
        list(map(str, words)),
        cwd=cwd,
        env=os.environ | (env or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )
    assert bool(done.returncode) == fails, done.stdout
    assert "Traceback" not in done.stdout, done.stdout
    return done.stdout


def snakemake(folder, *words, cores=2, **options):
    """Snakemake, on the folder's own Snakefile if it has one."""
    own = (folder / "Snakefile").exists()
    place = () if own else ("--snakefile", PROJECT / "Snakefile", "--directory", folder)
    # A copy of the project keeps its compiled code beside it, not in the user's cache.
    env = {"NUMBA_CACHE_DIR": str(folder.parent / "numba")} if own else {}
    command = (
        sys.executable,
        "-m",
        "snakemake",
        *words,
        *place,
        "--cores",
        cores,
        "--scheduler",
        "greedy",
    )
    return call(*command, cwd=folder if own else PROJECT, env=env, **options)


def jobs(output):
    """The jobs that Snakemake announced, named after their logs, such as "plot/fig3"."""
    return set(re.findall(r"^    log: results/logs/(.*)\.log$", output, re.MULTILINE))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
