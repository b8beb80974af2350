# Shards -> tables of estimates.


rule aggregate:
    input:
        lambda wildcards: plan.aggregate(**wildcards).inputs,
    output:
        "results/tables/{table}.parquet",
    log:
        "results/logs/aggregate/{table}.log",
    wildcard_constraints:
        table=any_of(plan.tables),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        job=lambda wildcards: plan.aggregate(**wildcards).settings,
    shell:
        command("aggregate")


rule optimum:
    input:
        lambda wildcards: plan.optimum(**wildcards).inputs,
    output:
        "results/tables/extensions/kappa_{kappa}/optimum.parquet",
    log:
        "results/logs/optimum/{kappa}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        job=lambda wildcards: plan.optimum(**wildcards).settings,
    shell:
        command("optimum")


rule optimal_sizes:
    input:
        plan.optimal_sizes().inputs,
    output:
        "results/extensions/optimal_size.csv",
    log:
        "results/logs/optimal_sizes.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        job=plan.optimal_sizes().settings,
    shell:
        command("optimal_sizes")
