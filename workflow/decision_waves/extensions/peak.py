"""The most accurate group size, read off a curve of accuracy against size."""

import math

import numpy as np
import pandas as pd

from decision_waves.statistics.estimates import Z_95, Row


def optimum(curve: pd.DataFrame, limit: float) -> list[Row]:
    """The peak, the sizes that cannot be told from it, and the first size above `limit`."""
    peak = curve.loc[curve.value.idxmax()]
    margin = Z_95 * np.hypot(curve.standard_error, peak.standard_error)
    alike = curve.group_size[peak.value - curve.value <= margin]
    above = curve.group_size[curve.value > limit]
    at_peak = {"group_size": peak.group_size, "standard_error": peak.standard_error}
    return [
        {
            "series": "optimal_size",
            "value": peak.group_size,
            "lower": alike.min(),
            "upper": alike.max(),
        },
        {"series": "peak_accuracy", "value": peak.value, **at_peak},
        {"series": "peak_excess", "value": peak.value - limit, **at_peak},
        {"series": "limit_passed", "value": above.min() if len(above) else math.nan},
    ]
