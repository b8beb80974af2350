# The config, the plan, and the command that every job shares.

import os
import re
import sys
from pathlib import Path

PROJECT = Path(workflow.basedir)
sys.path.insert(0, str(PROJECT / "workflow"))

from decision_waves.errors import InputError
from decision_waves.pipeline import catalogue
from decision_waves.pipeline.config.layers import load_config
from decision_waves.storage.design import SHARD_PATTERN
from decision_waves.pipeline.drawings import headline
from decision_waves.pipeline.fingerprint import PACKAGE
from decision_waves.pipeline.plan import CLAIM_FILES, EXTENSION_FILES, Plan


def read_config():
    """Our reader takes the files afresh: Snakemake's drops duplicate keys and misreads numbers."""
    given = workflow.config_settings
    try:
        return load_config(PROJECT, list(map(Path, given.configfiles)), given.config)
    except InputError as error:
        print(f"error: {error}", file=sys.stderr, flush=True)
        os._exit(1)  # Snakemake would wrap any exception in a traceback


def any_of(names):
    """A wildcard constraint."""
    return "|".join(map(re.escape, names)) or "(?!)"


def command(script):
    """Paths come from the environment, so moving the checkout changes no rule's code."""
    return (
        'PYTHONPATH="$WAVES_PATH" "$WAVES_PYTHON" -P -m decision_waves.pipeline.job'
        f' "$WAVES_SCRIPTS"/{script}.py'
        " {params.job:q} {input:q} -- {output:q} 2>&1 | tee {log:q} >&2"
    )


SCRIPTS = PROJECT / "workflow" / "scripts"
ENVIRONMENT = str(PROJECT / "envs" / "environment.yaml")
deployment = [method.name for method in workflow.deployment_settings.deployment_method]
os.environ.update(
    WAVES_PATH=str(PACKAGE.parent),
    WAVES_PYTHON="python" if "CONDA" in deployment else sys.executable,
    WAVES_SCRIPTS=str(SCRIPTS),
)
plan = Plan(read_config(), SCRIPTS)
