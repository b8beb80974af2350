"""`decision-waves run`: Snakemake, pointed at our workflow and at the current folder."""

import json
import os
import re
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from decision_waves.cli.machine import PROJECT, cores
from decision_waves.cli.progress import follow
from decision_waves.errors import InputError, suggestion
from decision_waves.pipeline.config import sources
from decision_waves.pipeline.figures import catalogue
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running import surroundings
from decision_waves.storage.atomic import PARTIAL, atomic

# These targets make no file. They report their answer in a log.
REPORTING_TARGETS = ("check", "update_reference", "check_extensions", "update_extensions", "prune")


def run(arguments: Namespace) -> None:
    """Check the config and the targets, then hand over to Snakemake."""
    known = _rules()
    for target in arguments.targets:
        if target not in known and "/" not in target:
            raise InputError(f"there is no target {target!r}. {suggestion(target, known)}")
    options = ["--cores", str(cores(arguments.cores)), "--scheduler", "greedy"]
    overlays, settings = list(map(_lasting, arguments.config_file)), arguments.config
    # Flags for Snakemake may bring further settings. The rules then check them all together.
    config = None if arguments.for_snakemake else sources.load_config(PROJECT, overlays, settings)
    if Path("default").exists():  # which Snakemake would take for a profile
        options += ["--workflow-profile", "none"]
    options += ["--snakefile", str(PROJECT / "Snakefile")]
    # -P: no file in this folder may stand in for a module.
    snakemake = [sys.executable, "-P", "-m", "snakemake"]
    environment = surroundings.cleaned(os.environ)
    # Snakemake would read a --configfile before we can, and fails on many that people save.
    environment[sources.GIVEN] = json.dumps([[str(path.absolute()) for path in overlays], settings])
    if arguments.dry_run:
        options.append("--dry-run")
    elif arguments.resume:
        _clear_up([*snakemake, *options, *arguments.for_snakemake], environment)
    command = [
        *snakemake,
        *arguments.targets,
        *options,
        "--rerun-incomplete",
        *arguments.for_snakemake,
    ]
    watched = sys.stdout.isatty() and sys.stderr.isatty()
    if not watched or arguments.verbose or arguments.dry_run or config is None:
        os.execve(sys.executable, command, environment)  # Ctrl-C and the exit code are Snakemake's
    plan, reporting = (
        Plan(config, PROJECT / "workflow/scripts"),
        set(arguments.targets) & set(REPORTING_TARGETS),
    )
    sys.exit(follow(command, environment, plan, sorted(reporting)))


def _lasting(path: Path) -> Path:
    """A config file that the rules can read again: itself, or a copy if it is a pipe."""
    if not path.is_fifo():
        return path
    copy = Path(".snakemake", f"piped-{os.getpid()}.yaml")
    with atomic(copy) as partial:
        partial.write_bytes(path.read_bytes())
    return copy


def _rules() -> list[str]:
    """The names of the workflow's rules, found without the wait for Snakemake."""
    files = [PROJECT / "Snakefile", *sorted(PROJECT.glob("workflow/rules/*.smk"))]
    text = "".join(file.read_text(encoding="utf-8") for file in files)
    return [*re.findall(r"^rule (\w+):", text, re.MULTILINE), *catalogue.PAPER]


def _clear_up(snakemake: list[str], environment: dict[str, str]) -> None:
    """Remove the lock and the half-written files that a killed build leaves."""
    for folder in ("results", "figures"):
        for partial in Path(folder).rglob(PARTIAL):
            partial.unlink(missing_ok=True)
    command = [*snakemake, "--unlock"]
    unlocked = subprocess.run(command, env=environment, capture_output=True, text=True)
    if unlocked.returncode:
        raise InputError(f"Snakemake could not unlock the folder:\n{unlocked.stderr}")
