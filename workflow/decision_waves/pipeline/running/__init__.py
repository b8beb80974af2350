"""Running one job, and recording what made its outputs."""
