# The config, the plan, and what every rule shares.

import atexit
import json
import os
import re
import shlex
import signal
import sys
import threading
import time
from pathlib import Path


include: "snakemake_internals.smk"
include: "bytecode.smk"


PROJECT, IS_MODULE, MODIFIED = rules_folder().parents[1], is_module(), path_modifier()
check_bytecode_by_content(PROJECT / "workflow/decision_waves")

# Snakemake puts the Snakefile's folder first, where a user's random.py would shadow Python's.
sys.path[:] = [path for path in sys.path if path != str(PROJECT)]
sys.path.insert(0, str(PROJECT / "workflow"))
import decision_waves

del sys.path[0]  # or a host's `import scripts` would find ours

from decision_waves.errors import InputError
from decision_waves.pipeline.config import sources
from decision_waves.pipeline.figures import catalogue
from decision_waves.pipeline.figures.drawings import headline
from decision_waves.pipeline.planning import leftovers
from decision_waves.pipeline.planning.fingerprint import PACKAGE
from decision_waves.pipeline.planning.outcome import INTERRUPTED, outcome
from decision_waves.pipeline.planning.plan import CLAIM_FILES, REPLAYS, Plan
from decision_waves.pipeline.running import receipts
from decision_waves.pipeline.running.places import FOLDERS, Places
from snakemake.io import contains_wildcard

PLACES = Places({each: MODIFIED(each) for each in FOLDERS if MODIFIED(each) != each})
ENVIRONMENT = str(PROJECT / "envs/environment.yaml")
if contains_wildcard(ENVIRONMENT):  # braces in the name of a folder
    ENVIRONMENT = ENVIRONMENT.replace("{", "{{").replace("}", "}}")


def read_config():
    """The validated settings, read from the text that the user wrote."""
    if IS_MODULE:
        return sources.module_config(PROJECT, config)
    files, settings = given_config()
    found = sources.load_config(PROJECT, files, settings)
    if is_main_process() and (files or settings):
        pass_on_config(sources.snapshot(PROJECT, found))
    return found


def any_of(names):
    """A wildcard constraint."""
    return "|".join(map(re.escape, names)) or "(?!)"


def inputs(task):
    return lambda wildcards: task(**wildcards).inputs


def shards(wildcards):
    """A table's shards. In a module their dates are ignored: the table's receipt covers them."""
    paths = plan.aggregate(**wildcards).inputs
    return [ancient(path) for path in paths] if IS_MODULE else paths


def check_receipt(task):
    """Adds no input, but reruns the job if other settings, code or inputs made its outputs."""

    def check(wildcards):
        if not IS_MODULE:
            compare_inputs_by_content()  # which cannot be asked for until jobs are being planned
        job = task(**wildcards)
        if any(PLACES(name) != Path(MODIFIED(name)) for name in job.outputs):
            raise WorkflowError(f"error: replace_prefix can move only {', '.join(FOLDERS)}")
        if receipts.stale(PLACES, job.settings, job.inputs, job.outputs):
            force(map(MODIFIED, job.outputs))
        return []

    return check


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
    moved = shlex.quote(json.dumps(PLACES.moved)).replace("{", "{{").replace("}", "}}")
    isolated = "-I" if uses_conda() else "-E -P"  # the first also ignores the user's own packages
    return (
        f'"$WAVES_PYTHON" {isolated} -X utf8 "$WAVES_LAUNCH" {moved} "$WAVES_SCRIPTS"/{script}.py'
        " {params.job:q} {input:q} -- {output:q} 2>&1 | tee {log:q} >&2"
    )


def print_outcome_at_exit(since=time.time() - 1):
    if sys.stderr.isatty() and (text := outcome(plan, requested_targets(), since)):
        atexit.register(print, text, file=sys.stderr)


def explain_ctrl_c():
    """Snakemake reports it as if a job had failed, so say at the very end what it was."""
    previous = signal.getsignal(signal.SIGINT)

    def interrupted(*arguments):
        atexit.unregister(say_interrupted)
        atexit.register(say_interrupted)
        previous(*arguments)

    if callable(previous) and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, interrupted)


def say_interrupted():
    print(INTERRUPTED, file=sys.stderr)


if uses_remote_storage():
    raise WorkflowError(
        "error: storage providers are not supported. Build on a shared file system."
    )
try:
    pins = PROJECT / "envs/environment.yaml" if uses_conda() else None
    plan = Plan(read_config(), PROJECT / "workflow/scripts", PLACES, pins)
except (InputError, OSError) as error:
    raise WorkflowError(f"error: {error}") from None

os.environ.update(
    WAVES_LAUNCH=str(PACKAGE / "pipeline/running/launch.py"),
    WAVES_PYTHON="python" if uses_conda() else sys.executable,
    WAVES_SCRIPTS=str(PROJECT / "workflow/scripts"),
)
if is_main_process() and (note := leftovers.mention(plan)):
    logger.warning(note)
