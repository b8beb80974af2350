"""From events to statistics and histograms. `table.py` declares every statistic."""
