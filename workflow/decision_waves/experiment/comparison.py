"""`compare`, and what it returns."""

import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from scipy.special import expit

from decision_waves.engines.request import MAX_SEED
from decision_waves.experiment.design import design_of
from decision_waves.experiment.findings import FOLLOWING, beside, significant, table_of
from decision_waves.experiment.fit.curve_fit import Delay
from decision_waves.experiment.fit.judging import judge, part
from decision_waves.experiment.following.confounds import what_they_share
from decision_waves.experiment.following.shuffle_tests import shuffle
from decision_waves.experiment.measures import CHOICES, STATISTICS, statistics
from decision_waves.experiment.reading.columns import Names
from decision_waves.experiment.reading.report import report
from decision_waves.experiment.reading.rows import Reading, read
from decision_waves.experiment.trials import gather
from decision_waves.experiment.wording import methods
from decision_waves.experiment.wording.following import following, rise
from decision_waves.experiment.wording.model import doubt, how_long, verdict
from decision_waves.model.parameters import Model
from decision_waves.validation import MAX_CORES, whole_number, zero_or_positive

if TYPE_CHECKING:
    from matplotlib.figure import Figure

ACCOUNTS = ("shuffled", "independent", "waves", "delayed")


@dataclass(frozen=True, eq=False)
class Comparison:
    """An experiment held against the model. Print it for what was read, and the answers in words.

    Attributes:
        model: the agents that fit the lone trials, with no delay, or None if none can be fitted.
        non_decision_time: the part of every time that is not spent deciding.
        delay: its `value`, and the `low` and `high` ends of its 95% interval. `high` is infinite
            if the trials give no upper bound, and `value` too if they fit no finite delay better.
            It is NaN if the model was not fitted, is rejected at every delay, or is in doubt.
        doubts: the reasons, if any, why the lone trials cannot speak for the groups. Then only the
            tests of following can be trusted.
        spread: the standard deviation of movement times that was fitted with that delay.
        tests: by name, each test's `observed` and `expected` value, their difference (`effect`),
            its `p_value`, and whether that is `significant` at 1%, or blanks if it was not run.
            `choose_alike` and `move_together` are significant if groups are more alike than
            shuffled ones, and `rises_with_lag` if agreement grows with the time since the first
            choice. `waves`, `delayed` and `lone_fit` are if that model is rejected, and
            `first_choice` is if groups start sooner or later than lone trials predict. With five
            fixed groups or more, `low` and `high` are a 95% interval for their mean excess of
            agreement.
        agreement: for lags from `from_lag` to `to_lag` after a trial's first choice, the number of
            later choices (`pairs`), the share that agree with it (`observed`), that share for
            individuals from different trials (`expected`), and its 95% range (`low`, `high`).
        groups: for each `group` that stays together, its `trials`, its `observed` and `expected`
            agreement, their difference (`effect`), and who was most often `first`, with that
            share of the trials (`first_share`).
        curve: for each `choice` (the `same` as the first, or the `other`), `lag` since the first
            choice and `account`, the share of the others who have so chosen: `observed`,
            `expected`, and the range from `low` to `high` that holds 95% of such studies.
        table: for each `group_size`, `statistic` and `account`, the `observed` value, and the
            range from `low` to `high` that holds 95% of such studies if that account is true.
        counts: the number of trials of each group size.
        left_out: how many of those the `shuffles` lack a like trial for, and how many the `curves`
            take to open with a guess.
        reading: which columns and trials were read, the design, and any warnings, a line each.
        sentences: the lone trials and the three answers, a paragraph each.
        methods: a paragraph for a paper, with the works to cite.
    """

    model: Model | None
    non_decision_time: float
    delay: Delay
    table: pd.DataFrame = field(repr=False)
    sentences: list[str] = field(repr=False)
    spread: float = field(repr=False)
    tests: pd.DataFrame = field(repr=False)
    curve: pd.DataFrame = field(repr=False)
    counts: dict[int, int] = field(repr=False)
    reading: list[str] = field(repr=False)
    methods: str = field(repr=False)
    agreement: pd.DataFrame = field(repr=False)
    groups: pd.DataFrame = field(repr=False)
    doubts: list[str] = field(repr=False)
    left_out: dict[str, int] = field(repr=False)

    def __str__(self) -> str:
        return "\n\n".join(["\n".join(self.reading), *self.sentences])

    def plot(self) -> "Figure":
        """Draw what was found as a Matplotlib figure."""
        from decision_waves.experiment.figure import draw  # Matplotlib is slow to import

        tables = self.agreement, self.groups, self.tests, self.curve, self.table
        return draw(*tables, self.counts, self.left_out)


