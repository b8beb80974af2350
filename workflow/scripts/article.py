"""Write the article."""

from decision_waves.article.named_results import Results, read_tables
from decision_waves.article.writing import write_article
from decision_waves.pipeline.running.job import Job
from decision_waves.storage.atomic import write_text


def main(job: Job) -> None:
    """Write the Markdown. A passage that the results do not bear out is left out, not a failure."""
    results = Results(read_tables(job.inputs["tables"]), job.settings["papers"])
    text, withheld = write_article(results, job.settings["description"])
    write_text(job.outputs[0], text)
    if withheld:
        print(f"The article says why it could not assess: {'; '.join(withheld)}.")
