"""A row of results/claims.csv in words that can be read alone."""

import math
import re
from typing import Any

Row = dict[str, Any]
PER_DOUBLING = math.log(2)  # slopes are stored against ln N


def paper_cell(row: Row) -> str:
    """The paper's value, or the direction that its words give."""
    printed = row["printed"]
    if row["measure"] == "slope":
        return "rises" if printed.startswith("above") else "falls"
    if row["unit"] == "points":
        printed = re.sub(r" 0(\.0)?%$", " 0", printed)
    return f"{row['hedge']} {printed}".strip()


def estimate_cell(row: Row, prefix: str = "") -> str:
    """Our value with its 99% margin, and where it was found. The prefix may be "stepwise_"."""
    value, low, high, place = (row[prefix + name] for name in ("value", "low", "high", "at"))
    if math.isnan(value):
        return ""
    if row["measure"] == "bracket" and math.isfinite(value):
        return f"between {low:.0f} and {high:.0f}{_unit(row)}"
    width = high - low if high - low > 1e-9 else 0
    margin = f" ± {_number(row, width / 2, width)}" if width else ""
    return _number(row, value, width) + margin + _unit(row) + _place(row, place)


def claim_cells(row: Row) -> dict[str, str]:
    """What a reader sees of one claim, by column."""
    return {
        "Reading": row["reading"],
        "Measure": row["statement"],
        "Group sizes": _sizes(row),
        "The paper": paper_cell(row),
        "This replication": estimate_cell(row) or row["note"],
        "A study like the paper's could see": _study_range(row),
        "With time steps of 0.0001": estimate_cell(row, "stepwise_"),
        "Verdict": row["verdict"],
    }


def _sizes(row: Row) -> str:
    sizes = row["sizes"].split()
    if len(sizes) < 2:
        return row["sizes"]
    if len(sizes) <= 5:
        listed = f"{', '.join(sizes[:-1])} and {sizes[-1]}"
    else:
        listed = f"{len(sizes)} sizes from {sizes[0]} to {sizes[-1]}"
    return {"each": "each of ", "mean": "mean over "}.get(row["measure"], "") + listed


def _study_range(row: Row) -> str:
    low, high = row["study_low"], row["study_high"]
    if not high > low or row["measure"] == "bracket":
        return ""
    if row["printed"][0].isdigit():  # a count, share or time, whose normal range may overshoot zero
        low = max(low, 0.0)
    return f"{_number(row, low, high - low)} to {_number(row, high, high - low)}{_unit(row)}"


def _place(row: Row, place: str) -> str:
    size = place.rpartition(" ")[2]
    if row["measure"] == "steps":
        return f" at worst, from groups of {size} to the next size"
    return f" at worst, in groups of {size}" if row["measure"] == "each" and place else ""


def _unit(row: Row) -> str:
    unit = row["unit"] if row["unit"] in ("", "%") else f" {row['unit']}"
    return unit + (" per doubling of group size" if row["measure"] == "slope" else "")


def _number(row: Row, value: float, width: float) -> str:
    """A value as text, with the digits that show an interval's `width` to two."""
    scale = 100.0 if row["unit"] in ("%", "points") else 1.0
    scale *= PER_DOUBLING if row["measure"] == "slope" else 1
    if not width:
        return f"{scale * value:.4g}".replace("-", "−")
    digits = max(0, 1 - math.floor(math.log10(scale * width)))
    return f"{round(scale * value, digits) + 0.0:.{digits}f}".replace("-", "−")
