"""Estimators and their standard errors."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import decision_waves as dw
from decision_waves.model import theory
from decision_waves.statistics.estimates import Quantile, as_table
from decision_waves.statistics.histograms import Histogram
from decision_waves.statistics.tallies import Sampling
from decision_waves.statistics.uncertainty import share
from decision_waves.statistics.wave_one import CLASSES, wave_one
from statistical import Z


def test_standard_errors_match_the_scatter_between_seeds():
    seeds, names = (
        150,
        ["accuracy", "median_decision_time", "reset_others_accuracy", "median_reset_gap"],
    )
    repeats = [dw.simulate(dw.Model(), 9, 400, seed).summary().loc[names] for seed in range(seeds)]
    by_name = pd.concat(repeats).groupby("statistic")
    scatter = by_name.value.std() / by_name.standard_error.mean()
    # Under 200 resets are seen, so the error of their skewed median errs on the safe side.
    assert 0.5 < scatter.pop("median_reset_gap") < 1
    assert scatter.to_numpy() == pytest.approx(1, abs=Z / np.sqrt(2 * seeds))


def test_a_weighted_quantile_is_that_of_the_repeated_values():
    rng = np.random.default_rng(0)
    values, weights = rng.random(50), rng.integers(0, 5, 50)
    expected = np.quantile(np.repeat(values, weights), 0.25, method="inverted_cdf")
    assert Sampling().tally(Quantile(0.25, values, np.arange(50), weights)).at(0.25) == expected


def test_a_histogram_in_pieces_has_the_errors_of_a_ratio():
    rng = np.random.default_rng(0)
    run, values = np.sort(rng.integers(0, 10_000, 60_000)), rng.random(60_000) * 0.75
    histogram = Histogram(0.0, 0.25, 4)
    for part in np.array_split(np.arange(60_000), 7):
        histogram.add(run[part], values[part])
    rows = histogram.rows("x", 5)
    assert len(rows) == 3
    for row in rows:
        inside = (values >= row["lower"]) & (values < row["upper"])
        expected = share(np.bincount(run, inside), np.bincount(run))
        assert (row["value"], row["standard_error"]) == pytest.approx(expected)


def test_every_histogram_sums_to_one_and_ties_sit_in_the_middle_of_a_bin():
    table = dw.tabulate(
        [dw.simulate(dw.Model(threshold=0.3), size, 500) for size in (2, 9)], bins=25
    )
    bins = table.dropna(subset="lower")
    assert bins.groupby(["group_size", "series"]).value.sum().tolist() == pytest.approx([1] * 8)
    ties = bins.query("group_size == 2 and series == 'social_information'")
    assert ((ties.lower + ties.upper) / 2).tolist() == pytest.approx([-0.3, 0.3])


@pytest.mark.parametrize("size", [8, 31])
def test_the_classes_of_wave_one_match_simulated_groups(size):
    model = dw.Model(threshold=0.5)
    pool = dw.simulate(model, 1, 100_000).events.time.to_numpy()
    found = (
        as_table(wave_one(pool, model, [size], 5000, seed=1)).set_index("series").loc[list(CLASSES)]
    )
    # An undecided agent's view of the others, with every run weighted by how many hold it.
    wave = dw.simulate(model, size, 20_000, 2).events.query(
        "round == 0 and wave == 1 and undecided > 0"
    )
    total = (wave.social_information - 0.5 * wave.choice) / 0.5
    classes = np.digitize(total, [-2, -1, -1e-9, 1e-9, 1, 2])
    positive = theory_positive(model, wave.time)
    weights = wave.undecided / (size - 1) / np.where(wave.choice > 0, 1 - positive, positive)
    for index, row in enumerate(found.itertuples()):
        value, error = share(weights * (classes == index), weights)
        assert abs(value - row.value) <= Z * np.hypot(error, row.standard_error) + 1e-4
    assert found.value.sum() == pytest.approx(1)


def theory_positive(model, times):
    scaled = times / model.time_scale
    return theory.mass(model.kappa, scaled, 0, 1) / theory.mass(model.kappa, scaled, -1, 1)


@pytest.mark.parametrize("size", [3, 40])
def test_drawn_beliefs_follow_the_density(size):
    result = dw.simulate(dw.Model(drift=2), size, 8000)
    resets = result.events.query("round == 0").groupby("run").last()
    agents = result.undecided.join(resets[["time", "lower", "upper"]], on="run")
    below = theory.mass(2.0, agents.time, agents.lower, agents.private_belief)
    shares = below / theory.mass(2.0, agents.time, agents.lower, agents.upper)
    assert stats.kstest(shares, "uniform").pvalue > 1e-5
