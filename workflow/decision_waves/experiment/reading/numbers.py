"""A column of numbers, whose decimal and thousands marks are decided from all of its values."""

import math
import re
from numbers import Real

import numpy as np
import pandas as pd

from decision_waves.errors import InputError

PLAIN = re.compile(r"[+-]?(?:\d+|\d*(?P<decimal>[.,])\d+|\d+\.)(?:[eE][+-]?\d+)?", re.ASCII)
GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<thousands>[., '’\u202f\u2009])\d{3}(?:(?P=thousands)\d{3})*"
    r"(?:(?!(?P=thousands))(?P<decimal>[.,])\d+)?",
    re.ASCII,
)
FAR = 30  # times larger: about halfway to a factor of 1,000


def numbers(column: pd.Series, deadline: float = math.inf) -> pd.Series:
    """The cells as numbers, or NaN. Those that are numbers already stay as they are."""
    if pd.api.types.is_numeric_dtype(column):
        return column.astype(float)
    codes, cells = pd.factorize(column)
    values = np.full(len(cells) + 1, math.nan)  # the last is for missing cells, whose code is -1
    shown: set[tuple[str, str | None]] = set()  # such as ("decimal", ",")
    doubtful: dict[str, list[int]] = {".": [], ",": []}  # cells such as 1,040, by their mark
    for place, cell in enumerate(cells.tolist()):
        if isinstance(cell, Real):
            values[place] = cell
            continue
        text = str(cell).strip().replace("−", "-")
        plain, grouped = PLAIN.fullmatch(text), GROUPED.fullmatch(text)
        if found := plain or grouped:
            marks = found.groupdict()
            values[place] = float(text.replace(marks.get("thousands", ""), "").replace(",", "."))
            if plain and grouped:
                doubtful[plain["decimal"]].append(place)
            else:
                shown.update(marks.items())
    settled = np.isfinite(values) & (values > 0) & (values < deadline)
    settled[doubtful["."] + doubtful[","]] = False
    for mark, places in sorted(doubtful.items(), key=lambda each: -len(each[1])):
        if places:
            roles = {role for role, each in shown if each == mark}
            factor = _factor(roles, values[places], values[settled])
            if not factor:
                cell, row = (
                    str(cells[places[0]]).strip(),
                    column.index[np.argmax(codes == places[0])],
                )
                raise InputError(
                    f"row {row}: {column.name} is {cell!r}, and the other rows do not settle "
                    f"whether {mark!r} marks decimals or thousands. Write this one as {cell}0 for "
                    f"decimals, or as {cell}{',.'[mark == ',']}0 for thousands."
                )
            values[places], settled[places] = np.round(values[places] * factor, 3), True
    return pd.Series(values[codes], column.index)


def _factor(roles: set[str], doubtful: np.ndarray, others: np.ndarray) -> int | None:
    """1 if a mark is a decimal one, 1000 if it marks thousands, and None if nothing settles it."""
    if roles:
        return None if len(roles) > 1 else 1 if "decimal" in roles else 1000
    if not len(others) or others.max() < 100 or np.median(others) < FAR * np.median(doubtful):
        return 1
    # A few large values may be typed or codes. Many that run right up to 1,000 are not.
    return 1000 if len(others) >= 10 and 900 <= others.max() < 1000 else None
