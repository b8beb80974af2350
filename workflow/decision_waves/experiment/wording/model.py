"""The second and third answers in plain words, from the model's tests and its delay."""

import math

import pandas as pd

from decision_waves.experiment.findings import FOLLOWING, significant
from decision_waves.experiment.fit.curve_fit import Delay
from decision_waves.experiment.wording.phrases import TOO_FEW, counted, p_of, rounded


def verdict(tests: pd.DataFrame, doubts: list[str], guesses: int = 0) -> str:
    """Whether the model is ruled out. So many trials were left out of its curves as `guesses`."""
    left_out = (
        f" The curves leave out {counted(guesses, 'trial')} whose first choice came so soon that "
        "it may have been a guess."
    )
    if doubts:
        also = f" Its curves do not fit the groups' either{p_of(tests.loc['delayed'])}."
        return (
            f"That cannot be judged. {' '.join(doubts)} The first answer does not rest on that, "
            f"but the model does.{also * significant(tests, 'delayed')}"
        )
    return _verdict(tests) + left_out * bool(guesses)


def _verdict(tests: pd.DataFrame) -> str:
    social = significant(tests, *FOLLOWING)
    waves, delayed = tests.loc["waves"], tests.loc["delayed"]
    if math.isnan(delayed.p_value):
        return "That was not tested, since the model could not be fitted."
    odd = "Movement times that vary far more than the lone trials suggest could also do that."
    if delayed.significant:
        return (
            f"No, not even with a delay{p_of(delayed)}. {_gap(delayed, 'at its best delay')} {odd}"
        )
    without = f"Without a delay it is ruled out{p_of(waves)}. {_gap(waves, 'with no delay')}"
    if not social and waves.significant:
        return f"The trials show no following for the model to explain. {without}"
    if not social:
        return f"{TOO_FEW}."
    rivals = "Other ways of following can give much the same curves."
    if waves.significant:
        return (
            f"The model is not ruled out if they see one another with a delay. {without} {rivals}"
        )
    return f"The model is not ruled out, with or without a delay. {rivals}"


def _gap(test: pd.Series, account: str) -> str:
    """Where an account's response curves differ most from the observed ones."""
    start, end = rounded(test.from_lag), rounded(test.to_lag)
    when = f"From {start} to {end} after" if test.from_lag else f"Within {end} of"
    return (
        f"{when} the first choice, "
        f"{'more' if test.effect > 0 else 'fewer'} of the others chose the {test.choice} option "
        f"than in the model {account}: {test.observed:.0%}, against {test.expected:.0%}."
    )


def how_long(tests: pd.DataFrame, delay: Delay, matched: bool) -> str:
    """The delay, if the model gives one."""
    if math.isnan(tests.p_value["delayed"]):
        return "No delay can be given without the model."
    if tests.significant["delayed"]:
        return "No delay can be given, since it would rest on a model that these trials rule out."
    if math.isnan(delay.value):
        return "No delay can be given, since the model cannot be judged on these trials."
    if not significant(tests, *FOLLOWING):
        return "The trials do not show that they see one another at all, and give no upper bound."
    narrow = delay.low < delay.value < delay.high and len(set(map(rounded, delay))) < 3
    value, low, high = (rounded(each, 3 if narrow else 2) for each in delay)
    holds = "if the model holds" + " and all trials were alike" * (not matched)
    if delay.high == math.inf:
        return (
            f"At least {low}, {holds}. The trials give no upper bound."
            if delay.low
            else f"{TOO_FEW}."
        )
    if delay.low == 0:
        return f"At most {high} (a 95% bound), and perhaps no time at all, {holds}."
    return f"About {value}, with a 95% interval from {low} to {high}, {holds}."


def doubt(name: str, test: pd.Series) -> str:
    """Why the lone trials cannot speak for the groups, by the test `lone_fit` or `first_choice`."""
    if name == "lone_fit":
        return (
            f"The lone fit is poor: a quantile of the lone times is {rounded(test.observed, 3)}, "
            f"where the model has {rounded(test.expected, 3)}{p_of(test)}."
        )
    return (
        "Individuals may behave differently in company: a group's first choice comes "
        f"{'sooner' if test.effect < 0 else 'later'} than the lone trials predict{p_of(test)}."
    )
