"""Where the Snakefile and the default config are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries a copy of the workflow. In a checkout, the package lies inside it.
PROJECT = (
    _PACKAGE / "_project" if (_PACKAGE / "_project/Snakefile").exists() else _PACKAGE.parent.parent
)
