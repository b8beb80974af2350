# Shards -> tables of estimates.


rule aggregate:
    input:
        shards=shards,
        receipt=check_receipt(plan.aggregate),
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
        job=settings(plan.aggregate),
    shell:
        command("aggregate")


rule optimum:
    input:
        curve="results/shards/extensions/kappa_{kappa}/curve.parquet",
        receipt=check_receipt(plan.optimum),
    output:
        "results/tables/extensions/kappa_{kappa}/optimum.parquet",
    log:
        "results/logs/optimum/{kappa}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.optimum),
        runtime=minutes(plan.optimum),
    params:
        job=settings(plan.optimum),
    shell:
        command("optimum")


rule optimal_sizes:
    input:
        optima=inputs(plan.optimal_sizes),
        receipt=check_receipt(plan.optimal_sizes),
    output:
        "results/extensions/optimal_size.csv",
    log:
        "results/logs/optimal_sizes.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.optimal_sizes),
        runtime=minutes(plan.optimal_sizes),
    params:
        job=settings(plan.optimal_sizes),
    shell:
        command("optimal_sizes")


rule trade_offs:
    input:
        searches=inputs(plan.trade_offs),
        receipt=check_receipt(plan.trade_offs),
    output:
        "results/extensions/trade_offs.csv",
    log:
        "results/logs/trade_offs.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.trade_offs),
        runtime=minutes(plan.trade_offs),
    params:
        job=settings(plan.trade_offs),
    shell:
        command("trade_offs")
