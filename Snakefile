# The paper is made in four steps: shards of simulated runs, tables of estimates, each figure's data,
# and the figures. `snakemake --list-target-rules` lists what can be built.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/snakemake_internals.smk"
include: "workflow/rules/guards.smk"
include: "workflow/rules/common.smk"


if not IS_MODULE:

    report: "workflow/report/workflow.rst"


rule all:
    """Every figure and table, the verdicts on the paper's claims, and your own scenarios."""
    input:
        figure_files(plan.names()),
        figure_files(plan.names("scenarios")),
        VERDICTS,


rule claims:
    """A verdict on each of the paper's claims: results/claims.md and results/claims.csv."""
    input:
        VERDICTS,
        figure_files(plan.drawings.keys() & {"who_loses"}),


rule scenarios:
    """The result figures for each scenario of your own, in figures/scenarios."""
    input:
        figure_files(plan.names("scenarios")),


rule extensions:
    """Beyond the paper: the best size, rational and selfish agents, mixes, and delays in seeing."""
    input:
        OUR_RESULTS,


rule site:
    """A web page of the article, replays, an explorer and the gallery: results/site/index.html."""
    input:
        "results/site/index.html",
        "figures/extensions/replay.gif",


include: "workflow/rules/simulate.smk"
include: "workflow/rules/plot.smk"
include: "workflow/rules/extensions.smk"
include: "workflow/rules/verify.smk"
include: "workflow/rules/publish.smk"
include: "workflow/rules/messages.smk"


onstart:
    explain_ctrl_c()


onsuccess:
    print_outcome_at_exit()
