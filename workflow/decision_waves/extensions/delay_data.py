"""The rows of the figures on the two kinds of delay."""

import numpy as np
import pandas as pd

from decision_waves.statistics.estimates import EXPECTED

PAPERS, SMALL = "The paper's model", 17  # the largest group in the experiment that the paper cites


def two_kinds_of_delay(looks: pd.DataFrame, delays: pd.DataFrame) -> pd.DataFrame:
    """Accuracy with looks (a) and with delays (b, and c for small groups).

    The rows marked d hold the effect of half the gap, which has a figure of its own.
    """
    together = looks[(looks.panel == "a") & (looks.series == EXPECTED + "accuracy")]
    names = together.scenario.str.replace("gap=", "τ = ").replace("τ = 0", PAPERS)
    delays = delays.assign(series=delays.delay.map("δ = {:g}".format).replace("δ = 0", PAPERS))
    delays = delays.rename(
        columns={"accuracy": "value", "accuracy_standard_error": "standard_error"}
    )
    usual = delays[delays.role == "usual gap"]
    both = delays[delays.role == "half the gap"].merge(usual, on=["series", "group_size"])
    change = both.assign(
        value=both.value_x - both.value_y,
        standard_error=np.hypot(both.standard_error_x, both.standard_error_y),
    )
    panels = [together.assign(series=names), usual, usual[usual.group_size <= SMALL], change]
    columns = ["series", "group_size", "value", "standard_error"]
    lettered = zip("abcd", panels, strict=True)
    rows = pd.concat(each[columns].assign(panel=letter) for letter, each in lettered)
    # `x` is a series' place among the delays, which gives it one colour in every panel.
    places = {name: place for place, name in enumerate(usual.series.unique())}
    places |= {name: place for place, name in enumerate(names.unique())}
    return rows.assign(x=rows.series.map(places))


def half_the_gap(both_kinds: pd.DataFrame) -> pd.DataFrame:
    """The effect of half the gap, taken from the rows of `two_kinds_of_delay`."""
    return both_kinds[both_kinds.panel == "d"].assign(panel="a")
