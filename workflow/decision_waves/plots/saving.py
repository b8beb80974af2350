"""A figure written to a file."""

from pathlib import Path

from matplotlib.figure import Figure


def save(figure: Figure, path: Path, kind: str, dpi: int) -> None:
    """Write a "png" or a "pdf" that holds no date, so that equal figures are equal files."""
    metadata = {"CreationDate": None} if kind == "pdf" else None
    figure.savefig(path, format=kind, dpi=dpi, metadata=metadata)
