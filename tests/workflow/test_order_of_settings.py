"""Settings are laid over one another as in any Snakemake workflow."""

import json
import re
import sys

import pytest

from workflows import COMMAND, PROJECT, call, snakemake

BASE = {"runs": 10, "seed": 1, "group_sizes": 2}
FILES = {
    "config.yaml": BASE,
    "a.yaml": {"runs": 30},
    "b.yaml": {"runs": 35, "seed": 5},
    "theirs.yaml": {"runs": 40, "group_sizes": 4},
    "files/config.yaml": {"configfile": "theirs.yaml"},
    "flags/config.yaml": {"config": ["seed=3", "group_sizes=6"]},
    "both/config.yaml": {"configfile": ["theirs.yaml", "b.yaml"], "config": {"runs": 45}},
    "out/config.yaml": BASE | {"seed": 9},
}
BARE = """
configfile: "config.yaml"
print("sees", config["runs"], config["seed"], config["group_sizes"])
rule fig3:
    shell: "true"
"""
HOST = """
module inner:
    snakefile: {path!r}
    {config}
use rule * from inner
"""
# Snakemake's flags, and those of `decision-waves run` that should mean the same.
STACKS = [
    ("--configfile a.yaml b.yaml", "--config-file a.yaml --config-file b.yaml"),
    ("--configfile b.yaml a.yaml", "--config-file b.yaml -- --configfiles a.yaml"),
    ("--config runs=20 --configfile b.yaml", "--config runs=20 -- --configfile b.yaml"),
    ("--config runs=20 seed=2 runs=25", "--config runs=20 seed=2 -- -C runs=25"),
    ("--config runs=30 seed=2 --config runs=40", "-- --config runs=30 seed=2 --config runs=40"),
    ("--configfile a.yaml --configfile a.yaml", "--config-file a.yaml -- --configfile=a.yaml"),
    ("--configfile a.yaml config.yaml", "--config-file a.yaml --config-file config.yaml"),
    ("--profile files --configfile a.yaml", "--config-file a.yaml -- --profile files"),
    ("--profile files --config seed=7", "--config seed=7 -- --profile files"),
    ("--profile flags --config seed=7", "--config seed=7 -- --profile flags"),
    ("--profile flags --configfile b.yaml", "--config-file b.yaml -- --profile flags"),
    ("--workflow-profile both", "-- --workflow-profile both"),
    ("--configfile a.yaml --directory out", "--config-file a.yaml -- -d out"),
]


@pytest.fixture
def folder(tmp_path):
    for name, settings in FILES.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(json.dumps(settings))
    (tmp_path / "bare.smk").write_text(BARE)
    (tmp_path / "ours.smk").write_text(f"include: {str(PROJECT / 'Snakefile')!r}")
    return tmp_path


def bare(folder, *words, snakefile="bare.smk"):
    output = snakemake(folder, "fig3", "-n", *words, snakefile=snakefile)
    return tuple(map(int, re.search(r"sees (\d+) (\d+) (\d+)", output).groups()))


def planned(output):
    """The runs, the seed and the group size of the shard that a dry run with -p would simulate."""
    size, last = re.search(r"sizes_(\d+)-\d+_runs_0-(\d+)", output).groups()
    return int(last) + 1, int(re.search(r'"seed": (\d+)', output)[1]), int(size)


def run(folder, flags, **options):
    words = [*flags.split(), *["--"] * ("--" not in flags.split()), "-p"]
    return planned(call(*COMMAND, "run", "fig3", "-n", *words, cwd=folder, **options))


@pytest.mark.slow
@pytest.mark.parametrize(("theirs", "ours"), STACKS)
def test_we_run_what_a_bare_snakefile_sees(folder, theirs, ours):
    seen = bare(folder, *theirs.split())
    assert planned(snakemake(folder, "fig3", "-np", *theirs.split(), snakefile="ours.smk")) == seen
    assert run(folder, ours) == seen


def test_the_command_line_beats_a_profile_that_the_environment_names(folder):
    assert run(folder, "--config-file a.yaml", env={"SNAKEMAKE_PROFILE": "files"}) == (30, 1, 2)


def test_run_keeps_its_folders_config_if_the_directory_has_none(folder):
    assert run(folder, "--config runs=30 -- --directory new") == (30, 1, 2)
    assert not (folder / ".snakemake").exists()


@pytest.mark.parametrize("config", ["", "config: config", f"config: {BASE}"])
def test_as_a_module_we_run_what_a_bare_one_sees(folder, config):
    for name, path in (("bare", folder / "bare.smk"), ("ours", PROJECT / "Snakefile")):
        (folder / f"{name}_host.smk").write_text(HOST.format(path=str(path), config=config))
    flags = ["--configfile", "theirs.yaml", "--config", "seed=7", *["hosts_own=1"] * (not config)]
    output = snakemake(folder, "fig3", "-np", *flags, snakefile="ours_host.smk")
    assert planned(output) == bare(folder, *flags, snakefile="bare_host.smk")


def test_a_program_with_a_config_flag_of_its_own_can_call_snakemake(folder):
    program = f"""
from pathlib import Path
from snakemake.api import SnakemakeApi
from snakemake.settings import types

with SnakemakeApi(types.OutputSettings(printshellcmds=True, dryrun=True)) as api:
    given = types.ConfigSettings(config={{"seed": 8}}, configfiles=[Path("b.yaml")])
    workflow = api.workflow(
        types.ResourceSettings(cores=1), given, snakefile=Path({str(PROJECT / "Snakefile")!r})
    )
    workflow.dag(types.DAGSettings(targets={{"fig3"}})).execute_workflow("dryrun")
"""
    output = call(sys.executable, "-c", program, "--config", "x", "--config", "y", cwd=folder)
    assert planned(output) == (35, 8, 2)


def test_a_missing_profile_is_named(folder):
    output = call(*COMMAND, "run", "--", "--profile", "absent", cwd=folder, fails=True)
    assert output.startswith("error: Snakemake cannot use its profile")
    assert "absent" in output
