# Tables -> each figure's data -> PNG and PDF.


rule figure_data:
    """The numbers that one figure draws."""
    input:
        rerun_if_stale(plan.figure_data),
        tables=tables_of_figure,
    output:
        "results/figure_data/{figure}.csv",
    log:
        "results/logs/figure_data/{figure}.log",
    wildcard_constraints:
        figure=any_of(plan.drawings),
    priority: figure_priority
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.figure_data),
        runtime=minutes(plan.figure_data),
    params:
        # From seed, runs, engine, scenarios, histogram_sizes, extension_kappas, extension_gaps
        job=settings(plan.figure_data),
    shell:
        command("figure_data", "tables")


rule plot:
    """One figure, as PNG and PDF."""
    input:
        rerun_if_stale(plan.plot),
        data="results/figure_data/{figure}.csv",
    output:
        report(
            "figures/{figure}.png",
            caption="../report/caption.rst",
            category=lambda wildcards: plan.report_entry(**wildcards)[0],
            labels=lambda wildcards: plan.report_entry(**wildcards)[1],
        ),
        "figures/{figure}.pdf",
    log:
        "results/logs/plot/{figure}.log",
    wildcard_constraints:
        figure=any_of(plan.drawings),
    priority: figure_priority
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(plan.plot),
        runtime=minutes(plan.plot),
    params:
        job=settings(plan.plot),  # from scenarios, dpi, extension_gaps
        caption=lambda wildcards: plan.drawings[wildcards.figure].figure.caption,
    shell:
        command("plot", "data")


# A target for each of the paper's figures. One that the config rules out says why.
for name, entry in catalogue.PAPER.items():
    if name in plan.drawings:

        rule:
            name:
                name
            input:
                figure_files([name]),

    else:

        rule:
            name:
                name
            log:
                f"results/logs/{name}.log",
            conda:
                ENVIRONMENT
            params:
                message=f"error: {name} needs a scenario of the paper that the config has dropped, or changed so that it has no waves",
            shell:
                "echo {params.message:q} | tee {log:q} >&2; exit 1"

    if not IS_MODULE:
        describe(name, headline(entry))
