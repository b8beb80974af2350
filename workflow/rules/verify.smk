# Does the paper hold, and do the figures reproduce?


rule judge_claims:
    """A verdict on each of the paper's statements, as a table and as a page."""
    input:
        rerun_if_stale(plan.judge_claims),
        tables=expand("results/tables/{table}.parquet", table=plan.claim_tables),
    output:
        "results/claims.csv",
        "results/claims.md",
    log:
        "results/logs/claims.log",
    conda:
        ENVIRONMENT
    params:
        # From seed, runs, effort, group_sizes, large_group_sizes, engine, scenarios, lone_agents,
        # resampled_groups
        job=settings(plan.judge_claims),
    shell:
        command("judge_claims", "tables")


rule check:
    """Compare every figure, its data and each verdict with the committed reference."""
    input:
        built=PAPERS_RESULTS,
    log:
        "results/logs/check.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.check),  # from the whole config
    shell:
        command("check", "built")


rule update_reference:
    """Make the current figures, their data and the verdicts the committed reference."""
    input:
        built=PAPERS_RESULTS,
    log:
        "results/logs/update_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.check),  # from the whole config
    shell:
        command("update_reference", "built")


rule check_extensions:
    """Compare the extensions and the article with their committed reference."""
    input:
        built=[*OUR_RESULTS, "results/article.md", "figures/extensions/replay.gif"],
    log:
        "results/logs/check_extensions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.check_extensions),  # from the whole config
    shell:
        command("check", "built")


rule update_extensions:
    """Make the current extensions and article their committed reference."""
    input:
        built=[*OUR_RESULTS, "results/article.md", "figures/extensions/replay.gif"],
    log:
        "results/logs/update_extensions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.check_extensions),  # from the whole config
    shell:
        command("update_reference", "built")


rule prune:
    """Remove the outputs of scenarios that have left the config."""
    log:
        "results/logs/prune.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.prune),  # from the whole config
    shell:
        command("prune")
