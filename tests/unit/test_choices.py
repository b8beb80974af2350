"""A row for each agent, with its own time and choice."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import decision_waves as dw
from decision_waves.model import theory
from statistical import Z

STEPPED = {"engine": "stepwise", "dt": 1e-3}
MIX = dw.Mix({"hasty": (1, dw.Model()), "cautious": (2, dw.Model(threshold=2))})
MODELS = [dw.Model(2, 3, 2), MIX, dw.Model(2, 3, 2, look_every=0.1), dw.Model(delay=0.1)]


@pytest.mark.parametrize("engine", [{}, STEPPED], ids=["exact", "stepwise"])
@pytest.mark.parametrize("model", MODELS, ids=["waves", "mix", "looks", "delay"])
def test_the_choices_are_those_of_the_events_and_change_no_other_number(model, engine):
    result, untouched = (dw.simulate(model, 6, 2100, **engine) for _ in range(2))
    choices, events = result.choices, result.events
    assert events.equals(untouched.events)
    assert result.undecided.equals(untouched.undecided)
    assert choices.equals(choices.sort_values(["run", "time"], kind="stable"))
    assert (choices.groupby("run").size() == choices.group_size[0]).all()
    right = (events.decided * (events.choice > 0)).groupby(events.run).sum()
    assert choices.groupby("run").correct.sum().tolist() == right.tolist()
    assert choices.groupby("run").time.min().tolist() == events.groupby("run").time.min().tolist()
    # Each lies before the look that shows it, and on average at the time that the events give.
    shown = events.loc[events.index.repeat(events.decided)]
    assert (choices.time <= shown.time.to_numpy() * (1 + 1e-9)).all()
    gaps = choices.time - shown.get("mean_decision_time", shown.time).to_numpy()
    assert abs(gaps.mean()) <= Z * gaps.groupby(choices.run).mean().sem() + 1e-12
    if model is MIX:
        by_kind = choices.groupby("kind", observed=True).correct.mean()
        assert by_kind["hasty"] == pytest.approx(result.summary("hasty").value["accuracy"])


@pytest.mark.parametrize("kappa", [0.3, 25])
def test_agents_who_never_see_one_another_have_lone_agents_times(kappa):
    times = dw.simulate(dw.Model(kappa, look_every=1e5), 8, 1500).choices.time
    assert stats.kstest(-np.expm1(-theory.hazard(kappa, times)), "uniform").pvalue > 1e-4


@pytest.mark.slow
def test_times_between_later_looks_are_those_of_stepped_agents():
    def into_the_gap(**engine):
        choices = dw.simulate(dw.Model(look_every=0.15), 4, 4000, **engine).choices
        last = choices.groupby("run").time.max()
        return (last[last > 0.31] + 1e-9) % 0.15

    exact, stepped = into_the_gap(), into_the_gap(engine="stepwise", dt=2e-5)
    assert 0.1 < (exact < 1e-8).mean() < 0.9  # some are pushed over at a look, and some are not
    assert stats.ks_2samp(exact.round(4), stepped.round(4)).pvalue > 1e-4


def test_more_runs_add_to_the_same_choices():
    few, more = (dw.simulate(dw.Model(delay=0.05), 3, runs).choices for runs in (50, 2050))
    pd.testing.assert_frame_equal(few, more[:150])


def test_a_table_too_large_to_hold_is_refused():
    with pytest.raises(ValueError, match="100,000,000 rows, past the limit"):
        _ = dw.simulate(dw.Model(look_every=0.1), 10**7, 10).choices
