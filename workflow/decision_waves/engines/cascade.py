"""A round's waves, one after another. The model says where each cuts, an engine who decides."""

import math

import numpy as np

from decision_waves.compiler import inlined
from decision_waves.density.mesh import weigh
from decision_waves.engines import exact, stepwise
from decision_waves.engines.state import Group, Log, Members, Settings, log_event
from decision_waves.model.waves import information_for_other_kinds, information_from_wave, narrow


@inlined
def play_waves(
    group: Group, members: Members, settings: Settings, rng: np.random.Generator, log: Log
) -> None:
    """Play waves until everyone has decided or no interval of indecision shrinks."""
    kinds = members.kinds
    while group.undecided > 0:
        # Every kind acts on the social information that it held, and only then hears of the rest.
        shrunk, wave_log_odds = False, 0.0
        for k in range(len(kinds)):
            kinds[k].choice, kinds[k].decided, kinds[k].wave_log_odds = 0, 0, 0.0
            if kinds[k].undecided > 0:
                _cut_off(group, members, k, settings, rng)
                shrunk, wave_log_odds = (
                    shrunk or kinds[k].choice != 0,
                    wave_log_odds + kinds[k].wave_log_odds,
                )
        if not shrunk:
            return
        group.wave += 1
        for k in range(len(kinds)):
            kind = kinds[k]
            if kind.undecided > 0:
                kind.social_information += (wave_log_odds - kind.wave_log_odds) / kind.kappa
            if kind.undecided + kind.decided > 0:
                log_event(log, group, k, kind, kind.choice, kind.decided, kind.evidence)


@inlined
def _cut_off(
    group: Group, members: Members, k: int, settings: Settings, rng: np.random.Generator
) -> None:
    """One kind's part in a wave: who decides, and what that shows."""
    kind, density = members.kinds[k], members.densities[k]
    choice, lower, upper = narrow(kind.lower, kind.upper, kind.social_information)
    if choice == 0:
        return
    overwhelmed, before = lower == upper, kind.evidence
    piece = (upper, kind.upper) if choice > 0 else (kind.lower, lower)
    piece_mass, of_deciders, rest_mass, of_the_rest = 0.0, before, 0.0, before
    if not overwhelmed or group.wave == 0:  # until wave 1, `before` dates from the reset
        piece_mass, of_deciders = weigh(density, kind.kappa, piece[0], piece[1])
    if not overwhelmed:
        rest_mass, of_the_rest = weigh(density, kind.kappa, lower, upper)

    if settings.step > 0:
        push = choice * math.inf if overwhelmed else kind.social_information
        decided = stepwise.deciders(members.agents, kind, choice, push)
    elif overwhelmed:
        decided = kind.undecided
    else:
        decided = exact.deciders(kind.undecided, piece_mass, rest_mass, rng)

    left = kind.undecided - decided
    if left > 0:
        kind.social_information += information_from_wave(
            decided, left, before, of_deciders, of_the_rest
        )
        kind.evidence = of_the_rest
    kind.wave_log_odds = kind.kappa * information_for_other_kinds(
        decided, left, before, of_deciders, of_the_rest
    )
    kind.choice, kind.decided, kind.undecided = choice, decided, left
    kind.lower, kind.upper = lower, upper
    group.undecided -= decided
    group.decided_log_odds += kind.kappa * decided * of_deciders
