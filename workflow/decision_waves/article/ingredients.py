"""The files that the article is made from. The plan reads this, so it imports no library."""

from pathlib import Path

TEMPLATE = Path(__file__).with_name("template.md")
PICTURES = (
    *("figures/fig1.png", "figures/who_loses.png"),
    *(f"figures/extensions/{name}.png" for name in ("equal_time", "selfish", "delay")),
)
# Each table is known by the stem of its path.
TABLES = (
    "results/claims.csv",
    *(f"results/extensions/{name}.csv" for name in ("optimal_size", "equal_time", "trade_offs")),
    *(f"results/extensions/{name}.csv" for name in ("selfish", "delays")),
    *(f"results/figure_data/{name}.csv" for name in ("fig3", "fig4", "fig6", "who_loses")),
    *(f"results/figure_data/extensions/{name}.csv" for name in ("accuracy_by_size", "after_reset")),
    "results/figure_data/extensions/delay.csv",
)
