"""A replay as a small animated GIF."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image

from decision_waves.plots import style

COLOURS = {1: style.RIGHT, -1: style.WRONG, 0: style.GREY}
QUICK, SLOW = 110, 2200  # milliseconds for a frame of gathering, and for any other


def save_animation(replay: dict[str, Any], path: Path) -> None:
    """Write every wave, and every other frame in between."""
    frames = [f for i, f in enumerate(replay["frames"]) if i % 2 == 0 or f["stage"] != "Gathering"]
    # A fixed palette of each colour's tints, so that equal frames are equal files.
    inks = np.array([to_rgb(colour) for colour in (*COLOURS.values(), style.SKY, "black")])
    tints = 1 - np.linspace(0, 1, 21)[:, None, None] * (1 - inks)
    palette = Image.new("P", (1, 1))
    palette.putpalette((255 * tints).round().astype(np.uint8).tobytes())
    first, *others = (
        _draw(replay, frame).quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames
    )
    pauses = [QUICK if frame["stage"] == "Gathering" else SLOW for frame in frames]
    first.save(path, "GIF", save_all=True, append_images=others, duration=pauses, loop=0)


def _draw(replay: dict[str, Any], frame: dict[str, Any]) -> Image.Image:
    figure, times = Figure((5.6, 2.9), dpi=110), replay["times"]
    ax = figure.add_axes((0.11, 0.15, 0.87, 0.6))
    ax.axhspan(
        *frame["interval"], color=style.SKY, alpha=0.2, linewidth=0, label="Interval of indecision"
    )
    for path, choice in zip(replay["paths"], frame["choices"], strict=True):
        seen = path[: frame["step"] + 1]
        ax.plot(times[: len(seen)], seen, color=COLOURS[choice], linewidth=0.7)
        ax.plot(times[len(seen) - 1], seen[-1], "o", color=COLOURS[choice], markersize=4)
    for choice, label in ((0, "Undecided"), (1, "Chose H+ (right)"), (-1, "Chose H−")):
        ax.plot([], [], "o", color=COLOURS[choice], markersize=4, label=label)
    reach = 1.1 * max(abs(belief) for path in replay["paths"] for belief in path)
    ax.set(xlim=(0, 1.03 * times[-1]), ylim=(-reach, reach), xlabel="Time", ylabel="Private belief")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 0.98), ncols=4, handlelength=1)
    figure.text(0.02, 0.94, frame["stage"], weight="bold", va="top")
    figure.text(0.2, 0.94, frame["text"].replace(". ", ".\n", 1), va="top")
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
