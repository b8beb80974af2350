"""What each individual chose, and when."""

import pandas as pd

from decision_waves.experiment.reading.columns import flag
from decision_waves.experiment.reading.numbers import numbers
from decision_waves.experiment.reading.sheet import BLANK, MISSING, Sheet

RIGHT, WRONG = ("true", "t", "yes", "y"), ("false", "f", "no", "n")
NEVER_CHOSE = "For an individual who never chose, leave the time blank"


def choices(sheet: Sheet, deadline: float) -> pd.DataFrame:
    """`time`, `correct` and, if known, the correct `side`. All are NaN for one who never chose.

    If no option is right, `correct` marks the commoner choice.
    """
    (place,) = sheet.places["time"]
    time = numbers(sheet.table.iloc[:, place], deadline)
    timed = ~sheet.text(place).str.lower().isin(MISSING) & ~(time >= deadline)
    sheet.check(place, time < 0, f"a time cannot be negative. {NEVER_CHOSE}")
    cause = f"it must be a number above 0. {NEVER_CHOSE}. {_another(sheet, 'time')}"
    sheet.check(place, timed & ~time.between(0, 1e12, "neither"), cause)
    correct, option = _correct(sheet, timed), _option(sheet, timed)
    answer = correct if sheet.places["correct"] else option
    side = (option - correct).abs()
    return pd.DataFrame({"time": time, "correct": answer, "side": side}).where(
        answer.notna(), axis=0
    )


def _correct(sheet: Sheet, timed: pd.Series) -> pd.Series:
    for place in sheet.places["correct"]:
        words = sheet.text(place).str.lower()
        if not sheet.places["choice"] or not words.isin(MISSING).all():
            correct = numbers(sheet.table.iloc[:, place])
            correct = correct.mask(words.isin(RIGHT), 1).mask(words.isin(WRONG), 0)
            chose = timed & ~words.isin(MISSING)
            cause = f"it must be 1 or 0, or yes or no. {_another(sheet, 'correct')}"
            sheet.check(place, chose & ~correct.isin((0, 1)), cause)
            return correct.where(chose)
        sheet.drop("correct", place, "blank")
    return pd.Series(float("nan"), timed.index)


def _option(sheet: Sheet, timed: pd.Series) -> pd.Series:
    """1 for the commoner of two words and 0 for the other, so that it matters not what they are."""
    for place in sheet.places["choice"]:
        words = sheet.names(place, BLANK).where(timed)
        counts = words.groupby(words, sort=False).size().sort_values(ascending=False, kind="stable")
        third, cause = words.isin(counts.index[2:]), "a choice must be one of two options"
        if not sheet.places["correct"] and len(sheet.places["choice"]) == 1:
            sheet.check(place, third, f"{cause}. {NEVER_CHOSE}. {_another(sheet, 'choice')}")
        elif len(counts) < 2:
            sheet.drop("choice", place, "constant" if len(counts) else "blank")
        if place in sheet.places["choice"] and sheet.serves("choice", place, third, cause):
            sheet.places["choice"] = [place]
            return words.isin(counts.index[:1]).astype(float).where(words.notna())
    return pd.Series(float("nan"), timed.index)


def _another(sheet: Sheet, role: str) -> str:
    listed = ", ".join(repr(heading[:80]) for heading in sheet.table if heading)
    return f"If this is the wrong column of {listed}, name another with {flag(role, 'NAME')}"
