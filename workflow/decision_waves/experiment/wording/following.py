"""The first answer, and the rise of agreement with the lag, in plain words."""

import math
import shlex

import pandas as pd

from decision_waves.experiment.design import Design
from decision_waves.experiment.findings import significant
from decision_waves.experiment.following.confounds import Shared
from decision_waves.experiment.following.lags import excess
from decision_waves.experiment.following.shuffle_tests import Following
from decision_waves.experiment.wording.phrases import TOO_FEW, listed, p_of, rounded

# Finding nothing counts only if following that ends this share of disagreements was detectable.
TELLING = 0.15
SUGGESTIVE = 0.05  # a p-value that misses the level, but is not "no sign"


def following(tests: pd.DataFrame, found: Following, design: Design, shared: Shared) -> str:
    """Whether they choose alike, and whether they move together."""
    test = tests.loc["choose_alike"]
    if math.isnan(test.p_value):
        return (
            f"{TOO_FEW}: no trial in which two members chose has a like trial to be shuffled with. "
            "Like trials have the same group size, item and matched columns."
        )
    parts = [_choices(tests, found, design, shared)]
    if shared.unmatched and significant(tests, "choose_alike", "move_together"):
        names = shared.unmatched[:5]
        parts.append(
            f"Members also share {listed(list(map(repr, names)))}, which was not matched. If that "
            f"can sway them, give {' '.join(f'--match {shlex.quote(name)}' for name in names)}."
        )
    if not math.isnan(test.low):
        mean, low, high = _points(found.groups.effect.mean(), test.low, test.high)
        parts.append(
            f"Taking each of the {len(found.groups)} groups as one observation, the mean excess is "
            f"{mean} percentage points, with a 95% interval from {low} to {high}. The p-value "
            "speaks of the groups that were tested, and the interval of such groups in general."
        )
    return " ".join([*parts, _times(tests, design, shared.matched)])


def _choices(tests: pd.DataFrame, found: Following, design: Design, shared: Shared) -> str:
    test, rises = tests.loc["choose_alike"], significant(tests, "rises_with_lag")
    digits = int(abs(test.effect) < 0.02 and test.p_value <= SUGGESTIVE)
    figures = (
        f"members of a group agree in {test.observed:.{digits}%} of pairs, against "
        f"{test.expected:.{digits}%} for individuals from different trials{p_of(test)}."
    )
    alike = "all trials were equally hard" + " and neither side was preferred" * (not shared.side)
    if not shared.right_option:
        alike = "nothing that was shown in a trial favoured one option"
    if test.significant and rises and shared.explains_rise:
        return (
            f"Possibly: {figures} Their agreement also rises with the time since the first choice, "
            "but a column that was not matched goes with both slower choices and more agreement."
        )
    if test.significant and rises:
        return (
            f"Yes: {figures} Their agreement also rises with the time since the first choice"
            f"{p_of(tests.loc['rises_with_lag'])}, which difficulty or habit would not explain."
        )
    if test.significant:
        earlier = (
            " The choices that they use may be those of earlier trials." * design.with_own_trials
        )
        if shared.matched:
            return f"Yes, unless they share something else that was not matched: {figures}{earlier}"
        return (
            f"Possibly: {figures} That shows following only if {alike}, since otherwise strangers "
            f"would agree too. The columns in use do not settle that.{earlier}"
        )
    taken = f", if {alike}" * (not shared.matched)
    if rises:
        return f"Possibly: {figures} That is within chance, but see the third answer."
    if test.p_value <= SUGGESTIVE:
        return f"It is not settled{taken}: {figures} That does not reach the 1% level."
    if found.unvarying:
        return (
            f"Their choices vary too little to tell: {figures} Following can show only where "
            "individuals choose differently from one like trial to the next."
        )
    if -test.effect > test.detectable and not design.may_pair_with_itself:
        return (
            f"They do not follow one another{taken}, but may avoid one another's choices: "
            f"{figures} That p-value tests only for more agreement."
        )
    if not test.detectable <= TELLING * (1 - test.expected):
        more = "More trials that match one another" if shared.matched else "More trials"
        return f"{TOO_FEW}: {figures} {more} could show following that these would miss."
    return (
        f"There is no sign of it{taken}: {figures} An excess of about "
        f"{rounded(100 * test.detectable, 1)}% of pairs would probably have been found."
    )


def _times(tests: pd.DataFrame, design: Design, matched: bool) -> str:
    test = tests.loc["move_together"]
    if not significant(tests, "move_together"):
        nearly = f", though they come near it{p_of(test)}" if test.p_value <= SUGGESTIVE else ""
        return (
            f"The trials do not show that they move together, by choosing at similar times{nearly}."
        )
    condition = "" if matched else ", if all trials were equally hard"
    figures = (
        f"{'taken in either order, ' * ('individual' not in design.known)}"
        f"members' times have a rank correlation of {test.observed:z.2f}, against "
        f"{test.expected:z.2f} for individuals from different trials"
        f"{' at the same stage of the session' * bool(design.known)}{p_of(test)}."
    )
    if significant(tests, "choose_alike"):
        return f"They also move together{condition}: {figures}"
    return f"They do move together{condition}: {figures} They may do so and ignore what was chosen."


def rise(tests: pd.DataFrame, agreement: pd.DataFrame) -> str:
    """From about what lag agreement rises. That needs no model, and is not its delay."""
    test = tests.loc["rises_with_lag"]
    if significant(tests, "rises_with_lag"):
        late = agreement.from_lag >= test.from_lag
        before, after = _points(excess(agreement[~late]), excess(agreement[late]))
        return (
            f"Agreement with the first choice rises from a lag of about {rounded(test.from_lag)}"
            f"{p_of(test)}. Its excess over individuals from different trials is "
            f"{before} percentage points at shorter lags, and {after} at longer ones. That lag "
            "needs no model. It shows roughly when a choice has begun to act, not how long seeing "
            "it takes."
        )
    if math.isnan(test.p_value) or not significant(tests, "choose_alike"):
        return ""
    shown = "may rise" if test.p_value <= SUGGESTIVE else "was not shown to rise"
    return (
        f"Agreement {shown} with the time since the first choice{p_of(test)}. Following need not "
        "give a rise: they may see one another almost at once, or react after varied times."
    )


def _points(*shares: float) -> list[str]:
    """As percentage points, with a decimal only if they lie close together."""
    decimals = int(max(shares) - min(shares) < 0.05)
    return [f"{100 * share:z.{decimals}f}" for share in shares]
