"""Simulated experiments whose truth is known, and how `compare` fares on them."""

from dataclasses import replace
from math import inf

import numpy as np
import pandas as pd

import decision_waves as dw

AGENTS, NON_DECISION_TIME = dw.Model.from_lone(accuracy=0.8, mean_time=2.8), 0.4
DELAYS = {"waves": 0.0, "delayed": 0.5, "independent": inf}  # by the account that is true
# How a wrong answer to each of the first two questions begins.
WRONG = {
    "waves": ("? There is no sign", "? No", "? Yes, if"),
    "delayed": ("? There is no sign", "? No, not even", "? No."),
    "independent": ("? Yes",),
}


def study(account, seed, lone=200, groups=20, sizes=(2, 4, 8), agents=AGENTS):
    """The trials of an experiment with so many lone trials, and so many of each size."""
    parts = [dw.simulate(agents, 1, lone, seed).choices]
    for size in sizes:
        if account == "independent":
            alone = dw.simulate(agents, 1, size * groups, seed + size * 10**6).choices
            parts.append(alone.assign(run=alone.run // size, group_size=size))
        else:
            model = replace(agents, delay=DELAYS[account])
            parts.append(dw.simulate(model, size, groups, seed).choices)
    trials = pd.concat(parts, ignore_index=True).rename(columns={"run": "trial"})
    return trials.assign(time=trials.time + NON_DECISION_TIME)


def scores(account, seed, **design):
    """What `compare` got right and wrong in one study."""
    found = dw.compare(study(account, seed, **design), seed=seed)
    own, answers = found.table[found.table.account == account], " ".join(found.sentences[1:3])
    inside = own.observed.between(own.low - 1e-9, own.high + 1e-9)
    return {
        "ranges cover": inside.mean(),
        **{
            f"{name} covered": share for name, share in inside.groupby(own.statistic).mean().items()
        },
        "delay covered": found.delay.low <= DELAYS[account] <= found.delay.high,
        "wrong answer": any(start in answers for start in WRONG[account]),
        "no delay not ruled out": "as far as" in answers,
        "too few": "too few" in answers,
        "false warning": len(found.sentences) > 4,
        "delay": np.float64(found.delay.value),
    }
