# Does the paper hold, and do the figures reproduce?


rule judge_claims:
    input:
        plan.claims().inputs,
    output:
        "results/claims.csv",
        "results/claims.md",
    log:
        "results/logs/claims.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        job=plan.claims().settings,
    shell:
        command("judge_claims")


rule check:
    """Compare every figure, its data and each verdict with the committed reference."""
    input:
        plan.reference(PROJECT).inputs,
    log:
        "results/logs/check.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=plan.reference(PROJECT).settings,
    shell:
        command("check")


rule update_reference:
    """Make the current figures, their data and the verdicts the committed reference."""
    input:
        plan.reference(PROJECT).inputs,
    log:
        "results/logs/update_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=plan.reference(PROJECT).settings,
    shell:
        command("update_reference")


use rule check as check_extensions with:
    input:
        plan.reference(PROJECT, "extensions").inputs,
    log:
        "results/logs/check_extensions.log",
    params:
        job=plan.reference(PROJECT, "extensions").settings,


use rule update_reference as update_extensions with:
    input:
        plan.reference(PROJECT, "extensions").inputs,
    log:
        "results/logs/update_extensions.log",
    params:
        job=plan.reference(PROJECT, "extensions").settings,


workflow.get_rule("check_extensions").docstring = "As check, for the extensions."
workflow.get_rule("update_extensions").docstring = "As update_reference, for the extensions."
