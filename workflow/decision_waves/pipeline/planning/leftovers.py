"""Outputs that the config no longer asks for, such as those of a scenario that has left it."""

import re
from pathlib import Path

from decision_waves.pipeline.figures import catalogue, further_figures
from decision_waves.pipeline.planning.plan import Plan

FIGURES = "|".join([*catalogue.PAPER, *further_figures.FOR_SCENARIOS_ONLY])
# Only what a rule can have written: a user's own files beside them are never touched.
DRAWN = re.compile(
    rf"(?:figures|results/figure_data)/((?:scenarios/.+/)?(?:{FIGURES}))\.(png|pdf|csv)"
)
STORED = re.compile(r"results/(?:shards|tables)/(.*)\.parquet(\.rejected)?")


def leftovers(plan: Plan) -> list[str]:
    """The paths of outputs that belong to no scenario of the plan."""
    found, folders = [], tuple(f"{folder}/" for folder in plan.folders)
    for top in ("figures", "results/figure_data", "results/tables", "results/shards"):
        for path in sorted(plan.places(top).rglob("*.*")):
            name = (top / path.relative_to(plan.places(top))).as_posix()
            drawn, stored = DRAWN.fullmatch(name), STORED.fullmatch(name)
            if (drawn and drawn[1] not in plan.drawings) or (
                stored and not stored[1].startswith(folders)
            ):
                found.append(name)
    return found


def mention(plan: Plan) -> str:
    """A note on any outputs that the plan does not need, or else an empty text."""
    names = leftovers(plan)
    if not names:
        return ""
    places = sorted({"/".join(Path(name).parent.parts[:3]) for name in names})
    shown = ", ".join(places[:3]) + (" and elsewhere" if len(places) > 3 else "")
    return (
        f"Note: {len(names)} files in {shown} belong to no scenario of this config. "
        "The target `prune` removes them."
    )
