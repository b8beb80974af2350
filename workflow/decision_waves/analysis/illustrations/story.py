"""Fig. 1: a real stepwise run, chosen because it tells the paper's story."""

import pandas as pd

from decision_waves.analysis.illustrations.worked_example import (
    PRIVATE_BELIEFS,
    TIME,
    beliefs_by_wave,
)
from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.model.parameters import Model

CANDIDATES, STEP = 1000, 1e-3
LEGIBLE = (0.3, -0.2)  # private beliefs of Green and Pink that keep the three paths apart


def story(seed: int) -> pd.DataFrame:
    """Three agents' paths to an H+ decision that one follows in wave 1 and one in wave 2."""
    runs = Simulation(Request(Model(), 3, CANDIDATES, seed, "stepwise", STEP, paths=True))
    events, paths = pd.DataFrame(runs.events), pd.DataFrame(runs.paths, copy=False)
    told = events.query("round == 0 and wave == 2 and choice == 1 and decided == 1")
    paths = paths[paths.run.isin(told.run)]
    ends = paths.merge(told[["run", "time"]]).sort_values("private_belief", ascending=False)
    ends["series"] = ends.groupby("run").cumcount().map(dict(enumerate(PRIVATE_BELIEFS)))
    beliefs = ends.pivot(index="run", columns="series", values="private_belief")
    times = told.set_index("run").time
    misfit = (beliefs[["Green", "Pink"]] - LEGIBLE).abs().sum(axis=1) + 3 * (times - TIME).abs()
    run = misfit.idxmin()

    lines = paths[paths.run == run].merge(ends[["run", "agent", "series"]])
    # The last step overshoots the threshold, which the true path only touches.
    lines = lines.assign(x=lines.time, value=lines.private_belief.clip(upper=1), text="path")
    waves = beliefs_by_wave(
        times[run], beliefs.loc[run, list(PRIVATE_BELIEFS)].clip(upper=1).to_dict()
    )
    panels = [waves.assign(panel="a"), waves.assign(panel="b"), lines.assign(panel="b")]
    return pd.concat(panels)[["panel", "series", "x", "value", "text"]]
