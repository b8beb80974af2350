"""The paragraphs around the answers: on the lone trials, and on the methods, for a paper."""

import math

import numpy as np

from decision_waves import __version__
from decision_waves.experiment.findings import LEVEL
from decision_waves.experiment.fit.judging import Fit
from decision_waves.experiment.fit.lone_fit import LoneFit
from decision_waves.experiment.trials import Trials
from decision_waves.experiment.wording.answers import rounded


def alone(trials: Trials, found: Fit) -> str:
    """What individuals did alone, and how near the model comes to it."""
    times, parts = trials.lone_times[np.isfinite(trials.lone_times)], []
    if len(times):
        parts.append(
            f"Alone, individuals were right in {trials.lone_correct.sum() / len(times):.0%} of "
            f"{len(times):,} trials with a choice. Their median time was "
            f"{rounded(np.median(times))}."
        )
    if lone := found.lone:
        parts.append(
            f"In the fitted model, sensing and moving take {_non_decision_time(lone)}, and the "
            "quantiles of the times are off by at most "
            f"{math.ceil(100 * abs(lone.misfit.observed / lone.misfit.expected - 1))}%."
        )
    if found.obstacle:
        parts.append(f"The model cannot be fitted to the groups: {found.obstacle}.")
    return " ".join([*parts, "Times are in the unit of your trials."])


def _non_decision_time(lone: LoneFit) -> str:
    value, margin = float(lone.best.non_decision_time), 2 * lone.plausible.non_decision_time.std()
    if margin < 1e-9 * lone.best.decision_time:  # it was given, or is held at zero
        return rounded(value, 3)
    places = -math.floor(math.log10(float(rounded(margin, 1))))
    return f"{round(value, places):g} ± {rounded(margin, 1)}"


def methods(found: Fit, match: list[str], across_sizes: bool, seed: int) -> str:
    """How the answers were reached, with the works to cite."""
    alike = [*map(repr, match), *["group size"] * (not across_sizes)]
    text = (
        f"Methods. Trials were analysed with decision-waves {__version__} (seed {seed}), and each "
        f"test has a level of {LEVEL:.0%}. The agreement of pairs within groups, and the rank "
        "correlation of their times, were compared with those after shuffling individuals among "
        f"{'group trials of the same ' + ' and '.join(alike) if alike else 'all group trials'} "
        "(after Perkel, Gerstein and Moore, 1967, Biophys. J. 7, 419)."
    )
    if found.obstacle:
        return text
    return (
        f"{text} The model of Bate, Pilgrim and Mann (arXiv:2606.28025), which extends that of "
        "Karamched et al. (2020, Phys. Rev. Lett. 125, 218302), was fitted to lone accuracy and "
        "five quantiles of lone times (after Ratcliff and Tuerlinckx, 2002, Psychon. Bull. Rev. 9, "
        "438). A delay in seeing and a spread of movement times were fitted to the times and sides "
        "of the choices that followed a trial's first, by minimum Hellinger distance (Beran, 1977, "
        "Ann. Stat. 5, 445). The misfit and the delay's interval were judged against simulated "
        "studies that were fitted in the same way."
    )
