"""From events to statistics, histograms and verdicts. Internal."""
