"""Comparing a build with the committed reference."""
