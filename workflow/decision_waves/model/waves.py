"""The wave rule (Bate, Pilgrim and Mann, section II B and appendix A), for every engine.

All undecided agents hold the same social information S: the sum, over every other agent, of the
evidence of the interval that this agent is known to be in. The thresholds are ±1.

A round's first decision sets S (`after_first_decision`). Each wave then cuts a piece off the
interval of indecision (`narrow`), the agents in that piece decide, and the evidence that they and
the rest give away is added to S (`information_from_wave`). The round ends when the interval stops
shrinking.

The functions take plain numbers, so they serve one group, arrays of groups, or one kind in a group.
In a mix, each kind has its own S and interval, and κ turns its beliefs into log-likelihood ratios.
"""

from typing import Any, TypeVar

import numpy as np

from decision_waves.compiler import compiled

Number = TypeVar("Number", float, np.ndarray)  # an array holds many groups at once
ROUNDING = 1e-11  # an interval that shrinks by less than this has not shrunk


@compiled
def after_first_decision(threshold: Number, evidence: float) -> Number:
    """S once a total belief has reached `threshold`: that, less the observer's own `evidence`."""
    return threshold - evidence


@compiled
def narrow(lower: Number, upper: Number, social_information: Number) -> tuple[Any, Number, Number]:
    """The choice that S now forces on some private beliefs, and the interval that is left.

    The choice is 0 if it forces none. If it overwhelms them all, the interval is a point.
    """
    new_lower = np.minimum(np.maximum(lower, -1 - social_information), upper)
    new_upper = np.maximum(np.minimum(upper, 1 - social_information), lower)
    choice = 1 * (new_upper < upper - ROUNDING) - 1 * (new_lower > lower + ROUNDING)
    return choice, new_lower, new_upper


@compiled
def information_from_wave(
    decided: Number | int,
    undecided: Number,
    before: Number,
    of_deciders: Number,
    of_the_rest: Number,
) -> Number:
    """What a wave adds to S. Each agent's evidence changes from `before` to one of the others."""
    others = undecided - 1  # an agent learns nothing from its own indecision
    return decided * (of_deciders - before) + others * (of_the_rest - before)


@compiled
def information_for_other_kinds(
    decided: int, undecided: int, before: float, of_deciders: float, of_the_rest: float
) -> float:
    """What one kind's wave adds to the S of any other kind, in the first kind's units."""
    return information_from_wave(decided, undecided + 1, before, of_deciders, of_the_rest)
