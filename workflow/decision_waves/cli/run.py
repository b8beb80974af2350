"""`decision-waves run`: Snakemake, pointed at our workflow and at the current folder."""

import hashlib
import json
import os
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from decision_waves.cli.machine import PROJECT, cores
from decision_waves.errors import InputError, suggestion
from decision_waves.pipeline import catalogue
from decision_waves.pipeline.config.document import parse_value
from decision_waves.pipeline.config.layers import file_layers
from decision_waves.storage.atomic import PARTIAL, write_text

TARGETS = (
    "all",
    "claims",
    "scenarios",
    "extensions",
    "check",
    "update_reference",
    "check_extensions",
    "update_extensions",
    *catalogue.PAPER,
)


def run(arguments: Namespace) -> None:
    """Check the config and the targets, then hand over to Snakemake."""
    for target in arguments.targets:
        if target not in TARGETS and "/" not in target:
            raise InputError(f"there is no target {target!r}. {suggestion(target, TARGETS)}")
    snakemake = [sys.executable, "-m", "snakemake", "--snakefile", str(PROJECT / "Snakefile")]
    options = [
        *_config_options(arguments),
        "--cores",
        str(cores(arguments.cores)),
        "--scheduler",
        "greedy",
    ]
    if arguments.dry_run:
        options.append("--dry-run")
    elif arguments.resume:
        _clear_up([*snakemake, *options])
    command = [
        *snakemake,
        *arguments.targets,
        *options,
        "--rerun-incomplete",
        *arguments.for_snakemake,
    ]
    os.execv(sys.executable, command)  # so that Ctrl-C and the exit code are Snakemake's own


def _config_options(arguments: Namespace) -> list[str]:
    """Snakemake reads a --configfile before we can, and fails on many. So it gets a clean copy."""
    overlays = [arguments.config_file] if arguments.config_file else []
    layers = file_layers(PROJECT, overlays)
    for setting in arguments.config:
        key, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--config takes KEY=VALUE, not {setting!r}")
        layers.add({key: parse_value(value, f"--config {key}")}, "--config")
    config = layers.validate().model_dump(mode="json")
    if not overlays and not arguments.config:
        return []
    # An overlay only adds scenarios, unless it names those to drop.
    config["scenarios"] = (
        dict.fromkeys(file_layers(PROJECT).merged["scenarios"], "drop") | config["scenarios"]
    )
    text = json.dumps(config, ensure_ascii=False)
    path = Path(".snakemake", "configs", f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.json")
    write_text(path, text)
    return ["--configfile", str(path)]


def _clear_up(snakemake: list[str]) -> None:
    """Remove the lock and the half-written files that a killed build leaves."""
    for folder in ("results", "figures"):
        for partial in Path(folder).rglob(PARTIAL):
            partial.unlink(missing_ok=True)
    unlocked = subprocess.run([*snakemake, "--unlock"], capture_output=True, text=True)
    if unlocked.returncode:
        raise InputError(f"Snakemake could not unlock the folder:\n{unlocked.stderr}")
