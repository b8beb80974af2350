"""Small copies of the figures, so that the gallery loads only what is opened."""

from pathlib import Path

from PIL import Image

from decision_waves.storage.atomic import atomic

WIDTH, HEIGHT = 420, 280


def write_thumbnail(figure: Image.Image, path: Path) -> None:
    """Save a small copy of a figure, or of its top if it is tall."""
    small = figure.crop((0, 0, figure.width, min(figure.height, figure.width * HEIGHT // WIDTH)))
    small.thumbnail((WIDTH, HEIGHT), Image.Resampling.LANCZOS)
    with atomic(path) as partial:
        small.save(partial, "PNG")
