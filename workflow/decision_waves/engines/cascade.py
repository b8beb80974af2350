"""A round's waves, one after another. The model says where each cuts, an engine who decides."""

import numpy as np

from decision_waves.compiler import compiled
from decision_waves.density.mesh import Density, weigh
from decision_waves.engines import exact, stepwise
from decision_waves.engines.state import (
    Agent,
    Group,
    Log,
    Settings,
    log_event,
)
from decision_waves.model.waves import narrow, news
from decision_waves.records import Records


@compiled
def play_waves(
    group: Group,
    density: Density,
    agents: Records[Agent],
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
        decided, piece_mass, of_deciders = group.undecided, 0.0, group.evidence
        if lower < upper or group.wave == 0:  # until wave 1, that evidence is the reset's
            piece_mass, of_deciders = weigh(density, settings.kappa, piece[0], piece[1])
        if lower < upper:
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
        group.banked += decided * of_deciders
        group.undecided -= decided
        group.lower, group.upper = lower, upper
        log_event(log, group, choice, decided)
