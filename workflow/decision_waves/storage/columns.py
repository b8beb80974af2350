"""What each column of a CSV file is. The header says so, and a new table needs no entry here.

- An *estimate* is a number that has a standard error. `X_standard_error` is the error of the column
  `X`. An error that names no column, such as `standard_error`, is that of the column before it.
- A *pick* was chosen among estimates, as the best of some sizes is. `X_alternatives` lists what
  other random numbers could have put in the column `X`.
- All else is fixed, whatever the random numbers.
"""

from collections.abc import Sequence
from itertools import pairwise

ERROR, ALTERNATIVES = "standard_error", "_alternatives"


def estimates(header: Sequence[str]) -> dict[str, str]:
    """Each column of estimates, with the column of its errors."""
    found = {}
    for before, name in pairwise(header):
        if name.endswith(ERROR):
            named = name.removesuffix(f"_{ERROR}")
            found[named if named != name and named in header else before] = name
    return found


def picks(header: Sequence[str]) -> dict[str, str]:
    """Each column of picks, with the column of its alternatives."""
    return {name: name + ALTERNATIVES for name in header if name + ALTERNATIVES in header}
