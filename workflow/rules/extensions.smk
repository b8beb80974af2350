# The tables behind our own results. plot.smk draws their figures as it does the paper's.
# A rule that can be a target has no `benchmark:`, since it would rerun if that file were missing.


rule curve:
    """Accuracy against group size, up to ten million agents, at one κ."""
    input:
        rerun_if_stale(plan.curve),
    output:
        "results/shards/extensions/kappa_{kappa}/curve.parquet",
    log:
        "results/logs/curve/{kappa}.log",
    benchmark:
        "results/logs/curve/{kappa}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.curve),
        runtime=minutes(plan.curve),
    params:
        job=settings(plan.curve),  # from seed, runs
    shell:
        command("curve")


rule optimum:
    """One curve of accuracy against group size, with its peak."""
    input:
        rerun_if_stale(plan.optimum),
        curve="results/shards/extensions/kappa_{kappa}/curve.parquet",
    output:
        "results/tables/extensions/kappa_{kappa}/optimum.parquet",
    log:
        "results/logs/optimum/{kappa}.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.optimum),  # from seed, runs
    shell:
        command("optimum", "curve")


rule optimal_sizes:
    """Each scenario's best group size."""
    input:
        rerun_if_stale(plan.optimal_sizes),
        optima=expand("results/tables/{folder}/optimum.parquet", folder=plan.curves),
    output:
        "results/extensions/optimal_size.csv",
    log:
        "results/logs/optimal_sizes.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.optimal_sizes),  # from scenarios
    shell:
        command("optimal_sizes", "optima")


rule equal_time:
    """Accuracy against group size, when every size takes as long as the most accurate one."""
    input:
        rerun_if_stale(plan.equal_time),
        optimum=f"results/tables/{plan.main_curve}/optimum.parquet",
    output:
        "results/extensions/equal_time.csv",
    log:
        "results/logs/equal_time.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.equal_time),
        runtime=minutes(plan.equal_time),
    params:
        job=settings(plan.equal_time),  # from seed, effort, scenarios
    shell:
        command("equal_time", "optimum")


rule search_mixes:
    """Accuracy and time at one group size, for many thresholds and mixes of two."""
    input:
        rerun_if_stale(plan.search_mixes),
    output:
        "results/extensions/trade_offs/size_{size}.csv",
    log:
        "results/logs/search_mixes/{size}.log",
    benchmark:
        "results/logs/search_mixes/{size}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.search_mixes),
        runtime=minutes(plan.search_mixes),
    params:
        job=settings(plan.search_mixes),  # from seed, runs, effort
    shell:
        command("search_mixes")


rule trade_offs:
    """The thresholds and mixes tried at every size, in one table."""
    input:
        rerun_if_stale(plan.trade_offs),
        parts=expand(
            "results/extensions/trade_offs/size_{size}.csv",
            size=plan.config.extension_mix_sizes,
        ),
    output:
        "results/extensions/trade_offs.csv",
    log:
        "results/logs/trade_offs.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.trade_offs),  # from no setting
    shell:
        command("stack", "parts")


rule peak_survival:
    """At which gaps between looks each scenario still has a best group size."""
    input:
        rerun_if_stale(plan.peak_survival),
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
        # From seed, effort, scenarios, extension_effort, extension_peak_gaps
        job=settings(plan.peak_survival),
    shell:
        command("peak_survival")


rule play_delay:
    """Accuracy and time against group size, when each choice is seen this long after it is made."""
    input:
        rerun_if_stale(plan.play_delay),
    output:
        "results/extensions/delays/delay_{delay}.csv",
    log:
        "results/logs/play_delay/{delay}.log",
    benchmark:
        "results/logs/play_delay/{delay}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.play_delay),
        runtime=minutes(plan.play_delay),
    params:
        job=settings(plan.play_delay),  # from seed, effort, scenarios, extension_effort
    shell:
        command("play_delay")


rule delays:
    """Accuracy and time at every delay in one table, after the paper's model."""
    input:
        rerun_if_stale(plan.delays),
        parts=expand(
            "results/extensions/delays/delay_{delay}.csv",
            delay=[0, *sorted(plan.config.extension_delays)],
        ),
    output:
        "results/extensions/delays.csv",
    log:
        "results/logs/delays.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.delays),  # from no setting
    shell:
        command("stack", "parts")


rule search_selfish:
    """The threshold of selfish agents at one group size, and what one agent gains by any other."""
    input:
        rerun_if_stale(plan.search_selfish),
    output:
        "results/extensions/selfish/size_{size}.csv",
        "results/extensions/departures/size_{size}.csv",
    log:
        "results/logs/search_selfish/{size}.log",
    benchmark:
        "results/logs/search_selfish/{size}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.search_selfish),
        runtime=minutes(plan.search_selfish),
    params:
        job=settings(plan.search_selfish),  # from seed, effort
    shell:
        command("search_selfish")


rule stack_selfish:
    """The selfish thresholds, or one agent's departures from them, for all sizes in one table."""
    input:
        rerun_if_stale(plan.stack_selfish),
        parts=expand(
            "results/extensions/{{table}}/size_{size}.csv",
            size=plan.config.extension_selfish_sizes,
        ),
    output:
        "results/extensions/{table}.csv",
    log:
        "results/logs/stack_selfish/{table}.log",
    wildcard_constraints:
        table="selfish|departures",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.stack_selfish),  # from no setting
    shell:
        command("stack", "parts")
