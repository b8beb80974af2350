"""Where the workflow's files lie. Another workflow that uses ours as a module may move them."""

from dataclasses import dataclass, field
from pathlib import Path

# Those that `replace_prefix` may move on their own.
FOLDERS = (
    *("results/", "results/shards/", "results/tables/", "results/figure_data/"),
    *("results/extensions/", "results/site/", "figures/"),
)


@dataclass(frozen=True)
class Places:
    """Gives the real place of a path as the rules write it. `moved` maps folders to theirs."""

    moved: dict[str, str] = field(default_factory=dict)

    def __call__(self, name: str | Path) -> Path:
        return _with_folder_replaced(name, self.moved)

    def name_of(self, path: str | Path) -> Path:
        """A real path as the rules write it."""
        return _with_folder_replaced(path, {new: old for old, new in self.moved.items()})


def _with_folder_replaced(path: str | Path, replacements: dict[str, str]) -> Path:
    for old in sorted(replacements, key=len, reverse=True):
        if Path(path).is_relative_to(old):
            return replacements[old] / Path(path).relative_to(old)
    return Path(path)
