"""Comparisons whose tolerances come from standard errors."""

import functools

import numpy as np

import decision_waves as dw

# With a few hundred comparisons in the suite, a correct engine fails one for 1 seed in 500.
Z = 4.5


@functools.cache
def summary(model, group_size, runs, seed=1, **engine):
    return dw.simulate(model, group_size, runs, seed, **engine).summary()


def assert_near(estimate, expected, expected_error=0.0):
    error = np.hypot(estimate.standard_error, expected_error)
    assert abs(estimate.value - expected) <= Z * error + 1e-12, (estimate, expected)


def z_scores(first, second):
    """For each statistic that both tables estimate with some error."""
    error = np.hypot(first.standard_error, second.standard_error.reindex(first.index))
    return ((first.value - second.value) / error[error > 0]).dropna()


def assert_alike(first, second):
    scores = z_scores(first, second)
    assert len(scores) >= 5
    assert scores.abs().max() < Z, scores[scores.abs() >= Z]
