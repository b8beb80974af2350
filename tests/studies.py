"""Simulated experiments whose truth is known. This code shares nothing with the engines.

A lone individual is right about 80% of the time, in about 3.2 s.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numba
import numpy as np
import pandas as pd

DRIFT, NOISE, MOVEMENT = 0.21, 0.56, 0.4  # with thresholds at ±1
ITEMS, TOGETHER = 12, 30  # the trials for which a group stays together
DESIGN = {1: 300, 2: 60, 4: 60, 8: 60}  # trials of each size
STEP = 0.005  # seconds
SITES = 51  # of the lattice up to the threshold: odd, so that nobody is at 0 when the first chooses
REACH = 8 * SITES


@numba.njit
def step_beliefs(drift, threshold, start, pull, quorum, rng):
    """One group's times and choices. Each sees the others' choices 0.4 s late.

    With a lead of M among those, it gains a drift of pull × M^0.66 (after Tump, Pleskac and
    Kurvers, Sci. Adv. 6, eabb0266, 2020), and follows at once if M reaches the quorum.
    """
    size, now = len(drift), 0.0
    belief, times, sides = np.full(size, start), np.full(size, np.inf), np.zeros(size)
    while times.max() == np.inf:
        now += STEP
        lead = sides[times <= now - 0.4].sum()
        for one in np.flatnonzero(sides == 0):
            belief[one] += (drift[one] + pull * np.sign(lead) * abs(lead) ** 0.66) * STEP
            belief[one] += NOISE * math.sqrt(STEP) * rng.standard_normal()
            if abs(lead) >= quorum or abs(belief[one]) >= threshold[one]:
                times[one] = now - STEP * rng.random()
                sides[one] = np.sign(lead) if abs(lead) >= quorum else np.sign(belief[one])
    return times, sides > 0


@numba.njit
def _cut(chance, odds, first, last):
    """Take some sites out of the public chances, and return the evidence of being on them."""
    right = wrong = 0.0
    for site in range(max(first, 0), min(last, len(chance))):
        right, wrong, chance[site] = right + chance[site], wrong + chance[site] * odds[site], 0.0
    return math.log(right / wrong) / math.log(odds[REACH - 1]) if right > 0 else 0.0


@numba.njit
def walk_the_model(size, delay, rng):
    """One group of the paper's agents, whose beliefs walk on a lattice. Evidence is in sites."""
    tick = (1 / SITES / NOISE) ** 2
    log_odds = 2 * DRIFT / NOISE**2 / SITES  # of one site
    up, late = 1 / (1 + math.exp(-log_odds)), round(delay / tick)
    odds, chance = np.exp(-log_odds * np.arange(-REACH, REACH + 1)), np.zeros(2 * REACH + 1)
    chance[REACH] = 1.0  # of each site for an undecided agent, as the others know it
    site, times, sides = np.full(size, REACH), np.full(size, np.inf), np.zeros(size)
    news = np.zeros(late + 1)  # what the others' states were worth, up to `late` ticks ago
    social = banked = waiting = 0.0
    ticks, undecided = 0, size
    while undecided:
        ticks += 1
        chance[1:-1] = up * chance[:-2] + (1 - up) * chance[2:]
        for one in range(size):
            site[one] += 1 if rng.random() < up else -1
        if late:
            social = news[(ticks - late) % len(news)]
        wave = 0
        while undecided:  # with no delay, once for each wave
            low = REACH + math.floor(-SITES - social + 1e-6) + 1
            high = REACH + math.ceil(SITES - social - 1e-6)
            left, before = chance.sum(), undecided
            below, above = _cut(chance, odds, 0, low), _cut(chance, odds, high, len(chance))
            for one in range(size):
                if sides[one] == 0 and not low <= site[one] < high:
                    times[one], sides[one] = ticks * tick, 1 if site[one] >= high else -1
                    banked, undecided = banked + (above if sides[one] > 0 else below), undecided - 1
            if late or wave:
                waiting = _cut(chance.copy(), odds, low, high)
            if late:
                news[ticks % len(news)] = banked + (undecided - 1) * waiting
                break
            if (wave == 0 and undecided == before) or (wave and chance.sum() == left):
                social = banked + (undecided - 1) * waiting
                break
            social, wave = banked + (undecided - 1) * waiting, wave + 1
    return times, sides > 0


def _trials(play, design, rng):
    """The rows of a study, from a function that plays one trial."""
    rows = []
    for size, count in design.items():
        for trial in range(count):
            item, group = rng.integers(ITEMS), f"{size}-{trial // TOGETHER}"
            times, correct = play(size, item, group)
            rows += [
                (trial, size, *each, item, f"{group}-{member}")
                for member, each in enumerate(zip(times, correct, strict=True))
            ]
    columns = ["trial", "group_size", "time", "correct", "item", "individual"]
    return pd.DataFrame(rows, columns=columns)


