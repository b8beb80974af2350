"""Holding the model against an experiment's trials. docs/experiment.md gives the method."""
