"""Statistics as text."""

import math
import os
import shutil
import sys

import pandas as pd
from tqdm import tqdm

from decision_waves.engines.request import Request
from decision_waves.statistics.definitions import STATISTICS
from decision_waves.statistics.estimates import Z_95
from decision_waves.statistics.units import Counted


def say(text: str) -> bool:
    """Print above any progress bar. False if the reader has gone, as `head` does."""
    try:
        tqdm.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return False
    return True


def one_size(request: Request, summary: pd.DataFrame, expected: bool) -> str:
    """One size's statistics as text, a line each. An exact expected value has no interval."""
    width = max(map(len, summary.index))
    lines = ["", f"{f'N = {request.group_size:,}':<{width + 2}}  {'value':>10}  95% interval"]
    missing = "too rare to estimate" if expected else "never observed"
    for name, value, error in summary.itertuples():
        lowest, highest = STATISTICS[name].unit.limits(Counted(request))
        low, high = max(value - Z_95 * error, lowest), min(value + Z_95 * error, highest)
        interval = "" if expected and error == 0 else f"{low:#.4g} to {high:#.4g}"
        number, interval = ("-", missing) if math.isnan(value) else (f"{value:#.4g}", interval)
        lines.append(f"  {name:<{width}}  {number:>10}  {interval}".rstrip())
    return "\n".join(lines)


def side_by_side(summaries: dict[int, pd.DataFrame]) -> str:
    """A table with a line for each size, and a last one for each column's largest margin."""
    values, errors = (
        pd.DataFrame({f"{size:,}": summary[column] for size, summary in summaries.items()}).T
        for column in ("value", "standard_error")
    )
    cells = values.map(lambda value: "-" if math.isnan(value) else f"{value:#.4g}")
    cells.loc["95% ±"] = (Z_95 * errors.max()).map(lambda m: f"{m:.2g}" if m > 0 else "")
    names = [name.split("_") for name in cells]
    depth = max(map(len, names))
    stacked = [[""] * (depth - len(words)) + words for words in names]
    cells.columns = pd.MultiIndex.from_tuples(stacked, names=[*[None] * (depth - 1), "N"])
    text = cells.to_string(line_width=shutil.get_terminal_size().columns, sparsify=False)
    return f"\n{text}\n\nThe last line is the widest margin at any size."
