"""What the target `site` is made of: the grid behind its explorer, and its gallery."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from decision_waves.model.parameters import Model
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.figures.drawings import Drawing, figure_of, headline, section
from decision_waves.pipeline.planning.tables import Expectation
from decision_waves.storage.design import Design

FOLDER, LOWEST, HIGHEST = "extensions/grid", 0.05, 5.0
# Odd and even groups differ until ties become rare, so up to there the sizes come in pairs.
PAIRED = (26, 34, 44, 58, 76, 100, 140, 200, 300)
LARGE = (450, 700, 1000, 1600, 2500, 4000, 6300, 10_000, 16_000, 25_000, 40_000, 63_000, 100_000)
SIZES = (*range(1, 21), *(size + odd for size in PAIRED for odd in (0, 1)), *LARGE)
HELD_OUT_SIZES = (3, 8, 23, 30, 51, 170, 375, 555, 3200, 20_000, 80_000)


def grid_tables(config: Config) -> tuple[dict[str, Expectation], dict[str, Expectation]]:
    """The tables on the grid, and those halfway between its points that measure its error.

    The paper's own κ has a table too. Its seed and effort make its values those of the article.
    """
    steps = config.site_kappas - 1

    def at(place: float) -> float:
        return float(f"{LOWEST * (HIGHEST / LOWEST) ** (place / steps):.3g}")

    def tables(name: str, kappas: list[float], sizes: tuple[int, ...]) -> dict[str, Expectation]:
        design = Design(Model(), sizes, 1, config.seed)
        return {
            f"{FOLDER}/{name}_{kappa}": Expectation(
                replace(design, model=Model(kappa)), config.effort
            )
            for kappa in kappas
        }

    on_grid = sorted({*map(at, range(steps + 1)), Model().kappa})
    halfway = [at(place + 0.5) for place in range(0, steps, 3)]
    return tables("kappa", on_grid, SIZES), tables("between", halfway, HELD_OUT_SIZES)


def gallery(drawings: dict[str, Drawing]) -> list[dict[str, Any]]:
    """Each figure's name, section, title and caption."""
    return [
        {
            "name": name,
            "section": section(name, drawing),
            "title": _title(name.rpartition("/")[2]),
            "headline": headline(drawing.figure),
            "caption": drawing.figure.caption,
        }
        for name, drawing in drawings.items()
    ]


def name_of_copy(path: str) -> str:
    """The path of a figure's file or a table in the page's folder of downloads."""
    figure = figure_of(path)
    return figure + Path(path).suffix if figure else f"tables/{Path(path).name}"


def _title(name: str) -> str:
    if match := re.fullmatch(r"(fig|table)(S?\d+)", name):
        return f"Fig. {match[2]}" if match[1] == "fig" else f"Table {'I' * int(match[2])}"
    return name.replace("_", " ").capitalize()
