"""Groups of every size that take the same mean time."""

import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.extensions import equal_time
from statistical import assert_near, summary
from workflows import PROJECT


@pytest.fixture
def study(monkeypatch):
    monkeypatch.setattr(equal_time, "SIZES", (1, 10, 10**4, 10**7))
    return lambda *given: pd.DataFrame(equal_time.equal_time(*given, 0.05, 1)).set_index(
        "group_size"
    )


@pytest.mark.parametrize(
    ("model", "chosen"), [(dw.Model(diffusion=0.5), 180), (dw.Model(drift=0.5, threshold=3), 1)]
)
def test_plain_runs_at_each_threshold_take_the_common_time_and_gain_with_size(study, model, chosen):
    rows = study(model, chosen)
    assert rows.threshold[chosen] == model.threshold
    assert len(rows) >= 4
    assert rows.accuracy.is_monotonic_increasing
    for size, row in rows.iterrows():
        plain = summary(dw.Model(model.drift, model.diffusion, row.threshold), size, 4000)
        assert_near(
            plain.loc["mean_decision_time"], rows.fixed_time[chosen], row.time_standard_error
        )
        assert_near(plain.loc["accuracy"], row.accuracy, row.accuracy_standard_error)


def test_a_size_that_would_need_a_threshold_past_the_limits_is_left_out(study):
    assert study(dw.Model(threshold=25), 1).index.tolist() == [1]


def test_the_committed_study_has_an_independent_calculations_values():
    table = pd.read_csv(PROJECT / "results/reference/extensions/tables/equal_time.csv")
    rows = table.set_index("group_size").loc[[100, 10**4, 10**5, 10**7]]
    assert rows.threshold.tolist() == pytest.approx([0.799, 1.165, 1.307, 1.554], abs=0.003)
    assert rows.accuracy.tolist() == pytest.approx([0.803, 0.894, 0.905, 0.922], abs=0.001)
    assert np.abs(table.time / 0.0387 - 1).max() < 0.005
