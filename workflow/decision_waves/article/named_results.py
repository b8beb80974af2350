"""The results that the article quotes, each under one name. Shares run from 0 to 1."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from decision_waves.article.numbers import Measured
from decision_waves.claims import page
from decision_waves.claims.evidence import Z
from decision_waves.claims.findings import MainFinding, main_findings
from decision_waves.claims.verdicts import REPRODUCED
from decision_waves.statistics.estimates import EXPECTED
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
    def best(self) -> int:
        """The size with the highest value."""
        return int(self.values.idxmax())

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
        """A statistic's expected values under one of the rules for what follows a reset."""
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

    def at_equal_time(self, column: str) -> Curve:
        """A column of equal_time.csv, at the paper's default parameters."""
        self._require("default")
        return _curve(self._rows("equal_time"), column)

    @property
    def mixes_tried(self) -> int:
        """The largest number of mixes that were tried at any one size."""
        return int(self._rows("trade_offs", role="candidate").group_size.value_counts().max())

    def mix(self, column: str, role: str = "example") -> Curve:
        """A column of trade_offs.csv for a fifth at θ = 1 and the rest at 2, or the "winner"."""
        return _curve(self._rows("trade_offs", role=role), column)

    def selfish(self, cost: float, column: str) -> Curve:
        """A column of selfish.csv, such as `time` or `cooperating_time`."""
        return _curve(self._rows("selfish", cost=cost), column)

    def unstable_sizes(self, cost: float) -> list[int]:
        """The sizes at which one agent clearly gains by leaving the selfish threshold."""
        rows = self._rows("selfish", cost=cost)
        return sorted(rows.group_size[rows.who_gains != "nobody"])

    def with_delay(self, delay: float, column: str = "accuracy") -> Curve:
        """Accuracy or time at the default parameters. A delay of 0 is the paper's model."""
        self._require("default")
        return _curve(self._rows("delays", delay=delay, role="usual gap"), column)

    def with_looks(self, gap: float) -> Curve:
        """Accuracy at the default parameters, when all look at the same moments, a gap apart."""
        self._require("default")
        return _curve(self._rows("delay", panel="a", series=f"τ = {gap:g}"))

    def measured(self, claim: str) -> Measured:
        """A claim's value, with its standard error."""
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

    def our_words(self, statement: str) -> str:
        """What the page of verdicts says that we find, for a statement that is not reproduced."""
        words = self._rows("claims", sentence=statement).ours.iloc[0]
        if not words:
            raise NotAssessedError("this build lacks the paper's parameters, sizes or runs")
        return str(words)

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
    return Curve(known[column], known[estimates(list(rows))[column]].fillna(0))
