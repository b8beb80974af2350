"""A run and its mirror image, in which H+ and H− are swapped.

The two have the same times and counts. If all that is public has the log-likelihood ratio Λ, they
occur in the ratio e^Λ : 1. That needs symmetric options, and evidence that is computed rightly.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from decision_waves.engines.columns import Columns


def mirror_image(events: Columns) -> Columns:
    """The events with H+ and H− swapped, as far as the statistics read them."""
    return {**events, "choice": -events["choice"]}


def weights(
    log_odds: NDArray, own: NDArray | float = 1.0, other: NDArray | float = 1.0
) -> tuple[NDArray, NDArray]:
    """The weights of a run and its image. With the defaults, they are e^Λ : 1 and sum to one.

    Without images, the run would weigh `own`, and one with the other first choice `other`. Either
    could have been drawn to stand for the pair, so neither ends up heavier than that.
    """
    odds = log_odds + np.log(other / own)
    return own * expit(odds), other * expit(-odds)


def chance_correct(choice: NDArray, log_odds: NDArray) -> NDArray:
    """The probability that a choice is for H+, given the pair of histories up to that choice."""
    return weights(choice * log_odds)[0]
