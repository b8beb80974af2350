"""No date on any file lets a wrong output pass as up to date."""

import os
import py_compile
import shutil
import time

import pandas as pd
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
