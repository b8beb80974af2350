"""Groups whose agents differ."""

import json
import math
import pickle

import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.statistics.uncertainty import share
from statistical import Z, assert_alike, assert_near, summary, z_scores
from workflows import PROJECT

INDEPENDENT = pd.read_csv(PROJECT / "tests/data/independent_mixes.csv", index_col="statistic")
ONE, TWO = dw.Model(), dw.Model(threshold=2)
MIX = dw.Mix(
    {
        "hasty": (2, dw.Model(2, 1, 0.6)),
        "slow": (3, dw.Model(0.5, 1, 1.5)),
        "sure": (4, dw.Model(1, 0.5)),
    }
)


@pytest.mark.parametrize("group", INDEPENDENT.group.unique())
def test_mixes_agree_with_an_independent_implementation(group):
    kinds = json.loads(group)
    mix = dw.Mix({str(k): (count, dw.Model(*rest)) for k, (count, *rest) in enumerate(kinds)})
    result = dw.simulate(mix, sum(count for count, *_ in kinds), 40_000)
    for kind, theirs in INDEPENDENT[INDEPENDENT.group == group].groupby("kind"):
        ours = result.summary(None if kind == "all" else kind)
        for name, row in theirs.iterrows():
            assert_near(ours.loc[name], row.value, row.standard_error)


@pytest.mark.parametrize("engine", [{}, {"engine": "stepwise", "dt": 1e-2}])
def test_a_mix_of_one_kind_is_a_uniform_group_and_an_absent_kind_changes_nothing(engine):
    uniform = dw.simulate(TWO, 7, 500, **engine)
    mixed = dw.simulate(dw.Mix({"rare": (0.01, ONE), "all": (1, TWO)}), 7, 500, **engine)
    assert mixed.events.drop(columns="kind").equals(uniform.events)
    assert mixed.undecided.drop(columns="kind").equals(uniform.undecided)
    assert mixed.summary().equals(uniform.summary())
    own = mixed.summary("all")
    assert own.equals(uniform.summary().loc[own.index])
    assert mixed.summary("rare").isna().all(axis=None)


@pytest.mark.parametrize(("shares", "size"), [((1, 1), 10), ((1, 2, 4), 7), ((1,) * 8, 40)])
def test_a_group_split_into_identical_kinds_has_the_statistics_of_one(shares, size):
    split = dw.Mix({f"kind {index}": (share, ONE) for index, share in enumerate(shares)})
    found = summary(split, size, 20_000)
    assert_alike(found[found.standard_error > 0], dw.expected(ONE, size))


def test_belief_at_the_reset_is_a_log_likelihood_ratio():
    agents = dw.simulate(MIX, 9, 20_000).undecided
    for name, _, model in MIX.kinds:
        own = agents[agents.kind == name]
        assert own.total_belief.abs().max() <= model.threshold
        odds = np.exp(-model.drift / model.diffusion * own.total_belief).groupby(own.run)
        assert_near(share(odds.sum(), odds.size()), 1.0)


@pytest.mark.parametrize("kind", [None, "hasty", "slow"])
def test_mirror_weighted_and_plain_means_agree(kind):
    weighted, plain = dw.expected(MIX, 9, 2, kind=kind), dw.simulate(MIX, 9, 26_000).summary(kind)
    assert_alike(weighted, plain[plain.standard_error > 0])
    assert weighted.standard_error["accuracy"] < plain.standard_error["accuracy"]


@pytest.mark.parametrize("kind", [None, "slow"])
def test_cores_change_no_expected_value(kind):
    one, two = (dw.expected(MIX, 9, effort=0.2, cores=cores, kind=kind) for cores in (1, 2))
    assert one.equals(two)


def test_stepwise_converges_to_exact():
    exact = summary(MIX, 5, 50_000)
    coarse, fine = (
        z_scores(summary(MIX, 5, 3000, engine="stepwise", dt=dt), exact[exact.value > 0.01])
        .abs()
        .max()
        for dt in (1e-2, 3e-5)
    )
    assert coarse > Z > fine


def test_the_kinds_add_up_to_the_group():
    result, counts = dw.simulate(MIX, 18, 500), MIX.counts(18)
    decided = result.events.groupby(["run", "kind"], observed=True).decided.sum().unstack()
    assert (decided == pd.Series(counts)).all(axis=None)
    names = [
        "accuracy",
        "mean_decision_time",
        "agents_first",
        "agents_wave3plus",
        "agents_undecided",
    ]
    parts = sum(count * result.summary(kind).value[names] for kind, count in counts.items())
    assert (parts / 18).tolist() == pytest.approx(result.summary().value[names].tolist())


@pytest.mark.parametrize(
    ("shares", "size", "counts"),
    [
        ((0.2, 0.8), 10, [2, 8]),
        ((1, 1, 1), 10, [4, 3, 3]),
        ((0.1, 0.3, 0.6), 5, [1, 1, 3]),
        ((1, 2, 3), 3, [1, 1, 1]),
        ((0.2, 0.8), 2, [0, 2]),
    ],
)
def test_shares_become_agents_by_largest_remainder(shares, size, counts):
    mix = dw.Mix({str(index): (share, ONE) for index, share in enumerate(shares)})
    assert list(mix.counts(size).values()) == counts


def test_shares_are_relative_and_a_mix_is_a_value():
    first, second = (dw.Mix({"a": (a, ONE), "b": (b, TWO)}) for a, b in ((2, 8), (0.2, 0.8)))
    assert len({first, second, pickle.loads(pickle.dumps(first))}) == 1
    assert eval(repr(first), {"Mix": dw.Mix, "Model": dw.Model}) == first


@pytest.mark.parametrize(
    ("kinds", "message"),
    [
        ({}, "needs 1 to 16 kinds"),
        ({str(k): (1, ONE) for k in range(17)}, "needs 1 to 16 kinds"),
        ({"a": (0, ONE)}, "the share of 'a' must be a positive"),
        ({"a": (math.nan, ONE)}, "the share of 'a' must be a positive"),
        ({"a": ONE}, "must be a pair"),
        ({"": (1, ONE)}, "printable characters"),
        ({"a": (1, dw.Model(after_reset="alone"))}, "supports only 'lump_sum'"),
        ({"a": (1, ONE), "b": (1, dw.Model(1e7, 1e7))}, "past the limit of 1e\\+06"),
    ],
)
def test_a_bad_mix_is_refused(kinds, message):
    with pytest.raises(ValueError, match=message):
        dw.Mix(kinds)


def test_an_unknown_kind_is_refused():
    with pytest.raises(ValueError, match="Did you mean 'hasty'"):
        dw.simulate(MIX, 3, 5).summary(kind="hasti")
    with pytest.raises(ValueError, match="only a Mix has kinds"):
        dw.expected(ONE, 3, kind="hasty")
