"""Everything that a release offered is still there. Later releases may only add to it."""

import json
import pickle
import re

import pandas as pd
import pytest

import decision_waves as dw
import interface
from workflows import COMMAND, PROJECT, call

RELEASES = sorted(PROJECT.glob("tests/data/release_*"))
FIRST, WITH_MIXES = RELEASES[:2]
BUILT = ("results/*.csv", "results/extensions/*.csv", "results/figure_data/extensions/*.csv")


def missing(part, found):
    """What any release had in this part of its interface, and `found` lacks."""
    lost = {}
    for release in RELEASES:
        promised = json.loads((release / "interface.json").read_text(encoding="utf-8"))[part]
        assert promised
        for key, names in promised.items():
            lost[release.name, key] = set(names.split(" | ")) - set(found.get(key, ()))
    return {key: names for key, names in lost.items() if names}


def test_the_library():
    assert missing("library", interface.library()) == {}


def test_a_lost_name_is_noticed():
    found = interface.library()
    found["simulate"].remove("3 seed=1")
    assert missing("library", found) == {(r.name, "simulate"): {"3 seed=1"} for r in RELEASES}


def test_flags_and_config_keys():
    assert missing("command_line", interface.command_line()) == {}


def test_targets_and_output_paths(tmp_path):
    assert missing("workflow", interface.workflow(tmp_path)) == {}


def test_the_papers_figures_and_claims_keep_their_columns_and_series():
    assert missing("reference", interface.files(PROJECT, "results/reference/*.csv")) == {}


@pytest.mark.xdist_group("built")
def test_built_files_keep_their_columns_and_series(pristine):
    assert missing("built", interface.files(pristine[0], *BUILT, "results/**/*.parquet")) == {}


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_a_pickled_model_loads(release):
    model = pickle.loads((release / "model.pickle").read_bytes())
    assert model == dw.Model(0.5, 2, 3, "alone")
    assert (model.kappa, model.time_scale) == (0.75, 4.5)
    assert dw.simulate(model, 3, 10).model == model


def test_a_pickled_mix_loads():
    mix = pickle.loads((WITH_MIXES / "mix.pickle").read_bytes())
    fresh = dw.Mix({"hasty": (1, dw.Model(0.5, 2, 3)), "cautious": (3, dw.Model(threshold=2))})
    assert len({mix, fresh}) == 1
    assert mix.counts(8) == {"hasty": 2, "cautious": 6}
    assert dw.simulate(mix, 8, 10).events.equals(dw.simulate(fresh, 8, 10).events)


def test_the_command_prints_and_saves_the_same(tmp_path):
    flags = "-N 1 4 --alpha 0.5 -D 2 --theta 3 --after-reset lump_sum --runs 500 --seed 7 --all"
    printed = call(*COMMAND, "simulate", *flags.split(), "-o", "out.csv", "--force", cwd=tmp_path)
    # Errors that rested on few runs have since been widened, so intervals are left out.
    promised = (FIRST / "simulate.txt").read_text(encoding="utf-8").splitlines()
    lines = iter(
        re.sub(r" \S+ to \S+$", "", " ".join(line.split())) for line in printed.splitlines()
    )
    promised = [re.sub(r" \S+ to \S+$", "", " ".join(line.split())) for line in promised]
    assert [line for line in promised if line not in lines] == []
    stored = pd.read_csv(FIRST / "simulate.csv")
    saved = pd.read_csv(tmp_path / "out.csv").merge(stored[["group_size", "statistic"]])
    same = stored.columns.drop("standard_error")
    pd.testing.assert_frame_equal(saved[same], stored[same], rtol=1e-6, atol=1e-9)
    means = ~stored.statistic.str.contains("median|quartile")
    assert not (saved.standard_error < stored.standard_error * (1 - 1e-6) - 1e-9)[means].any()
    common = (stored.statistic == "runs_with_reset") & (stored.group_size == 4)
    assert saved.standard_error[common].item() == pytest.approx(
        stored.standard_error[common].item()
    )
