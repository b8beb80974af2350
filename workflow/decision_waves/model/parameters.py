"""The parameters that every agent shares."""

import math
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from decision_waves.errors import InputError
from decision_waves.model.reset_rules import PAPERS_RULE, RESET_RULES
from decision_waves.validation import (
    ROUNDING,
    exceeds,
    finite_number,
    one_of,
    positive_number,
    zero_or_positive,
)

Default = TypeVar("Default")

KAPPA_RANGE = (0.001, 30.0)
GAP_RANGE = (1e-4, 1e6)  # of the time between looks, in units of θ²/D
MAX_DELAY = 1000  # gaps between looks
STEADY_DELAY_RANGE = (2e-4, 1e9)  # of a delay with no `look_every`, in units of θ²/D

# The methods that a parameter can be known to. Each engine is one too, under its own name.
SUMS = "sums"  # over round 0's outcomes, in `expected` and in Fig. 5
MIRROR_IMAGES = "mirror images"  # of whole runs whose first decision is drawn beforehand
CLOSED_FORMS = "closed forms"  # `lone_accuracy` and `infinite_group_accuracy`
_WHOLE_RUNS = ("exact", "stepwise", "leaping", MIRROR_IMAGES, CLOSED_FORMS)


class Parameter(NamedTuple):
    """What the config, the command, the figures and stored files know of a `Model`'s field."""

    symbol: str
    meaning: str
    aliases: tuple[str, ...] = ()  # other names for it, in the config and as flags
    words: tuple[str, ...] = ()  # its possible values, if it is not a number
    # Such a parameter is 0 in the paper, and while it is 0 it is left out of metadata and titles.
    beyond_the_paper: bool = False
    is_time: bool = False  # which cannot be negative, as others beyond the paper can
    # The methods that take it into account, or None for all. No other is used unless the
    # parameter has its default value.
    known_to: tuple[str, ...] | None = ()

    def check(self, name: str, value: object) -> float | str:
        """The value in its standard type, or an error that says why it is not allowed."""
        if self.words:
            return one_of(name, value, self.words)
        if not self.beyond_the_paper:
            return positive_number(name, value)
        return zero_or_positive(name, value) if self.is_time else finite_number(name, value)


def _parameter(default: Default, symbol: str, meaning: str, **more: Any) -> Default:
    return field(default=default, metadata={"parameter": Parameter(symbol, meaning, **more)})


