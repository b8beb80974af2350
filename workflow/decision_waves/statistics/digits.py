"""How many digits of an estimate may be printed."""

import math


def decimals(wanted: int, error: float) -> int:
    """No more than `wanted`, and so few that a unit in the last is two standard errors or more.

    It is negative if not even the whole number is borne out.
    """
    return min(wanted, math.floor(-math.log10(2 * error))) if error > 0 else wanted


def formatted(value: float, error: float, wanted: int, percent: bool = False) -> str:
    """With up to `wanted` decimals. If not even its whole number is sure, with its 95% margin."""
    scale, unit = (100, "%") if percent else (1, "")
    value, error = scale * value, scale * error
    places = decimals(wanted, error)
    margin = f" ± {2 * error:,.0f}" if places < 0 else ""
    places = max(places, 0)
    return f"{round(value, places) + 0.0:,.{places}f}{margin}{unit}".replace("-", "−")
