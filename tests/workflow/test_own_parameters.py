"""Researchers' own scenarios, small designs and odd names."""

import json
from pathlib import Path

import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

import decision_waves as dw
from aggregate import main as aggregate
from decision_waves.pipeline.config.scenarios import PAPER, folder_name
from decision_waves.pipeline.config.sources import load_config
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.csv_files import read_figure_data
from decision_waves.storage.design import SHARD_TABLES
from expect import main as expect
from figure_data import main as figure_data
from plot import main as plot
from simulate import main as simulate
from workflows import PROJECT, jobs, snakemake

NAME = """=../θ $(touch x) `y` $\\z$ "a" 'b' {c}"""


@pytest.mark.slow
def test_a_sweep_with_an_odd_name_in_an_odd_folder(tmp_path):
    folder, overlay = tmp_path / "my résults", tmp_path / "pärt of it.yaml"
    folder.mkdir()
    scenarios = dict.fromkeys(PAPER, "drop") | {NAME: {"theta": [0.5, 2]}}
    small = {"group_sizes": "3", "large_group_sizes": [], "effort": 0.01, "dpi": 40}
    overlay.write_text(json.dumps(small | {"scenarios": scenarios}))
    settings = ("--configfile", overlay, "--config", "runs=30")
    planned = jobs(snakemake(folder, "scenarios", "-n", *settings))
    assert sum(job.startswith("plot/") for job in planned) == 2 * 11 + 1
    sweep = f"scenarios/{folder_name(NAME)}/sweep"
    snakemake(folder, f"figures/{sweep}.png", *settings)
    drawn = read_figure_data(folder / f"results/figure_data/{sweep}.csv")
    assert set(drawn.scenario) == {f"{NAME} threshold=0.5", f"{NAME} threshold=2"}
    assert {path.name for path in tmp_path.iterdir()} == {folder.name, overlay.name}
    assert {path.name for path in folder.iterdir()} == {".snakemake", "figures", "results"}
    snakemake(folder, f"figures/{sweep}.png", "--report", folder / "report.html", *settings)
    report = (folder / "report.html").read_text(encoding="utf-8").replace("\\u2060", "")
    assert json.dumps(f"Scenario: {NAME}") in report
    assert "fig3 needs a scenario of the paper" in snakemake(folder, "fig3", *settings, fails=True)


def test_a_bad_config_stops_snakemake_with_one_message(tmp_path):
    (tmp_path / "config.yaml").write_text("runs: 5\nsed: 3\n")
    output = snakemake(tmp_path, "all", fails=True)
    assert output.count("error: config.yaml, line 2: sed: unknown key. Did you mean 'seed'?") == 1
    assert not (tmp_path / "results").exists()


