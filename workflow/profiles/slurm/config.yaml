# snakemake --profile workflow/profiles/slurm all
executor: slurm
jobs: 50
scheduler: greedy
latency-wait: 60 # seconds that a shared file system may take to show a new file
rerun-incomplete: true

# Each rule asks for its own memory and time. Add what your site requires:
# default-resources:
#   slurm_account: my_account
#   slurm_partition: short
