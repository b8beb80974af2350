"""Which of a table's columns serves for what."""

import re
import shlex
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from decision_waves.errors import InputError, suggestion

Names: TypeAlias = str | Sequence[str]
# The headings that each role has unless the user names others, without case, spaces or a unit.
USUAL = {
    "trial": ("trial", "run"),
    "group_size": ("groupsize",),
    "time": ("time", "rt"),
    "correct": ("correct",),
}
NEEDED = ("trial", "time", "correct")
ARGUMENTS = {"--column": "columns=", "--match": "match="}  # of `compare`, for each flag


def named(columns: Mapping[str, Names] | None, match: Names | None) -> dict[str, list[str]]:
    """The headings that the user gave for each role. `match` counts as one."""
    if not isinstance(columns, Mapping | None):
        raise InputError("columns must map roles to names, as in {'time': 'Latency'}")
    for role in (role for role in columns or {} if role not in USUAL):
        raise InputError(f"a column cannot have the role {role!r}. {suggestion(str(role), USUAL)}")
    given = {**(columns or {}), "match": [] if match is None else match}
    lists = {r: [n] if isinstance(n, str | int) else list(n) for r, n in given.items()}
    return {role: list(map(str, names)) for role, names in lists.items() if names}


def roles_in(headings: list[str], given: dict[str, list[str]]) -> int:
    """How many roles a row of headings can fill, or 0 if it lacks one that is needed."""
    filled = [role for role in USUAL if all(_candidates(headings, role, given))]
    return len(filled) if set(NEEDED) <= set(filled) else 0


def choose(headings: list[str], given: dict[str, list[str]]) -> dict[str, list[int]]:
    """The places of each role's columns. `group_size` and `match` may have none."""
    candidates = {role: _candidates(headings, role, given) for role in {**USUAL, **given}}
    if "group_size" not in given and not candidates["group_size"][0]:
        del candidates["group_size"]
    if missing := [role for role, found in candidates.items() if not all(found)]:
        wanted = " or ".join(", ".join(map(repr, given.get(role, [role]))) for role in missing)
        raise refusal(f"there is no column {wanted}", headings, " ".join(map(_how, missing)))
    places: dict[str, list[int]] = {"group_size": [], "match": []}
    for role, found in candidates.items():
        if len(found) > 1 and role not in ("trial", "match"):
            raise refusal(f"only one column can be the {role}", headings, _how(role))
        for both in (each for each in found if len(each) > 1):
            names = " and ".join(repr(headings[place]) for place in both)
            raise refusal(f"the columns {names} could each be the {role}", headings, _how(role))
        places[role] = [place for (place,) in found]
    return places


def flag(role: str, *headings: str) -> str:
    """The flag that gives these columns a role, ready for a shell."""
    return f"--column {shlex.quote(role + '=' + ','.join(headings))}"


def refusal(cause: str, headings: list[str], how: str) -> InputError:
    """An error that lists the columns found, and the flag that would mend it."""
    in_python = [word for option, word in ARGUMENTS.items() if option in how]
    return InputError(
        f"{cause}. The columns are {', '.join(repr(each[:80]) for each in headings if each)}. "
        f"Say which to use with {how}, or in Python with {' and '.join(in_python)}."
    )


def _how(role: str) -> str:
    return "--match NAME" if role == "match" else flag(role, "NAME")


def _candidates(headings: list[str], role: str, given: dict[str, list[str]]) -> list[list[int]]:
    """For each column that a role takes, the places that could hold it."""
    if role in given:
        # In a flag, commas separate names, unless a heading has that very name.
        parts = ([name] if _places(headings, name) else name.split(",") for name in given[role])
        return [_places(headings, name) for names in parts for name in names]
    taken = {name for other, names in given.items() if other != "match" for name in names}
    plain = [None if heading in taken else _plain(heading) for heading in headings]
    # A column of runs beside one of trials numbers the blocks of an experiment.
    wanted = ("trial",) if role == "trial" and "trial" in plain else USUAL[role]
    return [[place for place, heading in enumerate(plain) if heading in wanted]]


def _places(headings: list[str], name: str) -> list[int]:
    """The columns of this name. Case counts only if that tells two apart."""
    alike = [p for p, each in enumerate(headings) if each.strip().lower() == name.strip().lower()]
    return [place for place in alike if headings[place] == name] or alike


def _plain(heading: str) -> str:
    return re.sub(r"[(\[].*|[_ ](m?s|secs?|seconds)$|[\W_]", "", heading.lower().strip())
