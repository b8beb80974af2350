"""What every simulation must satisfy, over the whole range of parameters."""

import math

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import decision_waves as dw

# The first draw may have to compile.
SEEDED = settings(
    derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)


def log_uniform(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda x: min(max(math.exp(x), low), high))


@st.composite
def results(draw):
    diffusion, threshold = draw(log_uniform(0.01, 100)), draw(log_uniform(0.01, 100))
    rule = draw(st.sampled_from(["lump_sum", "lump_sum", "alone", "rational"]))
    model = dw.Model(
        draw(log_uniform(0.001, 30)) * diffusion / threshold, diffusion, threshold, rule
    )
    seed = draw(st.integers(0, 2**64 - 1))
    if draw(st.booleans()):
        dt = model.time_scale / max(1, model.kappa) * draw(log_uniform(1e-3, 0.9))
        return dw.simulate(model, draw(st.integers(1, 40)), 15, seed, engine="stepwise", dt=dt)
    largest = 500 if rule == "alone" else 10**7
    size = draw(st.integers(1, 30) | log_uniform(1, largest).map(round))
    return dw.simulate(model, size, 15, seed)


@pytest.mark.slow
@settings(SEEDED, max_examples=250)
@given(results())
def test_invariants(result):
    events, size, threshold = result.events, result.group_size, result.model.threshold
    assert np.isfinite(events.to_numpy(float)).all()

    # Every agent decides exactly once.
    runs = events.groupby("run")
    assert list(runs.groups) == list(range(result.runs))
    assert (events.undecided == size - runs.decided.cumsum()).all()
    assert (runs.undecided.last() == 0).all()
    assert (events.decided >= 0).all()
    assert (events.choice.abs() == 1).all()

    # Times never fall, and waves take none.
    assert (runs.time.diff().dropna() >= 0).all()
    rounds = events.groupby(["run", "round"])
    assert (rounds.time.nunique() == 1).all()
    assert (events.wave == rounds.cumcount()).all()
    assert (rounds.decided.first() == 1).all()

    # Intervals nest within a round.
    assert (events.lower <= events.upper).all()
    assert (rounds.lower.diff().dropna() >= 0).all()
    assert (rounds.upper.diff().dropna() <= 0).all()

    # The undecided are those that round 0 left, inside its last interval and the thresholds.
    resets = events.query("round == 0").groupby("run").last().query("undecided > 0")
    agents = result.undecided.join(resets[["lower", "upper"]], on="run")
    assert agents.groupby("run").size().to_dict() == resets.undecided.to_dict()
    assert agents.private_belief.between(agents.lower, agents.upper).all()
    assert (agents.total_belief.abs() <= threshold * (1 + 1e-9)).all()


@st.composite
def mixes(draw):
    kinds = {}
    for index in range(draw(st.integers(2, 8))):
        kappa, scale = draw(log_uniform(0.001, 30)), draw(log_uniform(0.0011, 999))
        kinds[str(index)] = (draw(log_uniform(0.01, 1)), dw.Model(kappa / scale, 1 / scale))
    size = draw(st.integers(1, 30) | log_uniform(1, 10**7).map(round))
    return dw.simulate(dw.Mix(kinds), size, 15, draw(st.integers(0, 2**64 - 1)))


@pytest.mark.slow
@settings(SEEDED, max_examples=200)
@given(mixes())
def test_invariants_of_mixes(result):
    events, counts = result.events, result.model.counts(result.group_size)
    assert np.isfinite(events.drop(columns="kind").to_numpy(float)).all()
    own = events.groupby(["run", "kind"], observed=True)
    assert (events.undecided == events.kind.map(counts).astype(int) - own.decided.cumsum()).all()
    assert (events.groupby("run").decided.sum() == result.group_size).all()
    assert (events.groupby("run").time.diff().dropna() >= 0).all()
    rounds = events.groupby(["run", "round", "kind"], observed=True)
    assert (rounds.lower.diff().dropna() >= 0).all()
    assert (rounds.upper.diff().dropna() <= 0).all()
    assert (events.query("wave == 0").groupby(["run", "round"]).decided.first() == 1).all()
