"""The passage times that the claims draw for themselves."""

import math

import numpy as np
import pytest

import decision_waves as dw
from claim_evidence import evidence
from decision_waves.claims.sampled import LONGEST, _tells_little, passage_times
from statistical import Z


@pytest.mark.parametrize("start", [-0.95, -0.5, 0.0, 0.7])
def test_passage_times_have_the_mean_that_walds_identity_gives(start):
    times = passage_times(1.0, np.full(10_000, start), np.random.default_rng(1))
    # Past the cap, survival decays at the slowest mode's rate.
    times += (times > 0.999 * LONGEST) / (math.pi**2 / 4 + 1 / 4)
    right = (math.e - math.exp(-start)) / (math.e - 1 / math.e)
    assert times.mean() == pytest.approx(2 * right - 1 - start, abs=Z * times.std() / 100)


def test_the_earliest_passage_time_is_the_engines_wait_after_a_reset():
    result = dw.simulate(dw.Model(), 10, 10_000, seed=2)
    agents, engine = result.undecided, result.summary().loc["mean_reset_gap"]
    times = passage_times(1.0, agents.total_belief.to_numpy(), np.random.default_rng(2))
    waits = agents.assign(time=times).groupby("run").time.min()
    error = math.hypot(waits.sem(), engine.standard_error)
    assert waits.mean() == pytest.approx(engine.value, abs=Z * error)


def test_more_runs_lower_our_error_but_not_a_studys():
    found = _tells_little(1.0, 5, seed=3)
    resets = 10_000 * dw.expected(dw.Model(), 5, effort=0.01).value["runs_with_reset"]
    at_least = math.sqrt(found.value * (1 - found.value) / resets)  # some resets leave one agent
    assert at_least < found.study_error < 1.3 * at_least
    assert found.value + Z * found.error < 0.2 - found.error


def test_reliable_undecided_agents_get_less_accurate_in_larger_groups():
    pair, hundred = evidence()[0].values("default", "reliable_reset_accuracy", (2, 100))
    assert abs(pair.value - 1 / (1 + math.exp(-4))) < 4.5 * pair.error  # in a pair, a lone agent's
    assert pair.value - hundred.value > 4.5 * math.hypot(pair.error, hundred.error)
