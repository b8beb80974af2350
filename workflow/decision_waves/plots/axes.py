"""The axes that panels share: group sizes, logarithmic scales and percentages."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, Locator, NullLocator
from numpy.typing import ArrayLike

SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def size_axis(ax: Axes, sizes: ArrayLike) -> None:
    """A logarithmic axis of N for lines, on which small sizes have room."""
    shown = np.unique(sizes) if np.size(sizes) else np.ones(1)
    below, above = (
        np.minimum(np.sqrt(shown[1:] / shown[:-1])[[0, -1]], 1.25)
        if len(shown) > 1
        else (1.25, 1.25)
    )
    log_axis(ax, "x", whole=True)
    ax.set(xlim=(shown[0] / below, shown[-1] * above), xlabel="Group size, N")


def size_label(size: float) -> str:
    """A size in full, or as a power of ten if it is a large one."""
    power = round(math.log10(size))
    return "10" + str(power).translate(SUPERSCRIPT) if 1e4 <= size == 10**power else f"{size:.0f}"


def roundest_first(sizes: np.ndarray) -> list[int]:
    """Indices of ascending sizes, as they deserve a label: the ends, then 10 before 20 or 15."""

    def rank(index: int) -> tuple[bool, int, bool, bool]:
        digits = f"{sizes[index]:.0f}".rstrip("0")
        return 0 < index < len(sizes) - 1, len(digits), digits != "1", digits not in ("2", "5")

    return sorted(range(len(sizes)), key=rank)


def clear_of_each_other(places: Sequence[float], widths: Sequence[float]) -> list[int]:
    """Indices of the labels to keep: each in turn, unless it would touch one already kept."""
    kept: list[int] = []
    for new, (place, width) in enumerate(zip(places, widths, strict=True)):
        if all(abs(place - places[old]) >= (width + widths[old]) / 2 for old in kept):
            kept.append(new)
    return kept


def log_axis(ax: Axes, which: str, whole: bool = False) -> None:
    """Make the "x" or "y" axis logarithmic, with plain-text ticks, if wanted at `whole` numbers."""
    ax.set(**{f"{which}scale": "log"})
    axis = getattr(ax, f"{which}axis")
    axis.set_major_locator(_RoundLocator(whole))
    axis.set_minor_locator(NullLocator())

    def label(value: float, _: int) -> str:
        low, high = axis.get_view_interval()
        power = round(math.log10(value))
        if (low < 5e-4 or high > 2e4) and math.isclose(value, 10.0**power):
            return "10" + str(power).translate(SUPERSCRIPT)
        return f"{value:g}"

    axis.set_major_formatter(FuncFormatter(label))


class _RoundLocator(Locator):
    """Puts the ticks of a logarithmic axis at the roundest numbers that give enough of them."""

    def __init__(self, whole: bool) -> None:
        self.whole = whole

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        low, high = self.axis.get_view_interval()
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        enough = 3 if low < 1e-3 else 4  # such small numbers have long labels
        for digits in ((1,), (1, 2, 5), (1, 2, 3, 5, 7), range(1, 10), np.arange(10, 100) / 10):
            ticks = [round(d * 10.0**p, 2 - p) for p in powers for d in digits]
            ticks = [t for t in ticks if low <= t <= high and (t % 1 == 0 or not self.whole)]
            if len(ticks) >= enough:
                break
        return ticks[:: len(ticks) // 10 + 1]

    def nonsingular(self, v0: float, v1: float) -> tuple[float, float]:
        if not 0 < v1 < math.inf:
            return 1.0, 10.0
        v0 = v0 if v0 > 0 else v1 / 1000
        return (v0, v1) if v1 > 1.01 * v0 else (v0 / 2, v1 * 2)


def round_down(ax: Axes, least: float, digits: Sequence[int] = (1, 2, 3, 5, 7)) -> None:
    """Lower a logarithmic y axis if need be, so that the `least` value has a tick below it."""
    low, high = ax.get_ylim()
    power = math.floor(math.log10(least))
    ticks = [round(d * 10.0**p, 2 - p) for p in (power - 1, power) for d in digits]
    ax.set_ylim(min(low, max(tick for tick in ticks if tick <= least)), high)


def percent_axis(ax: Axes, label: str) -> None:
    """Show the shares drawn so far as percentages, with the decimals that the ticks need."""
    ax.locator_params(axis="y", steps=[1, 2, 5, 10], nbins=7)
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{100 * value:.6g}%"))
    bottom, top = ax.get_ylim()
    ax.set(ylabel=label, ylim=(max(bottom, -0.005), min(top, 1.005)))


def side_labels(ax: Axes, heights: ArrayLike, labels: Sequence[str]) -> None:
    """Name lines or strips to the right of the axes."""
    side = ax.secondary_yaxis("right")
    side.set_yticks(heights, labels)
    side.tick_params(length=0)
    side.spines["right"].set_visible(False)
