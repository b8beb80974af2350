"""The groups, held against what the lone trials predict with the model and without it."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from decision_waves.experiment import accounts
from decision_waves.experiment.findings import LEVEL, Test
from decision_waves.experiment.fit import lone_fit
from decision_waves.experiment.fit.curve_fit import WINDOW, CurveFit, Delay
from decision_waves.experiment.fit.first_choice import allow_for_followers, first_choice_test
from decision_waves.experiment.fit.modelled import MOST_SIZES, Modelled
from decision_waves.experiment.measures import Curves, statistics
from decision_waves.experiment.trials import Trials

POOR_FIT = 0.05  # a smaller misfit of lone times does no harm, however many trials show it


class Fit(NamedTuple):
    """What the lone trials and the model add to the tests of following."""

    lone: lone_fit.LoneFit | None
    obstacle: str  # why the model was not held against the groups, if it was not
    doubts: list[str]  # the tests by which the lone trials cannot speak for the groups
    curves: Curves  # whose window suits the lone fit
    tests: dict[str, Test]
    means: dict[str, NDArray]  # the statistics of each account's studies
    shares: dict[str, NDArray]  # their response curves
    delay: Delay
    spread: float  # of movement times, at that delay


def judge(
    trials: Trials,
    non_decision_time: float | None,
    rng: Generator,
    seed: int,
    cores: int,
    progress: Callable[[float], object],
) -> Fit:
    """Hold the groups against each account that the lone trials allow."""
    obstacle, tests, drawn, fit = lone_fit.obstacle(trials), {}, {}, None
    lone = None if obstacle else lone_fit.fit(trials, non_decision_time, rng)
    curves = _curves(trials, lone)
    if trials.has_right_option and np.isfinite(trials.lone_times).sum() >= lone_fit.FEWEST_LONE:
        drawn["independent"] = accounts.independent(trials, rng)
    if lone:
        tests = {"lone_fit": lone.misfit, "first_choice": first_choice_test(trials, rng)}
    if lone and len(trials.counts) > MOST_SIZES:
        obstacle = (
            f"it can be simulated for {MOST_SIZES} group sizes at most. Compare fewer at once"
        )
    if lone and not obstacle:
        modelled = Modelled(trials, lone, seed, cores, part(progress, 0.6))
        observed = curves.of(trials.groups)
        fit = CurveFit(modelled, lone.best, curves, observed, seed, part(progress, 0.2))
        drawn |= {name: modelled.account(*best, rng) for name, best in fit.accounts.items()}
    means, shares = {}, {}
    for name, account in drawn.items():
        step = part(progress, (0.2 if fit else 1) / len(drawn))
        means[name], shares[name] = account.measured(step, statistics, curves.of)
    delay, spread, doubts = Delay(math.nan, 0, math.inf), math.nan, []
    if fit:
        tests |= fit.tests(**{name: shares[name] for name in fit.accounts})
        tests["first_choice"] = allow_for_followers(tests["first_choice"], trials, means["delayed"])
        doubts = [name for name in ("lone_fit", "first_choice") if _casts_doubt(name, tests[name])]
        delay = Delay(math.nan, math.nan, math.nan)
        if not doubts and tests["delayed"].p_value > LEVEL:
            delay = fit.delay(shares["delayed"], tests["waves"].p_value <= LEVEL)
            spread = float(fit.accounts["delayed"].movement.spread)
    return Fit(lone, obstacle, doubts, curves, tests, means, shares, delay, spread)


def _casts_doubt(name: str, test: Test) -> bool:
    slight = name == "lone_fit" and abs(test.observed / test.expected - 1) <= POOR_FIT
    return test.p_value <= LEVEL and not slight


def part(progress: Callable[[float], object], share: float) -> Callable[[float], object]:
    """The progress of a step that is this share of the work."""
    return lambda done: progress(share * done)


def _curves(trials: Trials, lone: lone_fit.LoneFit | None) -> Curves:
    if lone:
        return Curves(WINDOW * float(lone.best.decision_time), lone.soonest, trials.counts)
    times = trials.members.time
    return Curves(WINDOW * times[times < np.inf].median(), 0, trials.counts)
