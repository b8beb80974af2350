"""A few lines on what a build has left where."""

import time
from pathlib import Path

INTERRUPTED = (
    "The build was interrupted. What it had finished is kept: run the same command to go on.\n"
    "If Snakemake then speaks of a lock or of incomplete files, use: decision-waves run --resume"
)
WANTED = "WAVES_WANTED"  # a variable that names a file, in which the rules list what is asked for
FEW = 4  # files, which are then listed one by one


def outcome(wanted: list[str], since: float) -> str:
    """A few lines on where the wanted files are. Those written after `since` count as new."""
    files = [name for name in dict.fromkeys(wanted) if Path(name).is_file()]
    if not files:
        return ""
    new = sum(since <= Path(name).stat().st_mtime <= time.time() + 1 for name in files)
    lines = [f"Built {new} of {len(files)} files:" if new else "Up to date:"]
    figures = [Path(name) for name in files if name.endswith(".png")]
    if len(files) > FEW and figures:
        for top in dict.fromkeys(Path(*figure.parent.parts[:2]) for figure in figures):
            count = sum(Path(*figure.parent.parts[:2]) == top for figure in figures)
            lines.append(f"  {top}/  {count} figure{'s' if count > 1 else ''}, as PNG and PDF")
        lines.append("  results/figure_data/  the numbers in them")
        files = [
            name for name in files if not name.startswith(("figures/", "results/figure_data/"))
        ]
    return "\n".join([*lines, *(f"  {name}" for name in files)])
