"""Which jobs each kind of change reruns."""

import filecmp
import os
import re
import shutil

import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.figures import catalogue, further_figures
from workflows import edit, jobs, snakemake, stand_in_figures

pytestmark = pytest.mark.xdist_group("built")

PACKAGE = "workflow/decision_waves"
# Patterns of job names.
FIGURE = "(figure_data|plot)/"
WITH_TABLES = FIGURE + r"(fig[3-9]|figS([2-9]|1\d)|who_loses)"
WITH_VARIANTS = FIGURE + r"figS([2-9]|1\d)"
SCENARIOS = "(simulate|aggregate|expect)/(default|low_diffusion)/"
RULES = f"(simulate|aggregate|expect)/extensions/(?!grid|gap).*|{FIGURE}extensions/after_reset"
RULES_DRAWN = f"{FIGURE}extensions/after_reset"
OPTIMA = f"optimum/.*|optimal_sizes|{FIGURE}extensions/(accuracy_by_size|optimal_size)"
EQUAL_TIME = f"({FIGURE}extensions/)?equal_time"
SEARCH = f"search_mixes/.*|trade_offs|{FIGURE}extensions/(best_threshold|mixes)"
MIXES = f"{SEARCH}|{FIGURE}extensions/mix_by_size"
GAPS_DRAWN = f"{FIGURE}extensions/(looks|delay|half_the_gap)"
LOOKS = f"expect/extensions/gap_.*|{GAPS_DRAWN}|peak_survival|play_delay/.*|delays"
SELFISH = f"(search|stack)_selfish/.*|{FIGURE}extensions/selfish"
SITE = "expect/extensions/grid/.*|replays|animation"
QUOTED = (  # in the article
    "claims|optimal_sizes|equal_time|trade_offs|delays|stack_selfish/selfish|"
    "plot/(fig1|who_loses|extensions/(equal_time|selfish|delay))|"
    "figure_data/(fig[346]|who_loses|extensions/(accuracy_by_size|after_reset|delay))"
)
FIGURE_5 = f"aggregate/.*/wave_one|{FIGURE}fig(5|S4)"


@pytest.fixture
def reruns(project, pristine):
    """Asserts which jobs are due: those of the first build that match, and any `new` ones."""

    def check(pattern, *new):
        def unsharded(names):
            return {re.sub("/sizes_.*", "/", name) for name in names}

        expected = {job for job in unsharded(pristine[1]) if re.fullmatch(pattern, job)}
        assert bool(expected) == bool(pattern)
        expected |= {"article" for job in expected if re.fullmatch(QUOTED, job)}
        expected |= {"page"} if expected else set()  # it shows everything
        due = jobs(snakemake(project, "all", "extensions", "site", "-n"))
        assert unsharded(due) == expected | set(new)

    return check


def append(path, text="# an edit\n"):
    with path.open("a") as file:
        file.write(text)


