"""`compare`, and what it returns."""

import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from decision_waves.engines.request import MAX_SEED
from decision_waves.experiment import accounts, judging, lone_fit
from decision_waves.experiment.columns import Names
from decision_waves.experiment.delay_fit import TAIL, Delay, fit_delay
from decision_waves.experiment.reading import Reading, read
from decision_waves.experiment.report import report
from decision_waves.experiment.sentences import sentences
from decision_waves.experiment.trials import STATISTICS, Trials, gather
from decision_waves.model.parameters import Model
from decision_waves.validation import MAX_CORES, whole_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Comparison:
    """An experiment held against the model. Print it for the answers in words.

    Attributes:
        model: the agents that fit the lone trials, with no delay.
        non_decision_time: the part of every time that is not spent deciding.
        delay: its `value`, and the `low` and `high` ends of its 95% interval. `high` is infinite
            if the trials give no upper bound, and `value` too if they fit no finite delay better.
        table: for each `group_size`, `statistic` and `account`, the `observed` value, and the
            range from `low` to `high` that holds 95% of such studies if that account is true.
        sentences: the answers and any warnings, a paragraph each.
    """

    model: Model
    non_decision_time: float
    delay: Delay
    table: pd.DataFrame = field(repr=False)
    sentences: list[str] = field(repr=False)
    reading: list[str] = field(repr=False)

    def __str__(self) -> str:
        return "\n\n".join(["\n".join(self.reading), *self.sentences])

    def plot(self) -> "Figure":
        """Draw the table as a Matplotlib figure, with a panel for each statistic."""
        from decision_waves.experiment.figure import draw  # Matplotlib is slow to import

        return draw(self.table, self.delay)


def compare(
    trials: pd.DataFrame | str | os.PathLike[str],
    non_decision_time: float | None = None,
    seed: int = 1,
    *,
    columns: Mapping[str, Names] | None = None,
    match: Names | None = None,
    deadline: float | None = None,
    cores: int = 1,
    progress: Callable[[float], object] | None = None,
) -> Comparison:
    """Hold the model against timed choices of individuals, alone and in groups.

    The model is fitted to the lone trials. The groups are then set beside three accounts:
    `independent` individuals, the paper's `waves`, and `delayed` agents, who see each choice late.

    Args:
        trials: a CSV file or a table, with a row for each individual in each trial. Its columns
            are `trial`, `group_size` (1 when alone), `time` and `correct`.
        non_decision_time: what sensing and moving add to every time. It is fitted if not given.
        seed, cores: as for `simulate`.
        progress: called with the share of the simulations that has just finished.

    Returns:
        A `Comparison`, with `model`, `non_decision_time`, `delay`, `table` and `plot()`. Printing
        it says whether individuals use one another's choices, whether they behave as the model
        says, and how long they take to see one another.

    Raises:
        ValueError: if the trials cannot be read or fitted. The message names the cause and row.

    Example:
        >>> import pandas as pd
        >>> model = dw.Model.from_lone(accuracy=0.8, mean_time=2.8)
        >>> alone, in_fours = dw.simulate(model, 1, runs=200), dw.simulate(model, 4, runs=25)
        >>> found = dw.compare(pd.concat([alone.choices, in_fours.choices]))
        >>> found.sentences[1][:39]
        "Do they use one another's choices? Yes."
    """
    seed, cores = (
        whole_number("seed", seed, 0, MAX_SEED),
        whole_number("cores", cores, 1, MAX_CORES),
    )
    progress = progress or (lambda _: None)
    reading = read(trials, columns, match, deadline, progress)
    return analyse(reading, non_decision_time, seed, cores, progress)


def analyse(
    reading: Reading,
    non_decision_time: float | None,
    seed: int,
    cores: int,
    progress: Callable[[float], object],
) -> Comparison:
    """`compare`, for trials that have been read."""
    gathered, rng = gather(reading.rows), np.random.Generator(np.random.PCG64(seed))
    lone = lone_fit.fit(gathered, non_decision_time, rng)
    decision_time = float(lone.decision_time[0])
    model = Model.from_lone(lone.accuracy[0], decision_time)
    refitted = lone_fit.refit(gathered, lone, non_decision_time, rng)
    truths = lone_fit.plausible(lone, refitted)
    modelled = accounts.Modelled(gathered, truths, seed, rng, cores, progress)
    delay, drawn_delays = fit_delay(gathered, modelled, decision_time, rng)
    studies = {
        "independent": accounts.independent(gathered, lone, rng),
        "waves": modelled.studies(0),
        "delayed": modelled.studies(drawn_delays),
    }
    slow_followers = modelled.studies(judging.TELLING_DELAY * decision_time)
    misfit = lone_fit.misfit(lone, refitted, judging.LEVEL)
    verdicts = judging.judge(gathered, studies, slow_followers, misfit)
    if not verdicts.following:  # so they may never see one another, whatever the model's lags say
        delay = delay._replace(high=math.inf)
    shift = lone.non_decision_time[0] if non_decision_time is None else non_decision_time
    words = sentences(gathered, truths, delay, verdicts)
    return Comparison(model, float(shift), delay, _table(gathered, studies), words, report(reading))


def _table(trials: Trials, studies: dict[str, NDArray]) -> pd.DataFrame:
    names = ["group_size", "statistic", "account"]
    index = pd.MultiIndex.from_product([trials.counts, STATISTICS, studies], names=names)
    by_account = np.stack(list(studies.values()), axis=-1)
    low = np.quantile(by_account, TAIL, axis=0, method="lower")
    high = np.quantile(by_account, 1 - TAIL, axis=0, method="higher")
    columns = {
        "observed": trials.observed.repeat(len(studies)),
        "low": low.ravel(),
        "high": high.ravel(),
    }
    return pd.DataFrame(columns, index).reset_index()
