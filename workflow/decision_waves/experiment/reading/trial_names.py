"""Which rows make one trial. Trials may be numbered afresh in each group or session."""

import re

import pandas as pd

from decision_waves.errors import InputError
from decision_waves.experiment.reading.choices import NEVER_CHOSE
from decision_waves.experiment.reading.columns import flag, refusal
from decision_waves.experiment.reading.numbers import numbers
from decision_waves.experiment.reading.repeats import refuse_joined_trials, refuse_repeated_rows
from decision_waves.experiment.reading.sheet import Sheet, differing, numbered, rows_sharing

MANY = 5  # groups that share a trial's number. So many are not kinds of member, such as "naive".
TWOSOME = re.compile("pair|dyad|couple", re.I)
GROUP_LIKE = re.compile(
    r"group|sess|block|dyad|pair|team|shoal|school|flock|tank|room|cond|\b(run|day|date)\b", re.I
)


def trial_of_each_row(sheet: Sheet, choices: pd.DataFrame, joins: list[int]) -> pd.Series:
    """A number for each trial. If the file does not settle what a trial is, it is refused."""
    naming = sheet.places["trial"]
    trial = numbered(*map(sheet.names, naming))
    if sheet.places["group_size"]:
        return _of_stated_size(sheet, trial)
    _check_named(sheet, naming)
    named_alike = trial
    for role in ("session", "group"):
        for place in sheet.places[role]:
            if _numbered_within(sheet, role, place, trial, named_alike):
                naming, trial = [place, *naming], numbered(trial, sheet.names(place))
                _check_named(sheet, naming)
    refuse_repeated_rows(sheet, rows := choices.assign(trial=trial))
    # To turn either role off is to say that the trials are not numbered within anything else.
    if [] not in (sheet.given.get("group"), sheet.given.get("session")):
        _check_unused_columns(sheet, trial)
        refuse_joined_trials(rows, joins)
    return trial


def _of_stated_size(sheet: Sheet, trial: pd.Series) -> pd.Series:
    (place,) = sheet.places["group_size"]
    sizes = numbers(sheet.table.iloc[:, place])
    sheet.check(place, ~(sizes >= 1) | (sizes % 1 != 0), "it must be a whole number from 1 up")
    _check_any_name(sheet, sizes > 1)
    # A lone trial is one row, whatever its name.
    trial = numbered(sizes, trial, trial.index.to_series().where(sizes == 1, 0))
    group, session = ([*map(sheet.names, sheet.places[role])] for role in ("group", "session"))
    readings = [numbered(trial, *more) for more in ([], group, session, group + session)]
    trial = max(readings, key=lambda each: (rows_sharing(each) == sizes).sum())
    found = rows_sharing(trial)
    if (found == sizes).all():
        return trial
    row = (found != sizes).idxmax()
    name = " ".join(sheet.text(place)[row] for place in sheet.places["trial"])
    cause = (
        f"row {row}: trial {name[:80]!r} has a group_size of {sizes[row]:.0f}, but {found[row]} "
        f"row{'s' * int(found[row] > 1)}"
    )
    if found[row] < sizes[row]:
        raise InputError(f"{cause}. It needs one for each individual. {NEVER_CHOSE}.")
    mending = (
        sheet.table.columns[place]
        for place in sheet.unused
        if (rows_sharing(numbered(trial, sheet.names(place))) == sizes).all()
    )
    how = flag("trial", next(mending, "GROUP"), *sheet.headings("trial"))
    cause += ". Rows may be there twice, or trials may be numbered within each group"
    raise refusal(cause, list(sheet.table), how)


def _check_any_name(sheet: Sheet, needed: pd.Series | bool) -> None:
    places = sheet.places["trial"]
    unnamed = pd.concat(map(sheet.names, places), axis=1).isna().all(axis=1)
    sheet.check(places[0], unnamed & needed, "every row needs the name of its trial")


