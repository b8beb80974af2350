"""The catalogue, worked out for one config: what each figure reads and what it draws."""

import re
from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

from decision_waves.model.mix import Mix, names
from decision_waves.model.parameters import PARAMETERS, Model, in_own_units, settings
from decision_waves.model.reset_rules import PAPERS_RULE
from decision_waves.pipeline.config.scenarios import (
    MAIN,
    PAPER,
    VARIANTS,
    Scenario,
    folder_name,
    in_order,
)
from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.config.workload import look_scenarios, main_model, rule_scenarios
from decision_waves.pipeline.figures import catalogue, further_figures
from decision_waves.pipeline.figures.catalogue import Figure

MOST_KINDS_NAMED = 3  # in a panel's title


@dataclass(frozen=True)
class Drawing:
    """A figure with its scenarios. `heading` is the user's name for them, if they are their own."""

    figure: Figure
    scenarios: list[Scenario]
    heading: str = ""

    @property
    def entry(self) -> str:
        """The key of the user's own scenario in the config, or else nothing."""
        return self.heading and self.scenarios[0].entry

    def rows(self) -> list[list[Scenario]]:
        """The scenarios of each repeat of the panels."""
        once = self.figure.overlay or self.figure.computed_by
        return [self.scenarios] if once else [[scenario] for scenario in self.scenarios]

    def cells(self) -> list[tuple[str, catalogue.Panel, list[Scenario], str | None]]:
        """Each panel's letter, its scenarios and any one kind that it shows, in reading order."""
        cells = [
            (panel, row, kind)
            for row in self.rows()
            for kind, panel in self._panels(names(row[0].model) if row else [])
        ]
        return [(_letter(index), *cell) for index, cell in enumerate(cells)]

    def _panels(self, kinds: list[str]) -> list[tuple[str | None, catalogue.Panel]]:
        panels = self.figure.panels
        once = [(None, panel) for panel in panels if panel.kinds != "each"]
        return [
            *once,
            *((kind, panel) for kind in kinds for panel in panels if panel.kinds == "each"),
        ]

    def data(self, config: Config, available: Container[str]) -> tuple[list[str], dict[str, Any]]:
        """The tables of estimates that the figure's data come from, and how to select from them.

        A config may lack some tables: those of the large sizes, or of expected values.
        """
        if self.figure.computed_by:
            return [], {
                "computed_by": self.figure.computed_by,
                "options": config.model_dump(include=set(self.figure.given)),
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
            | ({"kinds": [kind]} if names(scenario.model) and panel.kinds != "all" else {})
            for letter, panel, scenarios, kind in self.cells()
            for scenario in scenarios
            for table in panel.tables
            if f"{scenario.folder}/{table}" in available or table == "optimum"
        ]
        return list(tables), {"parts": parts}

    def layout(self) -> dict[str, Any]:
        """What the plot job needs besides the data."""
        labels = {scenario.name: scenario.label for scenario in self.scenarios}
        panels = [
            {
                "letter": letter,
                "draw": panel.draw,
                "options": panel.options | ({"labels": labels} if self.figure.labelled else {}),
                "title": panel.title,
                "parameters": "\n".join(filter(None, (self.heading, self._parameters(row, kind)))),
            }
            for letter, panel, row, kind in self.cells()
        ]
        return {"panels": panels, "columns": self.figure.columns, "height": self.figure.height}

    def _parameters(self, scenarios: list[Scenario], kind: str | None) -> str:
        """The parameters that a panel's scenarios share."""
        if self.figure.computed_by or self.figure.scenarios == "kappas":
            return self.figure.parameters
        described = [_describe(scenario.model, kind) for scenario in scenarios]
        shared = [part for part in described[0] if all(part in other for other in described)]
        return ("\n" if names(scenarios[0].model) else ", ").join(shared)


def curve_model(kappa: float) -> Model:
    """The model whose accuracy curve is stored under this κ: the paper's, with D = θ = 1."""
    return Model(drift=kappa)


def _curves(scenarios: Iterable[Scenario]) -> list[Scenario]:
    """The scenarios that differ from a `curve_model` only in their units."""
    return [
        replace(s, home=f"extensions/kappa_{s.model.kappa!r}")
        for s in scenarios
        if isinstance(s.model, Model) and in_own_units(s.model) == curve_model(s.model.kappa)
    ]


