"""The paper's figures and tables that are computed directly, with no shards behind them."""
