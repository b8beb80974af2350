"""`simulate` and `expected`, and the tables that they return."""

import inspect
from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np
import pandas as pd

from decision_waves.engines.columns import Columns
from decision_waves.engines.request import ENGINES, Request
from decision_waves.engines.simulation import Simulation
from decision_waves.errors import InputError
from decision_waves.expected_values.expectation import expectations
from decision_waves.model.mix import Mix, names, place_of
from decision_waves.model.parameters import Model
from decision_waves.statistics.definitions import STATISTICS, WITHOUT_WAVES
from decision_waves.statistics.estimates import Estimates, as_table
from decision_waves.statistics.histograms import histograms
from decision_waves.statistics.landmarks import landmarks
from decision_waves.statistics.summary import Batch, plain_statistics
from decision_waves.validation import EFFORT_RANGE, MAX_CORES, one_of, positive_number, whole_number

MAX_UNDECIDED_ROWS = MAX_CHOICES = 3 * 10**7  # about 1 GB


class Result:
    """The runs of one model at one group size. Only `simulate` makes one.

    Attributes:
        model, group_size, runs: as given to `simulate`.

    Example:
        >>> result = dw.simulate(dw.Model(), group_size=5, runs=100)
        >>> result.runs, int(result.events.decided.sum())
        (100, 500)
    """

    def __init__(self, simulation: Simulation) -> None:
        self._simulation = simulation
        self._request = request = simulation.request
        self.model: Model | Mix = request.model
        self.group_size: int = request.group_size
        self.runs: int = request.runs
        self._events = self._named(simulation.events)

    def __repr__(self) -> str:
        return (
            f"<Result of {self.model}: group_size={self.group_size}, runs={self.runs}, "
            f"seed={self._request.seed}, engine={self._request.engine!r}>"
        )

    @cached_property
    def events(self) -> pd.DataFrame:
        """A row for each wave, in order, with the group as that wave left it.

        Columns: `run`, `round`, `wave` (0 is a round's first decision), `time`, `choice` (+1 for
        H+, −1 for H−), `decided`, `undecided`, `social_information`, and the interval of
        indecision from `lower` to `upper`.

        In a mix, a wave has a row for each `kind` still in play, with that kind's own numbers. Its
        `choice` is 0 if the wave did not cut that kind's interval.

        With `look_every` or a `delay`, the first decision has the first row. Each later row is a
        look, whose number is `wave`, and one `choice` that it showed, or 0 if it showed none. The
        deciders chose since the look before, on average at the time `mean_decision_time`. With a
        `delay`, the others see them that much later; `social_information` is what they act on now.

        Example:
            >>> events = dw.simulate(dw.Model(), group_size=5, runs=100).events
            >>> len(events.query("round == 0 and wave == 0"))  # one first decision a run
            100
        """
        # Edits must not reach summary(). From version 3 on, pandas copies only when they come.
        return self._events.copy(deep=int(pd.__version__.split(".")[0]) < 3)

    @cached_property
    def choices(self) -> pd.DataFrame:
        """A row for each agent's decision, in order of run and time.

        Columns: `run`, `group_size`, `time`, `correct` (True for H+) and, in a mix, `kind`. Such
        tables of several sizes, stacked, are valid trials for `compare`. With `look_every` or a
        `delay`, the runs are played again to time each choice, which changes no other number.

        Raises:
            ValueError: if there would be over 30 million rows.

        Example:
            >>> choices = dw.simulate(dw.Model(delay=0.1), group_size=5, runs=100).choices
            >>> len(choices), list(choices)
            (500, ['run', 'group_size', 'time', 'correct'])
        """
        if (rows := self.runs * self.group_size) > MAX_CHOICES:
            raise InputError(
                f"choices would have {rows:,} rows, past the limit of {MAX_CHOICES:,}. "
                "Simulate fewer runs, or use events, which counts the agents of each wave."
            )
        agents = self._simulation.choices()
        columns = {"run": agents["run"], "group_size": np.full(rows, self.group_size)}
        columns |= {"time": agents["time"], "correct": agents["choice"] > 0}
        return self._named(columns | {name: agents[name] for name in agents.keys() & {"kind"}})

    @cached_property
    def undecided(self) -> pd.DataFrame:
        """A row for each agent undecided at the first reset.

        Columns: `run`, `private_belief`, `social_information` and their sum, `total_belief`.
        The exact engine draws these given round 0 alone, so they say nothing of later rounds.

        Raises:
            ValueError: if there would be over 30 million rows.

        Example:
            >>> agents = dw.simulate(dw.Model(), group_size=5, runs=100).undecided
            >>> bool(agents.total_belief.abs().max() < 1)  # all lie between the thresholds
            True
        """
        events = self._simulation.events
        rows = int(events["decided"][events["round"] > 0].sum())
        if rows > MAX_UNDECIDED_ROWS:
            raise InputError(
                f"undecided would have {rows:,} rows, past the limit of {MAX_UNDECIDED_ROWS:,}. "
                "Simulate fewer runs, or use summary(), which never holds them all."
            )
        return pd.concat(map(self._named, self._simulation.undecided()), ignore_index=True)

    @cached_property
    def paths(self) -> pd.DataFrame:
        """A row for each undecided agent at each step of a stepwise simulation with `paths=True`.

        Columns: `run`, `agent`, `time`, `private_belief`, `social_information`.

        Raises:
            ValueError: if no paths were kept.

        Example:
            >>> result = dw.simulate(dw.Model(), 3, runs=1, engine="stepwise", dt=0.01, paths=True)
            >>> result.paths.query("time == 0").private_belief.tolist()
            [0.0, 0.0, 0.0]
        """
        if not self._request.paths:
            raise InputError("no paths were kept: simulate with engine='stepwise' and paths=True")
        return self._named(self._simulation.paths).copy()

    def summary(self, kind: str | None = None) -> pd.DataFrame:
        """Estimate every statistic from these runs.

        Args:
            kind: the name of one kind in a `Mix`, for the statistics marked * below.

        Returns:
            A row for each statistic, with its `value` and its `standard_error`. The errors take
            the run as the unit, since a group's agents are correlated. A statistic with no
            observations, such as accuracy after a reset that never came, is NaN. An error allows
            for what few runs may have missed, and is zero only if the value is exact. With
            `look_every` or a `delay`, only the statistics marked † have a meaning. Others are NaN.

        Raises:
            ValueError: if the model has no such kind.

        Example:
            >>> table = dw.simulate(dw.Model(), group_size=10).summary()
            >>> print("{:.2f} ± {:.3f}".format(*table.loc["accuracy"]))
            0.78 ± 0.004

        H+ is the true option, N the group size and θ the threshold. Round 0 is the first decision
        and its waves, and "the reset" is the first, after which the undecided start again.

        """
        place = None if kind is None else place_of(self.model, kind)
        return _table(plain_statistics(self._batches(), self._request, place))

    def _named(self, columns: Columns) -> pd.DataFrame:
        table = pd.DataFrame(columns, copy=False)
        if "kind" in table:
            table["kind"] = pd.Categorical.from_codes(table["kind"], names(self.model))
        return table

    def _batches(self) -> list[Batch]:
        return [(self._simulation.events, self._simulation.undecided())]