@dataclass(frozen=True)
class Model:
    """Agents whose private beliefs follow dy = α dt + √(2D) dW until they reach ±θ.

    Args:
        drift: α, the rate at which evidence for the true option H+ arrives.
        diffusion: D, the noise in that evidence.
        threshold: θ, the total belief at which an agent decides.
        after_reset: what agents left undecided by round 0 make of each other.
            "lump_sum" (the paper): the others' silence counts only at the next decision.
            "alone": they ignore everyone else. "rational": silence counts continuously.
        look_every: τ. If it is not 0, agents see one another's decisions only at the times τ, 2τ,
            3τ and so on. With 0, as in the paper, they see and answer them at once.
        delay: δ. On its own, agents watch steadily and see each choice this long after it is made.
            With `look_every`, each look shows the group as it was this long ago, and the delay
            must be a whole number of those gaps, up to 1,000.

    Raises:
        ValueError: if α, D or θ is not positive, if αθ/D is outside 0.001 to 30, or if
            `after_reset` is none of those three. Also if `look_every` is neither 0 nor from
            1e-4 to 1e6 times θ²/D, if a `delay` is not such a number of gaps or is on its own
            under 2e-4 θ²/D, or if either is given together with "alone" or "rational".

    Example:
        >>> model = dw.Model(drift=0.5, threshold=4)
        >>> model.kappa, round(model.lone_accuracy, 2)
        (2.0, 0.88)
    """

    drift: float = _parameter(
        1.0, "α", "the rate at which evidence arrives", aliases=("alpha",), known_to=None
    )
    diffusion: float = _parameter(
        1.0, "D", "the noise in that evidence", aliases=("D",), known_to=None
    )
    threshold: float = _parameter(
        1.0, "θ", "the belief that decides", aliases=("theta",), known_to=None
    )
    after_reset: str = _parameter(
        PAPERS_RULE,
        "RULE",
        "after a reset",
        words=tuple(RESET_RULES),
        known_to=(*_WHOLE_RUNS, SUMS),
    )
    look_every: float = _parameter(
        0.0,
        "τ",
        "the time between looks at the others",
        beyond_the_paper=True,
        is_time=True,
        known_to=_WHOLE_RUNS,
    )
    delay: float = _parameter(
        0.0,
        "δ",
        "how long a choice takes to be seen",
        beyond_the_paper=True,
        is_time=True,
        known_to=_WHOLE_RUNS,
    )

    def __post_init__(self) -> None:
        for name, parameter in PARAMETERS.items():
            object.__setattr__(self, name, parameter.check(name, getattr(self, name)))
        if not KAPPA_RANGE[0] <= self.kappa <= KAPPA_RANGE[1]:
            raise InputError(
                f"drift × threshold / diffusion is {self.kappa:.12g}, outside the limits "
                f"of {KAPPA_RANGE[0]:g} to {KAPPA_RANGE[1]:g}"
            )
        if self.look_every or self.delay:
            self._check_looks()

    def _check_looks(self) -> None:
        if self.after_reset != PAPERS_RULE:
            raise InputError(
                f"{'look_every' if self.look_every else 'delay'} cannot be combined with "
                f"after_reset {self.after_reset!r}: agents who take time to see have no resets"
            )
        name, limits = (
            ("look_every", GAP_RANGE) if self.look_every else ("delay", STEADY_DELAY_RANGE)
        )
        value, (low, high) = getattr(self, name), (limit * self.time_scale for limit in limits)
        if exceeds(low, value) or exceeds(value, high):
            raise InputError(
                f"{name} is {value:.12g}, but must be 0 or from {low:.12g} to {high:.12g} "
                f"({limits[0]:g} to {limits[1]:g} times threshold² / diffusion)"
            )
        if not (self.look_every and self.delay):
            return
        gaps = self.delay / self.look_every
        if not (0.5 < gaps < MAX_DELAY + 0.5 and math.isclose(gaps, round(gaps), rel_tol=ROUNDING)):
            look_every, delay = _nearest_pair(self.look_every, self.delay, low, high)
            raise InputError(
                f"delay is {self.delay:.12g} and look_every is {self.look_every:.12g}, but a delay "
                f"must be a whole number of gaps between looks, from 1 to {MAX_DELAY:,}. "
                f"Try look_every={look_every:.12g} with delay={delay:.12g}."
            )

    @classmethod
    def from_lone(cls, accuracy: float, mean_time: float) -> "Model":
        """The agents who, when alone, are this accurate and take this long to decide.

        Choices and times cannot reveal the scale of beliefs, so the threshold is set to 1.

        Args:
            accuracy: the share of right choices, above 0.5 and below 1.
            mean_time: in any unit, without the time that sensing and moving take.

        Returns:
            A `Model` whose times are in the unit of `mean_time`.

        Raises:
            ValueError: if either is outside its range.

        Example:
            >>> model = dw.Model.from_lone(accuracy=0.8, mean_time=2.8)
            >>> round(model.drift, 4), round(model.diffusion, 4)
            (0.2143, 0.1546)
        """
        accuracy = finite_number("accuracy", accuracy)
        if not 0.5 < accuracy < 1:
            raise InputError(f"accuracy must be a share above 0.5 and below 1, not {accuracy:g}")
        kappa = math.log(accuracy / (1 - accuracy))
        drift = math.tanh(kappa / 2) / positive_number("mean_time", mean_time)
        return cls(drift, drift / kappa)

    def __repr__(self) -> str:
        return f"Model({', '.join(f'{name}={value!r}' for name, value in settings(self).items())})"

    @property
    def has_waves(self) -> bool:
        """Whether agents see and answer one another at once, which makes waves and resets."""
        return not (self.look_every or self.delay)

    @cached_property
    def kappa(self) -> float:
        """κ = αθ/D, to 12 digits so that rounding cannot tell equivalent models apart."""
        return float(f"{self.drift * self.threshold / self.diffusion:.12g}")

    @property
    def time_scale(self) -> float:
        """θ²/D, the unit in which models of equal κ have equal times."""
        return self.threshold**2 / self.diffusion

    @property
    def gap(self) -> float:
        """`look_every` in units of θ²/D, rounded as κ is."""
        return _in_own_time(self, self.look_every)

    @property
    def gaps_of_delay(self) -> int:
        """The delay as a multiple of `look_every`, or 0 if there is no such gap."""
        return round(self.delay / self.look_every) if self.look_every else 0

    @property
    def lone_accuracy(self) -> float:
        """The probability p that a lone agent, or any group's first decider, chooses H+."""
        return math.nan if unknown_to(CLOSED_FORMS, self) else 1 / (1 + math.exp(-self.kappa))

    @property
    def infinite_group_accuracy(self) -> float:
        """The limit of accuracy as the group grows.

        In the paper's model it is (1 + p)/2: all follow a right first decision, and half follow a
        wrong one. With looks, only those err who have chosen H− before a look shows any choice.
        For steady watching with a delay, no formula is known and this is NaN.
        """
        if self.has_waves:
            return (1 + self.lone_accuracy) / 2
        if not self.look_every:
            return math.nan
        from decision_waves.model import theory  # here, because the workflow starts without NumPy

        first_news = self.gap * (1 + self.gaps_of_delay)
        return 1 - (1 - self.lone_accuracy) * theory.decided_by(self.kappa, first_news)


