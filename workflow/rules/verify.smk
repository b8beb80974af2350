# Does the paper hold, and do the figures reproduce?


rule judge_claims:
    input:
        inputs(plan.judge_claims),
    output:
        CLAIM_FILES,
    log:
        "results/logs/claims.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.judge_claims),
        runtime=minutes(plan.judge_claims),
    params:
        job=settings(plan.judge_claims),
    shell:
        command("judge_claims")


rule check:
    """Compare every figure, its data and each verdict with the committed reference."""
    input:
        data=plan.reference(PROJECT).inputs,
    log:
        "results/logs/check.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: plan.reference(PROJECT).settings,
    shell:
        command("check")


rule update_reference:
    """Make the current figures, their data and the verdicts the committed reference."""
    input:
        data=plan.reference(PROJECT).inputs,
    log:
        "results/logs/update_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: plan.reference(PROJECT).settings,
    shell:
        command("update_reference")


rule check_extensions:
    """As check, for the extensions."""
    input:
        data=plan.reference(PROJECT, "extensions").inputs,
    log:
        "results/logs/check_extensions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: plan.reference(PROJECT, "extensions").settings,
    shell:
        command("check")


rule update_extensions:
    """As update_reference, for the extensions."""
    input:
        data=plan.reference(PROJECT, "extensions").inputs,
    log:
        "results/logs/update_extensions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: plan.reference(PROJECT, "extensions").settings,
    shell:
        command("update_reference")


rule prune:
    """Remove the outputs of scenarios that have left the config."""
    input:
        data=ancient(ALARM),
    log:
        "results/logs/prune.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: json.dumps({"config": plan.config.model_dump(mode="json")}),
    shell:
        command("prune")
