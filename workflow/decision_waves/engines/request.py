"""What to simulate, checked against the limits before any work starts."""

import math
from dataclasses import dataclass
from functools import cached_property

from decision_waves.errors import InputError
from decision_waves.model.mix import Mix, models
from decision_waves.model.parameters import GAP_RANGE, MAX_DELAY, Model, unknown_to
from decision_waves.model.reset_rules import RESET_RULES, ResetRule
from decision_waves.validation import exceeds, positive_number, whole_number

ENGINES = ("exact", "stepwise")  # those that users can ask for; the verdicts also use "leaping"
MAX_GROUP_SIZE = 10**7
MAX_GROUP_SIZE_ALONE = 10**4  # under "alone", each undecided agent costs a round
MAX_RUNS = 10**7
MAX_SEED = 2**64 - 1
MAX_STEPS = 10**12  # over an hour on one core
MAX_STEPS_PER_RUN = 10**9  # a few seconds, which is how long Ctrl-C may have to wait
MAX_PATH_ROWS = 2 * 10**7
FEWEST_STEADY_GAPS = 9  # in a delay, when frequent looks stand for steady watching


@dataclass(frozen=True)
class Request:
    """The first `runs` runs of one model at one group size."""

    model: Model | Mix
    group_size: int
    runs: int
    seed: int
    engine: str = "exact"
    dt: float | None = None
    paths: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.model, Model | Mix):
            raise TypeError(f"model must be a decision_waves.Model or Mix, not {self.model!r}")
        for name, low, high in (
            ("group_size", 1, MAX_GROUP_SIZE),
            ("runs", 1, MAX_RUNS),
            ("seed", 0, MAX_SEED),
        ):
            object.__setattr__(self, name, whole_number(name, getattr(self, name), low, high))
        refuse_unknown(self.engine, self.model)
        if not self.rule.sees_decisions and self.group_size > MAX_GROUP_SIZE_ALONE:
            raise InputError(
                f"group_size is {self.group_size:,}, past the limit of "
                f"{MAX_GROUP_SIZE_ALONE:,} for after_reset {self.model.after_reset!r}"
            )
        if self.paths not in (True, False, None):
            raise InputError(f"paths must be True or False, not {self.paths!r}")
        if self.stepped:
            self._check_stepwise()
        elif self.dt is not None or self.paths:
            raise InputError("dt and paths need the engine 'stepwise': 'exact' takes no steps")

    @property
    def stepped(self) -> bool:
        """Whether real agents are moved, with a time step."""
        return self.engine != "exact"

    @property
    def rule(self) -> ResetRule:
        return RESET_RULES[self.model.after_reset]

    @cached_property
    def looks(self) -> tuple[float, int]:
        """The gap between looks on the group's clock, and how many gaps old their news is.

        Both are zero if agents see everything at once.
        """
        model, size = self.present[0]
        if model.delay and not model.look_every:
            return steady_looks(model, size)
        return model.gap, model.gaps_of_delay

    @property
    def gap(self) -> float:
        return self.looks[0]

    @property
    def gaps_of_delay(self) -> int:
        return self.looks[1]

    @cached_property
    def kinds(self) -> list[tuple[Model, int]]:
        """Each kind's model and number of agents, which may be none."""
        if isinstance(self.model, Model):
            return [(self.model, self.group_size)]
        return list(
            zip(models(self.model), self.model.counts(self.group_size).values(), strict=True)
        )

    @cached_property
    def present(self) -> list[tuple[Model, int]]:
        """The kinds that have agents. The first one's θ²/D is the unit of the group's clock."""
        return [kind for kind in self.kinds if kind[1]]

    @property
    def thresholds(self) -> list[float]:
        return [model.threshold for model, _ in self.kinds]

    def size_of(self, kind: int | None) -> int:
        """How many agents a kind has, or with None the whole group."""
        return self.group_size if kind is None else self.kinds[kind][1]

    @property
    def time_scale(self) -> float:
        """The unit of the group's clock."""
        return self.present[0][0].time_scale

    def pace(self, model: Model) -> float:
        """How fast a kind's own time runs on that clock. Rounded as κ is."""
        return float(f"{self.time_scale / model.time_scale:.12g}")

    @property
    def step(self) -> float:
        """The time step on that clock, rounded as κ is, or zero if there is none."""
        return float(f"{(self.dt or 0.0) / self.time_scale:.12g}")

    @property
    def looks_per_run(self) -> float:
        """Roughly, how many looks a run spends waiting for late news, or after a near-tie."""
        if not self.gap or self.group_size == 1:
            return 0.0
        model, size = self.present[0]
        lone_time = rough_first_time(model, 1)
        near_tie = math.exp(-(model.kappa**2) * size / 300) / math.sqrt(size) if size > 2 else 0.0
        # The first news is soon followed by more, the sooner the larger the group.
        waiting = min(model.delay / 2, lone_time / size**0.35)
        return (0.3 * near_tie * lone_time + waiting) / (
            model.look_every or self.gap * self.time_scale
        )

    @property
    def seconds_of_looks(self) -> float:
        """Roughly, what those looks cost. A shorter gap needs a finer mesh."""
        return self.looks_per_run * 3e-6 / math.sqrt(self.gap) if self.gap else 0.0

    @property
    def steps_per_run(self) -> float:
        """A rough count of the single-agent steps in one stepwise run."""
        steps = 0.0
        for model, count in self.present:
            steps += count * max(
                1.0, rough_decision_time(model, count) / self.time_scale / self.step
            )
        return steps

    def _check_stepwise(self) -> None:
        if self.dt is None:
            raise InputError("the engine 'stepwise' needs a time step, such as dt=1e-4")
        object.__setattr__(self, "dt", positive_number("dt", self.dt))
        limit = min(model.time_scale / max(1.0, model.kappa) for model in models(self.model))
        name = "look_every" if self.model.look_every else "delay"
        if self.gap and exceeds(self.dt, getattr(self.model, name)):
            raise InputError(
                f"dt is {self.dt:.12g}, but a step cannot be longer than {name}, "
                f"which is {getattr(self.model, name):.12g}"
            )
        if exceeds(self.dt, limit):
            raise InputError(
                f"dt is {self.dt:.12g}, past the limit of {limit:.12g} at which a single step "
                "carries an agent to the threshold"
            )
        total = self.steps_per_run * self.runs
        for steps, limit, what in (
            (total, MAX_PATH_ROWS if self.paths else MAX_STEPS, "in all"),
            (self.steps_per_run, MAX_STEPS_PER_RUN, "a run"),
        ):
            if steps > limit:
                raise InputError(
                    f"stepwise at dt = {self.dt:g} and group size {self.group_size:,} needs about "
                    f"{steps:.1e} steps {what}, past the limit of {limit:.0e}"
                    f"{' with paths' if self.paths else ''}. "
                    "Raise dt, ask for less, or use the engine 'exact'."
                )


