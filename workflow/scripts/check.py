"""Do the figures, their data, the verdicts and the article reproduce?"""

from pathlib import Path

from decision_waves.errors import InputError
from decision_waves.pipeline.checking.comparison import Check
from decision_waves.pipeline.checking.reference import Reference
from decision_waves.pipeline.running.job import Job
from decision_waves.pipeline.running.places import Places

SCRIPTS = Path(__file__).parent
PROJECT = Places({top: str(SCRIPTS.parents[1] / top) for top in ("results/", "figures/")})
MOST_LINES = 200


def main(job: Job) -> None:
    """Compare the build with the working folder's reference, or failing that the project's."""
    reference = Reference.of_job(job, SCRIPTS)
    manifest = reference.manifest_path
    roots = [root for root in (job.places, PROJECT) if root(manifest).exists()]
    if not roots:
        raise InputError(f"there is no {manifest}. The target {reference.target} makes one.")
    check = Check(reference, roots[0])
    problems = check.run()
    for note in check.notes:
        print(note, flush=True)
    left_out = f"Not compared: {'; '.join(check.left_out)}."
    if len(problems) > MOST_LINES:
        problems[MOST_LINES:] = [f"and {len(problems) - MOST_LINES} more differences"]
    if problems:
        raise InputError(
            "\n".join(["the build does not match the reference:", *problems, left_out])
        )
    print(f"The build matches the reference: {check.summary} {left_out}")
