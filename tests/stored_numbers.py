"""Simulations whose numbers are stored, and how they are reduced to a few checkable ones."""

import hashlib

import numpy as np

import decision_waves as dw

CASES = {
    "four": (dw.Model(), 4, 200, {}),
    "five hundred": (dw.Model(), 500, 10_000, {}),
    "millions": (dw.Model(drift=0.002), 10**7, 3000, {}),
    "reliable": (dw.Model(drift=3, diffusion=0.5), 40, 3000, {}),
    "alone": (dw.Model(after_reset="alone"), 20, 500, {}),
    "rational": (dw.Model(after_reset="rational"), 9, 300, {}),
    "stepwise": (dw.Model(threshold=0.5), 7, 500, {"engine": "stepwise", "dt": 1e-3}),
}


def simulated(name):
    model, size, runs, options = CASES[name]
    result = dw.simulate(model, size, runs, 1, **options)
    return [result.events, result.undecided] if size < 10**7 else [result.events]


def reduced(tables):
    """A hash of every count and choice, and a sum over each column of real numbers."""
    counts = b"".join(t.select_dtypes("integer").to_numpy(np.int64).tobytes() for t in tables)
    sums = [float(t[name].abs().sum()) for t in tables for name in t.select_dtypes("float")]
    return {"counts": hashlib.sha256(counts).hexdigest(), "sums": sums}
