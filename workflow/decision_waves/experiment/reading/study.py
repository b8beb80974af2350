"""How the study was run: who chose, with whom, in which session and order, and on which item."""

import re

import numpy as np
import pandas as pd

from decision_waves.experiment.reading.columns import flag
from decision_waves.experiment.reading.sheet import BLANK, Sheet, differing, numbered, rows_sharing

SINGLE = ("individual", "group", "session")  # the roles that take one column each
FIRST = re.compile(r"(?<!\d)0*1(?!\d)|(?<![a-z])a$|first|lead", re.I)  # of a series of names
SLIPS = 0.02  # the share of rows in which a rule may fail by mistake


def drop_idle_columns(sheet: Sheet) -> None:
    """Take the role from columns that tell no rows apart. Of rivals, the finest keeps it."""
    for role in (role for role in (*SINGLE, "item") if role not in sheet.given):
        counts = {place: sheet.names(place, BLANK).nunique() for place in sheet.places[role]}
        for place, count in counts.items():
            if count < (1 if role == "group" else 2):  # a study may have just one group
                sheet.drop(role, place, "constant" if count else "blank")
            elif role in SINGLE and place != max(counts, key=counts.__getitem__):
                sheet.drop(role, place, f"another column is the {role}")


def how_it_was_run(sheet: Sheet, rows: pd.DataFrame) -> pd.DataFrame:
    """The columns of `Reading.rows` from `session` on. Only the rows of groups are checked."""
    together = rows.group_size > 1
    roles = [place for role in (*SINGLE, "item") for place in sheet.places[role]]
    first, *others = sheet.places["trial"]
    if others and not any(map(sheet.places.get, SINGLE)) and first not in roles:
        sheet.places["session"] = [first]  # whatever the trials are numbered within
    session, group = (_shared(sheet, role, rows) for role in ("session", "group"))
    individual = _individual(sheet, rows, numbered(group, session))
    group = _fixed_groups(sheet, rows, group, individual)
    if individual[together].nunique() <= rows.group_size.max():  # seats, which each group has
        within = group if sheet.places["group"] else session
        individual = numbered(within, individual).where(individual.notna())
    shown = {
        f"{role}_name": sheet.text(place)
        for role in ("individual", "group")
        for place in sheet.places[role]
    }
    return pd.DataFrame(
        {"individual_name": "", "group_name": "", **shown, "session": session, "group": group}
    ).assign(individual=individual, order=_order(sheet, rows), alike=_alike(sheet, rows))


def _filled(names: pd.Series, trial: pd.Series) -> pd.Series:
    """A spreadsheet saves a merged cell in one row, so a trial's only name holds for all of it."""
    if not names.isna().any() or differing(names, trial).max() > 1:
        return names
    return names.groupby(trial).transform("first")


def _shared(sheet: Sheet, role: str, rows: pd.DataFrame) -> pd.Series:
    for place in sheet.places[role]:
        names = _filled(sheet.names(place), rows.trial)
        wrong = (rows.group_size > 1) & (names.isna() | (differing(names, rows.trial) > 1))
        if sheet.serves(role, place, wrong, f"the rows of a trial need one {role}"):
            return names
    return pd.Series(np.nan, rows.index)


def _individual(sheet: Sheet, rows: pd.DataFrame, sitting: pd.Series) -> pd.Series:
    for place in sheet.places["individual"]:
        names, together = sheet.names(place), rows.group_size > 1
        copies = rows_sharing(numbered(rows.trial, names))
        twice, cause = together & (copies > 1), "each member of a trial needs a name of its own"
        # Merged trials repeat each name equally often. Kinds, such as "informed", need not.
        even = (differing(copies, rows.trial) == 1) & (differing(names, rows.trial) > 1)
        if not sheet.places["group_size"] and even[together].sum() > together.sum() / 2:
            sheet.check(
                place,
                twice & names.notna(),
                f"{cause}. Remove rows that are there twice. If trials of different groups or "
                "sessions share a name, add a column that tells those apart. If this column "
                f"does not say who chose, give {flag('individual')}",
            )
        if sheet.serves("individual", place, twice | (together & names.isna()), cause):
            if not _is_order_of_choosing(sheet, place, rows, numbered(sitting, names)):
                return names
            sheet.drop("individual", place, "it gives only the order of choosing")
    return pd.Series(np.nan, rows.index)


