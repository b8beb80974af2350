"""The records that the kernels read and write. Fields are attributes, in Python and in Numba."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from decision_waves.compiler import compiled
from decision_waves.model.reset_rules import ResetRule

Floats: TypeAlias = NDArray[np.float64]
Record: TypeAlias = Any  # one element of a record array
Records: TypeAlias = Any

# What everyone knows about a group.
GROUP = np.dtype(
    [
        ("run", "i8"),
        ("round", "i8"),
        ("wave", "i8"),
        ("undecided", "i8"),
        ("time", "f8"),
        ("social_information", "f8"),  # S, the same for every undecided agent
        ("evidence", "f8"),  # what each undecided agent now adds to the others' S
        ("lower", "f8"),  # the interval of indecision, in private belief
        ("upper", "f8"),
    ]
)
AGENT = np.dtype([("belief", "f8"), ("undecided", "?")], align=True)
EVENT = np.dtype(
    [
        ("run", "i8"),
        ("round", "i4"),
        ("wave", "i4"),
        ("time", "f8"),
        ("choice", "i4"),
        ("decided", "i4"),
        ("undecided", "i4"),
        ("social_information", "f8"),
        ("lower", "f8"),
        ("upper", "f8"),
    ],
    align=True,
)
BELIEF = np.dtype(
    [
        ("run", "i8"),
        ("agent", "i8"),
        ("time", "f8"),
        ("private_belief", "f8"),
        ("social_information", "f8"),
    ]
)
EVENTS, RESETS, PATHS = range(3)


class Settings(NamedTuple):
    """What stays fixed while groups are simulated."""

    kappa: float
    lone_accuracy: float
    group_size: int
    step: float  # zero for the exact engine
    rule: ResetRule
    paths: bool


class Log(NamedTuple):
    """Output buffers. `rows` counts on past a full one, so the caller learns the size to use."""

    events: Records
    resets: Records
    paths: Records
    rows: NDArray[np.int64]


def records(dtype: np.dtype, count: int) -> Records:
    """A zeroed array whose elements have their fields as attributes."""
    return np.zeros(count, np.dtype((np.record, dtype)))


def copy(table: Records) -> Records:
    """A copy of a record array. NumPy copies bytes far faster than it copies records."""
    return table.view(np.uint8).copy().view(table.dtype)


def new_log(events: int, resets: int = 0, paths: int = 0) -> Log:
    """A log with room for these numbers of rows."""
    rows = np.zeros(3, np.int64)
    return Log(records(EVENT, events), records(BELIEF, resets), records(BELIEF, paths), rows)


@compiled
def log_event(log: Log, group: Record, choice: int, decided: int) -> None:
    """Note a wave, and the group as it left it."""
    row = log.rows[EVENTS]
    log.rows[EVENTS] = row + 1
    if row < len(log.events):
        event = log.events[row]
        event.run = group.run
        event["round"] = group["round"]  # in Python, .round is a method
        event.wave = group.wave
        event.time = group.time
        event.choice = choice
        event.decided = decided
        event.undecided = group.undecided
        event.social_information = group.social_information
        event.lower = group.lower
        event.upper = group.upper


@compiled
def log_beliefs(
    log: Log, table: int, run: int, time: float, social_information: float, agents: Records
) -> None:
    """Note every undecided agent's belief in the table RESETS or PATHS."""
    buffer = log.resets if table == RESETS else log.paths
    for index in range(len(agents)):
        if agents[index].undecided:
            row = log.rows[table]
            log.rows[table] = row + 1
            if row < len(buffer):
                entry = buffer[row]
                entry.run = run
                entry.agent = index
                entry.time = time
                entry.private_belief = agents[index].belief
                entry.social_information = social_information
