# The config, and the helpers that the rules share.

import json
import os
import re
import shlex
import sys
from pathlib import Path

from decision_waves.article import ingredients
from decision_waves.errors import InputError
from decision_waves.pipeline.config import sources
from decision_waves.pipeline.figures import catalogue
from decision_waves.pipeline.figures.drawings import headline
from decision_waves.pipeline.planning import web_page
from decision_waves.pipeline.planning.fingerprint import PACKAGE
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running import receipts
from decision_waves.storage.design import SHARD_PATTERN, SHARD_TABLES


def read_config():
    """The validated settings, read from the text that the user wrote."""
    if IS_MODULE:
        return sources.module_config(PROJECT, config, hosts_settings())
    files, settings = given_config()
    found = sources.load_config(PROJECT, files, settings)
    if is_main_process() and (files or settings):
        pass_on_config(sources.snapshot(found))
    return found


# The plan knows which scenarios, tables and figures the config asks for, and each job's settings.
try:
    pins = PROJECT / "envs/environment.yaml" if uses_conda() else None
    plan = Plan(read_config(), PROJECT / "workflow/scripts", PLACES, pins)
except (InputError, OSError) as error:
    raise WorkflowError(f"error: {error}") from None


def figure_files(names):
    """The images and the data of some figures."""
    kinds = ("figures/{}.png", "figures/{}.pdf", "results/figure_data/{}.csv")
    return [kind.format(name) for name in names for kind in kinds]


VERDICTS = ["results/claims.csv", "results/claims.md"]
EXTENSION_TABLES = expand(
    "results/extensions/{table}.csv",
    table="optimal_size equal_time trade_offs peak_survival delays selfish departures".split(),
)
PAPERS_RESULTS = [*figure_files(plan.figures_in_reference("")), *VERDICTS]
OUR_RESULTS = [*figure_files(plan.names("extensions")), *EXTENSION_TABLES]
DOWNLOADS = [*figure_files(plan.drawings), VERDICTS[0], *EXTENSION_TABLES]
refuse_split_folders(DOWNLOADS)


def shards_of_table(wildcards):
    """A table's shards, which depend on the sizes, the runs, and those already on disk."""
    folder = plan.tables[wildcards.table].folder
    paths = [
        f"results/shards/{folder}/{shard.name}.{part}.parquet"
        for shard in plan.shards(wildcards.table)
        for part in SHARD_TABLES
    ]
    # A module cannot have large inputs compared by content. The table's receipt covers them.
    return [ancient(path) for path in paths] if IS_MODULE else paths


def tables_of_figure(wildcards):
    """The tables that a figure's entry in the catalogue names, for each of its scenarios."""
    tables = expand("results/tables/{table}.parquet", table=plan.tables_drawn(wildcards.figure))
    return [*tables, *plan.drawings[wildcards.figure].figure.reads]


def rerun_if_stale(task):
    """An input function that adds none, but reruns the job if its outputs' receipt is wrong."""
    busy = set()  # asking for the rule's inputs calls this function again

    def check(wildcards):
        if busy:
            return []
        busy.add(task)
        try:
            inputs, outputs = files_of_job(task.__name__, wildcards)
        finally:
            busy.clear()
        if not IS_MODULE:
            compare_inputs_by_content()  # which cannot be asked for until jobs are being planned
        if receipts.stale(PLACES, task(**wildcards).settings, inputs, outputs):
            force(outputs)
        return []

    return check


def any_of(names):
    """A wildcard constraint that matches just these names."""
    return "|".join(map(re.escape, names)) or "(?!)"


def settings(task):
    """All that a job reads from the config, with a hash of its code, as one text."""
    return lambda wildcards: task(**wildcards).settings


def memory(task):
    return lambda wildcards: task(**wildcards).cost.mem_mb


def minutes(task):
    return lambda wildcards: task(**wildcards).cost.runtime


def shard_priority(wildcards):
    """A priority that puts one shard before all else, to compile the kernels."""
    return 2 * (wildcards.folder == "default/groups")


def figure_priority(wildcards):
    """A priority that lets figures with no table fill the wait for compiling. Others go last."""
    return 1 if plan.drawings[wildcards.figure].figure.computed_by else -1


def command(script, *inputs):
    """Run a script's `main` on the rule's settings, its inputs of these names, and its outputs."""
    named = " ".join(f"--input={name} {{input.{name}:q}}" for name in inputs)
    moved = literal(shlex.quote(json.dumps(PLACES.moved)))
    isolated = "-I" if uses_conda() else "-E -P"  # the first also ignores the user's own packages
    return (
        f'"$WAVES_PYTHON" {isolated} -X utf8 "$WAVES_LAUNCH" {moved} "$WAVES_SCRIPTS"/{script}.py'
        f" {{params.job:q}} {named} -- {{output:q}} 2>&1 | tee {{log:q}} >&2"
    )


# These come from the environment, so that moving the checkout changes no rule's code.
os.environ.update(
    WAVES_LAUNCH=str(PACKAGE / "pipeline/running/launch.py"),
    WAVES_PYTHON="python" if uses_conda() else sys.executable,
    WAVES_SCRIPTS=str(PROJECT / "workflow/scripts"),
)
