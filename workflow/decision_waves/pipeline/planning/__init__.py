"""From a config to jobs: their inputs, settings, outputs and costs."""
