"""A plain study for the tests of the reader, and what the reader makes of a table."""

import numpy as np
import pandas as pd

from decision_waves.experiment.reading.rows import read


def independent_rounds(groups=15, members=4, rounds=12, seed=1):
    """Groups that stay together, each with its own trials 1, 2, 3 and so on."""
    rng = np.random.default_rng(seed)
    group, trial, seat = np.indices((groups, rounds, members)).reshape(3, -1)
    return pd.DataFrame(
        {
            "group": group + 1,
            "trial": trial + 1,
            "individual": group * members + seat + 1,
            "item": np.array(["left", "right", "both"])[(trial + group) % 3],
            "time": 0.4 + rng.wald(2.8, 4, len(seat)),
            "correct": (rng.random(len(seat)) < 0.75).astype(int),
        }
    )


def meaning(trials, **options):
    """For each of the design's columns, which rows share a value. Rows are known by their time."""
    rows = read(trials, **options).rows.sort_values(["time", "correct"])
    columns = ("trial", "group", "session", "individual", "alike")
    return {name: pd.factorize(rows[name])[0].tolist() for name in columns}
