"""A value lies within its stated error, or is NaN. An error of zero means that it is exact."""

import functools
import math

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.statistics import tallies
from decision_waves.statistics.estimates import Mean, Quantile
from decision_waves.statistics.tallies import Sampling, added
from decision_waves.statistics.uncertainty import Unseen, estimate, share
from statistical import Z

UNLIKE = {
    "slow and fast": {"slow": (1, dw.Model(1e-3, 1e-3, 2)), "fast": (3, dw.Model(30, 10))},
    "sure and guessing": {"sure": (5, dw.Model(20)), "guessing": (1, dw.Model(0.01, 0.3))},
}


def misses(found, truth):
    """The statistics that lie outside their errors. Where both errors are zero, any difference."""
    allowed = Z * np.hypot(found.standard_error, truth.standard_error) + 1e-12
    assert found.value.isna().equals(found.standard_error.isna())
    return found[(found.value - truth.value).abs() > allowed].index.tolist()


@functools.cache
def uniform(kappa, size):
    return dw.expected(dw.Model(kappa), size, seed=99, effort=0.5)


def split(kappa):
    return dw.Mix({"a": (1, dw.Model(kappa)), "b": (2, dw.Model(kappa))})


SWEEP = [(kappa, size) for kappa in (0.001, 0.3, 3, 10, 30) for size in (2, 3, 10, 101, 10**5)]


@pytest.mark.parametrize(("kappa", "size"), [*SWEEP, (1, 1), (1, 4), (1, 10**7)])
def test_identical_kinds_few_runs_and_little_effort_all_agree_with_the_uniform_group(kappa, size):
    tables = [dw.expected(split(kappa), size, effort=effort) for effort in (0.01, 0.1)]
    tables.append(dw.expected(dw.Model(kappa), size, effort=0.02))
    tables += [dw.simulate(dw.Model(kappa), size, runs).summary() for runs in (1, 10, 300)]
    assert [misses(table, uniform(kappa, size)) for table in tables] == [[]] * len(tables)


def test_what_follows_a_rare_wrong_first_decision_is_estimated_well():
    found = dw.expected(split(10), 10, effort=0.3).filter(like="given_wrong", axis=0)
    assert found.standard_error.max(skipna=False) < 0.01
    assert misses(found, uniform(10, 10).loc[found.index]) == []


def test_that_comparison_notices_errors_that_are_too_small():
    found = dw.simulate(dw.Model(3), 101, 300).summary()
    assert misses(found.assign(standard_error=found.standard_error / 10), uniform(3, 101))


def spread_and_stated(tables):
    by_name = pd.concat(tables).groupby("statistic")
    stated = np.sqrt(by_name.standard_error.apply(lambda errors: np.mean(errors**2)))
    return by_name.value.std()[by_name.value.count() == len(tables)], stated


SEEDS = 60
ALLOWED = Z / math.sqrt(2 * SEEDS)


@pytest.mark.slow
@pytest.mark.parametrize(
    "table",
    [
        lambda seed: dw.simulate(dw.Model(), 9, 2000, seed).summary(),
        lambda seed: dw.expected(split(1), 9, seed, effort=0.06),
        lambda seed: dw.expected(dw.Model(), 5, seed, effort=0.15),
    ],
    ids=["plain", "a mix's expected", "expected"],
)
def test_the_spread_over_seeds_is_the_stated_error_where_there_is_plenty_to_see(table):
    spread, stated = spread_and_stated([table(seed) for seed in range(SEEDS)])
    assert len(spread) == len(stated)
    assert spread[stated == 0].max() < 1e-12
    scatter = (spread / stated)[spread > 1e-9]
    assert len(scatter) > 25
    assert scatter.max() < 1 + ALLOWED
    assert scatter.median() > 1 - ALLOWED / 2  # caution is kept for what is rare


@pytest.mark.parametrize("name", UNLIKE)
@pytest.mark.parametrize("size", [6, 300])
def test_a_mix_of_very_unlike_kinds(name, size):
    mix = dw.Mix(UNLIKE[name])
    for kind in (None, *UNLIKE[name]):
        truth = dw.expected(mix, size, 99, effort=0.3, kind=kind)
        tables = [dw.expected(mix, size, seed, effort=0.01, kind=kind) for seed in range(4)]
        tables += [dw.simulate(mix, size, runs).summary(kind) for runs in (20, 3000)]
        assert [misses(table, truth) for table in tables] == [[]] * len(tables)


def test_a_share_that_was_never_seen_is_not_called_exact():
    assert share(np.zeros(1000)) == (0, 0.002)


def test_a_median_at_a_gap_has_an_error_that_spans_it():
    values = np.repeat([1.0, 1000.0], [510, 490]) + np.linspace(0, 0.01, 1000)
    found = estimate(Sampling().tally(Quantile(0.5, values, np.arange(1000))), Unseen(1, 1))
    assert found.value < 2 < 1000 < found.value + Z * found.standard_error


def test_blocks_add_up_to_the_whole(monkeypatch):
    monkeypatch.setattr(tallies, "MOST_POINTS", 5000)
    y, n = np.random.default_rng(1).exponential(size=(2, 120_000))

    def tally(y, n):
        return [
            Sampling(paired=True).tally(each)
            for each in (Mean(y, n), Quantile(0.25, y, np.arange(len(y))))
        ]

    blocks = added(map(tally, np.split(y, 120), np.split(n, 120)))
    (mean, quantile), whole = (
        [estimate(t, Unseen(1, 1)) for t in each] for each in (blocks, tally(y, n))
    )
    assert len(blocks[1].values) == 5000
    assert mean == pytest.approx(whole[0], rel=1e-9)
    assert quantile.value == pytest.approx(whole[1].value, abs=whole[1].standard_error / 3)


def test_a_figure_has_a_gap_at_a_nan_and_shows_a_value_between_two():
    rows = pd.DataFrame({"group_size": [2, 4, 6, 8, 10], "value": [0.7, 0.7, np.nan, 0.6, np.nan]})
    figure, ax = plt.subplots()
    dw.panels.reset_accuracy(
        ax, rows.assign(series="expected_reset_first_accuracy", standard_error=0.01)
    )
    (line,) = (each for each in ax.lines if each.get_label().startswith("First"))
    assert np.isnan(line.get_ydata()).tolist() == rows.value.isna().tolist()
    assert line.get_markevery() == [False, False, False, True, False]
    plt.close(figure)
