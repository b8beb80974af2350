"""One look for every figure. Colours are Okabe and Ito's, or from ColorBrewer's RdBu scale."""

from contextlib import AbstractContextManager
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.colors import ListedColormap

ORANGE, SKY, GREEN, YELLOW = "#E69F00", "#56B4E9", "#009E73", "#F0E442"
BLUE, VERMILION, PINK, INK, GREY = "#0072B2", "#D55E00", "#CC79A7", "#222222", "#8C8C8C"
OLIVE, PURPLE = "#B8A800", "#7B3294"  # for when those run out

# A category keeps its colour in every figure.
FIRST, OTHERS, EVERYONE = ORANGE, GREEN, INK
RIGHT, WRONG = BLUE, VERMILION
FATES = (FIRST, SKY, BLUE, YELLOW, PINK)
WRONG_TO_RIGHT = ("#B2182B", "#EF8A62", "#FDDBC7", "#B0B0B0", "#D1E5F0", "#67A9CF", "#2166AC")
AGENTS = {"Blue": BLUE, "Green": GREEN, "Pink": PINK}
RULES = (VERMILION, PINK, BLUE, GREEN, ORANGE, SKY)  # after a reset, in the model's order
BARS = "#8FC8EC"  # of histograms: pale, so that whiskers show on them
SEQUENTIAL = "viridis"
# In a heatmap the rarest bins are nearly as pale as those never seen, which are white.
HEAT = ListedColormap(mpl.colormaps["bone_r"](np.linspace(0.08, 1, 256)))
BAND_OPACITY, ODD = 0.2, (2.5, 1.2)
PLAIN_RUNS: Any = {"linestyle": "", "marker": "o", "markersize": 2.4, "alpha": 0.3, "mew": 0}

RC: Any = {
    "font.family": "DejaVu Sans",  # ships with Matplotlib, so pixels do not depend on the machine
    "font.size": 8,
    "axes.titlesize": 8,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.formatter.useoffset": False,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "lines.linewidth": 1.1,
    "lines.markersize": 2.6,
    "lines.markeredgewidth": 0.7,
    "legend.fontsize": 7,
    "legend.frameon": False,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.5,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
    "text.parse_math": False,  # a $ in a scenario's name is a dollar sign
}


def house_style() -> AbstractContextManager[None]:
    """Our settings on top of Matplotlib's defaults, whatever the user's matplotlibrc says."""
    defaults: Any = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
    return mpl.rc_context(defaults | RC)


def kind_colours(count: int) -> list[Any]:
    distinct = [VERMILION, BLUE, GREEN, ORANGE, PINK, SKY, OLIVE, PURPLE]
    return distinct[:count] if count <= len(distinct) else list(ordered_colours(count))


def ordered_colours(count: int) -> np.ndarray:
    """Colours for things in order, such as group sizes or times."""
    return mpl.colormaps[SEQUENTIAL](np.linspace(0, 0.8, count))


def scaled(points: float) -> float:
    """A size of type or of a gap beside it, grown from our font size to the user's."""
    return points * mpl.rcParams["font.size"] / RC["font.size"]
