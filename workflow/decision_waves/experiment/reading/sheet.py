"""A table whose columns have roles. A column loses its role if its cells cannot serve."""

from collections.abc import Sequence

import pandas as pd

from decision_waves.errors import InputError
from decision_waves.experiment.reading.columns import choose

BLANK = ("", "na", "nan", "n/a", "#n/a", "null")
MISSING = (*BLANK, "none", "-", ".", "?")  # these four may also name an item or an option


class Sheet:
    """The table, and for each role the places of its columns. Rows keep their line numbers."""

    def __init__(self, table: pd.DataFrame, given: dict[str, list[str]]) -> None:
        self.table, self.given, self.places = table, given, choose(list(table), given)
        self.reasons: dict[int, str] = {}  # why a column lost its role

    def headings(self, role: str) -> list[str]:
        return list(self.table.columns[self.places[role]])

    @property
    def unused(self) -> list[int]:
        used = {place for each in self.places.values() for place in each}
        return [place for place in range(self.table.shape[1]) if place not in used]

    def text(self, place: int) -> pd.Series:
        return self.table.iloc[:, place].astype("string").fillna("").str.strip()

    def names(self, place: int, missing: tuple[str, ...] = MISSING) -> pd.Series:
        """A number for each name, or NaN. `Left` is `left`, and `1.0` or `01` is `1`."""
        codes, cells = pd.factorize(self.text(place))
        plain = cells.str.lower().str.replace(r"\s+", " ", regex=True)
        plain = plain.str.replace(r"^(-?)0*(\d+)(?:[.,]0*)?$", r"\1\2", regex=True)
        numbers = pd.factorize(plain.where(~plain.isin(missing)), sort=True)[0][codes]
        return pd.Series(numbers, self.table.index).where(numbers >= 0)

    def check(self, place: int, wrong: pd.Series, cause: str) -> None:
        """Refuse the table at the first of these rows."""
        if wrong.any():
            row = wrong.idxmax()
            heading, cell = self.table.columns[place], self.text(place)[row][:40]
            raise InputError(f"row {row}: {heading} is {cell!r}, but {cause}.")

    def drop(self, role: str, place: int, reason: str) -> None:
        """Take a column's role away."""
        self.places[role] = [each for each in self.places[role] if each != place]
        self.reasons[place] = reason

    def serves(self, role: str, place: int, wrong: pd.Series, cause: str) -> bool:
        """Whether no row is wrong. If one is, the role is dropped, or refused if it was given."""
        if self.given.get(role):
            self.check(place, wrong, cause)
        elif wrong.any():
            self.drop(role, place, f"see row {wrong.idxmax()}: {cause}")
        return not wrong.any()


def listed_rows(rows: Sequence[int]) -> str:
    """As in "rows 2, 3, 5, 7, 11 and 20 more"."""
    return f"row{'s' * (len(rows) > 1)} {some(rows, 5)}"


def some(names: Sequence[object], most: int) -> str:
    return ", ".join(map(str, names[:most])) + f" and {len(names) - most:,} more" * (
        len(names) > most
    )


def numbered(*keys: pd.Series) -> pd.Series:
    """A number that rows share if they are equal in all the keys. It rises with them."""
    return keys[0].groupby(list(keys), dropna=False).ngroup()


def rows_sharing(key: pd.Series) -> pd.Series:
    """For each row, how many have its key."""
    return key.groupby(key).transform("size")


def differing(values: pd.Series, key: pd.Series) -> pd.Series:
    """For each row, how many different values those with its key have."""
    return values.groupby(key, dropna=False).transform("nunique")
