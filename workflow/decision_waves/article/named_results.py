"""The results that the article quotes, each under one name. Shares run from 0 to 1."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from decision_waves.article.numbers import Measured
from decision_waves.claims import page
from decision_waves.claims.evidence import Z
from decision_waves.claims.findings import (
    Difference,
    MainFinding,
    main_findings,
    ordered_differences,
)
from decision_waves.claims.verdicts import REPRODUCED
from decision_waves.model import theory
from decision_waves.statistics.estimates import EXPECTED, Z_95
from decision_waves.storage.columns import estimates
from decision_waves.storage.csv_files import read_claims, read_figure_data

NEAR_PEAK = 0.001  # of accuracy: sizes as close to the peak as this form its plateau


class NotAssessedError(Exception):
    """A result is missing, or is not as a sentence supposes. The text completes "because ..."."""


@dataclass(frozen=True)
class Curve:
    """A result against group size. Call it with a size."""

    values: pd.Series
    errors: pd.Series

    def __call__(self, size: int) -> Measured:
        if size not in self.values.index:
            raise NotAssessedError(f"this build has no value for groups of {size:,.0f}")
        return Measured(self.values[size], self.errors[size])

    @property
    def smallest(self) -> int:
        return int(self.values.index.min())

    @property
    def largest(self) -> int:
        return int(self.values.index.max())

    @property
    def best(self) -> int:
        """The size with the highest value."""
        return int(self.values.idxmax())

    def exceeds(self, size: int, other: float) -> bool:
        """Whether the value at a size is above another, beyond the 95% margin of the difference."""
        lead = self(size) - other
        return lead > Z_95 * lead.error

    def between(self, low: int, high: int) -> pd.Series:
        """The values at the sizes tried from `low` to `high`, which must both be among them."""
        self(low), self(high)
        return self.values.loc[low:high]


class Peak(NamedTuple):
    """The most accurate size, and the sizes tried that fall short of it by `shortfall` at most."""

    size: int
    accuracy: float
    infinite_group: float
    smallest_near: int
    largest_near: int
    shortfall: float


def read_tables(paths: Iterable[Path]) -> dict[str, pd.DataFrame]:
    """Files among `ingredients.TABLES`, or their reference copies, by their stems."""
    return {p.stem: (read_claims if p.stem == "claims" else read_figure_data)(p) for p in paths}


@dataclass(frozen=True)
class Results:
    """A build's tables. `papers` names its scenarios whose parameters are the paper's."""

    tables: dict[str, pd.DataFrame]
    papers: Collection[str]

    def expected(self, table: str, statistic: str) -> Curve:
        """A statistic's expected values in a figure's data, at the paper's default parameters."""
        return _curve(self._of_paper(table, "default", series=EXPECTED + statistic))

    def after_reset(self, rule: str, statistic: str) -> Curve:
        """The same under one of the rules for what follows a reset."""
        self._require("default")
        return _curve(self._rows("after_reset", scenario=rule, series=EXPECTED + statistic))

    @property
    def accuracy(self) -> Curve:
        return self.expected("fig4", "accuracy")

    @property
    def time(self) -> Curve:
        return self.expected("fig3", "mean_decision_time")

    @property
    def lone_accuracy(self) -> float:
        return self._of_paper("fig4", "default", series="lone_accuracy").value.item()

    def accuracy_by_size(self, scenario: str = "default") -> Curve:
        """Accuracy far beyond the paper's sizes."""
        return _curve(self._of_paper("accuracy_by_size", scenario, series="accuracy"))

    def peak(self, scenario: str = "default") -> Peak:
        best = self._of_paper("optimal_size", scenario).iloc[0]
        curve = self.accuracy_by_size(scenario)
        near = curve.values[curve.values >= best.peak_accuracy - NEAR_PEAK].index
        low, high = int(near.min()), int(near.max())
        shortfall = best.peak_accuracy - curve.between(low, high).min()
        size, limit = int(best.optimal_size), best.infinite_group_accuracy
        return Peak(size, best.peak_accuracy, limit, low, high, shortfall)

    def best_threshold(self, cost: float) -> Curve:
        """At a cost, in accuracy, for each unit of time."""
        return _curve(self._rows("trade_offs", role="best threshold", cost=cost), "threshold")

    def threshold_rises(self, cheapest: float, dearest: float) -> pd.Series:
        """The best threshold of 100 agents less a lone agent's, at each cost tried in a range."""
        tried = self._rows("trade_offs", role="best threshold").cost
        costs = {cheapest, dearest, *tried[tried.between(cheapest, dearest)]}
        return pd.Series([curve(100) - curve(1) for curve in map(self.best_threshold, costs)])

    @property
    def mixes_tried(self) -> int:
        """At any one size, at most."""
        return int(self._rows("trade_offs", role="candidate").group_size.value_counts().max())

    def best_mix(self, column: str) -> Curve:
        """A column of trade_offs.csv for the best mix tried, such as its `gain`."""
        return _curve(self._rows("trade_offs", role="winner"), column)

    def selfish(self, cost: float, column: str) -> Curve:
        """A column of selfish.csv, such as `time` or `cooperating_time`."""
        return _curve(self._rows("selfish", cost=cost), column)

    def who_gains(self, cost: float) -> pd.Series:
        """By size, who clearly gains by departing from the selfish threshold."""
        return self._rows("selfish", cost=cost).set_index("group_size").who_gains

    def best_departure(self) -> Measured:
        """The best payoff that one agent can get among 100 who cooperate, at a cost of 0.3."""
        rows = self._rows("departures", role="cooperating", group_size=100, cost=0.3)
        return Measured(*rows.loc[rows.payoff.idxmax(), ["payoff", "payoff_standard_error"]])

    def with_delay(self, delay: float, column: str = "accuracy", role: str = "usual gap") -> Curve:
        """Accuracy or time at the default parameters. A delay of 0 is the paper's model."""
        self._require("default")
        return _curve(self._rows("delays", delay=delay, role=role), column)

    def change_by_halving(self, *delays: float) -> pd.Series:
        """What half the gap between looks does to accuracy, at each size and delay tried."""
        halved = (self.with_delay(delay, role="half the gap").values for delay in delays)
        pairs = zip(delays, halved, strict=True)
        return pd.concat((each - self.with_delay(delay).values).dropna() for delay, each in pairs)

    def peak_with_looks(self, gap: float) -> str:
        """Whether the default parameters keep a peak up to ten million: yes, no or unclear."""
        return str(self._of_paper("peak_survival", "default", gap=gap).peak.item())

    @staticmethod
    def size_with_an_early_choice(gap: float) -> float:
        """How many agents it takes for one of them to choose before the first look, on average."""
        return 1 / theory.decided_by(1.0, gap)

    def measured(self, claim: str) -> Measured:
        """A claim's value."""
        row = self.claim(claim)
        return Measured(row.value, (row.high - row.value) / Z)

    def claim(self, name: str) -> pd.Series:
        """A row of claims.csv that has a value."""
        row = self._rows("claims", claim=name).iloc[0]
        if pd.isna(row.value):
            raise NotAssessedError("this build lacks the paper's parameters, sizes or runs")
        return row

    def reproduced(self, claim: str) -> bool:
        return self.claim(claim).verdict == REPRODUCED

    @property
    def findings(self) -> list[MainFinding]:
        return main_findings(self._rows("claims"))

    @property
    def differences(self) -> list[Difference]:
        return ordered_differences(self._rows("claims"))

    def difference(self, name: str) -> Difference:
        """One of `differences`."""
        return {each.name: each for each in self.differences}[name]

    @property
    def counts(self) -> dict[str, int]:
        """The statements beside the main findings, by verdict."""
        return page.counts(self._rows("claims"))

    def _require(self, scenario: str) -> None:
        if scenario not in self.papers:
            raise NotAssessedError(f"this build lacks the paper's scenario `{scenario}`")

    def _of_paper(self, table: str, scenario: str, **wanted: object) -> pd.DataFrame:
        self._require(scenario)
        return self._rows(table, scenario=scenario, **wanted)

    def _rows(self, table: str, **wanted: object) -> pd.DataFrame:
        if table not in self.tables:
            raise NotAssessedError(f"this build has no `{table}.csv`")
        rows = self.tables[table]
        for column, value in wanted.items():
            rows = rows[rows[column] == value]
            if rows.empty:
                raise NotAssessedError(f"this build's `{table}.csv` has no {column} `{value}`")
        return rows


def _curve(rows: pd.DataFrame, column: str = "value") -> Curve:
    known = rows.dropna(subset=column).set_index("group_size").sort_index()
    if known.empty:
        raise NotAssessedError("this build's groups are too small")
    return Curve(known[column], known[estimates(list(rows))[column]])
