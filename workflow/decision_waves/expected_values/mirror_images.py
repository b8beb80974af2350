"""A run and its mirror image, in which H+ and H− are swapped.

The two have the same times and counts. If all that is public has the log-likelihood ratio Λ, they
occur in the ratio e^Λ : 1. That needs symmetric options, and evidence that is computed rightly.
"""

from numpy.typing import NDArray
from scipy.special import expit

from decision_waves.engines.columns import Columns


def mirror_image(events: Columns) -> Columns:
    """The images' events, as far as the statistics read them."""
    return {**events, "choice": -events["choice"]}


def shares(log_odds: NDArray) -> tuple[NDArray, NDArray]:
    """How the probability of a pair divides between the run and its image."""
    return expit(log_odds), expit(-log_odds)


def chance_correct(choice: NDArray, log_odds: NDArray) -> NDArray:
    """The probability that a choice is for H+, given the pair of histories up to that choice."""
    return shares(choice * log_odds)[0]
