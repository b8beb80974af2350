"""`check` passes on an honest build, and can fail."""

import json
import re
import shutil

import pandas as pd
import pytest

from article import main as article
from decision_waves.article.ingredients import TABLES
from decision_waves.pipeline.config import sources
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running.job import Job
from plot import main as plot
from workflows import PROJECT, edit, jobs, snakemake, stand_in_figures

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
    assert (
        "matches the reference: 26 data files, 25 images, all verdicts. "
        "Not compared: the PDF copies of the figures.\n"
    ) in snakemake(project, "check")
    assert {file: file.read_bytes() for file in project.glob("*/reference/*")} == before


def test_it_names_each_changed_number_series_figure_and_verdict(project):
    reference = project / "results/reference"
    change_csv(reference / "fig4.csv", scaled(1 + 1e-4))
    change_csv(reference / "fig8.csv", lambda table: table.replace("median_reset_gap", "other"))
    edit(reference / "claims.csv", "0.361,differs", "0.361,reproduced")
    (project / "figures/reference/fig6.png").unlink()
    edit(project / "figures/reference/README.md", "Three agents", "Four agents")
    edit(reference / "manifest.json", '"files": [', '"files": ["results/lost.csv",')
    output = snakemake(project, "check", fails=True)
    assert 'captions: line 7 is "Three agents' in output
    assert "results/lost.csv is in the reference, but is no longer built" in output
    assert (
        "fig4: panel a, scenario default, series accuracy: value differs in 1 of 4 rows, by up to"
        in output
    )
    assert "(N = 5: " in output
    assert "fig8: panel b, scenario default, series other: is missing" in output
    assert (
        "fig8: panel b, scenario default, series median_reset_gap: is not in the reference"
        in output
    )
    assert "figures/reference/fig6.png is missing" in output
    assert "example-evidence: the verdict is 'differs', but 'reproduced' in the reference" in output


def test_a_changed_plot_is_caught_unless_matplotlib_differs(checkout):
    edit(
        checkout / "workflow/decision_waves/plots/timing.py",
        '"linestyle": "--"',
        '"linestyle": ":"',
    )
    output = snakemake(checkout, "check", fails=True)
    assert "fig3: " in output
    assert "pixels differ" in output
    assert sorted(p.name for p in checkout.glob("results/check/*")) == ["fig3.png", "figS2.png"]
    assert "update_extensions makes one" in snakemake(checkout, "check_extensions", fails=True)
    edit(checkout / "results/reference/manifest.json", "Matplotlib ", "Matplotlib 0.")
    edit(checkout / "results/reference/manifest.json", "numba ", "numba 0.")
    output = snakemake(checkout, "check")
    assert "Not compared: the PDF copies of the figures; the images (" in output
    assert "The reference used numba 0.0." in output


def test_a_subtly_wrong_wave_rule_is_compiled_in_and_caught(checkout):
    edit(checkout / "workflow/decision_waves/model/waves.py", "undecided - 1", "undecided")
    assert "simulate/default/groups/sizes_1-6_runs_0-59" in jobs(
        snakemake(checkout, "results/figure_data/fig6.csv")
    )
    output = snakemake(checkout, "check", "--allowed-rules", "check", fails=True)
    assert "fig6: panel a, scenario default, series agents_wave2: value differs" in output


def test_the_extensions_have_a_reference_of_their_own(project):
    snakemake(project, "update_extensions")
    assert "images, the article." in snakemake(project, "check_extensions")
    edit(project / "results/reference/article.md", "## Limits", "## Merits")
    edit(
        project / "results/reference/extensions/tables/optimal_size.csv", "default,1,", "default,2,"
    )
    output = snakemake(project, "check_extensions", fails=True)
    assert "kappa differs" in output
    assert "is '## Limits', but '## Merits' in the reference" in output


def test_under_other_libraries_pictures_and_the_article_must_follow_from_their_tables(
    project, monkeypatch
):
    monkeypatch.chdir(project)
    tables = project / "results/reference/extensions"
    snakemake(project, "update_extensions")

    def resampled(table):
        moved = table.value + table.standard_error.fillna(0) * (-1) ** table.index.to_numpy()
        return table.assign(value=moved.where(table.panel == "c", table.value))

    # The reference as other libraries would have made it.
    data, picture = "results/figure_data/extensions/after_reset.csv", "extensions/after_reset.png"
    change_csv(tables / "after_reset.csv", resampled)
    plan = Plan(sources.load_config(PROJECT), PROJECT / "workflow/scripts")
    settings = json.loads(plan.plot("extensions/after_reset").settings)
    plot(
        Job(
            settings,
            {"data": [tables / "after_reset.csv"]},
            [project / "figures/reference" / picture],
        )
    )
    inputs = [
        tables / "after_reset.csv" if n == data else project / n for n in plan.available(TABLES)
    ]
    page = project / "results/reference/article.md"
    article(Job(json.loads(plan.article().settings), {"tables": inputs}, [page]))
    assert "value differs" in snakemake(project, "check_extensions", fails=True)

    edit(tables / "manifest.json", "numba ", "numba 0.")
    assert "other libraries: extensions/after_reset" in snakemake(project, "check_extensions")
    edit(page, "10,000 simulated", "20,000 simulated")
    shutil.copy(project / "figures/fig3.png", project / "figures/reference" / picture)
    output = snakemake(project, "check_extensions", fails=True)
    assert "article: line" in output
    assert re.search("extensions/after_reset: .* pixels differ", output)


def test_own_scenarios_are_in_the_users_reference_and_named_until_then(project):
    def run(target, **options):
        return snakemake(project, target, "--allowed-rules", target, **options)

    edit(project / "config.yaml", "scenarios:\n", "scenarios:\n  mine: {look_every: 0.1}\n")
    stand_in_figures(project, "mine")
    assert "the scenario 'mine' (not in the reference)." in run("check")
    run("update_reference")
    change_csv(project / "results/reference/scenarios/mine/fig4.csv", scaled(1.01))
    assert "scenarios/mine/fig4: panel a" in run("check", fails=True)
    edit(project / "config.yaml", "look_every: 0.1", "look_every: 0.2")
    edit(project / "config.yaml", "seed: 1", "seed: 2")
    output = run("check", fails=True)
    assert "the config is not the reference's" in output
    assert "seed is 2, but 1 in the reference" in output
    assert "scenarios.mine.look_every is 0.2, but 0.1 in the reference" in output


def test_the_reference_may_have_windows_line_ends_but_no_other_encoding(project):
    def check(**options):
        return snakemake(project, "check", "--allowed-rules", "check", **options)

    for file in project.glob("*/reference/*"):
        if file.suffix != ".png":
            file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    assert "matches the reference" in check()
    for name in ("figures/reference/README.md", "results/reference/manifest.json"):
        (project / name).write_text((project / name).read_text("utf-8"), "utf-16")
        assert re.search(f"cannot use {name}: .* `git restore`", check(fails=True))


def test_a_new_reference_keeps_nothing_of_a_scenario_that_has_gone(project):
    for top, name in (("results", "fig4.csv"), ("figures", "fig4.png"), ("figures", "notes.png")):
        (folder := project / top / "reference/scenarios/gone").mkdir(parents=True, exist_ok=True)
        (folder / name).touch()
    before = set(project.glob("*/reference/*.*"))
    output = snakemake(project, "update_reference", "--allowed-rules", "update_reference")
    assert "Removed figures/reference/scenarios/gone/fig4.png" in output
    assert not (project / "results/reference/scenarios").exists()
    assert set(project.glob("*/reference/**/*.*")) == {*before, folder / "notes.png"}
