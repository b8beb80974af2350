"""Values for the claims that need no simulation."""

import pandas as pd

from decision_waves.analysis.estimates import Estimate, as_rows, as_table
from decision_waves.analysis.illustrations.worked_example import TIME, table1, table2
from decision_waves.model import theory


def closed_forms() -> pd.DataFrame:
    """A table of estimates with no error, for α = D = θ = 1."""
    beliefs, outcomes = table1().set_index(["series", "x"]).value, table2()
    overriding = outcomes[outcomes.value == -outcomes.x]
    values = {
        "example_evidence": theory.evidence(1.0, TIME, 0, 1),
        "example_green_wave1": beliefs["Green", 1],
        "example_pink_wave1": beliefs["Pink", 1],
        "example_pink_wave2": beliefs["Pink", 2],
        "overriding_after_right": (overriding.x > 0).sum(),
        "overriding_after_wrong": (overriding.x < 0).sum(),
        "sixth_order_at_threshold": theory.image_density(1.0, 3.5, 1.0, order=6),
    }
    return as_table(as_rows({name: Estimate(float(v), 0.0) for name, v in values.items()}))
