import shutil

import pytest

from workflows import PROJECT, jobs, snakemake

SMALL = """\
seed: 1
runs: 60
effort: 0.02
group_sizes: [1, 2, 5, 6]
large_group_sizes: [125]
engine: exact
dt: 0.001
scenarios:
  default: {drift: 1.0, diffusion: 1.0, threshold: 1.0}
  low_diffusion: {drift: 1.0, diffusion: 0.5, threshold: 1.0}
lone_agents: 500
resampled_groups: 50
histogram_sizes: [5, 6]
histogram_bins: 10
dpi: 50
shard_runs: 100
extension_sizes: [2, 5]
extension_effort: 1
extension_kappas: [1, 2]
extension_mix_sizes: [5]
extension_gaps: [0.1]
extension_peak_gaps: [0.01]
extension_delays: [0.1]
extension_selfish_sizes: [3]
site_kappas: 2
"""


@pytest.fixture(scope="session")
def pristine(tmp_path_factory):
    """A copy of the project with a small config, fully built; its backup; and the jobs it took."""
    folder = tmp_path_factory.mktemp("built") / "a {chéckout}"
    for name in ("workflow", "envs"):
        shutil.copytree(PROJECT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(PROJECT / "Snakefile", folder)
    (folder / "config.yaml").write_text(SMALL)
    every_job = jobs(snakemake(folder, "all", "extensions", "site", "update_reference", cores=8))
    return folder, shutil.copytree(folder, folder.with_name("backup")), every_job


@pytest.fixture
def project(pristine):
    """That project, put back as it was after each test. Its users share the xdist group "built"."""
    folder, backup, _ = pristine
    yield folder
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(backup, folder)
