"""A round's first decision and its waves. The model says where each cuts, an engine who decides."""

from decision_waves.compiler import inlined
from decision_waves.density.mesh import cut, weigh
from decision_waves.engines.state import Context, Engine, Group, log_event
from decision_waves.model.waves import (
    after_first_decision,
    information_for_other_kinds,
    information_from_wave,
    narrow,
)


@inlined
def decide_first(group: Group, context: Context, first: int, choice: int, heeded: bool) -> None:
    """Wave 0: one agent of the kind `first` decides, which gives away its private belief."""
    leader = context.kinds[first]
    group.wave = 0
    group.undecided -= 1
    leader.undecided -= 1
    group.decided_log_odds += leader.kappa * (choice - leader.social_information)
    for k in range(len(context.kinds)):
        kind = context.kinds[k]
        kind.lower, kind.upper = -1 - kind.social_information, 1 - kind.social_information
        if kind.undecided > 0 and heeded:
            threshold = choice * (leader.kappa / kind.kappa)  # the decider's, in this kind's units
            kind.social_information = after_first_decision(threshold, kind.evidence)
    _log_first_decision(group, context, first, choice, 1)
    for k in range(len(context.kinds)):
        if k != first and context.kinds[k].undecided > 0:
            _log_first_decision(group, context, k, 0, 0)


@inlined
def _log_first_decision(group: Group, context: Context, k: int, choice: int, decided: int) -> None:
    kind, waiting = context.kinds[k], 0.0  # the evidence of still waiting, which round 0 lacks
    if group.round > 0 and kind.undecided > 0:
        waiting = weigh(context.densities[k], kind.kappa, kind.lower, kind.upper)[1]
    log_event(context, group, k, choice, decided, group.time, waiting)


@inlined
def play_waves(engine: Engine, group: Group, context: Context) -> None:
    """Play waves until everyone has decided or no interval of indecision shrinks."""
    kinds = context.kinds
    while group.undecided > 0:
        # Every kind acts on the social information that it held, and only then hears of the rest.
        shrunk, wave_log_odds = False, 0.0
        for k in range(len(kinds)):
            kinds[k].choice, kinds[k].decided, kinds[k].wave_log_odds = 0, 0, 0.0
            if kinds[k].undecided > 0:
                _play_one_kind(engine, group, context, k)
                shrunk = shrunk or kinds[k].choice != 0
                wave_log_odds += kinds[k].wave_log_odds
        if not shrunk:
            break
        group.wave += 1
        for k in range(len(kinds)):
            kind = kinds[k]
            if kind.undecided > 0:
                kind.social_information += (wave_log_odds - kind.wave_log_odds) / kind.kappa
            if kind.undecided + kind.decided > 0:
                log_event(context, group, k, kind.choice, kind.decided, group.time, kind.evidence)
    for k in range(len(kinds)):
        if kinds[k].undecided > 0:  # a reset: they are now known to lie in the last interval
            cut(context.densities[k], kinds[k].kappa, kinds[k].lower, kinds[k].upper)


@inlined
def _play_one_kind(engine: Engine, group: Group, context: Context, k: int) -> None:
    """One kind's part in a wave: who decides, and what that gives away."""
    kind, density = context.kinds[k], context.densities[k]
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

    decided = engine.deciders(kind, choice, overwhelmed, piece_mass, rest_mass, context.rng)

    undecided = kind.undecided - decided
    wave = (decided, undecided, before, of_deciders, of_the_rest)
    if undecided > 0:
        kind.social_information += information_from_wave(*wave)
        kind.evidence = of_the_rest
    kind.wave_log_odds = kind.kappa * information_for_other_kinds(*wave)
    kind.choice, kind.decided, kind.undecided = choice, decided, undecided
    kind.lower, kind.upper = lower, upper
    group.undecided -= decided
    group.decided_log_odds += kind.kappa * decided * of_deciders
