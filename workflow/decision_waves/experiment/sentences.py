"""The three answers, and any warnings, in plain words."""

import math

from decision_waves.experiment.delay_fit import Delay
from decision_waves.experiment.judging import TELLING_DELAY, Departure, Verdicts
from decision_waves.experiment.lone_fit import LoneFit
from decision_waves.experiment.trials import Trials

# For each statistic: too high, and too low.
WORDS = (
    ("the first choice comes later", "the first choice comes sooner"),
    ("individuals are right more often", "individuals are right less often"),
    ("all members agree more often", "all members agree less often"),
    ("the others follow the first choice later", "the others follow the first choice sooner"),
)
TOO_FEW = "The trials are too few to tell."


def sentences(trials: Trials, lone: LoneFit, delay: Delay, verdicts: Verdicts) -> list[str]:
    """A paragraph on the lone trials, one for each question, and one for each warning."""
    alone = (
        f"Alone, individuals were right in {lone.accuracy[0]:.0%} of {len(trials.lone_times):,} "
        f"trials, and took {_time(lone.mean_time[0])} on average. Of that, "
        f"{_non_decision_time(lone)} is not spent deciding. Times are in the unit of your trials."
    )
    return [
        alone,
        f"Do they use one another's choices? {_use_of_choices(lone, verdicts)}",
        f"Do they behave as the model says? {_agreement(verdicts)}",
        f"How long do they take to see one another? {_delay(delay, verdicts)}",
        *(f"Warning: {warning}" for warning in _warnings(trials, verdicts)),
    ]


def _non_decision_time(lone: LoneFit) -> str:
    value, margin = lone.non_decision_time[0], 2 * lone.non_decision_time[1:].std()
    if margin < 1e-9 * lone.mean_time[0]:  # it was given, or is held at zero
        return _time(value, 3)
    places = -math.floor(math.log10(float(_time(margin, 1))))
    return f"{round(value, places):g} ± {_time(margin, 1)}"


def _use_of_choices(lone: LoneFit, verdicts: Verdicts) -> str:
    if verdicts.following:
        return f"Yes. {_in_words(verdicts.following)} than if each chose alone."
    if not verdicts.following_detectable:
        return f"{TOO_FEW} They show no following, but could easily have missed it."
    return (
        "There is no sign of it: the groups look like independent individuals. This study would "
        "probably have detected the model's agents, even if they took "
        f"{_time(TELLING_DELAY * lone.decision_time[0])} to see one another."
    )


def _agreement(verdicts: Verdicts) -> str:
    if not verdicts.from_waves:
        if not verdicts.following:
            return TOO_FEW
        return "Yes, as far as these trials can tell. They do not rule out seeing with no delay."
    papers = f"{_in_words(verdicts.from_waves)} than in the paper's model."
    if verdicts.from_delayed:
        return f"No, not even with a delay. {_in_words(verdicts.from_delayed)} than it predicts."
    if verdicts.following:
        return f"Yes, if they see one another with a delay, but not without. {papers}"
    if verdicts.following_detectable:
        return f"No. {papers}"
    return f"Not without a delay. {papers} The trials are too few to test it with one."


def _delay(delay: Delay, verdicts: Verdicts) -> str:
    value, low, high = map(_time, delay)
    if delay.high == math.inf:
        bound = f"At least {low}, if they do at all. The trials give no upper bound."
        answer = bound if delay.low else TOO_FEW
    elif delay.low == 0:
        answer = f"At most {high} (a 95% bound), and perhaps no time at all."
    else:
        answer = f"About {value}, with a 95% interval from {low} to {high}."
    doubtful = verdicts.from_delayed or verdicts.misfit or verdicts.in_company
    return answer + " That rests on a model which does not fit these trials." * bool(doubtful)


def _warnings(trials: Trials, verdicts: Verdicts) -> list[str]:
    warnings = []
    if misfit := verdicts.misfit:
        warnings.append(
            f"the lone fit is poor. It gives the fastest of {misfit.size} a time of "
            f"{_time(misfit.fitted, 3)}, where the lone trials give {_time(misfit.observed, 3)}. "
            "The first answer uses no model, and still stands. The other two may be wrong."
        )
    if verdicts.in_company:
        warnings.append(
            f"individuals behave differently in company. {_in_words(verdicts.in_company)} than the "
            "lone trials predict. So the first answer rests on agreement alone, which greater "
            "care in company could also raise, and the other two may be wrong."
        )
    if trials.never_chose:
        warnings.append(
            f"{trials.never_chose:,} individual{'s' * (trials.never_chose > 1)} never chose, so "
            f"{trials.left_out:,} trial{'s were' if trials.left_out > 1 else ' was'} left out. "
            "Those were probably the slowest, which biases the lone times, the lags and the delay "
            "toward short ones."
        )
    return warnings


def _in_words(departure: Departure) -> str:
    where = f"In groups of {departure.size}" if departure.size else "Over all group sizes"
    return f"{where}, {WORDS[departure.statistic][departure.sign < 0]}"


def _time(value: float, digits: int = 2) -> str:
    return f"{float(f'{value:.{digits}g}'):g}"
