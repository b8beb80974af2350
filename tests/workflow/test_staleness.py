"""No date on any file lets a wrong output pass as up to date."""

import os
import py_compile
import shutil
import time

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import decision_waves as dw
from workflows import edit, jobs, snakemake

pytestmark = pytest.mark.xdist_group("built")


def redate(project, hours):
    for file in project.glob("[fr]*/**/*"):
        os.utime(file, (time.time() + 3600 * hours,) * 2)


def test_outputs_from_the_future_are_rebuilt_under_another_seed(project):
    shutil.rmtree(project / ".snakemake")
    redate(project, 2)
    snakemake(project, "results/figure_data/fig4.csv", "--config", "seed=2")
    drawn = pd.read_csv(project / "results/figure_data/fig4.csv").query("group_size == 5")
    expected = dw.simulate(dw.Model(), 5, 60, seed=2).summary().value["accuracy"]
    assert drawn.set_index("series").value["accuracy"] == pytest.approx(expected)


def test_a_job_whose_input_is_from_the_future_succeeds(project):
    redate(project, 2)
    assert jobs(snakemake(project, "table2", "--config", "dpi=40")) == {"plot/table2"}


@pytest.mark.parametrize(
    "flags", [("--touch",), ("--cleanup-metadata", "figures/table2.png"), ("-n",)], ids=str
)
def test_no_flag_makes_a_stale_output_pass(project, flags):
    edit(project / "config.yaml", "dpi: 50", "dpi: 40")
    snakemake(project, "table2", *flags)
    redate(project, -1)
    assert jobs(snakemake(project, "table2", "-n", "--rerun-triggers", "mtime")) == {"plot/table2"}


def test_an_edit_that_keeps_a_files_date_and_size_is_run(checkout):
    source = checkout / "workflow/decision_waves/illustrations/worked_example.py"
    py_compile.compile(source, invalidation_mode=py_compile.PycInvalidationMode.TIMESTAMP)
    before = source.stat()
    edit(source, '"Neutral"', '"Natural"')
    os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns))
    snakemake(checkout, "results/figure_data/table2.csv")
    assert "Natural" in (checkout / "results/figure_data/table2.csv").read_text(encoding="utf-8")


def test_listing_the_targets_writes_nothing_of_ours(tmp_path):
    assert "fig4" in snakemake(tmp_path, "--list-target-rules")
    assert [file for file in tmp_path.rglob("*") if file.is_file() and file.suffix != ".log"] == []


def save_again_with_half(path, column):
    table = pq.read_table(path)
    halved = pa.array(table[column].to_numpy() / 2)
    pq.write_table(table.set_column(table.column_names.index(column), column, halved), path)


def test_edited_tables_and_shards_are_rebuilt_whatever_their_dates(project, pristine):
    tables, shard = project / "results/tables", next(project.glob("**/default/groups/*.events.*"))
    save_again_with_half(tables / "default/expected.parquet", "value")
    save_again_with_half(shard, "time")
    grid = "results/tables/extensions/grid/kappa_0.05.parquet"
    with (project / grid).open("r+b") as file:  # in its data, which leaves the footer as it was
        file.seek(100)
        file.write(b"edited")
    shutil.rmtree(project / ".snakemake")
    redate(project, -1)
    data = "results/figure_data/fig3.csv"
    snakemake(project, data, grid)
    for name in (data, grid, shard.relative_to(project)):
        assert (project / name).read_bytes() == (pristine[0] / name).read_bytes()
