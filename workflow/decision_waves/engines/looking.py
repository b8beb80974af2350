"""Agents who see one another only at the times τ, 2τ, 3τ and so on.

Between looks, social information S stands still. A look shows one of three outcomes for each agent
who was undecided at the last: H+, H− or still undecided. S then jumps by their evidence. Whoever
that pushes past a threshold decides at once, which the others see at the next look. They cannot
tell it from reaching the same threshold by diffusion.

With a delay of m gaps, those outcomes have the same evidence, but it reaches S m looks later.
Whoever is undecided then was undecided before, so the undecided still share one S.

For steady watching, the looks are counted from the first decision instead of from time 0. That
decision, and any that a look sets off, then reaches S exactly m + 1 gaps after it is made. The
first wave answers it alone: other choices of the first gap count one look later.

The whole run is round 0, and `group.wave` is the number of the latest look.
"""

import math
from typing import NamedTuple

from decision_waves.compiler import compiled, inlined, piece
from decision_waves.density.absorption import absorbed
from decision_waves.density.diffusion import diffuse_evenly
from decision_waves.density.mesh import cut, evidence_of, masses
from decision_waves.engines.cascade import decide_first
from decision_waves.engines.state import Context, Deciders, Engine, Group, log_choices, log_event
from decision_waves.model.waves import information_from_wave, narrow
from decision_waves.records import Floats


@piece
class WatchNowAndThen(NamedTuple):
    """A way of watching in which all agents see one another only at the same moments."""

    gap: float  # τ
    # What S would be without a delay, at each of the last m + 1 looks. Look j is at j mod (m + 1).
    queue: Floats
    steady: bool  # whether these looks stand for steady watching

    def play_round(self, engine: Engine, group: Group, context: Context) -> None:
        group.time, _, choice = engine.wait(group, context, 0.0, math.inf)
        decide_first(group, context, 0, choice, False)
        log_choices(context, 1, choice, group.time)
        if group.undecided == 0:
            return
        _until_first_news(engine, group, context, self, choice)
        kind, density = context.kinds[0], context.densities[0]
        # The density is brought up to date only if S leaves someone a chance to stay undecided.
        behind = group.time
        while group.undecided > 0:
            choice, lower, upper = narrow(kind.lower, kind.upper, kind.social_information)
            if lower == upper:
                _overwhelm(engine, group, context, self.gap, choice)
            else:
                diffuse_evenly(density, kind.kappa, behind, kind.lower, group.time)
                _until_next_look(engine, group, context, self, lower, upper)
                behind = self.gap


@compiled
def _until_first_news(
    engine: Engine, group: Group, context: Context, looks: WatchNowAndThen, first_choice: int
) -> None:
    """Play on until the first decision is seen. So far, all decide as lone agents."""
    kind, start, gap = context.kinds[0], context.densities[0], looks.gap
    for place in range(len(looks.queue)):
        looks.queue[place] = 0.0
    first_look, lead = _looks_to_cover(group.time, gap), first_choice
    if looks.steady:
        first_look, group.looks_from = 1, group.time
    for look in range(first_look, first_look + len(looks.queue)):
        now, then = group.time, group.looks_from + look * gap
        up = absorbed(start, kind.kappa, 1.0, now, then)
        down = absorbed(start, kind.kappa, -1.0, now, then)
        undecided = 1 - absorbed(start, kind.kappa, 1.0, 0.0, now).plus / kind.lone_accuracy
        ups, downs = engine.unseen_deciders(group, context, then - now, up, down, undecided)
        kind.undecided -= ups.number + downs.number
        group.decided_log_odds += kind.kappa * (ups.number - downs.number)
        # A lone agent's choice has the evidence ±1, and its silence has none.
        lead += ups.number - downs.number
        if kind.undecided > 0:
            news = first_choice if looks.steady and look == 1 else lead
            kind.social_information = _delayed(looks.queue, look, float(news))
        _take_look(group, context, look, gap, ups, downs)
        if group.undecided == 0:
            return


@inlined
def _delayed(queue: Floats, look: int, undelayed: float) -> float:
    """Put a look's S in the queue, and give the oldest there, which agents now act on."""
    queue[look % len(queue)] = undelayed
    return queue[(look + 1) % len(queue)]


@inlined
def _has_news(queue: Floats, social_information: float) -> bool:
    """Whether S will change without any further decision."""
    news = False
    for place in range(len(queue)):
        news = news or queue[place] != social_information
    return news


@compiled
def _overwhelm(engine: Engine, group: Group, context: Context, gap: float, choice: int) -> None:
    """Let all the undecided choose, since S has pushed every belief past one threshold."""
    kind = context.kinds[0]
    everyone = engine.deciders(kind, choice, True, 0.0, 0.0, context.rng)
    log_choices(context, everyone, choice, group.time)
    kind.undecided = 0
    group.decided_log_odds += kind.kappa * everyone * kind.evidence
    _take_last_look(group, context, group.wave + 1, gap, choice, Deciders(everyone, 0.0))


