"""The steps of `compare`, on inputs whose answer is known."""

import math

import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.experiment import accounts, measures
from decision_waves.experiment.fit import lone_fit
from decision_waves.experiment.fit.curve_fit import CurveFit
from decision_waves.experiment.fit.first_choice import first_choice_test
from decision_waves.experiment.fit.modelled import Modelled, Movement
from decision_waves.experiment.reading.rows import read
from decision_waves.experiment.trials import gather
from statistical import Z
from studies import MOVEMENT, study

AGENTS = dw.Model.from_lone(accuracy=0.8, mean_time=2.8)
ACCURACY = list(measures.STATISTICS).index("accuracy")


def quiet(_):
    pass


def gathered(trials, **options):
    return gather(read(trials, **options))


def of_the_model(design, seed=1):
    trials = pd.concat(dw.simulate(AGENTS, *each, seed).choices for each in design.items())
    return trials.assign(time=trials.time + MOVEMENT)


def test_statistics_and_curves_of_three_trials():
    rows = {
        "trial": [1, 1, 1, 2, 2, 2, 3, 3, 3],
        "time": [1, 1, 3, 2, 2.5, None, None, None, None],
        "correct": [1, 1, 0, 0, 0, None, None, None, None],
    }
    trials = gathered(pd.DataFrame(rows))
    assert measures.statistics(trials.groups)[0, 0] == pytest.approx([1.5, 1 / 3, 1 / 2, 0.75])
    curves = measures.Curves(4, 0, trials.counts)
    ((same, other),) = curves.of(trials.groups)
    for lag, shares in {0.1: (1, 0), 1: (2, 0), 3: (2, 1)}.items():
        place = np.searchsorted(curves.lags, lag)
        assert (3 * same[place], 3 * other[place]) == pytest.approx(shares)


def test_an_evenly_split_tie_for_first_favours_neither_option():
    rows = pd.DataFrame({"trial": 1, "time": [1, 1, 2], "correct": [0, 1, 1]})
    for trials in (gathered(rows), gathered(rows.assign(correct=1 - rows.correct))):
        ((same, other),) = measures.Curves(4, 0, trials.counts).of(trials.groups)
        assert (same[-1], other[-1]) == pytest.approx((0.25, 0.75))


@pytest.mark.parametrize("deadline", [None, 5])
def test_the_lone_fit_finds_the_truth_within_its_errors(deadline):
    trials = gathered(study("1% very slow", 1, {1: 1000, 2: 1}), deadline=deadline)
    lone = lone_fit.fit(trials, None, np.random.default_rng(1))
    truths = (AGENTS.kappa, 2.8, MOVEMENT)
    for best, plausible, truth in zip(lone.best, lone.plausible, truths, strict=True):
        assert abs(best - truth) < Z * plausible.std() < truth
    assert lone.misfit.p_value > 0.01


def test_a_code_for_no_choice_gives_the_same_deadline_as_a_blank():
    trials = study("Independent", 1, {1: 200, 2: 20})
    coded, blank = (trials.assign(time=trials.time.mask(trials.time > 4, t)) for t in (999, None))
    assert 3.9 < gathered(coded, deadline=999).deadline == gathered(blank).deadline <= 4


@pytest.mark.parametrize(
    ("trial", "deadline", "cause"),
    [([1, 2], None, "no trials of groups.* --column trial="), (1, 6, "deadline of 6.* unit")],
)
def test_a_study_with_no_choices_in_groups_is_refused_with_its_cause(trial, deadline, cause):
    with pytest.raises(ValueError, match=cause):
        gathered(
            pd.DataFrame({"trial": trial, "time": [900, 1200], "correct": 1}), deadline=deadline
        )


@pytest.mark.parametrize(("frames", "tick"), [(4, 0.25), (30, 0.033), (1e9, 0)])
def test_the_step_of_rounded_times_is_found_despite_a_stray_one(frames, tick):
    trials = study("Independent", 1, {4: 50})
    times = (np.ceil(trials.time * frames) / frames).round(3).mask(trials.index == 9, 2.018)
    assert gathered(trials.assign(time=times)).tick == pytest.approx(tick, abs=1e-3)


def test_a_given_non_decision_time_is_kept_or_refused():
    trials = of_the_model({1: 100, 2: 1})
    lone = lone_fit.fit(gathered(trials), 0.25, np.random.default_rng(1))
    assert lone.best.non_decision_time == 0.25
    for wrong in (-1, 400):
        with pytest.raises(ValueError, match="non_decision_time"):
            dw.compare(trials, wrong)


def test_lone_times_of_another_shape_are_noticed():
    trials = of_the_model({1: 1000, 2: 1})
    trials["time"] = np.random.default_rng(1).uniform(1, 5, len(trials))
    assert lone_fit.fit(gathered(trials), None, np.random.default_rng(1)).misfit.p_value <= 0.01


def test_simulated_studies_hold_the_error_of_the_lone_trials_as_well_as_the_groups():
    trials, rng = gathered(of_the_model({1: 50, 2: 500})), np.random.default_rng(1)
    modelled = Modelled(trials, lone_fit.fit(trials, None, rng), 1, 1, quiet)
    accuracy = trials.lone_correct.mean()
    error = math.sqrt(accuracy * (1 - accuracy) * (1 / 50 + 1 / 1000))
    for account in (accounts.independent(trials, rng), modelled.account(20, Movement(0), rng)):
        (studies,) = account.measured(quiet, measures.statistics)
        assert studies[:, 0, ACCURACY].std() == pytest.approx(error, rel=0.25)


def test_the_delays_interval_holds_the_truth_in_95_percent_of_simulated_studies():
    trials, rng = (
        gathered(study("Movement times vary", 1, {1: 300, 8: 60})),
        np.random.default_rng(1),
    )
    lone = lone_fit.fit(trials, None, rng)
    curves = measures.Curves(2.5 * lone.best.decision_time, lone.soonest, trials.counts)
    modelled = Modelled(trials, lone, 1, 1, quiet)
    fit = CurveFit(modelled, lone.best, curves, curves.of(trials.groups), 1, quiet)
    truth = fit.accounts["delayed"]
    some, others = (modelled.account(*truth, rng).measured(quiet, curves.of)[0] for _ in range(2))
    held = fit.plausible(others, some)[:, fit.delays == truth.delay]
    assert held.mean() == pytest.approx(0.95, abs=Z * math.sqrt(2 * 0.95 * 0.05 / 999))


def test_a_change_in_company_is_noticed_but_large_groups_alone_are_not():
    def test(trials):
        return first_choice_test(gathered(trials), np.random.default_rng(1))

    hasty = test(study("Both, and hastier in company", 1))
    assert (hasty.p_value <= 0.01, hasty.observed < hasty.expected) == (True, True)
    careful = of_the_model({1: 300, 4: 100})
    careful = test(careful.assign(time=careful.time * np.where(careful.group_size > 1, 1.4, 1)))
    assert (careful.p_value <= 0.01, careful.observed > careful.expected) == (True, True)
    p_values = [test(of_the_model({1: 100, 500: 20}, seed)).p_value for seed in range(20)]
    assert np.mean(p_values) > 0.5 - Z / math.sqrt(12 * 20)