Result.summary.__doc__ = inspect.cleandoc(Result.summary.__doc__ or "") + "".join(
    f"\n{name}{' *' * each.of_kinds}{' †' * (name in WITHOUT_WAVES)}: {each.meaning}."
    for name, each in STATISTICS.items()
)


def simulate(
    model: Model | Mix,
    group_size: int,
    runs: int = 10_000,
    seed: int = 1,
    *,
    engine: str = "exact",
    dt: float | None = None,
    paths: bool = False,
    progress: Callable[[int], object] | None = None,
    cores: int = 1,
) -> Result:
    """Simulate `runs` groups of `group_size` agents until every agent has decided.

    The first call on a machine compiles the engine, which takes 10 to 30 seconds. So does the
    first with another engine, under the rule "rational", or with `look_every`.

    Args:
        model: the agents' parameters, or a `Mix` of several kinds.
        group_size: N, from 1 to 10^7.
        runs: how many groups. More runs add to the same first ones.
        seed: any whole number from 0 to 2^64 − 1.
        engine: "exact", with no time step, or "stepwise", which moves real agents.
        dt: the time step, for "stepwise" only.
        paths: keep every agent's belief at every step, for "stepwise" only.
        progress: called with the number of runs just finished, like a tqdm bar's `update`.
        cores: how many to use. No number depends on it.

    Returns:
        A `Result`, with the statistics in `summary()` and every wave in `events`.

    Raises:
        ValueError: before any work is done, if an argument is invalid or past a limit.
        TypeError: if `model` is neither a `Model` nor a `Mix`.

    Example:
        >>> dw.simulate(dw.Model(threshold=0.5), group_size=10, runs=1000).runs
        1000
    """
    if progress and not callable(progress):
        raise InputError(
            f"progress must be a function, such as a tqdm bar's update, not {progress!r}"
        )
    request = Request(model, group_size, runs, seed, one_of("engine", engine, ENGINES), dt, paths)
    return Result(
        Simulation(request, progress=progress, cores=whole_number("cores", cores, 1, MAX_CORES))
    )


