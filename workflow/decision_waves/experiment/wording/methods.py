"""The paragraphs around the answers: on the design, the lone trials, and the methods."""

import math

import numpy as np
import pandas as pd

from decision_waves import __version__
from decision_waves.experiment.design import NEARBY, PACE, Design
from decision_waves.experiment.findings import LEVEL
from decision_waves.experiment.fit.judging import Fit
from decision_waves.experiment.fit.lone_fit import LoneFit
from decision_waves.experiment.following.shuffle_tests import Following
from decision_waves.experiment.reading.sheet import Sheet
from decision_waves.experiment.trials import Trials
from decision_waves.experiment.wording.phrases import counted, listed, rounded


def shuffle(design: Design, sheet: Sheet) -> str:
    """How the study was run, and so who trades places with whom."""
    alike = ["group size", *map(repr, sheet.headings("item") + sheet.headings("match"))]
    alike += ["correct side"] * bool(sheet.places["choice"] and sheet.places["correct"])
    same, nearby = f"of the same {listed(alike)}", f"about {NEARBY} consecutive trials"
    if design.with_own_trials:
        within = listed([role for role in design.known if role != "individual"])
        who = "each individual's choices" if "individual" in design.known else "members' choices"
        return (
            f"Like trials were repeated, so {who} were shuffled only among "
            f"{'its own' if 'individual' in design.known else 'their own'} trials: {nearby} {same}"
            f"{f', within each {within}' * bool(within)}."
        )
    if "group" in design.known:
        return (
            "Groups stayed together and seldom met an item twice, so individuals were shuffled "
            f"between groups, among trials {same}."
        )
    return (
        f"No groups were seen to stay together, so individuals were shuffled among trials {same}."
    )


def alone(trials: Trials, fit: Fit) -> str:
    """What individuals did alone, and how near the model comes to it."""
    times, parts = trials.lone_times[np.isfinite(trials.lone_times)], []
    if len(times) and trials.has_right_option:
        parts.append(
            f"Alone, individuals were right in {trials.lone_correct.sum() / len(times):.0%} of "
            f"{len(times):,} trials with a choice. Their median time was "
            f"{rounded(np.median(times))}."
        )
    if lone := fit.lone:
        parts.append(
            f"In the fitted model, sensing and moving take {_non_decision_time(lone)}, and the "
            "quantiles of the times are off by at most "
            f"{math.ceil(100 * abs(lone.misfit.observed / lone.misfit.expected - 1))}%."
        )
    if fit.obstacle:
        parts.append(f"The model cannot be fitted to the groups: {fit.obstacle}.")
    return " ".join([*parts, "Times are in the unit of your trials."])


def _non_decision_time(lone: LoneFit) -> str:
    value, margin = float(lone.best.non_decision_time), 2 * lone.plausible.non_decision_time.std()
    if margin < 1e-9 * lone.best.decision_time:  # it was given, or is held at zero
        return rounded(value, 3)
    places = -math.floor(math.log10(float(rounded(margin, 1))))
    return f"{round(value, places):g} ± {rounded(margin, 1)}"


def methods(
    trials: Trials, design: Design, sheet: Sheet, found: Following, fit: Fit, seed: int
) -> str:
    """How the answers were reached, with the works to cite."""
    tests = pd.Series(found.tests | fit.tests, dtype=object)
    pace = (
        f", the warming up that all shared, and the mean of the {PACE} nearest trials of the same "
        + ("individual" if "individual" in design.known else design.known[0])
        if design.known
        else ""
    )
    leaning = ", allowing for practice and for how far each leant to one option"
    leaning *= bool(design.known and not design.with_own_trials)
    of_tests = {
        "choose_alike": "We tested whether pairs within groups agreed more than shuffled ones. "
        f"The effect is their excess over pairs from different trials{leaning}.",
        "move_together": "We tested whether the ranks of members' times were more correlated, "
        f"after taking from each rank the mean of like trials{pace} (after Freedman and Lane, "
        "1983, J. Bus. Econ. Stat. 1, 292).",
        "rises_with_lag": "We tested whether agreement with a trial's first choice rose with the "
        "lag after it, by holding the largest standardised rise at up to ten quantiles of the "
        "lags against each shuffle's largest.",
        "lone_fit": "The model of Bate, Pilgrim and Mann (arXiv:2606.28025), which extends that "
        "of Karamched et al. (2020, Phys. Rev. Lett. 125, 218302), was fitted to lone accuracy "
        "and five quantiles of lone times (after Ratcliff and Tuerlinckx, 2002, Psychon. Bull. "
        "Rev. 9, 438), and the misfit was tested against simulated samples.",
        "first_choice": "We tested, on both sides, whether a group's first choice came when the "
        "fastest of as many lone individuals would.",
        "delayed": "A delay in seeing and a spread of movement times were fitted to the times and "
        "sides of the choices that followed a trial's first, by minimum Hellinger distance (Beran, "
        "1977, Ann. Stat. 5, 445). The misfit with no delay, that with the best delay, and the "
        "delay's interval were judged against simulated studies that were fitted in the same way.",
    }
    parts = [
        f"Methods. Trials were analysed with decision-waves {__version__} (seed {seed}), and each "
        f"test has a level of {LEVEL:.0%}. Groups were compared with {len(found.curves)} shuffles "
        "(after Perkel, Gerstein and Moore, 1967, Biophys. J. 7, 419).",
        shuffle(design, sheet),
        *(words for name, words in of_tests.items() if name in tests),
    ]
    if "delayed" in tests:
        parts.append(f"There were {len(fit.shares['delayed'])} of those for each account.")
    if "choose_alike" in tests and not math.isnan(tests["choose_alike"].low):
        parts.append(f"The interval over the {len(found.groups)} groups is Student's.")
    left_out = {
        "The tests of following left out {} with no like trial.": (found.left_out, "trial"),
        "The response curves left out {} whose first choice may have been a guess.": (
            fit.curves.guesses(trials.groups),
            "trial",
        ),
        "Pairs left out {} in which an individual never chose.": (
            int(np.isinf(trials.members.time).sum()),
            "row",
        ),
        "No test used the {}.": (len(trials.lone_times) * (not fit.lone), "lone trial"),
    }
    parts += [words.format(counted(*many)) for words, many in left_out.items() if many[0]]
    return " ".join(parts)
