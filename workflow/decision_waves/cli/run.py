"""`decision-waves run`: Snakemake, pointed at our workflow and at the current folder."""

import contextlib
import io
import os
import re
import subprocess
import sys
from argparse import Namespace
from itertools import takewhile
from pathlib import Path

from decision_waves.cli.machine import PROJECT, cores
from decision_waves.cli.progress import follow
from decision_waves.errors import InputError, suggestion
from decision_waves.pipeline.config import sources
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.figures import catalogue
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running import surroundings
from decision_waves.storage.atomic import PARTIAL

# These targets make no file. They report their answer in a log.
REPORTING_TARGETS = ("check", "update_reference", "check_extensions", "update_extensions", "prune")


def run(arguments: Namespace) -> None:
    """Check the config and the targets, then hand over to Snakemake."""
    known = _rules()
    for target in arguments.targets:
        if target not in known and "/" not in target:
            raise InputError(f"there is no target {target!r}. {suggestion(target, known)}")
    options = ["--cores", str(cores(arguments.cores)), "--scheduler", "greedy"]
    if Path("default").exists():  # which Snakemake would take for a profile
        options += ["--workflow-profile", "none"]
    options += ["--snakefile", str(PROJECT / "Snakefile")]
    options += ["--rerun-incomplete", *["--dry-run"] * arguments.dry_run]
    # A second -- ends Snakemake's flags, and only targets can follow it.
    passed = list(takewhile("--".__ne__, arguments.for_snakemake))
    options += passed
    config, folder = _config(arguments, options)
    # Snakemake cannot read many a file that people save, so it gets the validated settings. Coming
    # last, these two flags replace those of the command line and the profile, which they include.
    options += ["--configfile", str(sources.snapshot(config, folder)), "--config"]
    # -P: no file in this folder may stand in for a module.
    snakemake = [sys.executable, "-P", "-m", "snakemake"]
    environment = surroundings.cleaned(os.environ)
    if arguments.resume and not arguments.dry_run:
        _clear_up([*snakemake, *options], environment, folder)
    command = [*snakemake, *arguments.targets, *options, *arguments.for_snakemake[len(passed) :]]
    watched = sys.stdout.isatty() and sys.stderr.isatty()
    if not watched or arguments.verbose or arguments.dry_run or passed or folder != Path():
        os.execve(sys.executable, command, environment)  # Ctrl-C and the exit code are Snakemake's
    plan, reporting = (
        Plan(config, PROJECT / "workflow/scripts"),
        set(arguments.targets) & set(REPORTING_TARGETS),
    )
    sys.exit(follow(command, environment, plan, sorted(reporting)))


def _config(arguments: Namespace, options: list[str]) -> tuple[Config, Path]:
    """The settings and the working folder, as if our own flags had been given to Snakemake."""
    # As in the build, no module on the user's PYTHONPATH may stand in for one of Snakemake's.
    users = {os.path.abspath(each) for each in os.environ.get("PYTHONPATH", "").split(os.pathsep)}
    sys.path.sort(key=users.__contains__)
    from snakemake.cli import get_argument_parser, parse_args

    typed = get_argument_parser().parse_args(options)
    try:
        with contextlib.redirect_stderr(io.StringIO()) as said:  # Snakemake will name the profile
            _, with_profile = parse_args(options)
    except (Exception, SystemExit) as error:
        cause = said.getvalue() if isinstance(error, SystemExit) else str(error)
        raise InputError(
            f"Snakemake cannot use its profile: {cause.strip().splitlines()[-1]}"
        ) from None
    files = [*arguments.config_file, *typed.configfile] or with_profile.configfile
    settings = [*arguments.config, *(typed.config or [])] or with_profile.config or []
    folder = Path(with_profile.directory or "")
    return sources.load_config(PROJECT, files, settings, [folder, Path()]), folder


def _rules() -> list[str]:
    """The names of the workflow's rules, found without the wait for Snakemake."""
    files = [PROJECT / "Snakefile", *sorted(PROJECT.glob("workflow/rules/*.smk"))]
    text = "".join(file.read_text(encoding="utf-8") for file in files)
    return [*re.findall(r"^rule (\w+):", text, re.MULTILINE), *catalogue.PAPER]


def _clear_up(snakemake: list[str], environment: dict[str, str], folder: Path) -> None:
    """Remove the lock and the half-written files that a killed build leaves."""
    for outputs in ("results", "figures"):
        for partial in (folder / outputs).rglob(PARTIAL):
            partial.unlink(missing_ok=True)
    command = [*snakemake, "--unlock"]
    unlocked = subprocess.run(command, env=environment, capture_output=True, text=True)
    if unlocked.returncode:
        raise InputError(f"Snakemake could not unlock the folder:\n{unlocked.stderr}")
