"""The files that the article is made from. The plan reads this, so it imports no library."""

from pathlib import Path

TEMPLATE = Path(__file__).with_name("template.md")
PICTURES = (
    *("figures/fig1.png", "figures/who_loses.png"),
    *("figures/extensions/selfish.png", "figures/extensions/delay.png"),
)
# Each table is known by the stem of its path.
TABLES = (
    "results/claims.csv",
    *(
        f"results/extensions/{name}.csv"
        for name in (
            "optimal_size",
            "trade_offs",
            "selfish",
            "departures",
            "delays",
            "peak_survival",
        )
    ),
    *(f"results/figure_data/{name}.csv" for name in ("fig3", "fig4", "fig6", "who_loses")),
    "results/figure_data/extensions/accuracy_by_size.csv",
    "results/figure_data/extensions/after_reset.csv",
)