def compare(
    trials: pd.DataFrame | str | os.PathLike[str],
    non_decision_time: float | None = None,
    seed: int = 1,
    *,
    columns: Mapping[str, Names | None] | None = None,
    match: Names | None = None,
    deadline: float | None = None,
    cores: int = 1,
    progress: Callable[[float], object] | None = None,
) -> Comparison:
    """Hold the model against timed choices of individuals, alone and in groups.

    Groups are set beside `shuffled` ones, to learn whether they use one another's choices. If there
    are lone trials, they are also set beside those drawn together (`independent`), the paper's
    model (`waves`), and the model of agents who see each choice late (`delayed`).

    Args:
        trials: a CSV file or a table, with a row for each individual in each trial. It needs the
            columns `trial`, `time`, and `correct` or `choice`. It may have `individual`, `group`,
            `session`, `item` and `group_size` (1 when alone). Other usual headings are found too.
        non_decision_time: what sensing and moving add to every time. It is fitted if not given.
        columns: your own names for those columns, as in {"time": "Latency"}. Several may name a
            trial or an item together, as in {"item": ["image", "side"]}. None turns a role off.
        match: further columns that make trials alike, such as a condition. Only individuals who
            are equal in them, and in their item and group size, are shuffled.
        deadline: a time at or past this means that the individual never chose, as a blank does.
        seed, cores: as for `simulate`.
        progress: called with the share of the work that has just finished.

    Returns:
        A `Comparison`, with `tests`, `curve`, `delay`, `table`, `model` and `plot()`. Printing it
        says what was read, whether individuals use one another's choices, whether the model is
        ruled out, and if it is not, how long they take to see one another.

    Raises:
        ValueError: if the trials cannot be read. The message names the cause and row.

    Example:
        >>> import pandas as pd
        >>> model = dw.Model.from_lone(accuracy=0.8, mean_time=2.8)
        >>> alone, in_fours = dw.simulate(model, 1, runs=200), dw.simulate(model, 4, runs=100)
        >>> found = dw.compare(pd.concat([alone.choices, in_fours.choices]))
        >>> found.tests.significant[["choose_alike", "waves"]].tolist()
        [True, False]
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
    if non_decision_time is not None:
        non_decision_time = zero_or_positive("non_decision_time", non_decision_time)
    trials, sheet = gather(reading), reading.sheet
    design = design_of(trials.members)
    for_model, for_shuffles = np.random.Generator(np.random.PCG64(seed)).spawn(2)
    share = 0.9 if len(trials.lone_times) and trials.has_right_option else 0  # of the work
    fit = judge(trials, non_decision_time, for_model, seed, cores, part(progress, share))
    found = shuffle(trials, design, fit.curves, for_shuffles, part(progress, 1 - share))
    tests, delay = table_of(found.tests | fit.tests), fit.delay
    if not significant(tests, *FOLLOWING) and not math.isnan(delay.value):
        delay = delay._replace(high=math.inf)  # they may never see one another
    model, shift = None, math.nan
    if fit.lone:
        kappa, decision_time, shift = map(float, fit.lone.best)
        model = Model.from_lone(float(expit(kappa)), decision_time)
    by_size = {"group_size": list(trials.counts), "statistic": list(STATISTICS)}
    table = beside(statistics(trials.groups), fit.means, by_size, ACCOUNTS[1:])
    if not trials.has_right_option:
        table.loc[table.statistic == "accuracy", "observed"] = math.nan
    by_lag = {"choice": CHOICES, "lag": fit.curves.lags}
    shares = {"shuffled": found.curves, **fit.shares}

    shared = what_they_share(reading, trials.members, design)
    doubts = [doubt(name, tests.loc[name]) for name in fit.doubts]
    guesses = fit.curves.guesses(trials.groups)
    sentences = [
        methods.alone(trials, fit),
        f"Do they use one another's choices? {following(tests, found, design, shared)}",
        f"Do they behave as the model says? {verdict(tests, doubts, guesses)}",
        f"How long do they take to see one another? {how_long(tests, delay, shared.matched)} "
        f"{rise(tests, found.agreement)}".strip(),
    ]
    return Comparison(
        model=model,
        non_decision_time=shift,
        delay=delay,
        table=table.drop(columns="expected"),
        sentences=sentences,
        spread=fit.spread,
        tests=tests,
        curve=beside(fit.curves.of(trials.groups), shares, by_lag, ACCOUNTS),
        counts={1: len(trials.lone_times), **trials.counts},
        reading=report(reading, f"Design: {methods.shuffle(design, sheet)}"),
        methods=methods.methods(trials, design, sheet, found, fit, seed),
        agreement=found.agreement,
        groups=found.groups,
        doubts=doubts,
        left_out={"shuffles": found.left_out, "curves": guesses},
    )