def expected(
    model: Model | Mix,
    group_size: int,
    seed: int = 1,
    *,
    effort: float = 1.0,
    cores: int = 1,
    kind: str | None = None,
) -> pd.DataFrame:
    """The table of `summary()` for the model itself, with almost none of a sample's noise.

    The first decision and its waves are summed, and only what follows a reset is sampled. For a
    `Mix` or with `look_every` nothing is summed, and the errors are larger. A statistic whose
    condition is too rare to estimate is NaN, and a higher effort may give it. As in `simulate`, the
    first call on a machine compiles the engine.

    Args:
        model, group_size, seed, cores: as for `simulate`.
        effort: from 0.01 to 100. From 1 up, four times the effort takes about four times as
            long, and halves the sampling errors.
        kind: the name of one kind in a `Mix`, for the statistics that are about its agents.

    Returns:
        A row for each statistic, with its `value` and its `standard_error`. `help(Result.summary)`
        defines them all.

    Raises:
        ValueError: before any work is done, if an argument is invalid or past a limit.
        TypeError: if `model` is neither a `Model` nor a `Mix`.

    Example:
        >>> print(f"{dw.expected(dw.Model(), group_size=3).value['runs_with_reset']:.4f}")
        0.4267
    """
    request, cores = Request(model, group_size, 1, seed), whole_number("cores", cores, 1, MAX_CORES)
    if kind is not None:
        place_of(model, kind)
    return _table(
        expectations(request, [kind], positive_number("effort", effort, EFFORT_RANGE), cores)[kind]
    )


def tabulate(results: Iterable[Result], bins: int = 40) -> pd.DataFrame:
    """The statistics and histograms of one model at several sizes, ready for `panels`.

    Args:
        results: from `simulate`, all of one model and each at a different group size.
        bins: how many the histograms of beliefs have from −θ to θ, from 2 to 1,000.

    Returns:
        One long table with the columns `group_size`, `series` (a statistic or a histogram), `x`,
        `lower` and `upper` (a bin's edges), `value` and `standard_error`. A mix adds `kind`, which
        is empty in the whole group's rows.

    Raises:
        ValueError: if there are no results, their models differ, or two have the same size.

    Example:
        >>> table = dw.tabulate(dw.simulate(dw.Model(), size, runs=100) for size in (2, 5))
        >>> table[table.series == "accuracy"].group_size.tolist()
        [2, 5]
    """
    results, bins = list(results), whole_number("bins", bins, 2, 1000)
    if not all(isinstance(result, Result) for result in results):
        raise InputError("tabulate needs the results of simulate, not their tables")
    sizes = {result.group_size for result in results}
    if len({result.model for result in results}) != 1 or len(sizes) < len(results):
        raise InputError("tabulate needs results of one model, each at a different group size")
    rows = landmarks(results[0].model)
    for result in sorted(results, key=lambda result: result.group_size):
        for kind in (None, *names(result.model)):
            summary = result.summary(kind).rename_axis("series").reset_index()
            rows += summary.assign(group_size=result.group_size, kind=kind).to_dict("records")
        rows += histograms(result._batches(), result._request, bins)
    return as_table(rows)


def _table(found: Estimates) -> pd.DataFrame:
    return pd.DataFrame(found.values(), index=list(found)).rename_axis("statistic")
