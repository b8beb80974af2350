"""Numbers and lists as a sentence has them."""

import pandas as pd

TOO_FEW = "The trials are too few to tell"


def rounded(value: float, digits: int = 2) -> str:
    """A number with so many significant digits, and no exponent unless it is huge or tiny."""
    return f"{float(f'{value:.{digits}g}'):g}"


def p_of(test: pd.Series) -> str:
    """A test's p-value in brackets. The least that its draws allow is only a bound."""
    relation = "≤" if test.p_value <= test.least_p * (1 + 1e-9) else "="
    return f" (p {relation} {rounded(test.p_value, 1 if test.p_value < 0.01 else 2)})"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def listed(words: list[str]) -> str:
    """As in "a, b and c"."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
