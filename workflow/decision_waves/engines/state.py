"""What the kernels read and write."""

from typing import NamedTuple, Protocol

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from decision_waves.compiler import inlined
from decision_waves.density.absorption import Absorbed
from decision_waves.density.mesh import Density
from decision_waves.records import Int32, Records, records

EVENTS, RESETS, PATHS, CHOICES = range(4)


class Group:
    """What everyone knows about a group as a whole."""

    run: int
    round: int
    wave: int
    undecided: int
    time: float
    looks_from: float  # the time from which looks are counted
    decided_log_odds: float  # the log-likelihood ratio of H+ to H−, from those who have decided
    # For a group that is taken up at its first reset: as in `Kind`.
    social_information: float
    evidence: float
    lower: float
    upper: float
    # For a group whose first decision has been drawn beforehand. Otherwise the choice is 0.
    first_time: float
    first_kind: int
    first_choice: int


class Kind:
    """The agents of one kind. Beliefs are in units of their own θ."""

    kappa: float
    lone_accuracy: float
    pace: float  # how fast their own time, in units of their θ²/D, runs on the group's clock
    size: int
    first_agent: int
    undecided: int
    social_information: float  # S, the same for every undecided one
    evidence: float  # what each undecided one now adds to the others' S
    lower: float  # the interval of indecision, in private belief
    upper: float
    # Their part in the present wave.
    choice: int
    decided: int
    wave_log_odds: float  # what the wave adds to the public log-likelihood ratio


class Event:
    """A wave, and one kind as it left it. With looks, a look and one of the choices it showed."""

    run: int
    round: Int32
    wave: Int32
    time: float
    choice: Int32
    decided: Int32
    undecided: Int32
    kind: Int32
    social_information: float
    lower: float
    upper: float
    mean_decision_time: float  # earlier than `time` if the decisions were seen only at a look
    # In a group of one kind, the log-likelihood ratio of all that is now public.
    public_log_odds: float


class Belief:
    """An agent's private belief and social information at one moment."""

    run: int
    agent: int
    kind: Int32
    time: float
    private_belief: float
    social_information: float


class Choice:
    """One agent's decision, where the events hold only the mean time of several."""

    luck: float  # uniform, and drawn beforehand, so that timing a choice moves no other draw
    time: float
    choice: int


class Log(NamedTuple):
    """Output buffers. `rows` counts on past a full one, so the caller learns the size to use."""

    events: Records[Event]
    resets: Records[Belief]
    paths: Records[Belief]
    choices: Records[Choice]  # a row for each agent, or none if they are not wanted
    rows: NDArray[np.int64]


class Context(NamedTuple):
    """What groups are played with: their kinds, each kind's public density, chance and a log."""

    kinds: Records[Kind]
    densities: Records[Density]
    rng: Generator
    log: Log


class Deciders(NamedTuple):
    """How many agents made one choice in a spell, and how long they waited."""

    number: int
    waited: float  # from the start of the spell, summed over them


class Engine(Protocol):
    """What the loop of rounds asks of an engine."""

    def begin(self, group: Group, context: Context) -> None:
        """Prepare for a new run."""

    def wait(
        self, group: Group, context: Context, velocity: float, limit: float
    ) -> tuple[float, int, int]:
        """The time to the next decision, its kind and its choice.

        Meanwhile S grows at `velocity`. The choice is 0 if the time `limit` comes first.
        """

    def deciders(
        self, kind: Kind, choice: int, overwhelmed: bool, piece: float, rest: float, rng: Generator
    ) -> int:
        """How many of a kind's undecided agents a wave tips into `choice`.

        `piece` and `rest` are the masses under p+ of what it cuts off and of what it leaves.
        """

    def unseen_deciders(
        self,
        group: Group,
        context: Context,
        spell: float,
        up: Absorbed,
        down: Absorbed,
        mass: float,
    ) -> tuple[Deciders, Deciders]:
        """Who reaches H+ and who H− in a spell in which nobody sees the others.

        Of the `mass` of p+ that is undecided, the two bounds absorb `up` and `down`.
        """

    def log_undecided(self, group: Group, context: Context) -> None:
        """Note the beliefs of any agents whom round 0 has left undecided."""


def new_log(events: int, resets: int = 0, paths: int = 0) -> Log:
    buffers = records(Event, events), records(Belief, resets), records(Belief, paths)
    return Log(*buffers, records(Choice, 0), np.zeros(4, np.int64))


@inlined
def log_choices(context: Context, number: int, choice: int, time: float) -> None:
    """Note that this many agents made a choice at one time, if single choices are wanted."""
    log = context.log
    for _ in range(min(number, len(log.choices) - log.rows[CHOICES])):
        entry = log.choices[log.rows[CHOICES]]
        entry.choice, entry.time = choice, time
        log.rows[CHOICES] += 1


@inlined
def log_event(
    context: Context, group: Group, k: int, choice: int, decided: int, when: float, evidence: float
) -> None:
    """Note a wave, and the kind `k` as it left it.

    Its deciders chose at the mean time `when`. Each undecided one now shows `evidence`.
    """
    log, kind = context.log, context.kinds[k]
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
        event.undecided = kind.undecided
        event.kind = k
        event.social_information = kind.social_information
        event.lower = kind.lower
        event.upper = kind.upper
        event.mean_decision_time = when
        event.public_log_odds = group.decided_log_odds + kind.kappa * kind.undecided * evidence
