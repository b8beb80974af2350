"""Whether agreement with a trial's first choice rises with the lag after it.

An easy item, a preferred side or an old convention makes members agree whenever they choose.
Following can act only once the first choice could have been seen.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.random import Generator
from numpy.typing import NDArray

from decision_waves.experiment.findings import Test, p_value, usual_range
from decision_waves.experiment.measures import share
from decision_waves.experiment.trials import Trials

CUTS = np.linspace(0.03, 0.8, 10)  # the quantiles of the lags at which a rise is looked for


class Lags:
    """Pairs of a trial's first chooser and a later one, in bins between the cuts."""

    def __init__(self, trials: Trials, rng: Generator) -> None:
        self._trials, self._lots = trials, rng.random(len(trials.members))
        as_observed = self._pairs(np.arange(len(trials.members))[None])
        lags = np.concatenate([lag for _, lag, *_ in as_observed])
        self._longest, self._cuts = lags.max(initial=0), np.array([])
        if self._longest:
            cuts = np.quantile(lags, CUTS, method="lower").clip(lags[lags > 0].min())
            # A wave puts many lags together, and a bin among those would be empty when shuffled.
            self._cuts = cuts[np.append(True, cuts[1:] > 1.05 * cuts[:-1])]

    def counted(self, rows: NDArray) -> NDArray:
        """Pairs by study, bin, whether they come from different trials, and whether they agree."""
        counts = np.zeros((len(rows), len(self._cuts) + 1, 2, 2))
        for study, lag, parted, agree in self._pairs(rows):
            bins = np.searchsorted(self._cuts, lag * (1 + 1e-6))  # subtraction rounds equal lags
            cells = np.ravel_multi_index((study, bins, parted, agree), counts.shape)
            counts += np.bincount(cells, minlength=counts.size).reshape(counts.shape)
        return counts

    def rise(self, observed: NDArray, shuffled: NDArray, self_pairs: bool) -> dict[str, Test]:
        """The test `rises_with_lag`: the clearest rise at any cut, against each shuffle's."""
        studies = np.concatenate([observed[None], shuffled]).sum(axis=2)
        before, after = (side.sum(axis=-1) for side in _sides(studies))
        rises, weights = _rises(studies), np.sqrt(share(before * after, before + after))
        usual = pd.DataFrame(rises).mean().to_numpy()
        # Members who move together have other lags than shuffled ones, so each study is weighed
        # by its own counts, but only once the usual rise is taken off.
        scores = np.nan_to_num((rises - usual) * weights)
        spread = scores.std(axis=0)
        # Pairs that a shuffle leaves together, or makes of one individual, may agree at short lags.
        # That is a fall which is not real, so a rise must also beat that of the other pairs.
        expected = _rises(_among_parted(shuffled) * studies[0].sum(axis=1, keepdims=True))
        to_beat = np.maximum(usual, expected).clip(min=0 if self_pairs else -1)
        can_rise = _agreeing(_sides(studies[0])[0]) < 1
        scores[0] = np.nan_to_num((rises[0] - to_beat) * weights[0] * can_rise)
        if not (usable := (spread > 1e-9) & (weights[0] > 0)).any():
            return {}
        scores = scores[:, usable] / spread[usable]
        best = np.flatnonzero(usable)[scores[0].argmax()]
        p = p_value(scores[0].max(), scores[1:].max(axis=1))
        test = Test(rises[0, best], expected[best], p, 1 / len(scores), from_lag=self._cuts[best])
        return {"rises_with_lag": test}

    def table(self, observed: NDArray, shuffled: NDArray) -> pd.DataFrame:
        """Agreement by lag, beside that of the pairs whom shuffles put together anew."""
        every, expected = shuffled.sum(axis=2), _among_parted(shuffled)[:, 1]
        # Pairs that stay together draw a shuffle toward the real study, and narrow its range.
        freedom = share(shuffled[:, :, 1].sum(), every.sum())
        errors = share(_agreeing(every) - _agreeing(every.sum(axis=0)), freedom)
        low, high = usual_range(pd.DataFrame(expected + errors).clip(0, 1))
        columns = {
            "from_lag": [0, *self._cuts],
            "to_lag": [*self._cuts, self._longest],
            "pairs": observed.sum(axis=(1, 2)).astype(int),
            "observed": _agreeing(observed.sum(axis=1)),
            "expected": expected,
        }
        table = pd.DataFrame(columns).assign(low=low, high=high)
        return table[table.pairs > 0].reset_index(drop=True)

    def _pairs(self, rows: NDArray) -> Iterator[tuple[NDArray, NDArray, NDArray, NDArray]]:
        """For each pair its study, its lag, whether it is from two trials, and if it agrees."""
        members = self._trials.members
        times, correct, trial = (members[name].to_numpy() for name in ("time", "correct", "trial"))
        for own in self._trials.by_size(rows).values():
            # Among those who tie for first, lots are drawn.
            place = np.where(times[own] == times[own].min(axis=0), self._lots[own], 1).argmin(
                axis=0
            )
            first = np.take_along_axis(own, place[None], axis=0)
            member, study, each = np.nonzero((own != first) & (times[own] < np.inf))
            later, first = own[member, study, each], first[0, study, each]
            lag = times[later] - times[first]
            yield study, lag, trial[later] != trial[first], correct[later] == correct[first]


def excess(agreement: pd.DataFrame) -> float:
    """Agreement above what was expected, over some rows of the table by lag."""
    known = agreement.dropna()
    return float(
        (known.pairs * (known.observed - known.expected)).sum() / max(known.pairs.sum(), 1)
    )


def _among_parted(shuffled: NDArray) -> NDArray:
    """By bin, the shares that disagree and agree, of the pairs that come from different trials.

    Hardly any such pairs have the tiny lags of a wave, and one coincidence would then set the
    share. So each bin of a shuffle gains one pair, which agrees as often as all do.
    """
    pairs = shuffled[:, :, 1].mean(axis=0)
    pairs = pairs + share(pairs.sum(axis=0), pairs.sum())
    return pairs / pairs.sum(axis=1, keepdims=True)


def _sides(counts: NDArray) -> tuple[NDArray, NDArray]:
    """The counts before each cut and after it. The last two axes are bin and agreement."""
    before = counts.cumsum(axis=-2)
    return before[..., :-1, :], before[..., -1:, :] - before[..., :-1, :]


def _rises(counts: NDArray) -> NDArray:
    """Agreement after each cut, less that before it."""
    before, after = _sides(counts)
    return _agreeing(after) - _agreeing(before)


def _agreeing(counts: NDArray) -> NDArray:
    return share(counts[..., 1], counts.sum(axis=-1))
