# Does the paper hold, and do the figures reproduce?


rule judge_claims:
    input:
        tables=inputs(plan.judge_claims),
        receipt=check_receipt(plan.judge_claims),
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
        built=plan.check().inputs,
    log:
        "results/logs/check.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: plan.check().settings,
    shell:
        command("check")


rule update_reference:
    """Make the current figures, their data and the verdicts the committed reference."""
    input:
        built=plan.update_reference().inputs,
    log:
        "results/logs/update_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: plan.update_reference().settings,
    shell:
        command("update_reference")


rule check_extensions:
    """The same as check, for the extensions and the article."""
    input:
        built=plan.check("extensions").inputs,
    log:
        "results/logs/check_extensions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: plan.check("extensions").settings,
    shell:
        command("check")


rule update_extensions:
    """The same as update_reference, for the extensions and the article."""
    input:
        built=plan.update_reference("extensions").inputs,
    log:
        "results/logs/update_extensions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=lambda _: plan.update_reference("extensions").settings,
    shell:
        command("update_reference")


rule prune:
    """Remove the outputs of scenarios that have left the config."""
    log:
        "results/logs/prune.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.prune),
    shell:
        command("prune")
