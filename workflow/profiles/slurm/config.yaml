# snakemake --profile workflow/profiles/slurm all
executor: slurm
jobs: 50
scheduler: greedy
latency-wait: 60 # seconds that a shared file system may take to show a new file
rerun-incomplete: true

# For the small jobs. A rule whose needs grow with the config asks for its own.
default-resources:
  mem_mb: 600
  runtime: 10
  # Add what your site requires:
  # slurm_account: my_account
  # slurm_partition: short
