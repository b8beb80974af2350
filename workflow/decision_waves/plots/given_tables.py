"""What a table that is given to a panel holds, and what to say if that is too little."""

from collections.abc import Iterable

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.errors import InputError
from decision_waves.plots import style
from decision_waves.statistics.estimates import COLUMNS, EXPECTED

NO_RESETS = "No agent was left undecided\nin any run"


def of_one_model(data: pd.DataFrame) -> pd.DataFrame:
    """A table of estimates with every column, and with each estimate once."""
    if missing := [name for name in ("series", "value") if name not in data]:
        raise InputError(
            f"this is not a table of estimates: it lacks the column {missing[0]!r}. "
            "Use one from tabulate, or from a file in results/tables."
        )
    names = [*COLUMNS, "kind"]
    table = data.reindex(columns=names).drop_duplicates().reset_index(drop=True)
    sized = table[table.group_size.notna()]
    if sized.duplicated(["series", "group_size", "x", "lower", "kind"]).any():
        raise InputError(
            "this table has several values of one statistic at one group size. "
            "Select the rows of one scenario."
        )
    return table


def values_of(data: pd.DataFrame, series: Iterable[str]) -> pd.Series:
    """The known values of these series, from simulated runs or as expected values."""
    return data.value[data.series.str.removeprefix(EXPECTED).isin(list(series))].dropna()


def says_empty(ax: Axes, data: pd.DataFrame, series: Iterable[str], message: str) -> bool:
    """If none of these series has a value, write `message` on the panel and return True."""
    if empty := values_of(data, series).empty:
        say(ax, message)
    return empty


def say(ax: Axes, message: str) -> None:
    """Write this on a panel in place of any data."""
    ax.text(0.5, 0.5, message, ha="center", va="center", color=style.GREY, transform=ax.transAxes)
    ax.set(xticks=[], yticks=[])


def lacks(what: str) -> str:
    """The message for a table without `what`."""
    return f"This table has no\n{what}"


def lacks_of_resets(data: pd.DataFrame, what: str) -> str:
    """The message for a table without `what`, or that says so if no reset ever came."""
    resets = values_of(data, ["resets_seen", "runs_with_reset"])
    only_lone_agents = set(data.group_size.dropna()) == {1}
    return NO_RESETS if only_lone_agents or (len(resets) and not resets.any()) else lacks(what)
