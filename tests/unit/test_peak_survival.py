"""The search for a peak among agents who look only now and then."""

import pytest

import decision_waves as dw
from decision_waves.extensions.peak_survival import peak_at_gap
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
