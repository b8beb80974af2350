"""Judge the paper's claims."""

from collections import defaultdict

import pandas as pd

from decision_waves.analysis.claims.closed_forms import closed_forms
from decision_waves.analysis.claims.page import claims_page
from decision_waves.analysis.claims.statements import read_claims
from decision_waves.analysis.claims.verdicts import judge
from decision_waves.pipeline.job import Job
from decision_waves.storage.atomic import write_text
from decision_waves.storage.csv_files import write_csv
from decision_waves.storage.parquet import read_results

ESTIMATE = ("value", "low", "high", "at")
COLUMNS = (
    *("claim", "where", "statement", "printed", "verdict", *ESTIMATE),
    *(f"stepwise_{name}" for name in ESTIMATE),
    "note",
)


def main(job: Job) -> None:
    """Write the CSV file and the page. A claim that differs is a result, not a failure."""
    parts: dict[str, dict[str, list[pd.DataFrame]]] = defaultdict(lambda: defaultdict(list))
    for path, scenario in zip(job.inputs, job.settings["scenarios"], strict=True):
        table = read_results(path)
        engine, runs = table.attrs["engine"], table.attrs["runs"]
        # The lone agents are assessed only at the paper's own numbers of them.
        table.attrs, table["runs"] = {}, float("nan") if path.stem.endswith("wave_one") else runs
        parts[engine][scenario].append(table)
    parts["exact"]["default"].append(closed_forms().assign(runs=float("nan")))
    exact, stepwise = (
        {scenario: pd.concat(tables) for scenario, tables in parts[engine].items()}
        for engine in ("exact", "stepwise")
    )
    verdicts = pd.DataFrame(
        [judge(claim, exact, stepwise) for claim in read_claims()], columns=COLUMNS
    )
    write_csv(verdicts.to_dict("records"), COLUMNS, job.outputs[0])
    write_text(job.outputs[1], claims_page(verdicts, job.settings["description"]))
    print(
        ", ".join(
            f"{count} {verdict}" for verdict, count in verdicts.verdict.value_counts().items()
        )
    )