def groups(config: Config) -> dict[str, list[Scenario]]:
    """The sets of scenarios that the catalogue can name."""
    have = config.expanded
    return {
        "main": [have[MAIN]] if MAIN in have else [],
        "variants": [have[name] for name in VARIANTS if name in have],
        "paper": [have[name] for name in PAPER if name in have],
        "rules": rule_scenarios(config),
        "looks": look_scenarios(config),
        "curves": _curves(in_order(have.values())),
        "main curve": _curves([Scenario(MAIN, main_model(config))]),
        "kappas": _curves(
            Scenario(f"κ={k:g}", curve_model(k)) for k in sorted(config.extension_kappas)
        ),
    }


def drawings(config: Config) -> dict[str, Drawing]:
    """Every figure that the config allows, by its path under figures/."""
    sets = groups(config)
    named = catalogue.PAPER | {
        f"extensions/{name}": f for name, f in further_figures.EXTENSIONS.items()
    }
    found = {
        name: Drawing(figure, scenarios)
        for name, figure in named.items()
        if (scenarios := _fit_for(name, sets[figure.scenarios])) or figure.computed_by
    }
    own = [
        scenario for scenario in in_order(config.expanded.values()) if scenario.name not in PAPER
    ]
    for scenario in own:
        uniform = {name: catalogue.PAPER[name] for name in further_figures.FOR_EACH_SCENARIO}
        for name, figure in (
            further_figures.FOR_EACH_MIX if names(scenario.model) else uniform
        ).items():
            if _fit_for(name, [scenario]):
                found[f"scenarios/{scenario.folder}/{name}"] = Drawing(
                    figure, [scenario], scenario.name
                )
    for sweep in dict.fromkeys(scenario.sweep for scenario in own if scenario.sweep):
        members = [scenario for scenario in own if scenario.sweep == sweep]
        found[f"scenarios/{folder_name(sweep)}/sweep"] = Drawing(
            further_figures.SWEEP, members, sweep
        )
    return found


def _fit_for(name: str, scenarios: list[Scenario]) -> list[Scenario]:
    """The scenarios for which a figure has a meaning."""
    if name in further_figures.OF_THE_EVIDENCE_CURVE:
        return [scenario for scenario in scenarios if scenario.has_one_evidence_curve]
    if name in catalogue.PAPER and name not in further_figures.WITHOUT_WAVES:
        return [scenario for scenario in scenarios if scenario.model.has_waves]
    return scenarios


def figure_of(path: str) -> str | None:
    """The name of the figure whose image or data this is, if it is either."""
    match = re.fullmatch(r"(?:figures|results/figure_data)/(.+)\.\w+", path)
    return match[1] if match else None


def section(name: str, drawing: Drawing) -> str:
    """The heading that a figure stands under."""
    if drawing.heading:
        return f"Scenario: {drawing.heading}"
    return "Extensions" if "/" in name else "Supplement" if name.startswith("figS") else "Main text"


def headline(figure: Figure) -> str:
    """The first sentence of a caption."""
    return re.split(r"(?<=\.) (?=[A-Z(])", figure.caption)[0]


def _describe(model: Model | Mix, kind: str | None = None) -> list[str]:
    if isinstance(model, Mix):
        shown = [part for part in model.kinds if kind in (None, part.name)]
        if len(shown) > MOST_KINDS_NAMED:
            return [f"{len(shown)} kinds"]
        each = [_describe(part.model) for part in shown]
        alike = [text for text in each[0] if all(text in other for other in each)]
        own = [[text for text in texts if text not in alike] for texts in each]
        lines = [
            [f"{p.name} ({100 * p.share:.3g}%)", *texts]
            for p, texts in zip(shown, own, strict=True)
        ]
        return [", ".join(line) for line in [*lines, alike] if line]
    return [
        value if PARAMETERS[name].words else f"{PARAMETERS[name].symbol} = {value:g}"
        for name, value in settings(model).items()
        if value != PAPERS_RULE
    ]


def _letter(index: int) -> str:
    repeats, letter = divmod(index, len(ascii_lowercase))
    return ascii_lowercase[letter] * (repeats + 1)
