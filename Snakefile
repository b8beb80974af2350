# `snakemake --list-target-rules` lists what can be built.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"


if not IS_MODULE:

    report: "workflow/report/workflow.rst"


rule all:
    """Every figure and table, the verdicts on the paper's claims, and your own scenarios."""
    input:
        plan.target("all"),


rule claims:
    """A verdict on each of the paper's claims: results/claims.md and results/claims.csv."""
    input:
        plan.target("claims"),


rule scenarios:
    """The result figures for each scenario of your own, in figures/scenarios."""
    input:
        plan.target("scenarios"),


rule extensions:
    """Beyond the paper: the best size and threshold, rational agents, mixes and slow looks."""
    input:
        plan.target("extensions"),


rule site:
    """A web page of the article, replays, an explorer and the gallery: results/site/index.html."""
    input:
        plan.target("site"),


include: "workflow/rules/simulate.smk"
include: "workflow/rules/aggregate.smk"
include: "workflow/rules/plot.smk"
include: "workflow/rules/verify.smk"
include: "workflow/rules/publish.smk"


onstart:
    explain_ctrl_c()


onsuccess:
    print_outcome_at_exit()
