"""The workflow as a module of another, which it must leave as it was."""

import os
import time

import pytest

import decision_waves as dw
from workflows import PROJECT, jobs, snakemake

SETTINGS = {"runs": 15_000, "shard_runs": 15_000, "group_sizes": [30], "effort": 0.01, "dpi": 40}
HOST = """
import sys

before = list(sys.path)

module waves:
    snakefile: {snakefile!r}
    config: {settings}
    {placing}

use rule * from waves as waves_*

assert sys.path.count({package!r}) == before.count({package!r})

rule theirs:
    input: "large"
    output: "made/{{figure}}.txt"
    shell: "touch {{output}}"
"""


def host(folder, placing):
    (folder / "config.yaml").write_text("theirs: 1")
    (folder / "large").write_bytes(bytes(2 * 10**6))
    paths = {"snakefile": str(PROJECT / "Snakefile"), "package": str(PROJECT / "workflow")}
    (folder / "host.smk").write_text(HOST.format(settings=SETTINGS, placing=placing, **paths))
    return lambda *words, **options: snakemake(folder, *words, snakefile="host.smk", **options)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("placing", "results", "figures"),
    [
        ("prefix: 'my waves'", "my waves/results", "my waves/figures"),
        ("replace_prefix: {'results/': 'out/a/', 'figures/': 'plots/'}", "out/a", "plots"),
    ],
    ids=["prefix", "replace_prefix"],
)
def test_it_builds_once_in_its_own_folders_and_leaves_the_hosts_rules_alone(
    tmp_path, placing, results, figures
):
    build = host(tmp_path, placing)
    build("waves_fig3", "made/any.txt")
    table = tmp_path / results / "tables/default/statistics.parquet"
    assert dw.read_results(table).attrs["runs"] == SETTINGS["runs"]
    ours = {path.partition("/")[0] for path in (results, figures)}
    theirs = {"config.yaml", "host.smk", "large", "made", ".snakemake"}
    assert set(os.listdir(tmp_path)) == ours | theirs

    shard = next(tmp_path.rglob("*.events.parquet"))
    assert shard.stat().st_size > 10**6
    for path in (shard, tmp_path / "large"):
        os.utime(path, (time.time() + 5,) * 2)
    planned = build("waves_fig3", "made/any.txt", "-n")
    assert "rule theirs" in planned
    assert "rule waves_" not in planned

    (tmp_path / figures / "fig3.png").write_bytes(b"edited")
    assert jobs(build("waves_fig3", "-n").replace(results, "results")) == {"plot/fig3"}


def test_a_replacement_that_splits_a_folder_is_refused(tmp_path):
    build = host(tmp_path, "replace_prefix: {'figures/fig': 'plots/fig'}")
    assert "replace_prefix can move only results/," in build("waves_fig3", "-n", fails=True)