def others(
    rng,
    design,
    difficulty=0.0,
    side=0.0,
    differ=False,
    company=(1.0, 1.0),
    together=False,
    pull=0.0,
    quorum=math.inf,
    copying=0.0,
):
    """Individuals who are not the model's. `company` scales their drift and their threshold."""
    of_item, of_group = np.exp(difficulty * rng.standard_normal(ITEMS)), {}

    def play(size, item, group):
        own = of_group.setdefault(group, np.exp(differ * rng.normal(0, [0.4, 0.2], (size, 2))))
        drift, threshold = (own * (company if size > 1 else 1)).T
        start = side if item % 2 else -side
        times, correct = step_beliefs(
            DRIFT * of_item[item] * drift, threshold.copy(), start, pull, float(quorum), rng
        )
        if together:
            times = np.minimum(times, times.min() + rng.uniform(0.4, 0.6, size))
        return copy_the_first(times + rng.uniform(0.3, 0.5, size), correct, copying, rng)

    return _trials(play, design, rng)


def copy_the_first(times, correct, share, rng):
    """Some who have not chosen about 0.5 s after the first then choose as it did."""
    first, then = times.argmin(), times.min() + rng.uniform(0.4, 0.6, len(times))
    copies = (rng.random(len(times)) < share) & (times > then)
    return np.where(copies, then, times), np.where(copies, correct[first], correct)


def model(
    rng, design, delay=0.5, vary=0.0, skew=0.0, guesses=0.0, slow=0.0, frames=0, apart=0.0, polls=0
):
    """The model's agents, as untidy as asked.

    Movement times `vary` by up to so much, or their logarithm has the standard deviation `skew`, or
    they fall in two clusters so far `apart`. A touchscreen `polls` so many times a second.
    """
    trials = _trials(lambda size, *_: walk_the_model(size, delay, rng), design, rng)
    rows = len(trials)
    times = trials.time.to_numpy() + MOVEMENT + rng.uniform(-vary, vary, rows)
    if skew:
        times += MOVEMENT * (rng.lognormal(0, skew, rows) - 1)
    if apart:
        times += apart * (rng.integers(2, size=rows) - 0.5)
    if polls:
        times = np.ceil(times * polls) / polls + rng.uniform(0, 0.003, rows)
    guessed = rng.random(rows) < guesses
    times = np.where(guessed, rng.uniform(0.1, 0.6, rows), times)
    times = np.where(rng.random(rows) < slow, times + rng.uniform(10, 30, rows), times)
    correct = np.where(guessed, rng.random(rows) < 0.5, trials.correct)
    return trials.assign(
        time=np.ceil(times * frames) / frames if frames else times, correct=correct
    )


def fixed_groups(rng, groups, members, trials, items, copying=0.0, pull=0.0, practice=True):
    """Groups that stay together, each meeting the items in an order of its own.

    Individuals differ in skill, caution and speed, and items in difficulty. With `practice`, all
    start a half slower and with a third less drift, and settle down over the session.
    """
    of_item, rows = np.exp(0.5 * rng.standard_normal(max(items, 1))), []
    for group in range(groups):
        skill, caution, speed = np.exp(rng.normal(0, [0.3, 0.15, 0.2], (members, 3))).T
        rounds = (rng.permutation(len(of_item)) for _ in range(math.ceil(trials / len(of_item))))
        for trial, item in enumerate(np.concatenate(list(rounds))[:trials]):
            novice = practice * math.exp(-3 * trial / trials)
            drift = DRIFT * of_item[item] * skill * (1 - novice / 3)
            times, correct = step_beliefs(drift, caution.copy(), 0.0, pull, math.inf, rng)
            times = (times + MOVEMENT) * speed * (1 + novice / 2)
            played = zip(*copy_the_first(times, correct, copying, rng), strict=True)
            rows += [(group, trial, seat, item, *each) for seat, each in enumerate(played)]
    return pd.DataFrame(rows, columns=["group", "trial", "individual", "item", "time", "correct"])


class Sort(NamedTuple):
    """A sort of study, and the model's delay if the model is true."""

    make: Callable
    delay: float | None = None


def _untidy(delay=0.5, deadline=math.inf, **untidiness):
    def make(rng, design):
        trials = model(rng, design, delay, **untidiness)
        return trials.assign(time=trials.time.where(trials.time < deadline))

    return Sort(make, delay)


