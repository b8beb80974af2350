"""The wave rule (Bate, Pilgrim and Mann, section II B and appendix A), for every engine.

All undecided agents hold the same social information S: the sum, over every other agent, of the
evidence of the interval that this agent is known to be in. The thresholds are ±1.
"""

from typing import Any

import numpy as np

from decision_waves.compiler import compiled
from decision_waves.density.mesh import weigh
from decision_waves.engines import exact, stepwise
from decision_waves.engines.state import Log, Record, Records, Settings, log_event

ROUNDING = 1e-11  # an interval that shrinks by less than this has not shrunk


@compiled
def after_first_decision(choice: Any, evidence: Any) -> Any:
    """S once the decider's known `evidence` gives way to its revealed belief, choice − S."""
    return choice - evidence


@compiled
def narrow(lower: Any, upper: Any, social_information: Any) -> tuple[Any, Any, Any]:
    """The choice that S now forces on some private beliefs, and the interval that is left.

    The choice is 0 if it forces none. If it overwhelms them all, the interval is a point.
    """
    new_lower = np.minimum(np.maximum(lower, -1 - social_information), upper)
    new_upper = np.maximum(np.minimum(upper, 1 - social_information), lower)
    choice = 1 * (new_upper < upper - ROUNDING) - 1 * (new_lower > lower + ROUNDING)
    return choice, new_lower, new_upper


@compiled
def news(decided: Any, left: Any, before: Any, of_deciders: Any, of_the_rest: Any) -> Any:
    """What a wave adds to S, from each agent's evidence before and after it."""
    others = left - 1  # an agent learns nothing from its own indecision
    return decided * (of_deciders - before) + others * (of_the_rest - before)


@compiled
def play_waves(
    group: Record,
    density: Record,
    agents: Records,
    settings: Settings,
    rng: np.random.Generator,
    log: Log,
) -> None:
    """Play waves until everyone has decided or the interval of indecision stops shrinking."""
    while group.undecided > 0:
        choice, lower, upper = narrow(group.lower, group.upper, group.social_information)
        if choice == 0:
            return
        piece = (upper, group.upper) if choice > 0 else (group.lower, lower)
        decided = group.undecided
        if lower < upper:
            piece_mass, of_deciders = weigh(density, settings.kappa, piece[0], piece[1])
            rest_mass, of_the_rest = weigh(density, settings.kappa, lower, upper)
            if settings.step > 0:
                decided = stepwise.deciders(agents, choice, group.social_information)
            else:
                decided = exact.deciders(group.undecided, piece_mass, rest_mass, rng)
            left = group.undecided - decided
            if left > 0:
                group.social_information += news(
                    decided, left, group.evidence, of_deciders, of_the_rest
                )
                group.evidence = of_the_rest
        group.wave += 1
        group.undecided -= decided
        group.lower, group.upper = lower, upper
        log_event(log, group, choice, decided)
