"""How many digits of an estimate may be printed."""

import math


def decimals(wanted: int, error: float) -> int:
    """How many decimals to print: at most `wanted`, with the last worth two standard errors.

    It is negative if not even the whole number is borne out.
    """
    return min(wanted, math.floor(-math.log10(2 * error))) if error > 0 else wanted


def formatted(value: float, error: float, wanted: int, percent: bool = False) -> str:
    """An estimate as text, with its 95% margin if not even its whole number is sure."""
    scale, unit = (100, "%") if percent else (1, "")
    value, error = scale * value, scale * error
    places = decimals(wanted, error)
    margin = f" ± {2 * error:,.0f}" if places < 0 else ""
    places = max(places, 0)
    return f"{round(value, places) + 0.0:,.{places}f}{margin}{unit}".replace("-", "−")
