"""From a config to the inputs and settings of each job. It is unaware of Snakemake."""
