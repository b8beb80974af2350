"""`check` passes on an honest build, and can fail."""

import pandas as pd
import pytest

from decision_waves.pipeline.checking.differences import compare_within_errors
from workflows import PROJECT, edit, jobs, snakemake

pytestmark = pytest.mark.xdist_group("built")


def change_csv(path, change):
    change(pd.read_csv(path)).to_csv(path, index=False)


def scaled(factor):
    def change(table):
        table.loc[(table.series == "accuracy") & (table.group_size == 5), "value"] *= factor
        return table

    return change


def test_it_allows_for_rounding_and_leaves_the_reference_alone(project):
    change_csv(project / "results/reference/fig4.csv", scaled(1 + 1e-8))
    before = {file: file.read_bytes() for file in project.glob("*/reference/*")}
    assert "matches the reference: 25 data files, 25 images" in snakemake(project, "check")
    assert {file: file.read_bytes() for file in project.glob("*/reference/*")} == before


def test_it_names_each_changed_number_series_figure_and_verdict(project):
    reference = project / "results/reference"
    change_csv(reference / "fig4.csv", scaled(1 + 1e-4))
    change_csv(reference / "fig8.csv", lambda table: table.replace("median_reset_gap", "other"))
    edit(reference / "claims.csv", "0.361,differs", "0.361,reproduced")
    (project / "figures/reference/fig6.png").unlink()
    output = snakemake(project, "check", fails=True)
    assert "fig4: panel a, series accuracy: value differs in 1 of 4 rows, by up to" in output
    assert "(N = 5: " in output
    assert "fig8: panel b, series other: is missing" in output
    assert "fig8: panel b, series median_reset_gap: is not in the reference" in output
    assert "figures/reference/fig6.png is missing" in output
    assert "example-evidence: the verdict is 'differs', but 'reproduced' in the reference" in output


def test_a_changed_plot_is_caught_unless_matplotlib_differs(project):
    edit(
        project / "workflow/decision_waves/plots/timing.py", '"linestyle": "--"', '"linestyle": ":"'
    )
    output = snakemake(project, "check", fails=True)
    assert "fig3: " in output
    assert "pixels differ" in output
    assert sorted(p.name for p in project.glob("results/check/*")) == ["fig3.png", "figS2.png"]
    edit(project / "results/reference/manifest.json", "Matplotlib ", "Matplotlib 0.")
    assert "Skipped the images" in snakemake(project, "check")


def test_a_subtly_wrong_wave_rule_is_compiled_in_and_caught(project):
    edit(project / "workflow/decision_waves/model/waves.py", "undecided - 1", "undecided")
    assert "simulate/default/groups/sizes_1-6_runs_0-59" in jobs(snakemake(project, "fig6"))
    output = snakemake(project, "check", "--allowed-rules", "check", fails=True)
    assert "fig6: panel a, series agents_wave2: value differs" in output


def test_the_extensions_have_a_reference_of_their_own(project):
    assert "update_extensions makes one" in snakemake(project, "check_extensions", fails=True)
    snakemake(project, "update_extensions")
    assert "images, the article." in snakemake(project, "check_extensions")
    edit(project / "results/reference/article.md", "## Limits", "## Merits")
    edit(
        project / "results/reference/extensions/tables/optimal_size.csv", "default,1,", "default,2,"
    )
    output = snakemake(project, "check_extensions", fails=True)
    assert "kappa differs" in output
    assert "is '## Limits', but '## Merits' in the reference" in output
    edit(
        project / "results/reference/extensions/manifest.json", '"processor": "', '"processor": "x'
    )
    output = snakemake(project, "check_extensions")
    assert "optimal_size: compared only within its errors" in output
    assert "article: not compared" in output


@pytest.mark.parametrize("name", ["mixes", "accuracy_by_size", "tables/trade_offs"])
def test_on_another_processor_an_estimate_may_move_only_within_its_error(tmp_path, name):
    reference, built = PROJECT / f"results/reference/extensions/{name}.csv", tmp_path / "built.csv"
    table = pd.read_csv(reference)
    column, row = "value" if "value" in table else "accuracy", table.standard_error.idxmax()
    for errors, problems in ((2, 0), (8, 1)):
        table.loc[row, column] += errors * table.standard_error[row]
        table.to_csv(built, index=False)
        assert len(compare_within_errors(built, reference)) == problems
    table[:3].to_csv(built, index=False)
    assert "has only" in compare_within_errors(built, reference)[0]


def test_other_libraries_are_named(project):
    edit(project / "results/reference/manifest.json", "numba ", "numba 0.")
    assert "The reference used numba 0.0." in snakemake(project, "check")


def test_another_config_is_called_out(project):
    output = snakemake(
        project, "check", "--allowed-rules", "check", "--config", "seed=2", fails=True
    )
    assert "the config is not the reference's" in output
    assert "seed is 2, but 1 in the reference" in output
