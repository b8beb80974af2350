"""`simulate` and `expected`, and the tables that they return."""

from collections.abc import Callable, Iterable
from functools import cached_property

import pandas as pd

from decision_waves.engines.columns import Columns
from decision_waves.engines.request import ENGINES, Request
from decision_waves.engines.simulation import Simulation
from decision_waves.errors import InputError
from decision_waves.expected_values.expectation import expectations
from decision_waves.model.mix import Mix, names, place_of
from decision_waves.model.parameters import Model
from decision_waves.statistics.estimates import Estimates, as_table
from decision_waves.statistics.histograms import histograms
from decision_waves.statistics.landmarks import landmarks
from decision_waves.statistics.summary import Batch, plain_statistics
from decision_waves.validation import EFFORT_RANGE, MAX_CORES, one_of, positive_number, whole_number

MAX_UNDECIDED_ROWS = 3 * 10**7  # about 1 GB


class Result:
    """The runs of one model at one group size, as made by `simulate`."""

    def __init__(self, simulation: Simulation) -> None:
        self._simulation, request = simulation, simulation.request
        self._request = request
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
        """
        # Edits must not reach summary(). From version 3 on, pandas copies only when they come.
        return self._events.copy(deep=int(pd.__version__.split(".")[0]) < 3)

    @cached_property
    def undecided(self) -> pd.DataFrame:
        """A row for each agent undecided at the first reset.

        Columns: `run`, `private_belief`, `social_information` and their sum, `total_belief`.
        The exact engine draws these given round 0 alone, so they say nothing of later rounds.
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
        """
        if not self._request.paths:
            raise InputError("no paths were kept: simulate with engine='stepwise' and paths=True")
        return self._named(self._simulation.paths).copy()

    def summary(self, kind: str | None = None) -> pd.DataFrame:
        """Each statistic's `value` and `standard_error`, with the run as the unit.

        A statistic with no observations, such as accuracy after a reset that never came, is NaN.
        For one `kind` of a mix, the table holds the statistics that are about agents.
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

    Raises:
        ValueError: before any work is done, if an argument is invalid or past a limit.
    """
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

    Round 0 is summed, so its statistics have a standard error of zero; they are good to 1e-4,
    or 5e-4 as shares of resets. Only what follows a reset is sampled. Where resets are rarer than
    1e-9, that is NaN. For a `Mix` nothing is summed, and the errors are larger.

    Args:
        model, group_size, seed, cores: as for `simulate`.
        effort: from 0.01 to 100. Four times the effort takes four times as long, and halves the
            errors.
        kind: as for `summary()`.

    Raises:
        ValueError: before any work is done, if an argument is invalid or past a limit.
    """
    request, cores = Request(model, group_size, 1, seed), whole_number("cores", cores, 1, MAX_CORES)
    if kind is not None:
        place_of(model, kind)
    return _table(
        expectations(request, [kind], positive_number("effort", effort, EFFORT_RANGE), cores)[kind]
    )


def tabulate(results: Iterable[Result], bins: int = 40) -> pd.DataFrame:
    """The statistics and histograms of one model at several sizes, ready for `panels`.

    Columns: `group_size`, `series`, `x`, `lower`, `upper`, `value` and `standard_error`. A mix
    adds `kind`, which is empty in the whole group's rows.
    """
    results, bins = list(results), whole_number("bins", bins, 2, 1000)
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
