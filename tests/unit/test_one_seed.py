"""One seed gives one result. tests/installed.sh also runs this under other libraries' versions."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import decision_waves as dw
from decision_waves.engines.binomial import _lies_under, binomial
from stored_numbers import CASES, reduced, simulated

DATA = Path(__file__).parents[1] / "data"


@pytest.mark.parametrize("name", CASES)
def test_simulations_give_the_numbers_of_release_1_0_0(name):
    files = ("release_1_0_0/numbers.json", "corrected_numbers.json")
    released, corrected = (json.loads((DATA / file).read_text()) for file in files)
    assert all(CASES[each][1] > 170 for each in corrected)
    stored = (released | corrected)[name]
    found = reduced(simulated(name))
    assert found["counts"] == stored["counts"]
    assert found["sums"] == pytest.approx(stored["sums"], rel=1e-7)


@pytest.mark.parametrize(("kappa", "size"), [(1, 10), (0.2, 300)])
def test_expected_values_are_the_stored_ones(kappa, size):
    stored = json.loads((DATA / "expected_values.json").read_text())[f"{kappa} {size}"]
    found = dw.expected(dw.Model(kappa), size, effort=0.2).value[list(stored)].to_dict()
    assert found == pytest.approx(stored, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize(("n", "p"), [(9, 0.3), (200, 0.9), (80, 0.5), (3000, 0.4), (10**7, 0.7)])
def test_binomial_draws_have_the_right_distribution(n, p):
    rng = np.random.default_rng(1)
    draws = np.array([binomial(n, p, rng) for _ in range(20_000)])
    # Spread evenly over its own step of the distribution function, a count becomes uniform.
    uniform = stats.binom.cdf(draws, n, p) - rng.random(len(draws)) * stats.binom.pmf(draws, n, p)
    assert stats.kstest(uniform, "uniform").pvalue > 1e-5


@pytest.mark.parametrize(("n", "p"), [(80, 0.5), (200, 0.5), (900, 0.1), (3000, 0.4), (10**7, 0.3)])
def test_a_binomial_draw_is_accepted_with_exactly_its_probability(n, p):
    """A sample would need billions of draws to show what this does."""
    mode, deviation = int(n * p + p), np.sqrt(n * p * (1 - p))
    for count in np.unique(
        np.linspace(mode - 6 * deviation, mode + 6 * deviation, 150).astype(int)
    ):
        ratio = stats.binom.pmf(count, n, p) / stats.binom.pmf(mode, n, p)
        assert _lies_under(n, p, mode, count, ratio * (1 - 1e-6))
        assert not _lies_under(n, p, mode, count, ratio * (1 + 1e-6))


def test_editing_events_does_not_reach_the_summary():
    runs = dw.simulate(dw.Model(), 3, 100)
    before = runs.summary()
    runs.events.loc[:, "time"] = 0.0
    assert runs.summary().equals(before)


def test_no_number_depends_on_numpys_default_bit_generator():
    sources = Path(dw.__file__).parent.rglob("*.py")
    assert [file for file in sources if "default_rng" in file.read_text(encoding="utf-8")] == []


def test_a_result_can_be_pickled_whatever_reported_its_progress():
    result = dw.simulate(dw.Model(), 3, 100, progress=lambda runs: None)
    assert pickle.loads(pickle.dumps(result)).summary().equals(result.summary())
