"""The search for a peak among agents who look only now and then."""

import pytest

import decision_waves as dw
from decision_waves.extensions.peak_survival import compare_sizes, peak_at_gap
from decision_waves.statistics.estimates import Estimate
from statistical import Z


@pytest.mark.parametrize(("gap", "peak"), [(2e-4, "yes"), (0.003, "no"), (0.1, "unclear")])
def test_a_peak_a_rise_and_a_plateau_are_told_apart(gap, peak):
    row = peak_at_gap(dw.Model(), gap, 0.15, 1)
    assert row["peak"] == peak
    assert row["best_size"] <= 10**6 < row["large_size"]
    model = dw.Model(look_every=row["look_every"])
    value, error = dw.simulate(model, row["best_size"], 20_000).summary().loc["accuracy"]
    assert abs(row["best_accuracy"] - value) < Z * (error + row["standard_error"])


def test_gaps_are_in_the_models_own_units():
    scaled, plain = (peak_at_gap(m, 0.01, 0.01, 1) for m in (dw.Model(0.5, 1, 2), dw.Model()))
    assert scaled == plain | {"look_every": 0.04}


def test_the_best_of_the_smaller_sizes_is_set_against_the_best_of_the_larger():
    known = {1000: 0.90, 2154: 0.8995, 2154435: 0.85, 4641589: 0.89, 10**7: 0.87}

    def accuracy(size, fresh):
        return Estimate(known.get(size, 0.8) - 0.002 * (fresh and size == 1000), 0.0005)

    row = compare_sizes(accuracy, smallest=500)
    assert (row["best_size"], row["large_size"], row["peak"]) == (1000, 4641589, "yes")
    assert row["lead"] == pytest.approx(0.008)  # from the fresh estimate, not the one that won
    assert row["standard_error"] == pytest.approx(0.0005 * 2**0.5)
    close = [row[f"{name}_alternatives"] for name in ("best_size", "large_size", "peak")]
    assert close == ["1000; 2154", "4641589", "yes"]
    known[10**7] = 0.8985
    row = compare_sizes(accuracy, smallest=500)
    assert (row["peak"], row["peak_alternatives"]) == ("unclear", "no; unclear; yes")
