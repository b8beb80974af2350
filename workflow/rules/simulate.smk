# Config -> shards of simulated runs -> tables of estimates.


rule simulate:
    """A shard: the events and the undecided agents of some runs, at some group sizes."""
    input:
        rerun_if_stale(plan.simulate),
    output:
        "results/shards/{folder}/{shard}.events.parquet",
        "results/shards/{folder}/{shard}.undecided.parquet",
    log:
        "results/logs/simulate/{folder}/{shard}.log",
    benchmark:
        "results/logs/simulate/{folder}/{shard}.tsv"
    wildcard_constraints:
        folder=any_of(plan.designs),
        shard=SHARD_PATTERN,
    priority: shard_priority
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.simulate),
        runtime=minutes(plan.simulate),
    params:
        # From seed, group_sizes, large_group_sizes, engine, dt, scenarios, extension_sizes
        job=settings(plan.simulate),
    shell:
        command("simulate")


rule aggregate:
    """A table of statistics or of histograms, from the shards of one scenario."""
    input:
        rerun_if_stale(plan.aggregate),
        shards=shards_of_table,
    output:
        "results/tables/{table}.parquet",
    log:
        "results/logs/aggregate/{table}.log",
    wildcard_constraints:
        table=any_of(plan.tables),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.aggregate),
        runtime=minutes(plan.aggregate),
    params:
        # From seed, runs, group_sizes, large_group_sizes, engine, dt, scenarios, lone_agents,
        # resampled_groups, histogram_bins, extension_effort, extension_sizes
        job=settings(plan.aggregate),
    shell:
        command("aggregate", "shards")


rule expect:
    """A table of the model's expected values, which need no shards."""
    input:
        rerun_if_stale(plan.expect),
    output:
        "results/tables/{table}.parquet",
    log:
        "results/logs/expect/{table}.log",
    benchmark:
        "results/logs/expect/{table}.tsv"
    wildcard_constraints:
        table=any_of(plan.expectations),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.expect),
        runtime=minutes(plan.expect),
    params:
        # From seed, effort, group_sizes, large_group_sizes, scenarios, extension_effort,
        # extension_sizes
        job=settings(plan.expect),
    shell:
        command("expect")