def test_every_target_gives_its_three_files(project):
    assert len(catalogue.PAPER) == 25
    for name in [*catalogue.PAPER, *(f"extensions/{name}" for name in further_figures.EXTENSIONS)]:
        assert (project / f"figures/{name}.png").read_bytes().startswith(b"\x89PNG")
        assert (project / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")
        assert pd.read_csv(project / f"results/figure_data/{name}.csv").value.notna().any()
    optima = pd.read_csv(project / "results/extensions/optimal_size.csv", index_col="scenario")
    assert optima.optimal_size["default"] > optima.optimal_size["low_diffusion"]
    assert set(pd.read_csv(project / "results/claims.csv").verdict) >= {
        "not assessed",
        "reproduced",
    }
    assert not list(project.rglob("*.partial"))


def test_the_workflow_and_the_library_give_the_same_numbers(project):
    table = dw.read_results(project / "results/tables/low_diffusion/statistics.parquet")
    expected = dw.simulate(dw.Model(diffusion=0.5), 6, 60, 1).summary()
    found = table.query("group_size == 6").set_index("series")[list(expected)]
    pd.testing.assert_frame_equal(found, expected, check_names=False)
    drawn = pd.read_csv(project / "results/figure_data/fig4.csv").query("group_size == 6")
    assert drawn.series.is_unique
    accuracy = dw.expected(dw.Model(), 6, effort=0.02).value["accuracy"]
    assert drawn.set_index("series").value["expected_accuracy"] == pytest.approx(accuracy, rel=1e-8)


def test_targets_and_the_report_describe_each_figure(project):
    listed = snakemake(project, "--list-target-rules")
    assert all(
        re.search(rf"^{name} \(.{{20,}}\)$", listed, re.MULTILINE) for name in catalogue.PAPER
    )
    snakemake(project, "--report", project / "report.html")
    report = (project / "report.html").read_text(encoding="utf-8")
    assert report.count("data:image/png") >= 24
    assert "ties, which only even groups have, make it far sooner" in report


def test_touches_comments_and_moves_rerun_nothing(checkout, reruns):
    for file in [
        checkout / "Snakefile",
        checkout / "config.yaml",
        *checkout.glob("workflow/**/*.*"),
    ]:
        os.utime(file)
    append(checkout / "config.yaml")
    reruns("")
    moved = checkout.rename(checkout.with_name("moved elsewhere"))
    assert jobs(snakemake(moved, "all", "extensions", "site", "-n")) == set()


def test_one_figure_and_its_report_in_a_fresh_clone(project):
    for name in ("results", "figures", ".snakemake"):
        shutil.rmtree(project / name)
    assert jobs(snakemake(project, "fig3")) == {
        "simulate/default/groups/sizes_1-6_runs_0-59",
        "aggregate/default/statistics",
        "expect/default/expected",
        "figure_data/fig3",
        "plot/fig3",
    }
    snakemake(project, "fig3", "--report", project / "report.html")
    assert "Decision times against" in (project / "report.html").read_text(encoding="utf-8")


def test_a_deleted_figure(project):
    (project / "figures/fig4.pdf").unlink()
    (project / "figures/fig6.png").unlink()
    ran = jobs(snakemake(project, "figures/fig4.pdf", "figures/fig6.png", "all"))
    assert ran == {"plot/fig4", "plot/fig6"}


@pytest.mark.parametrize(
    ("file", "pattern"),
    [
        ("plots/accuracy.py", "plot/fig(4|9|S3)"),
        ("plots/style.py", "plot/.*|animation"),
        ("site/templates/style.css", "page"),
        ("article/template.md", "article"),
        (
            "statistics/definitions.py",
            f"(aggregate|expect|curve)/.*|{WITH_TABLES}|{RULES_DRAWN}|{OPTIMA}|{MIXES}|"
            f"{LOOKS}|{SELFISH}|{EQUAL_TIME}|claims",
        ),
        ("claims/claims.yaml", "claims"),
        ("density/mesh.py", r"(?!update_reference|.*/(table.|fig1)$).*"),
    ],
)
def test_an_edit_to_the_code(checkout, reruns, file, pattern):
    append(checkout / PACKAGE / file)
    reruns(pattern)


CHANGES = {
    "seed": (
        "seed: 1",
        "seed: 2",
        f"{SCENARIOS}.*|{WITH_TABLES}|{FIGURE}fig1|claims|{RULES}|curve/.*|{OPTIMA}|{MIXES}|"
        f"{LOOKS}|{SELFISH}|{EQUAL_TIME}|{SITE}",
    ),
    "runs": (
        "\nruns: 60",
        "\nruns: 70",
        f"(?!expect)({SCENARIOS}(?!lone|wave_one).*|(?!.*fig(5|S4)$){WITH_TABLES}|claims|{RULES})|"
        f"curve/.*|{OPTIMA}|{EQUAL_TIME}|{MIXES}",
    ),
    "effort": (
        "\neffort: 0.02",
        "\neffort: 0.1",
        f"expect/.*|{FIGURE}(fig([34689]|S[235679])|who_loses)|{RULES_DRAWN}|claims|{SEARCH}|"
        f"{LOOKS}|{SELFISH}|{EQUAL_TIME}",
    ),
    "group_sizes": (
        "[1, 2, 5, 6]",
        "[1, 3, 5, 6]",
        f"{SCENARIOS}(?!lone|large).*|{WITH_TABLES}|claims",
    ),
    "large_group_sizes": ("[125]", "[150]", f"{SCENARIOS}large.*|{FIGURE}fig9|claims"),
    "engine": (
        "engine: exact",
        "engine: stepwise",
        f"(?!expect){SCENARIOS}.*|{WITH_TABLES}|claims",
    ),
    "dt": ("dt: 0.001", "dt: 0.002", ""),  # the exact engine has none; see below
    "scenarios": (
        "drift: 1.0, diffusion: 0.5, threshold: 1.0",
        "drift: 0.5, diffusion: 1.0, threshold: 1.0",  # two values swapped
        f"(simulate|aggregate|expect)/low_diffusion/.*|{WITH_VARIANTS}|claims|optimal_sizes|"
        f"{FIGURE}extensions/accuracy_by_size|peak_survival",
        "curve/0.5",
        "optimum/0.5",
    ),
    "lone_agents": ("lone_agents: 500", "lone_agents: 600", f"simulate/.*/lone/|{FIGURE_5}"),
    "resampled_groups": ("resampled_groups: 50", "resampled_groups: 60", FIGURE_5),
    "histogram_sizes": ("[5, 6]\n", "[2, 6]\n", f"{FIGURE}fig(7|S8|S11|S12)"),
    "histogram_bins": ("bins: 10", "bins: 12", rf"aggregate/.*/histograms|{FIGURE}fig(7|S8|S1\d)"),
    "dpi": ("dpi: 50", "dpi: 60", "plot/.*"),
    "shard_runs": ("shard_runs: 100", "shard_runs: 200", ""),  # no number depends on it
    "extension_sizes": ("[2, 5]\n", "[2, 6]\n", RULES),
    "extension_mix_sizes": (
        "mix_sizes: [5]",
        "mix_sizes: [5, 6]",
        f"(?!search)({SEARCH})",
        "search_mixes/6",
    ),
    "extension_selfish_sizes": (
        "selfish_sizes: [3]",
        "selfish_sizes: [3, 4]",
        f"(?!search)({SELFISH})",
        "search_selfish/4",
    ),
    "extension_effort": ("_effort: 1", "_effort: 8", f"{RULES}|{LOOKS}"),
    "extension_gaps": (
        "_gaps: [0.1]",
        "_gaps: [0.2]",
        GAPS_DRAWN,
        "expect/extensions/gap_0.2/expected",
    ),
    "extension_peak_gaps": ("peak_gaps: [0.01]", "peak_gaps: [0.02]", "peak_survival"),
    "extension_delays": (
        "delays: [0.1]",
        "delays: [0.2]",
        f"delays|{FIGURE}extensions/(delay|half_the_gap)",
        "play_delay/0.2",
    ),
    "extension_kappas": ("[1, 2]\n", "[1]\n", f"{FIGURE}extensions/optimal_size"),
    "site_kappas": (
        "site_kappas: 2",
        "site_kappas: 3",
        "page",
        "expect/extensions/grid/kappa_0.5",
        "expect/extensions/grid/between_0.158",
    ),
}


@pytest.mark.parametrize("key", Config.model_fields)
def test_each_config_key(project, reruns, key):
    old, new, *expected = CHANGES[key]
    edit(project / "config.yaml", old, new)
    reruns(*expected)


def test_dt_counts_under_the_stepwise_engine(project):
    edit(project / "config.yaml", "engine: exact", "engine: stepwise")
    data = "results/figure_data/fig3.csv"
    first = jobs(snakemake(project, data))
    assert "expected" not in (project / data).read_text()
    assert jobs(snakemake(project, data, "-n", "--config", "dt=0.002")) == first != set()


def test_adding_a_scenario_reruns_nothing_else(project):
    edit(project / "config.yaml", "scenarios:\n", "scenarios:\n  mine: {threshold: 2}\n")
    scheduled = jobs(snakemake(project, "all", "-n"))
    assert "plot/scenarios/mine/fig8" in scheduled
    assert all("/mine/" in job for job in scheduled)


def test_doubling_the_runs_simulates_only_the_new_ones(project):
    ran = jobs(snakemake(project, "results/figure_data/fig3.csv", "--config", "runs=120"))
    assert {job for job in ran if job.startswith("simulate")} == {
        "simulate/default/groups/sizes_1-6_runs_60-99",
        "simulate/default/groups/sizes_1-6_runs_100-119",
    }
    drawn = pd.read_csv(project / "results/figure_data/fig3.csv").set_index(
        ["series", "group_size"]
    )
    expected = dw.simulate(dw.Model(), 5, 120, 1).summary().value["mean_decision_time"]
    assert drawn.value["mean_decision_time", 5] == pytest.approx(expected, rel=1e-8)


def test_one_core_and_other_shards_give_the_same_bytes(project, pristine):
    for name in ("results", "figures"):
        shutil.rmtree(project / name)
    data = [f"results/figure_data/{name}.csv" for name in ("fig5", "fig7")]
    data.append("results/tables/default/statistics.parquet")
    snakemake(project, "fig1", *data, "--config", "shard_runs=37", cores=1)
    for file in ("figures/fig1.png", "figures/fig1.pdf", *data):
        assert filecmp.cmp(project / file, pristine[0] / file, shallow=False), file


def test_without_snakemakes_records_only_what_is_stale_is_rebuilt(checkout, reruns):
    shutil.rmtree(checkout / ".snakemake")
    reruns("")
    for key in ("seed", "histogram_sizes", "dpi"):
        old, new, expected = CHANGES[key]
        edit(checkout / "config.yaml", old, new)
        reruns(expected)
        edit(checkout / "config.yaml", new, old)
    append(checkout / PACKAGE / "plots/accuracy.py")
    reruns("plot/fig(4|9|S3)")


def test_shards_copied_alone_are_kept_only_if_sound(project, tmp_path):
    shutil.copytree(project / "results/shards", tmp_path / "results/shards")
    shutil.copy(project / "config.yaml", tmp_path)

    def simulated(*settings):
        return [
            job for job in jobs(snakemake(tmp_path, "fig3", "-n", *settings)) if "simulate" in job
        ]

    assert simulated() == []
    assert len(simulated("--config", "scenarios={default: {threshold: 2}}")) == 1


@pytest.mark.slow
def test_touching_a_large_shard_reruns_nothing(tmp_path):
    build = ("results/tables/default/statistics.parquet", "--config", "group_sizes=9", "runs=20000")
    snakemake(tmp_path, *build, "shard_runs=20000")
    shard = next(tmp_path.rglob("*.events.parquet"))
    assert shard.stat().st_size > 10**6
    os.utime(shard)
    assert jobs(snakemake(tmp_path, *build, "shard_runs=20000")) == set()


def test_a_scenario_that_has_left_is_mentioned_and_pruned(project):
    stand_in_figures(project, "mine")
    for top in ("results/shards", "results/tables"):
        shutil.copytree(project / top / "default", project / top / "mine")
    count = len(list(project.glob("[fr]*/**/mine/**/*.*")))
    notes = project / "figures/scenarios/mine/notes.png"
    notes.touch()
    before = set(project.glob("[fr]*/**/*.p*"))
    assert f"{count} files in figures/scenarios/mine," in snakemake(project, "all", "-n")
    assert f"Removed {count} files" in snakemake(project, "prune")
    gone = before - set(project.glob("[fr]*/**/*.p*"))
    assert all("mine" in path.parts for path in gone)
    assert notes.exists()
    assert not (project / "results/shards/mine").exists()
    assert "Note:" not in snakemake(project, "all", "-n")


def test_losing_the_logs_and_benchmarks_reruns_nothing(project, reruns):
    assert len(list(project.glob("results/logs/simulate/default/groups/*.tsv"))) == 1
    shutil.rmtree(project / "results/logs")
    reruns("")
    assert jobs(snakemake(project, "peak_survival", "equal_time", "-n")) == set()
