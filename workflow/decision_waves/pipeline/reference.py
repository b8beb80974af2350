"""Where the committed copies lie, for the two jobs that touch them."""

from pathlib import Path

import matplotlib
from matplotlib import ft2font

DATA, IMAGES = Path("results/reference"), Path("figures/reference")
MANIFEST = DATA / "manifest.json"
RENDERER = f"Matplotlib {matplotlib.__version__} with FreeType {ft2font.__freetype_version__}"


def is_picture(name: str) -> bool:
    """Whether a figure's image is kept. A table's content is all in its CSV file."""
    return name.startswith("fig")
