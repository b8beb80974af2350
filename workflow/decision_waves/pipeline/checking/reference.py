"""Where the committed copies lie, for the two jobs that touch them."""

from pathlib import Path

import matplotlib
from llvmlite import binding
from matplotlib import ft2font

DATA, IMAGES = Path("results/reference"), Path("figures/reference")
RENDERER = f"Matplotlib {matplotlib.__version__} with FreeType {ft2font.__freetype_version__}"
PROCESSOR = binding.get_host_cpu_name()


def copy_of(built: str) -> Path:
    """The place of a built file's reference copy."""
    # The extensions' tables get a folder, since one has the name of a figure.
    built = built.replace("results/extensions/", "results/extensions/tables/")
    top, _, name = built.replace("results/figure_data/", "results/").partition("/")
    return (IMAGES if top == "figures" else DATA) / name


def relinked(built: Path) -> str:
    """A page of Markdown as its reference copy has it, with links to the reference's figures."""
    return built.read_text(encoding="utf-8").replace("](../figures/", f"](../../{IMAGES}/")
