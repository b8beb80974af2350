"""Config, plan, files and jobs of the workflow. Internal, and unaware of Snakemake."""