NO_FOLLOWING = {
    "Independent": Sort(partial(others)),
    "Items differ in difficulty": Sort(partial(others, difficulty=0.7)),
    "A preferred side": Sort(partial(others, side=0.3)),
    "Both, and hastier in company": Sort(
        partial(others, difficulty=0.7, side=0.3, company=(1, 0.8))
    ),
    "More drift in company": Sort(partial(others, company=(1.35, 1))),
    "Individuals differ": Sort(partial(others, differ=True)),
    "Moving together only": Sort(partial(others, together=True)),
}
RIVALS = {
    **{f"Social drift of {s}": Sort(partial(others, pull=s)) for s in (0.15, 0.4, 1.0)},
    "A quorum of two": Sort(partial(others, quorum=2)),
    "70% copy the first": Sort(partial(others, copying=0.7)),
}
THE_MODEL = {
    "No delay": _untidy(0.0),
    "No delay, movement times vary": _untidy(0.0, vary=0.3),
    "A delay of 0.5 s": _untidy(),
    "Movement times vary": _untidy(vary=0.3),
    "3% fast guesses": _untidy(guesses=0.03),
    "1% very slow": _untidy(slow=0.01),
    "A deadline of 6 s": _untidy(deadline=6),
    "25 frames a second": _untidy(frames=25),
    "All five at once": _untidy(deadline=6, vary=0.3, guesses=0.03, slow=0.01, frames=25),
    "4 frames a second": _untidy(0.6, frames=4),
    "No delay, 10 frames a second": _untidy(0.0, vary=0.1, frames=10),
    "No delay, skewed movement times": _untidy(0.0, skew=0.4),
    "No delay, movement times in two clusters": _untidy(0.0, apart=0.2),
    "No delay, a touchscreen": _untidy(0.0, vary=0.02, polls=60),
}


def _fixed(*design, **options):
    return Sort(lambda rng, _: fixed_groups(rng, *design, **options))


FIXED_GROUPS = {  # their design is their own
    "Fixed groups, each item once": _fixed(14, 5, 45, 45),
    "Fixed groups, each item once, 30% copy": _fixed(14, 5, 45, 45, copying=0.3),
    "Fixed groups, items repeated": _fixed(14, 5, 48, 6),
    "Fixed groups, items repeated, 30% copy": _fixed(14, 5, 48, 6, copying=0.3),
    "Fixed groups, no items": _fixed(20, 3, 60, 0),
    "Fixed groups, no items, 30% copy": _fixed(20, 3, 60, 0, copying=0.3),
}
SORTS = NO_FOLLOWING | RIVALS | THE_MODEL | FIXED_GROUPS


def strangers(people, rng, design, copying=0.0):
    """Groups of real lone trials that had the same item. No row is used twice."""
    left = {
        item: rng.permutation(rows[["time", "correct"]].to_numpy()).tolist()
        for item, rows in people.groupby("item")
    }
    rows = []
    for size, count in design.items():
        for trial in range(count):
            item = rng.choice([item for item, unused in left.items() if len(unused) >= size])
            times, correct = np.transpose([left[item].pop() for _ in range(size)])
            played = zip(*copy_the_first(times, correct, copying, rng), strict=True)
            rows += [(trial, size, *each, item) for each in played]
    return pd.DataFrame(rows, columns=["trial", "group_size", "time", "correct", "item"])


def fixed_strangers(people, rng, in_order, copying=0.0):
    """Real individuals in groups of three that stay together, and who speed up as they go.

    A group's trials are the items that all three had, or else each one's trials `in_order`.
    """
    chosen, rows = rng.permutation(people.individual.unique()), []
    for group, names in enumerate(chosen[: 45 if in_order else 120].reshape(-1, 3)):
        own = people[people.individual.isin(names)]
        if in_order:
            own = own.assign(trial=own.groupby("individual").cumcount(), item=0)
        else:
            own = own[own.groupby("item").time.transform("size") == 3]
            items = rng.permutation(own.item.unique())
            own = own.assign(trial=pd.Index(items).get_indexer(own.item))
        own = own.assign(time=own.time * (1 + np.exp(-3 * own.trial / own.trial.max()) / 2))
        own = own.sort_values("trial")
        trials = zip(
            *(own[name].to_numpy().reshape(-1, 3) for name in ("time", "correct")), strict=True
        )
        times, correct = np.hstack([copy_the_first(*each, copying, rng) for each in trials])
        rows.append(own.assign(group=group, time=times, correct=correct))
    return pd.concat(rows)


def study(sort, seed, design=DESIGN):
    """The trials of one study of a sort."""
    return SORTS[sort].make(np.random.default_rng([seed, list(SORTS).index(sort)]), design)
