"""From events to statistics and histograms. `definitions.py` is the table of statistics."""
