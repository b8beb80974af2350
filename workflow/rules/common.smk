# The config, the plan, and what every rule shares.

import atexit
import json
import os
import re
import shlex
import sys
import time
import uuid
from pathlib import Path

PROJECT = Path(str(workflow.current_basedir)).parents[1]
# Snakemake puts the Snakefile's folder first, where a user's random.py would shadow Python's.
sys.path[:] = [str(PROJECT / "workflow"), *(path for path in sys.path if path != str(PROJECT))]

from snakemake.common import dict_to_key_value_args
from snakemake.io import contains_wildcard

from decision_waves.errors import InputError
from decision_waves.pipeline.figures import catalogue
from decision_waves.pipeline.planning import leftovers
from decision_waves.pipeline.running import receipts
from decision_waves.pipeline.config import sources
from decision_waves.pipeline.figures.drawings import headline
from decision_waves.pipeline.planning.fingerprint import PACKAGE
from decision_waves.pipeline.planning.outcome import outcome
from decision_waves.pipeline.planning.plan import CLAIM_FILES, Plan

ON_ITS_OWN = workflow.modifier.is_main_snakefile()  # and not a module of another workflow
ROOT = Path(workflow.modifier.path_modifier.replace_prefix("results")).parent
ENVIRONMENT = str(PROJECT / "envs/environment.yaml")
if contains_wildcard(ENVIRONMENT):  # braces in the name of a folder
    ENVIRONMENT = ENVIRONMENT.replace("{", "{{").replace("}", "}}")
ALARM = ".snakemake/made_under_other_settings"


def read_config():
    """Our reader starts from the text: Snakemake's drops duplicate keys and misreads numbers."""
    if not ON_ITS_OWN:
        return sources.module_config(PROJECT, config)
    given = workflow.config_settings
    from_python = given.config_args == dict_to_key_value_args(given.config, repr_obj=True)
    settings = dict(given.config) if from_python else given.config_args
    found = sources.load_config(PROJECT, list(map(Path, given.configfiles)), settings)
    if workflow.is_main_process and (settings or given.configfiles):
        # Snakemake would quote these wrongly in a cluster's commands.
        given.configfiles, given.config_args = [sources.snapshot(PROJECT, found)], []
    return found


def any_of(names):
    """A wildcard constraint."""
    return "|".join(map(re.escape, names)) or "(?!)"


def inputs(task):
    """A job's inputs. One is always new, but counts only if the job's receipt is wrong."""

    def find(wildcards):
        # So that a mere date never reruns a job, however large its input. Neither object exists
        # while the Snakefile is read.
        workflow.dag.max_checksum_file_size = workflow.persistence.max_checksum_file_size = 2**62
        job = task(**wildcards)
        stale = receipts.stale(ROOT, job.settings, job.inputs, job.outputs)
        return {"data": job.inputs, "alarm": ALARM if stale else ancient(ALARM)}

    return unpack(find)


def settings(task):
    return lambda wildcards: task(**wildcards).settings


def memory(task):
    return lambda wildcards: task(**wildcards).cost.mem_mb


def minutes(task):
    return lambda wildcards: task(**wildcards).cost.runtime


def shard_priority(wildcards):
    """One shard goes before all else, to compile the kernels."""
    return 2 * (wildcards.folder == "default/groups")


def figure_priority(wildcards):
    """Figures that need no table fill the wait for that. The others are short, and go last."""
    return 1 if plan.drawings[wildcards.figure].figure.computed_by else -1


def command(script):
    """Paths come from the environment, so moving the checkout changes no rule's code."""
    root = shlex.quote(str(ROOT)).replace("{", "{{").replace("}", "}}")
    return (
        f'"$WAVES_PYTHON" -E -P -X utf8 "$WAVES_LAUNCH" {root} "$WAVES_SCRIPTS"/{script}.py'
        " {params.job:q} {input.data:q} -- {output:q} 2>&1 | tee {log:q} >&2"
    )


def describe(rule, text):
    """Give a rule the docstring that --list-target-rules shows."""
    if ON_ITS_OWN:
        workflow.get_rule(rule).docstring = text


def print_outcome_at_exit(since=time.time() - 1):
    targets = list(workflow.dag_settings.targets)
    if sys.stderr.isatty() and (text := outcome(plan, targets, since)):
        atexit.register(print, text, file=sys.stderr)


try:
    plan = Plan(read_config(), PROJECT / "workflow/scripts", ROOT)
except InputError as error:
    raise WorkflowError(f"error: {error}") from None

deployment = [method.name for method in workflow.deployment_settings.deployment_method]
os.environ.update(
    WAVES_LAUNCH=str(PACKAGE / "pipeline/running/launch.py"),
    WAVES_PYTHON="python" if "CONDA" in deployment else sys.executable,
    WAVES_SCRIPTS=str(PROJECT / "workflow/scripts"),
)
if workflow.is_main_process:
    (ROOT / ALARM).parent.mkdir(parents=True, exist_ok=True)
    (ROOT / ALARM).write_text(uuid.uuid4().hex)
    if note := leftovers.mention(plan):
        logger.warning(note)
