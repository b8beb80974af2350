# Config -> shards, and the tables that need none.

from decision_waves.storage.design import SHARD_PATTERN


rule simulate:
    input:
        receipt=check_receipt(plan.simulate),
    output:
        "results/shards/{folder}/{shard}.events.parquet",
        "results/shards/{folder}/{shard}.undecided.parquet",
    log:
        "results/logs/simulate/{folder}/{shard}.log",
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
        job=settings(plan.simulate),
    shell:
        command("simulate")


rule expect:
    input:
        receipt=check_receipt(plan.expect),
    output:
        "results/tables/{table}.parquet",
    log:
        "results/logs/expect/{table}.log",
    wildcard_constraints:
        table=any_of(plan.expectations),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.expect),
        runtime=minutes(plan.expect),
    params:
        job=settings(plan.expect),
    shell:
        command("expect")


rule curve:
    input:
        receipt=check_receipt(plan.curve),
    output:
        "results/shards/extensions/kappa_{kappa}/curve.parquet",
    log:
        "results/logs/curve/{kappa}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.curve),
        runtime=minutes(plan.curve),
    params:
        job=settings(plan.curve),
    shell:
        command("curve")


rule search_mixes:
    input:
        receipt=check_receipt(plan.search_mixes),
    output:
        "results/extensions/trade_offs/size_{size}.csv",
    log:
        "results/logs/search_mixes/{size}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.search_mixes),
        runtime=minutes(plan.search_mixes),
    params:
        job=settings(plan.search_mixes),
    shell:
        command("search_mixes")


rule peak_survival:
    input:
        receipt=check_receipt(plan.peak_survival),
    output:
        "results/extensions/peak_survival.csv",
    log:
        "results/logs/peak_survival.log",
    priority: 1  # it is the longest job
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.peak_survival),
        runtime=minutes(plan.peak_survival),
    params:
        job=settings(plan.peak_survival),
    shell:
        command("peak_survival")