def refuse_unknown(engine: str, model: Model | Mix) -> None:
    """Stop if the model sets a parameter that the engine would ignore."""
    for name in (name for kind in models(model) for name in unknown_to(engine, kind)):
        raise InputError(f"the engine {engine!r} does not know {name}. Try another engine.")


def steady_looks(model: Model, agents: int) -> tuple[float, int]:
    """The looks that stand for steady watching: their gap in θ²/D, and the age of their news.

    That age is one gap less than the delay, since a choice made at a look is shown by the next.
    The looks must also show the first choices one by one. Around a first decision at the time T,
    the rate of choices grows e-fold in about 4T², and the rough time here is up to twice T.
    """
    delay = float(f"{model.delay / model.time_scale:.12g}")
    longest_gap = (rough_first_time(model, agents) / model.time_scale) ** 2 / 3
    gaps = max(FEWEST_STEADY_GAPS, math.ceil(delay / longest_gap))
    gaps = min(gaps, MAX_DELAY, max(2, math.floor(delay / GAP_RANGE[0])))
    return float(f"{delay / gaps:.12g}"), gaps - 1


def rough_first_time(model: Model, agents: int) -> float:
    """The mean time to the first decision among these agents, to within a factor of about two."""
    lone = math.tanh(model.kappa / 2) / model.kappa
    return model.time_scale * min(lone, 0.5 / (1 + math.log(agents)))


def rough_decision_time(model: Model, agents: int) -> float:
    """Roughly, the mean time of an agent who may have to wait for a look, or decide alone."""
    news = rough_first_time(model, agents) + model.look_every + model.delay
    return min(news, rough_first_time(model, 1))