def drawn_texts(plan, name, monkeypatch):
    """Do a figure's jobs in this process, which is far quicker, and return the words on it."""
    tables = {key: Path(f"{key}.parquet") for key in plan.tables_drawn(name)}
    for key, table in tables.items():
        if table.exists():
            continue
        if key in plan.expectations:
            expect(Job(json.loads(plan.expect(key).settings), {}, [table]))
            continue
        folder, shards = plan.tables[key].folder, []
        for shard in plan.shards(key):
            shards += [Path(folder, f"{shard.name}.{part}.parquet") for part in SHARD_TABLES]
            simulate(Job(json.loads(plan.simulate(folder, shard.name).settings), {}, shards[-2:]))
        aggregate(Job(json.loads(plan.aggregate(key).settings), {"shards": shards}, [table]))
    settings = json.loads(plan.figure_data(name).settings)
    figure_data(Job(settings, {"tables": list(tables.values())}, [Path("data.csv")]))
    texts, savefig = [], Figure.savefig

    def save_and_read(figure, *arguments, **options):
        savefig(figure, *arguments, **options)
        texts.extend(text.get_text() for text in figure.findobj(Text))

    with monkeypatch.context() as patch:
        patch.setattr(Figure, "savefig", save_and_read)
        plot(
            Job(
                json.loads(plan.plot(name).settings),
                {"data": [Path("data.csv")]},
                [Path("out.png")],
            )
        )
    return " ".join(" ".join(texts).split())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("settings", "parameters", "resets"),
    [
        (
            {"runs": 1, "lone_agents": 1, "resampled_groups": 1, "histogram_sizes": "1-100"},
            {"D": 5},
            True,
        ),
        ({"group_sizes": [1], "large_group_sizes": []}, {"D": 1}, False),
        ({"group_sizes": [3, 7, 10**7]}, {"after_reset": "rational"}, True),
        ({"group_sizes": [2, 5]}, {"drift": 30}, False),
    ],
    ids=["one run", "one size", "no default histogram size", "no reset"],
)
def test_small_designs_give_every_figure(tmp_path, monkeypatch, settings, parameters, resets):
    monkeypatch.chdir(tmp_path)
    small = {"runs": 20, "effort": 0.01, "lone_agents": 200, "dpi": 30, "large_group_sizes": [150]}
    config = load_config(PROJECT, [], small | settings | {"scenarios": {NAME: parameters}})
    plan = Plan(config, PROJECT / "workflow/scripts")
    assert len(plan.names("scenarios")) == 11
    for name in plan.names("scenarios"):
        words = drawn_texts(plan, name, monkeypatch)
        assert NAME in words
        # Expected values find resets that are too rare for any plain run to show.
        about_resets = name.endswith("fig7") or "figS" in name
        about_resets |= name.endswith("fig8") and config.group_sizes == (1,)
        assert ("No agent was left undecided" in words) == (about_resets and not resets)


def test_a_mix_gets_its_figures_with_every_kind_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    kinds = {NAME: {"share": 1, "theta": [0.5, 0.7]}, "_NA": {"share": 3}, "rare": {"share": 0.01}}
    small = {
        "runs": 40,
        "effort": 0.01,
        "dpi": 30,
        "group_sizes": [1, 5],
        "large_group_sizes": [150],
    }
    config = load_config(PROJECT, [], small | {"scenarios": {"mine": {"D": 2, "mix": kinds}}})
    scenario = config.expanded[f"mine {NAME}.threshold=0.5"]
    assert scenario.model.kinds[1].model == dw.Model(diffusion=2)
    plan = Plan(config, PROJECT / "workflow/scripts")
    own = [name for name in plan.names("scenarios") if scenario.folder in name]
    assert len(own) == 10
    assert not any(name.endswith("fig5") for name in own)
    for name in own:
        words = drawn_texts(plan, name, monkeypatch)
        assert NAME in words
        assert "_NA" in words
        if name.endswith("fig4"):
            drawn = read_figure_data(Path("data.csv")).query(
                "series == 'accuracy' and kind == '_NA'"
            )
            library = dw.simulate(scenario.model, 5, 40).summary("_NA").value["accuracy"]
            assert drawn.value.iloc[-1] == pytest.approx(library)
    assert f"{NAME}.threshold = 0.7" in drawn_texts(plan, "scenarios/mine/sweep", monkeypatch)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{mix: {}}", "scenarios.x.mix: is an empty section"),
        ("{mix: {a: {threshold: 2}}}", "scenarios.x.mix.a.share: is missing"),
        ("{mix: {a: {share: 0}}}", "scenarios.x.mix.a.share: the value must be a positive"),
        ("{mix: {a: {share: 1, shar: 2}}}", "Did you mean 'share'"),
        ("{mix: {a: {share: 1, drift: 99}}}", "in the kind 'a', drift"),
        ("{after_reset: alone, mix: {a: {share: 1}}}", "supports only 'lump_sum'"),
        ("{mix: {a: {share: [1, 2]}, b: {share: [1, 2]}}}", "not a.share and b.share"),
        ("{D: 1}, default: {mix: {a: {share: 1}}}", "cannot be a mix"),
    ],
)
def test_a_bad_mix_in_a_config_gets_one_message(entry, message):
    with pytest.raises(ValueError, match=message):
        load_config(PROJECT, [], [f"scenarios={{x: {entry}}}"])
