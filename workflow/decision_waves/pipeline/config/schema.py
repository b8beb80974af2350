"""Every setting, with its type and limits. The defaults are the paper's design."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Annotated, Any

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    create_model,
    model_serializer,
    model_validator,
)

from decision_waves.engines.request import ENGINES, MAX_RUNS, MAX_SEED
from decision_waves.errors import InputError
from decision_waves.model.parameters import PARAMETERS, Model, Parameter, settings
from decision_waves.pipeline.config import values
from decision_waves.pipeline.config.scenarios import PAPER, Scenario, expand
from decision_waves.validation import positive_number

DELAY_RANGE = (0.001, 1.0)  # of the extension's, which needs room to halve the gap


def _count(low: int, high: int) -> BeforeValidator:
    return BeforeValidator(lambda value: values.count(value, low, high))


def _distinct(parse: Callable[[Any], Iterable[Any]]) -> BeforeValidator:
    return BeforeValidator(lambda value: tuple(dict.fromkeys(parse(value))))


def _swept(parameter: Parameter) -> Any:
    """The type of a parameter in a scenario: one value, or the several of a sweep."""
    read = values.reader(parameter)

    def several(value: Any) -> Iterable[Any]:
        return (
            map(read, values.several(value)) if parameter.words else values.positives(value, read)
        )

    return Annotated[tuple[Any, ...], _distinct(several), Field(min_length=1)]


def _own_gaps(value: Any) -> list[float]:
    return [Model(look_every=number).gap for number in values.positives(value)]


def _own_delays(value: Any) -> list[float]:
    return [positive_number("a delay", number, DELAY_RANGE) for number in values.positives(value)]


def _kappas(value: Any) -> list[float]:
    return [Model(drift=number).kappa for number in values.positives(value)]


Sizes = Annotated[tuple[int, ...], BeforeValidator(values.sizes)]
Positives = Annotated[tuple[float, ...], _distinct(values.positives), Field(min_length=1)]
OwnGaps = Annotated[tuple[float, ...], _distinct(_own_gaps), Field(min_length=1)]  # in θ²/D


class _Section(BaseModel):
    """A section of the config, whose dump leaves out what is not set."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_serializer(mode="wrap")
    def _without_unset(self, dump: Callable[[Any], dict[str, Any]]) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if value is not None}


def _with_parameters(defaults: dict[str, Any]) -> Any:
    """A section with a key for each of the model's parameters. One with no default is unset."""
    keys: dict[str, Any] = {
        name: (_swept(each), (defaults[name],)) if name in defaults else (_swept(each) | None, None)
        for name, each in PARAMETERS.items()
    }
    return create_model("Parameters", __base__=_Section, **keys)


class KindEntry(_with_parameters({})):  # type: ignore[misc]
    """One kind in a `mix`. A parameter that it does not set is the scenario's."""

    share: Positives


class Entry(_with_parameters(settings(Model()))):  # type: ignore[misc]
    """One entry under `scenarios`. A parameter with several values makes it a sweep."""

    mix: dict[str, KindEntry] | None = None

    @model_validator(mode="after")
    def _within_limits(self) -> "Entry":
        expand("", self.model_dump())
        return self


class Config(BaseModel):
    """The validated settings. config.yaml and docs/configuration.md describe each."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    seed: Annotated[int, _count(0, MAX_SEED)] = 1
    runs: Annotated[int, _count(1, MAX_RUNS)] = 10_000
    effort: Annotated[float, BeforeValidator(values.effort)] = 1.0
    group_sizes: Annotated[Sizes, Field(min_length=1)] = values.sizes(
        "1-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100"
    )
    large_group_sizes: Sizes = (125, 150, 175, 200, 250, 300, 350, 400, 450, 500)
    engine: Annotated[str, BeforeValidator(lambda value: values.word(value, ENGINES))] = "exact"
    dt: Annotated[float, BeforeValidator(values.positive)] = 1e-4
    scenarios: dict[str, Entry] = Field(
        default_factory=lambda: {name: Entry(**settings(model)) for name, model in PAPER.items()}
    )
    lone_agents: Annotated[int, _count(1, MAX_RUNS)] = 100_000
    resampled_groups: Annotated[int, _count(1, 10**6)] = 1000
    histogram_sizes: Sizes = (5, 10, 15, 20, 50)
    histogram_bins: Annotated[int, _count(2, 1000)] = 40
    dpi: Annotated[int, _count(30, 600)] = 200
    shard_runs: Annotated[int, _count(1, 10**5)] = 10_000
    site_kappas: Annotated[int, _count(2, 101)] = 21
    extension_effort: Annotated[int, _count(1, 100)] = 4
    extension_sizes: Annotated[Sizes, Field(min_length=1)] = values.sizes(
        "2-6, 8, 10, 15, 20, 30, 50, 70, 100"
    )
    extension_mix_sizes: Annotated[Sizes, Field(min_length=1)] = values.sizes(
        "1-3, 5, 10, 20, 30, 50, 100, 300, 1000, 10000"
    )
    extension_selfish_sizes: Annotated[Sizes, Field(min_length=1)] = values.sizes(
        "1-3, 5, 7, 10, 20, 50, 100"
    )
    extension_kappas: Annotated[tuple[float, ...], _distinct(_kappas), Field(min_length=1)] = tuple(
        _kappas([0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 3, 5])
    )
    extension_gaps: OwnGaps = (0.001, 0.003, 0.01, 0.1)
    extension_peak_gaps: OwnGaps = (0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02)
    extension_delays: Annotated[tuple[float, ...], _distinct(_own_delays), Field(min_length=1)] = (
        0.002,
        0.01,
        0.05,
    )

    @cached_property
    def expanded(self) -> dict[str, Scenario]:
        """Every scenario by name, with sweeps spelt out."""
        found: dict[str, Scenario] = {}
        for name, entry in self.scenarios.items():
            for scenario in expand(name, entry.model_dump()):
                if found.setdefault(scenario.name, scenario) is not scenario:
                    raise InputError(f"two scenarios are named {scenario.name!r}")
        return found
