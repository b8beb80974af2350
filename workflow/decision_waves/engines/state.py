"""What the kernels read and write."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from decision_waves.compiler import compiled
from decision_waves.model.reset_rules import ResetRule
from decision_waves.records import Int32, Records, records

EVENTS, RESETS, PATHS = range(3)


class Group:
    """What everyone knows about a group."""

    run: int
    round: int
    wave: int
    undecided: int
    time: float
    social_information: float  # S, the same for every undecided agent
    evidence: float  # what each undecided agent now adds to the others' S
    banked: float  # the evidence of all who have decided
    revealed_next: float  # everyone's evidence, at round 1's first decision
    lower: float  # the interval of indecision, in private belief
    upper: float


class Agent:
    """What only the stepwise engine knows."""

    belief: float
    undecided: bool


class Event:
    """A wave, and the group as it left it."""

    run: int
    round: Int32
    wave: Int32
    time: float
    choice: Int32
    decided: Int32
    undecided: Int32
    social_information: float
    lower: float
    upper: float


class Belief:
    """An agent at one moment."""

    run: int
    agent: int
    time: float
    private_belief: float
    social_information: float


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

    events: Records[Event]
    resets: Records[Belief]
    paths: Records[Belief]
    rows: NDArray[np.int64]


def new_log(events: int, resets: int = 0, paths: int = 0) -> Log:
    """A log with room for these numbers of rows."""
    rows = np.zeros(3, np.int64)
    return Log(records(Event, events), records(Belief, resets), records(Belief, paths), rows)


@compiled
def log_event(log: Log, group: Group, choice: int, decided: int) -> None:
    """Note a wave, and the group as it left it."""
    row = log.rows[EVENTS]
    log.rows[EVENTS] = row + 1
    if row < len(log.events):
        event = log.events[row]
        event.run = group.run
        event.round = group.round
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
    log: Log, table: int, run: int, time: float, social_information: float, agents: Records[Agent]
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
