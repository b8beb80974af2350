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
    """A folder in which a small config has been fully built, and the jobs that this took.

    Its users share the xdist group "built", and must not change it.
    """
    folder = tmp_path_factory.mktemp("built")
    (folder / "config.yaml").write_text(SMALL)
    return folder, jobs(snakemake(folder, "all", "extensions", "site", "update_reference", cores=3))


@pytest.fixture
def project(pristine, tmp_path):
    """A copy of that folder."""
    folder = shutil.copytree(pristine[0], tmp_path / "a {chéckout}")
    yield folder
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture
def checkout(project):
    """The same, with its own copy of the code. Whatever is simulated there is compiled anew."""
    for name in ("workflow", "envs"):
        shutil.copytree(PROJECT / name, project / name)
    shutil.copy(PROJECT / "Snakefile", project)
    return project
