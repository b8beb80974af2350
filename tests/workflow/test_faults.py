"""Killed jobs, a killed Snakemake, a full disk and bad shards lose nothing."""

import contextlib
import resource
import shutil
import subprocess
import time

import pandas as pd
import psutil
import pytest

import decision_waves as dw
from decision_waves.errors import InputError
from decision_waves.pipeline.running.job import Job
from decision_waves.storage import parquet
from decision_waves.storage.design import Design
from decision_waves.storage.shard_reader import ShardSet
from simulate import main as simulate
from workflows import COMMAND, call, jobs, snakemake

pytestmark = pytest.mark.xdist_group("faults")

TABLE = "results/tables/default/statistics.parquet"
BUILD = (*COMMAND, "run", TABLE, "--cores", "1")
SHARDS = "results/shards/default/groups"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """A build with two shards, which the tests here share."""
    folder = tmp_path_factory.mktemp("finished")
    (folder / "config.yaml").write_text("runs: 8000\nshard_runs: 4000\ngroup_sizes: [4, 10]")
    snakemake(folder, TABLE)
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    """That build as it was before its second shard."""
    shutil.copytree(finished, tmp_path, dirs_exist_ok=True)
    for file in [tmp_path / TABLE, *(tmp_path / SHARDS).glob("*_runs_4000-*")]:
        file.unlink()
    return tmp_path


def assert_finishes(folder, redone):
    ran = jobs(call(*BUILD, "--resume", cwd=folder))
    assert sum(job.startswith("simulate") for job in ran) == redone
    assert not list(folder.rglob("*.partial"))
    table = dw.read_results(folder / TABLE).query("group_size == 10")
    expected = dw.simulate(dw.Model(), 10, 8000).summary()
    assert table.value.tolist() == expected.value.tolist()


@pytest.mark.slow
@pytest.mark.parametrize("victim", ["job", "snakemake"])
def test_a_kill_during_the_second_shard(folder, victim):
    build = subprocess.Popen(BUILD, cwd=folder, stderr=subprocess.DEVNULL)
    shards = folder / SHARDS
    while len(list(shards.glob("*.parquet"))) < 2 or not list(shards.glob(".*.partial")):
        assert build.poll() is None
        time.sleep(0.005)
    parent = psutil.Process(build.pid)
    for process in [parent] * (victim == "snakemake") + parent.children(recursive=True)[::-1]:
        with contextlib.suppress(psutil.NoSuchProcess):
            process.kill()
    assert build.wait() != 0
    assert len(list(shards.glob("*.parquet"))) == 2
    assert_finishes(folder, redone=1)


@pytest.mark.slow
def test_a_write_that_runs_out_of_room(folder):
    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    output = call(*BUILD, cwd=folder, fails=True, preexec_fn=little_room)
    assert "File too large: 'results/shards/default/groups/sizes_4-10_runs_4000-7999" in output
    assert_finishes(folder, redone=1)


@pytest.mark.slow
def test_a_truncated_shard_is_named_set_aside_and_redone(finished, folder):
    shutil.copytree(finished / SHARDS, folder / SHARDS, dirs_exist_ok=True)
    shard = folder / SHARDS / "sizes_4-10_runs_0-3999.events.parquet"
    shard.write_bytes(shard.read_bytes()[:5000])
    assert f"{shard.name}: truncated or damaged" in call(*BUILD, cwd=folder, fails=True)
    assert not (folder / TABLE).exists()
    assert shard.with_suffix(".parquet.rejected").exists()
    assert_finishes(folder, redone=1)


DESIGN = Design(dw.Model(), (5,), 40, 1)


def write_shards(folder, design, *names):
    paths = []
    for name in names:
        outputs = [folder / f"{name}.{table}.parquet" for table in ("events", "undecided")]
        simulate(Job({"design": design.shard(name).to_dict(), "code": "c"}, {}, outputs))
        paths += outputs
    return paths


def read_all(paths):
    shards = ShardSet(DESIGN, "c", paths)
    return [list(undecided) for _, undecided in shards.batches(5)]


def test_foreign_shards_are_never_aggregated(tmp_path):
    first, second = "sizes_5-5_runs_0-19", "sizes_5-5_runs_20-39"
    paths = write_shards(tmp_path, DESIGN, first, second)
    assert read_all(paths)
    with pytest.raises(InputError, match="every run of group size 5 just once"):
        read_all(paths[:2])
    shutil.copy(paths[0], paths[2])
    with pytest.raises(InputError, match=f"{second}.events.parquet: from another build"):
        read_all(paths)
    write_shards(tmp_path, Design(dw.Model(), (5,), 40, seed=2), second)
    with pytest.raises(InputError, match="its seed is 2, not 1"):
        read_all(paths)


@pytest.mark.parametrize("table", [0, 1])
@pytest.mark.parametrize("repeat", [False, True])
def test_a_dropped_or_repeated_run_is_noticed(tmp_path, table, repeat):
    paths = write_shards(tmp_path, DESIGN, "sizes_5-5_runs_0-39")
    rows = dw.read_results(paths[table])
    last = rows.run == rows.run.max()
    with parquet.writer(paths[table], rows.attrs["table"], rows.attrs) as append:
        append(pd.concat([rows, rows[last]]) if repeat else rows[~last])
    with pytest.raises(InputError, match=f"{paths[table].name}: .* missing or repeated"):
        read_all(paths)


def test_a_shard_whose_data_were_changed_under_its_footer_is_refused(tmp_path):
    paths = write_shards(tmp_path, DESIGN, "sizes_5-5_runs_0-39")
    whole = paths[0].read_bytes()
    paths[0].write_bytes(whole[:900] + b"edited" + whole[906:])
    with pytest.raises(InputError, match="was changed after it was simulated"):
        ShardSet(DESIGN, "c", paths)