def _is_order_of_choosing(sheet: Sheet, place: int, rows: pd.DataFrame, names: pd.Series) -> bool:
    """Whether names such as 1, 2 and 3 always choose in the same order. They are no identities."""
    if not any(map(FIRST.search, sheet.text(place).unique())):
        return False
    names = numbered(names, rows.group_size)
    rows = rows.assign(name=names)[(rows_sharing(names) > 1) & (rows.group_size > 1)].dropna(
        subset="time"
    )
    usual = rows.groupby("trial").time.rank().groupby(rows.name).transform("mean")
    rows = rows.assign(usual=usual).sort_values(["usual", "name"])
    steps = rows.groupby("trial").time.diff().mask(rows.groupby("trial").name.diff() == 0)
    in_order = (steps > 0).sum()
    return bool(in_order >= 10 and (steps < 0).sum() < SLIPS * in_order)


def _fixed_groups(
    sheet: Sheet, rows: pd.DataFrame, group: pd.Series, individual: pd.Series
) -> pd.Series:
    """A number for each group, or NaN throughout if individuals do not stay together."""
    together = rows.group_size > 1
    group, individual = group.where(together), individual.where(together)
    for place in sheet.places["group"]:
        largest = rows.group_size.groupby(group).transform("max")
        if differing(rows.trial, group)[together].median() < 2:
            sheet.drop("group", place, "its groups have one trial each")
        elif group.nunique() == 1 < rows.group_size[together].nunique():
            sheet.drop("group", place, "constant")
        elif (differing(individual, group) / largest).median() > 1.5:  # a condition, perhaps
            sheet.places["group"], sheet.places["match"] = [], [*sheet.places["match"], place]
        else:
            return group
    # The members themselves may show it, unless their names are only those of seats.
    hashes = pd.util.hash_pandas_object(individual, index=False)
    company = numbered(hashes.groupby(rows.trial).transform("sum"), group)
    stay = differing(rows.trial, company)[together].median() > 2
    return company.where(together & stay & (individual.nunique() > rows.group_size.max()))


def _order(sheet: Sheet, rows: pd.DataFrame) -> pd.Series:
    """Sessions and trials are in the order of their numbers, or else in that of the file."""
    places, keys = sheet.places, []
    own = [place for place in places["trial"] if place not in places["group"] + places["session"]]
    for place in places["session"] + (own or places["trial"]):
        values = pd.to_numeric(sheet.text(place), errors="coerce").astype(float)
        if values[rows.group_size > 1].isna().any():
            key = sheet.names(place) if place in places["session"] else rows.trial
            values = rows.index.to_series().groupby(key).transform("min")
        keys.append(values)
    return numbered(*keys, rows.trial)


def _alike(sheet: Sheet, rows: pd.DataFrame) -> pd.Series:
    """A number that rows share if they are equal in the item, the correct side and any match."""
    together, places, keys = rows.group_size > 1, sheet.places, [rows.group_size]
    for role, place in [(r, place) for r in ("item", "match") for place in places[r]]:
        names, signs = sheet.names(place, BLANK), sheet.text(place).isin(("-", ".", "?"))
        names = _filled(names.mask(signs), rows.trial).fillna(names)
        if role == "match" and any(place in places[other] for other in (*SINGLE, "item")):
            places["match"] = [each for each in places["match"] if each != place]
            continue
        if sheet.given.get(role):
            sheet.check(place, together & names.isna(), "a column that is matched needs a value")
        names = names.fillna(-1 - rows.trial)  # then the trial is like no other
        recurs = differing(rows.trial, names.where(together))[together] > 1
        if role not in sheet.given and recurs.sum() < SLIPS * len(recurs):
            sheet.drop(role, place, "no two trials have the same")
        elif _is_order_of_choosing(sheet, place, rows, names):
            sheet.drop(role, place, "it gives only the order of choosing")
        else:
            keys.append(names)
    for place in places["choice"] * len(places["correct"]):
        if (differing(rows.side, rows.trial) > 1).sum() > together.sum() / 10:
            sheet.drop("choice", place, "it gives the members of a trial no one correct side")
        else:
            keys.append(rows.side.fillna(rows.side.groupby(rows.trial).transform("max")))
    return numbered(*keys)
