# Results -> the article, the web page, and the README's animation.


rule article:
    """A short report of what holds and what does not, with our own results: results/article.md."""
    input:
        tables_and_pictures=inputs(plan.article),
        receipt=check_receipt(plan.article),
    output:
        plan.article().outputs,
    log:
        "results/logs/article.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.article),
        runtime=minutes(plan.article),
    params:
        job=settings(plan.article),
    shell:
        command("article")


rule replays:
    input:
        receipt=check_receipt(plan.replays),
    output:
        plan.replays().outputs,
    log:
        "results/logs/replays.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.replays),
        runtime=minutes(plan.replays),
    params:
        job=settings(plan.replays),
    shell:
        command("replays")


rule animation:
    input:
        replays=REPLAYS,
        receipt=check_receipt(plan.animation),
    output:
        plan.animation().outputs,
    log:
        "results/logs/animation.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.animation),
        runtime=minutes(plan.animation),
    params:
        job=settings(plan.animation),
    shell:
        command("animation")


rule page:
    input:
        figures_and_tables=inputs(plan.page),
        receipt=check_receipt(plan.page),
    output:
        plan.page().outputs,
    log:
        "results/logs/page.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.page),
        runtime=minutes(plan.page),
    params:
        job=settings(plan.page),
    shell:
        command("page")
