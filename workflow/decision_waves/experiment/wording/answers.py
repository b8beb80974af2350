"""The three answers and any warnings in plain words, from the table of tests and the delay."""

import math

import pandas as pd

from decision_waves.experiment.fit.curve_fit import Delay

TOO_FEW = "The trials are too few to tell"
# Finding nothing counts only if following that ends this share of disagreements was detectable.
TELLING = 0.15
POOR_FIT = 0.05  # a smaller misfit of lone times gets no warning, however many trials show it


def answers(tests: pd.DataFrame, delay: Delay, matched: bool, guesses: int = 0) -> list[str]:
    """A paragraph for each question, and one for each warning."""
    social = tests.significant[["choose_alike", "move_together"]].any()
    left_out = (
        f" The curves leave out {guesses:,} trial{'s' * (guesses > 1)} whose first choice came "
        "so soon that it may have been a guess."
    )
    return [
        f"Do they use one another's choices? {_choices(tests, matched)} {_times(tests, matched)}",
        f"Do they behave as the model says? {_model(tests, social)}{left_out * bool(guesses)}",
        f"How long do they take to see one another? {_delay(tests, delay, social, matched)}",
        *(f"Warning: {warning}" for warning in _warnings(tests)),
    ]


def rounded(value: float, digits: int = 2) -> str:
    """A number with so many significant digits, and no exponent unless it is huge or tiny."""
    return f"{float(f'{value:.{digits}g}'):g}"


def _choices(tests: pd.DataFrame, matched: bool) -> str:
    test = tests.loc["choose_alike"]
    if math.isnan(test.observed):
        return f"{TOO_FEW}: in no group did two members choose."
    figures = (
        f"members of a group agree in {test.observed:.0%} of pairs, against {test.expected:.0%} "
        f"when individuals are shuffled among {'matched' if matched else 'all'} trials{_p(test)}."
    )
    if test.significant and matched:
        return f"Yes, unless they share something else that was not matched: {figures}"
    if test.significant:
        return (
            f"Yes, if all trials were equally hard and neither side was preferred: {figures} "
            "Otherwise strangers would agree too, so use --match to name what makes trials alike."
        )
    taken = ", with all trials taken as equally hard and no side as preferred" * (not matched)
    if -test.effect > test.detectable:
        return (
            f"They do not follow one another{taken}, but may avoid one another's choices: "
            f"{figures} That p-value tests only for more agreement."
        )
    if not test.detectable <= TELLING * (1 - test.expected):
        more = "More trials that match one another" if matched else "More trials"
        return f"{TOO_FEW}{taken}: {figures} {more} could show following that these would miss."
    return (
        f"There is no sign of it{taken}: {figures} An excess of about "
        f"{rounded(100 * test.detectable, 1)}% of pairs would probably have been found."
    )


def _times(tests: pd.DataFrame, matched: bool) -> str:
    test = tests.loc["move_together"]
    if not test.significant:
        return "The trials do not show that they move together, by choosing at similar times."
    condition = "" if matched else ", if all trials were equally hard"
    figures = (
        f"members' times have a rank correlation of {test.observed:z.2f}, against "
        f"{test.expected:z.2f} when shuffled{_p(test)}."
    )
    if tests.significant["choose_alike"]:
        return f"They also move together{condition}: {figures}"
    return f"They do move together{condition}: {figures} They may do so and ignore what was chosen."


def _model(tests: pd.DataFrame, social: bool) -> str:
    waves, delayed = tests.loc["waves"], tests.loc["delayed"]
    if math.isnan(delayed.p_value):
        return "That was not tested, since the model could not be fitted."
    if delayed.significant:
        return f"No, not even with a delay{_p(delayed)}. {_gap(delayed, 'at its best delay')}"
    without = f"Without a delay it is ruled out{_p(waves)}. {_gap(waves, 'with no delay')}"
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


def _delay(tests: pd.DataFrame, delay: Delay, social: bool, matched: bool) -> str:
    if math.isnan(tests.p_value["delayed"]):
        return "No delay can be given without the model."
    if tests.significant["delayed"]:
        return "No delay can be given, since it would rest on a model that these trials rule out."
    if not social:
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


def _warnings(tests: pd.DataFrame) -> list[str]:
    lone, first, warnings = tests.loc["lone_fit"], tests.loc["first_choice"], []
    stands = "The first answer does not rest on that, but the other two do."
    if lone.significant and abs(lone.effect) > POOR_FIT * lone.expected:
        warnings.append(
            f"the lone fit is poor. A quantile of the lone times is {rounded(lone.observed, 3)}, "
            f"where the model has {rounded(lone.expected, 3)}{_p(lone)}. {stands}"
        )
    if first.significant:
        when, rival = "later", ""
        if first.effect < 0:
            when, rival = (
                "sooner",
                " Followers who move faster than their leader would do that too.",
            )
        warnings.append(
            f"individuals may behave differently in company. A group's first choice comes {when} "
            f"than the lone trials predict{_p(first)}, and the model takes them to be the same."
            f"{rival} {stands}"
        )
    return warnings


def _p(test: pd.Series) -> str:
    return f" (p = {rounded(test.p_value, 1 if test.p_value < 0.01 else 2)})"
