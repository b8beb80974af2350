"""The config, the plan, and the command that every job shares."""

import os
import re
import shlex
import sys
from pathlib import Path

PROJECT = Path(workflow.basedir)
sys.path.insert(0, str(PROJECT / "workflow"))

from decision_waves.errors import InputError
from decision_waves.pipeline import catalogue
from decision_waves.pipeline.config.layers import load_config
from decision_waves.pipeline.design import SHARD_PATTERN
from decision_waves.pipeline.figures import headline
from decision_waves.pipeline.fingerprint import PACKAGE
from decision_waves.pipeline.plan import Plan


def read_config():
    """Our reader takes the files afresh: Snakemake's drops duplicate keys and misreads numbers."""
    given = workflow.config_settings
    overlays = [Path(path).resolve() for path in given.configfiles]
    base = Path("config.yaml")
    if not base.exists() or base.resolve() in overlays:
        base = PROJECT / "config.yaml"
    try:
        return load_config(base, overlays, given.config)
    except InputError as error:
        print(f"error: {error}", file=sys.stderr, flush=True)
        os._exit(1)  # Snakemake would wrap any exception in a traceback


def any_of(names):
    """A wildcard constraint."""
    return "|".join(map(re.escape, names))


def command(script):
    """Paths stay in the two variables, so moving the checkout changes no rule's code."""
    return (
        f"{{PYTHON}} {{SCRIPTS:q}}/{script}.py {{params.job:q}} {{input:q}} -- {{output:q}}"
        " 2>&1 | tee {log:q} >&2"
    )


SCRIPTS = str(PROJECT / "workflow" / "scripts")
ENVIRONMENT = str(PROJECT / "envs" / "environment.yaml")
uses_conda = any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method)
# -P keeps the scripts' own folder off the module path.
PYTHON = shlex.join(
    ["env", f"PYTHONPATH={PACKAGE.parent}", "python" if uses_conda else sys.executable, "-P"]
)
plan = Plan(read_config(), Path(SCRIPTS))
