# Config -> shards, and the tables that need none.


rule simulate:
    output:
        "results/shards/{folder}/{shard}.events.parquet",
        "results/shards/{folder}/{shard}.undecided.parquet",
    log:
        "results/logs/simulate/{folder}/{shard}.log",
    wildcard_constraints:
        folder=any_of(plan.designs),
        shard=SHARD_PATTERN,
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=lambda wildcards: plan.minutes(**wildcards),
    params:
        job=lambda wildcards: plan.simulate(**wildcards).settings,
    shell:
        command("simulate_shard")


rule expect:
    output:
        "results/tables/{table}.parquet",
    log:
        "results/logs/expect/{table}.log",
    wildcard_constraints:
        table=any_of(plan.expectations),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=lambda wildcards: plan.minutes_to_expect(**wildcards),
    params:
        job=lambda wildcards: plan.expect(**wildcards).settings,
    shell:
        command("expected_values")


rule curve:
    output:
        "results/shards/extensions/kappa_{kappa}/curve.parquet",
    log:
        "results/logs/curve/{kappa}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        job=lambda wildcards: plan.curve(**wildcards).settings,
    shell:
        command("curve")