def _check_named(sheet: Sheet, naming: list[int]) -> None:
    """A row may lack a part of its trial's name only if it is alone, and no group lacks a row."""
    _check_any_name(sheet, True)
    names = {place: sheet.names(place) for place in naming}
    sizes = rows_sharing(numbered(*names.values()))
    for place, own in names.items():
        if own.isna().any():
            rest = numbered(*(each for other, each in names.items() if other != place))
            short = (sizes < sizes.groupby(own).transform("max")).groupby(rest).transform("any")
            cause = (
                "a group's rows need their trial's whole name. Fill it in. If this individual was "
                "alone, give it a name of its own there, or add a column group_size"
            )
            sheet.check(place, own.isna() & ((sizes > 1) | short), cause)


def _numbered_within(
    sheet: Sheet, role: str, place: int, trial: pd.Series, named_alike: pd.Series
) -> bool:
    """Whether rows of one name that differ in their group, or their session, are several trials."""
    names = sheet.names(place)
    sizes = rows_sharing(numbered(trial, names))
    if (names.isna() & (differing(names, trial) > 1)).any():
        return True  # and then the blanks are refused, unless they are lone trials
    # A name in just one row of a trial is a merged cell. One in each row is a kind of member.
    divides = (names.notna() & sizes.between(2, rows_sharing(trial) - 1)).any()
    if sheet.given.get(role) or not divides:
        return divides or (role in sheet.given and differing(names, trial).max() > 1)
    if role == "session":
        groups = [*map(sheet.names, sheet.places["group"])]
        parts = numbered(trial, names, *groups)
        if _steady(parts, names) or _parts_namesakes(sheet, trial, names):
            return True
    else:
        many = differing(names.where(sizes > 1), named_alike).max() >= MANY
        pairs = sizes.max() == 2 and TWOSOME.search(sheet.table.columns[place])
        if pairs or (many and _steady(numbered(trial, names), names)):
            return True
    raise _two_readings(sheet, place, trial, role)


def _check_unused_columns(sheet: Sheet, trial: pd.Series) -> None:
    """Refuse trials that seem to be numbered within each value of a column that has no role."""
    stretches = (trial != trial.shift()).sum()  # of the file, each with rows of one trial
    for place in sheet.unused:
        names = sheet.names(place)
        sizes = rows_sharing(parts := numbered(trial, names))
        if not (names.notna() & sizes.between(2, rows_sharing(trial) - 1)).any():
            continue
        named = bool(GROUP_LIKE.search(sheet.table.columns[place].replace("_", " ")))
        signs = (
            named + _steady(parts, names) + int(differing(names.where(sizes > 1), trial).max() > 2)
        )
        # With groups and members known, a column such as their age is not a further group.
        suspect = signs > 1 and (
            named or not (sheet.places["group"] and sheet.places["individual"])
        )
        if suspect or parts.nunique() == stretches or _parts_namesakes(sheet, trial, names):
            free = [role for role in ("group", "session") if not sheet.places[role]]
            raise _two_readings(sheet, place, trial, next(iter(free), "trial"))


def _steady(parts: pd.Series, names: pd.Series) -> bool:
    """Whether each name mostly has the same number of rows in a trial, as a group has."""
    sizes = rows_sharing(parts)
    most = sizes.groupby(names).transform("max")
    return bool((sizes == most)[most > 1].sum() > 0.6 * (most > 1).sum())


def _parts_namesakes(sheet: Sheet, trial: pd.Series, names: pd.Series) -> bool:
    """Whether an individual is in a trial twice, but not once the trials are split by `names`."""
    for place in sheet.places["individual"]:
        known = [*map(sheet.names, [place, *sheet.places["group"]])]
        return numbered(trial, names, *known).is_unique > numbered(trial, *known).is_unique
    return False


def _two_readings(sheet: Sheet, place: int, trial: pd.Series, role: str) -> InputError:
    heading, parts = sheet.table.columns[place], numbered(trial, sheet.names(place))
    split = flag(role, heading, *sheet.headings("trial") * (role == "trial"))
    keep = "add a column group_size" if role == "trial" else f"give {flag(role)}"
    return InputError(
        f"rows with the same trial differ in {heading!r}, and the file does not settle what that "
        f"means. If trials are numbered within each of those, there are {parts.nunique():,} trials "
        f"of up to {rows_sharing(parts).max():,}: give {split}. If the members of one trial may "
        f"differ in it, there are {trial.nunique():,} of up to {rows_sharing(trial).max():,}: "
        f"{keep}. In Python, use columns=, with None to turn a role off."
    )
