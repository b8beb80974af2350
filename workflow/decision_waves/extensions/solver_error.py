"""The error of the rational rule's solver as its steps shrink."""

import pandas as pd

from decision_waves.engines.silence_probe import first_choice_after_a_tie

TIME, UNDECIDED, REFINEMENTS = 0.1, (2, 5, 25), (0.25, 0.5, 1, 2, 4, 8)


def convergence() -> pd.DataFrame:
    """The error in P(H+) after a tie, against the step length `x` relative to the one in use."""
    rows = []
    for undecided in UNDECIDED:
        for refinement in REFINEMENTS:
            found, expected = first_choice_after_a_tie(1.0, TIME, undecided, refinement)
            rows.append(("a", f"{undecided} undecided", 1 / refinement, abs(found - expected)))
    return pd.DataFrame(rows, columns=["panel", "series", "x", "value"])
