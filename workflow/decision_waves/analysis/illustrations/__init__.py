"""Figures and tables that are computed directly, with no shards behind them."""
