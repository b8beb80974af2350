"""Running the real workflow in a temporary folder."""

import multiprocessing
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).parents[1]
COMMAND = (sys.executable, "-m", "decision_waves")
FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(
    [
        *("snakemake.cli", "snakemake.workflow", "snakemake.report.html_reporter"),
        *("pandas", "pulp", "pydantic.main", "smart_open", "yaml"),
    ]
)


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
    return _checked(done.returncode, done.stdout, fails)


def snakemake(folder, *words, cores=2, fails=False, snakefile="Snakefile"):
    """Snakemake, on the folder's own Snakefile if it has one.

    It is forked from a process that has imported it, since that import is half of a dry run.
    """
    own = (folder / snakefile).exists()
    place = ("--snakefile", snakefile) if own else ("-s", PROJECT / snakefile, "-d", folder)
    # A copy of the project keeps its compiled code beside it, not in the user's cache.
    copy = (folder / "workflow").exists()
    env = os.environ | ({"NUMBA_CACHE_DIR": str(folder.parent / "numba")} if copy else {})
    words = list(map(str, (*words, *place, "--cores", cores, "--scheduler", "greedy")))
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as log:
        process = FORKS.Process(
            target=_run, args=(words, folder if own else PROJECT, env, log.name)
        )
        process.start()
        process.join()
        return _checked(process.exitcode, log.read(), fails)


def _run(words, folder, env, log):
    from snakemake.cli import main

    os.chdir(folder)
    os.environ.clear()
    os.environ.update(env)
    with open(log, "ab") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    main(words)


def _checked(code, output, fails):
    assert bool(code) == fails, output
    assert "Traceback" not in output, output
    return output


def jobs(output):
    """The jobs that Snakemake announced, named after their logs, such as "plot/fig3"."""
    return set(re.findall(r"^    log: results/logs/(.*)\.log$", output, re.MULTILINE))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def stand_in_figures(project, folder):
    """Copies of the paper's figures for a scenario with looks, which saves drawing its own."""
    for top in ("figures", "results/figure_data"):
        (own := project / top / "scenarios" / folder).mkdir(parents=True)
        for file in (project / top).glob("fig[349].*"):
            shutil.copy(file, own)
