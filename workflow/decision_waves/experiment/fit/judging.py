"""Every test of an experiment, and its statistics and curves beside each account's."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.experiment import accounts
from decision_waves.experiment.findings import TAIL, table_of
from decision_waves.experiment.fit import lone_fit
from decision_waves.experiment.fit.curve_fit import WINDOW, CurveFit, Delay
from decision_waves.experiment.fit.first_choice import first_choice_test
from decision_waves.experiment.fit.modelled import MOST_SIZES, Modelled
from decision_waves.experiment.following import shuffle_tests
from decision_waves.experiment.measures import CHOICES, STATISTICS, Curves, statistics
from decision_waves.experiment.trials import Trials, in_a_row

IN_TABLE = ("independent", "waves", "delayed")
ACCOUNTS = ("shuffled", *IN_TABLE)


class Judgement(NamedTuple):
    """What was found. `Comparison` describes the tables."""

    tests: pd.DataFrame
    table: pd.DataFrame
    curve: pd.DataFrame
    delay: Delay
    spread: float  # of movement times, at that delay
    lone: lone_fit.LoneFit | None
    obstacle: str  # why the model was not held against the groups, if it was not
    guesses: int  # trials that the curves leave out
    across_sizes: bool  # whether the shuffle moved individuals between group sizes


def judge(
    trials: Trials,
    non_decision_time: float | None,
    seed: int,
    cores: int,
    progress: Callable[[float], object],
) -> Judgement:
    """Hold the trials against each account that they allow."""

    def part(share: float) -> Callable[[float], object]:
        return lambda done: progress(share * done)

    rng, obstacle = np.random.Generator(np.random.PCG64(seed)), lone_fit.obstacle(trials)
    lone = None if obstacle else lone_fit.fit(trials, non_decision_time, rng)
    alike = shuffle_tests.who_may_trade(trials)
    tests = shuffle_tests.tests(trials, alike, rng, part(0.1))
    drawn = {"shuffled": accounts.shuffled(trials.groups, alike, rng)}
    if np.isfinite(trials.lone_times).sum() >= lone_fit.FEWEST_LONE:
        drawn["independent"] = accounts.independent(trials, rng)
        tests["first_choice"] = first_choice_test(trials, rng)
    curves, fit = _curves(trials, lone), None
    observed = curves.of(trials.groups)
    if lone and len(trials.counts) > MOST_SIZES:
        obstacle = (
            f"it can be simulated for {MOST_SIZES} group sizes at most. Compare fewer at once"
        )
    if lone:
        tests["lone_fit"] = lone.misfit
    if lone and not obstacle:
        modelled = Modelled(trials, lone, seed, cores, part(0.5))
        fit = CurveFit(modelled, lone.best, curves, observed, seed, part(0.2))
        drawn |= {name: modelled.account(*best, rng) for name, best in fit.accounts.items()}
    means, shares, step = {}, {}, part((0.2 if fit else 0.9) / len(drawn))
    for name, account in drawn.items():
        means[name], shares[name] = account.measured(step, statistics, curves.of)
    delay, spread = Delay(math.nan, 0, math.inf), math.nan
    if fit:
        of_model, delay = fit.judge(**{name: shares[name] for name in fit.accounts})
        tests, spread = tests | of_model, fit.accounts["delayed"].movement.spread
    found = table_of(tests)
    if not found.significant[["choose_alike", "move_together"]].any():
        delay = delay._replace(high=math.inf)  # they may never see one another
    by_size = {"group_size": list(trials.counts), "statistic": list(STATISTICS)}
    table = _beside(statistics(trials.groups), means, by_size, IN_TABLE).drop(columns="expected")
    curve = _beside(observed, shares, {"choice": CHOICES, "lag": curves.lags}, ACCOUNTS)
    guesses = sum(
        int(np.sum(np.isfinite(groups.times).any(axis=0) & ~curves.used(groups)))
        for groups in trials.groups.values()
    )
    across_sizes = alike is trials.alike
    return Judgement(found, table, curve, delay, spread, lone, obstacle, guesses, across_sizes)


def _curves(trials: Trials, lone: lone_fit.LoneFit | None) -> Curves:
    if lone:
        return Curves(WINDOW * float(lone.best.decision_time), lone.soonest, trials.counts)
    times = in_a_row(trials.groups).times
    return Curves(WINDOW * np.median(times[np.isfinite(times)]), 0, trials.counts)


def _beside(
    observed: NDArray, studies: dict[str, NDArray], axes: dict, names: tuple[str, ...]
) -> pd.DataFrame:
    """A row for each observed value and account, with the mean and the range of its studies."""
    index, parts = pd.MultiIndex.from_product(axes.values(), names=axes), []
    for name in names:
        values = studies.get(name, np.full_like(observed, np.nan))
        own = pd.DataFrame(values.reshape(len(values), -1)).clip(lower=0)
        low, high = (
            own.quantile(TAIL, interpolation="lower"),
            own.quantile(1 - TAIL, interpolation="higher"),
        )
        columns = {"observed": observed.ravel(), "expected": own.mean(), "low": low, "high": high}
        parts.append(index.to_frame(index=False).assign(account=name, **columns))
    return pd.concat(parts).sort_index(kind="stable").reset_index(drop=True)
