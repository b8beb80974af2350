"""Judge the paper's claims."""

from decision_waves.claims.judgement import COLUMNS, gather, judge_all
from decision_waves.claims.page import claims_page
from decision_waves.claims.statements import read_statements
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.atomic import write_text
from decision_waves.storage.csv_files import write_csv
from decision_waves.storage.parquet import read_results


def main(job: Job) -> None:
    """Write the verdicts as CSV and as a page. A claim that differs is a result, not a failure."""
    tables = zip(job.settings["scenarios"], job.inputs["tables"], strict=True)
    claims = judge_all(read_statements(), *gather((n, read_results(path)) for n, path in tables))
    write_csv(claims.to_dict("records"), COLUMNS, job.outputs[0])
    write_text(job.outputs[1], claims_page(claims, job.settings["description"]))