PARAMETERS: dict[str, Parameter] = {each.name: each.metadata["parameter"] for each in fields(Model)}
BEYOND_THE_PAPER = {name: 0.0 for name, each in PARAMETERS.items() if each.beyond_the_paper}


def settings(model: Model) -> dict[str, Any]:
    """The parameters by name. The paper's model has none of those beyond the paper."""
    return {k: value for k, value in asdict(model).items() if value or k not in BEYOND_THE_PAPER}


def unknown_to(method: str, model: Model) -> list[str]:
    """The parameters that a model sets, but that an engine or a shortcut would ignore."""
    return [
        name
        for name, each in PARAMETERS.items()
        if getattr(model, name) != getattr(Model, name)
        and not (each.known_to is None or method in each.known_to)
    ]


def in_own_units(model: Model) -> Model:
    """The equivalent model with D = θ = 1. Every parameter that has no unit is kept."""
    times: dict[str, Any] = {
        name: _in_own_time(model, getattr(model, name))
        for name, each in PARAMETERS.items()
        if each.is_time
    }
    return replace(model, drift=model.kappa, diffusion=1.0, threshold=1.0, **times)


def as_in_the_paper(model: Model) -> Model:
    """Agents with the same α, D and θ, who do all else as the paper's do."""
    return Model(model.drift, model.diffusion, model.threshold)


def with_gap(model: Model, gap: float) -> Model:
    """Agents with the same α, D and θ, who look at the others every `gap` θ²/D."""
    return replace(as_in_the_paper(model), look_every=gap * model.time_scale)


def _in_own_time(model: Model, time: float) -> float:
    return float(f"{time / model.time_scale:.12g}")


def _nearest_pair(gap: float, delay: float, low: float, high: float) -> tuple[float, float]:
    """A valid `look_every` from `low` to `high`, and `delay`. The delay is kept if it can be."""
    delay = min(max(delay, low), MAX_DELAY * high)
    fewest, most = math.ceil(delay / high), min(math.floor(delay / low), MAX_DELAY)
    gaps = max(round(min(delay / gap, most)), fewest)
    return delay / gaps, delay