@compiled
def _until_next_look(
    engine: Engine,
    group: Group,
    context: Context,
    looks: WatchNowAndThen,
    lower: float,
    upper: float,
) -> None:
    """Play the gap after a look that has left only beliefs from `lower` to `upper` undecided."""
    kind, density, kappa = context.kinds[0], context.densities[0], context.kinds[0].kappa
    gap, queue = looks.gap, looks.queue
    floor, ceiling = -1 - kind.social_information, 1 - kind.social_information
    top, bottom = max(kind.upper, ceiling), min(kind.lower, floor)

    # Some are pushed past a threshold. Masses come in pairs, under p+ and under p−.
    above = masses(density, kappa, upper, kind.upper)
    below = masses(density, kappa, kind.lower, lower)
    rest = masses(density, kappa, lower, upper)
    cut(density, kappa, lower, upper)
    pushed_up = _push(engine, group, context, 1, above, rest[0], ceiling, top)
    pushed_down = _push(engine, group, context, -1, below, rest[0], bottom, floor)
    kind.lower, kind.upper = floor, ceiling
    if group.undecided == kind.undecided == 1 and not _has_news(queue, kind.social_information):
        _finish_alone(engine, group, context, gap)
        return

    # Others reach a threshold by diffusion.
    up, down = (
        absorbed(density, kappa, ceiling, 0.0, gap),
        absorbed(density, kappa, floor, 0.0, gap),
    )
    ups, downs = engine.unseen_deciders(group, context, gap, up, down, rest[0])
    kind.undecided -= ups.number + downs.number
    group.decided_log_odds += kappa * (ups.number * ceiling + downs.number * floor)
    ups = Deciders(ups.number + pushed_up, ups.waited)
    downs = Deciders(downs.number + pushed_down, downs.waited)

    # The next look shows only each agent's outcome.
    if kind.undecided > 0:
        of_up = evidence_of(above[0] + up.plus, above[1] + up.minus, kappa, ceiling, top)
        of_down = evidence_of(below[0] + down.plus, below[1] + down.minus, kappa, bottom, floor)
        staying = rest[0] - up.plus - down.plus, rest[1] - up.minus - down.minus
        of_silence, before = evidence_of(*staying, kappa, floor, ceiling), kind.evidence
        learnt = information_from_wave(ups.number, kind.undecided, before, of_up, of_silence)
        learnt += downs.number * (of_down - before)
        undelayed = queue[group.wave % len(queue)] + learnt
        kind.social_information = _delayed(queue, group.wave + 1, undelayed)
        kind.evidence = of_silence
    _take_look(group, context, group.wave + 1, gap, ups, downs)


@inlined
def _push(
    engine: Engine,
    group: Group,
    context: Context,
    choice: int,
    piece: tuple[float, float],
    rest: float,
    lower: float,
    upper: float,
) -> int:
    """How many agents lie in the `piece` from `lower` to `upper`, and so make this choice now."""
    kind = context.kinds[0]
    pushed = engine.deciders(kind, choice, False, piece[0], rest, context.rng)
    log_choices(context, pushed, choice, group.time)
    kind.undecided -= pushed
    evidence = evidence_of(piece[0], piece[1], kind.kappa, lower, upper)
    group.decided_log_odds += kind.kappa * pushed * evidence
    return pushed


@inlined
def _finish_alone(engine: Engine, group: Group, context: Context, gap: float) -> None:
    """Let the last agent decide. It has nobody to learn from, so its looks are skipped."""
    kind = context.kinds[0]
    spell, _, choice = engine.wait(group, context, 0.0, math.inf)
    log_choices(context, 1, choice, group.time + spell)
    kind.undecided = 0
    group.decided_log_odds += kind.kappa * (choice - kind.social_information)
    look = group.wave + _looks_to_cover(spell, gap)
    _take_last_look(group, context, look, gap, choice, Deciders(1, spell))


@compiled
def _looks_to_cover(spell: float, gap: float) -> int:
    """How many looks it takes to see a decision. One made at a look's moment is seen at it."""
    return math.ceil(spell / gap * (1 - 2e-11))  # gaps and steps have 12 digits


@compiled
def _take_last_look(
    group: Group, context: Context, look: int, gap: float, choice: int, last: Deciders
) -> None:
    nobody = Deciders(0, 0.0)
    ups, downs = (last, nobody) if choice > 0 else (nobody, last)
    _take_look(group, context, look, gap, ups, downs)


@compiled
def _take_look(
    group: Group, context: Context, look: int, gap: float, ups: Deciders, downs: Deciders
) -> None:
    """Move the clock on to a look, and note each choice that it shows, or that it shows none."""
    kind, since = context.kinds[0], group.time
    group.wave, group.time, group.undecided = look, group.looks_from + look * gap, kind.undecided
    for choice, deciders in ((1, ups), (-1, downs)):
        if deciders.number > 0:
            when = since + deciders.waited / deciders.number
            log_event(context, group, 0, choice, deciders.number, when, kind.evidence)
    if ups.number + downs.number == 0:
        log_event(context, group, 0, 0, 0, math.nan, kind.evidence)
