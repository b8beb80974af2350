"""Three agents, one decision and two waves (Fig. 1)."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from decision_waves.plots import marks, style

STAGES = (
    "Gathering\nBlue reaches\nthe threshold θ",
    "Wave 1\nBlue's choice adds θ:\nGreen follows",
    "Wave 2\nGreen's choice adds\nc(T): Pink follows",
)
PLACES = dict(zip(style.AGENTS, (0.52, 0.72, 0.92), strict=True))
WAVE_WIDTH = 0.12  # waves take no time; each is drawn this share of T apart


def schematic(ax: Axes, data: pd.DataFrame) -> None:
    """Who has decided at each stage, and who learns from whom."""
    ax.set(xlim=(0, 1), ylim=(2.7, -0.5))
    ax.set_axis_off()
    beliefs = data.set_index(["series", "x"])
    for wave, words in enumerate(STAGES):
        heading, _, rest = words.partition("\n")
        ax.text(0.01, wave - 0.16, heading, weight="bold")
        ax.text(0.01, wave - 0.1, rest, va="top", fontsize=style.scaled(7))
        for name, colour in style.AGENTS.items():
            x, known = PLACES[name], (name, wave) in beliefs.index
            decided = not known or pd.notna(beliefs.text[name, wave])
            look: Any = {"mec": colour, "mfc": colour if decided else "white", "mew": 1.5}
            ax.plot(x, wave, "o", markersize=22, alpha=1 if known else 0.35, **look)
            mark, ink = ("H+", "white") if decided else ("?", colour)
            ax.text(x, wave, mark, color=ink, weight="bold", ha="center", va="center_baseline")
            if known:
                belief = f"{beliefs.value[name, wave]:.3f}".replace("-", "−")
                ax.text(x, wave + 0.24, belief, ha="center", va="top", fontsize=style.scaled(7))
    for name, colour in style.AGENTS.items():
        ax.text(PLACES[name], -0.3, name, color=colour, weight="bold", ha="center")
    ax.text(
        PLACES["Green"],
        2.55,
        "Numbers are total beliefs",
        ha="center",
        va="top",
        fontsize=style.scaled(7),
    )
    for wave, source, target in ((1, "Blue", "Green"), (1, "Blue", "Pink"), (2, "Green", "Pink")):
        arrow = {"arrowstyle": "-|>", "color": style.AGENTS[source], "shrinkA": 14, "shrinkB": 14}
        ax.annotate("", (PLACES[target], wave), (PLACES[source], wave - 1), arrowprops=arrow)


def belief_paths(ax: Axes, data: pd.DataFrame) -> None:
    """Total beliefs over time, with the jumps of the waves spread out to the right."""
    time = marks.landmark(data, "time")
    ax.axvspan(time, time * (1 + 2.6 * WAVE_WIDTH), color="#EEEEEE", linewidth=0)
    for name, colour in style.AGENTS.items():
        own = data[data.series == name]
        path, waves = own[own.text == "path"], own[own.text != "path"]
        ax.plot(path.x, path.value, color=colour, linewidth=0.8, label=name)
        places = time * (1 + WAVE_WIDTH * (waves.x + 0.3 * (name == "Pink") * (waves.x == 1)))
        ax.plot(places, waves.value, ":", color=colour, linewidth=0.8, drawstyle="steps-post")
        for x, before, after in zip(places[1:], waves.value[:-1], waves.value[1:], strict=True):
            arrow = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 1}
            ax.annotate("", (x, after), (x, before), arrowprops=arrow)
        ax.plot(places.iloc[-1], waves.value.iloc[-1], "o", color=colour, markersize=4)
    for wave in (1, 2):
        ax.text(
            time * (1 + WAVE_WIDTH * wave),
            -0.92,
            f"wave {wave}",
            rotation=90,
            ha="center",
            fontsize=style.scaled(7),
        )
    marks.guide(ax, 1, "Thresholds, ±θ")
    marks.guide(ax, -1, "")
    ticks = [tick / 10 for tick in range(int(time * 10 - 0.3) + 1)]
    ax.set_xticks([*ticks, time], [*(f"{tick:g}" for tick in ticks), f"T = {time:.3f}"])
    ax.set(xlim=(0, time * (1 + 2.6 * WAVE_WIDTH)), ylim=(-1.1, None))
    ax.set(xlabel="Time (the shaded waves are instantaneous)", ylabel="Total belief")
    marks.legend(ax)
