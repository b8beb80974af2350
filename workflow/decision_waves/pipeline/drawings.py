"""The catalogue, worked out for one config: what each figure reads and what it draws."""

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

from decision_waves.model.parameters import Model
from decision_waves.model.reset_rules import PAPERS_RULE
from decision_waves.pipeline import catalogue
from decision_waves.pipeline.catalogue import Figure
from decision_waves.pipeline.config.scenarios import MAIN, PAPER, VARIANTS, Scenario, folder_name
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.workload import rule_scenarios


@dataclass(frozen=True)
class Drawing:
    """A figure with its scenarios. `heading` is the user's name for them, if they are their own."""

    figure: Figure
    scenarios: list[Scenario]
    heading: str = ""

    def rows(self) -> list[list[Scenario]]:
        """The scenarios of each repeat of the panels."""
        once = self.figure.overlay or self.figure.computed_by
        return [self.scenarios] if once else [[scenario] for scenario in self.scenarios]

    def cells(self) -> list[tuple[str, catalogue.Panel, list[Scenario]]]:
        """Each panel's letter and scenarios, in reading order."""
        cells = [(panel, row) for row in self.rows() for panel in self.figure.panels]
        return [(_letter(index), *cell) for index, cell in enumerate(cells)]

    def data(self, config: Config, available: Container[str]) -> tuple[list[str], dict[str, Any]]:
        """The tables that the figure's data come from, and how to select from them.

        A config may lack some tables: those of the large sizes, or of expected values.
        """
        if self.figure.computed_by:
            function = f"analysis.illustrations.{self.figure.computed_by}"
            return [], {
                "computed_by": function,
                "options": {"seed": config.seed} if self.figure.seeded else {},
            }
        tables: dict[str, int] = {}
        parts = [
            {
                "panel": letter,
                "scenario": scenario.name,
                "table": tables.setdefault(f"{scenario.folder}/{table}", len(tables)),
                "series": panel.series.split(),
            }
            | ({"sizes": config.histogram_sizes} if panel.few_sizes else {})
            for letter, panel, scenarios in self.cells()
            for scenario in scenarios
            for table in panel.tables
            if f"{scenario.folder}/{table}" in available or table == "optimum"
        ]
        return list(tables), {"parts": parts}

    def layout(self) -> dict[str, Any]:
        """What the plot job needs besides the data."""
        panels = [
            {
                "letter": letter,
                "draw": panel.draw,
                "options": panel.options,
                "title": "\n".join(
                    filter(None, (self.heading, panel.title, self._parameters(row)))
                ),
            }
            for letter, panel, row in self.cells()
        ]
        return {"panels": panels, "columns": self.figure.columns, "height": self.figure.height}

    def _parameters(self, scenarios: list[Scenario]) -> str:
        """The parameters that a panel's scenarios share."""
        if self.figure.computed_by or self.figure.scenarios == "kappas":
            return ""
        described = [_describe(scenario.model) for scenario in scenarios]
        return ", ".join(part for part in described[0] if all(part in other for other in described))


def curve_scenario(name: str, model: Model) -> Scenario:
    """A scenario whose accuracy curve is stored by κ, so that equal κ is computed once."""
    return Scenario(name, model, home=f"extensions/kappa_{model.kappa!r}")


def groups(config: Config) -> dict[str, list[Scenario]]:
    """The sets of scenarios that the catalogue can name."""
    have = config.expanded
    return {
        "main": [have[MAIN]] if MAIN in have else [],
        "variants": [have[name] for name in VARIANTS if name in have],
        "paper": [have[name] for name in PAPER if name in have],
        "rules": rule_scenarios(config),
        "curves": [
            curve_scenario(s.name, s.model)
            for s in have.values()
            if s.model.after_reset == PAPERS_RULE
        ],
        "kappas": [
            curve_scenario(f"κ={k:g}", Model(drift=k)) for k in sorted(config.extension_kappas)
        ],
    }


def drawings(config: Config) -> dict[str, Drawing]:
    """Every figure that the config allows, by its path under figures/."""
    sets = groups(config)
    named = catalogue.PAPER | {f"extensions/{name}": f for name, f in catalogue.EXTENSIONS.items()}
    found = {
        name: Drawing(figure, sets[figure.scenarios])
        for name, figure in named.items()
        if figure.computed_by or sets[figure.scenarios]
    }
    own = [scenario for scenario in config.expanded.values() if scenario.name not in PAPER]
    for scenario in own:
        for name in catalogue.FOR_EACH_SCENARIO:
            figure = replace(catalogue.PAPER[name], height=max(catalogue.PAPER[name].height, 1.7))
            found[f"scenarios/{scenario.folder}/{name}"] = Drawing(
                figure, [scenario], scenario.name
            )
    for sweep in dict.fromkeys(scenario.sweep for scenario in own if scenario.sweep):
        members = [scenario for scenario in own if scenario.sweep == sweep]
        found[f"scenarios/{folder_name(sweep)}/sweep"] = Drawing(catalogue.SWEEP, members, sweep)
    return found


def headline(figure: Figure) -> str:
    """The first sentence of a caption."""
    return re.split(r"(?<=\.) (?=[A-Z(])", figure.caption)[0]


def _describe(model: Model) -> list[str]:
    parts = [f"α = {model.drift:g}", f"D = {model.diffusion:g}", f"θ = {model.threshold:g}"]
    return parts + [model.after_reset] * (model.after_reset != PAPERS_RULE)


def _letter(index: int) -> str:
    repeats, letter = divmod(index, len(ascii_lowercase))
    return ascii_lowercase[letter] * (repeats + 1)
