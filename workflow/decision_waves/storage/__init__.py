"""Parquet and CSV files: their formats, atomic writes, and reading a set of shards."""
