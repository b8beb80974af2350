# Results -> the article, the web page, and the README's animation.


rule article:
    """A short report of what holds and what does not, with our own results: results/article.md."""
    input:
        plan.quoted_in_article,
        rerun_if_stale(plan.article),
    output:
        "results/article.md",
    log:
        "results/logs/article.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.article),
    shell:
        command("article")


rule replays:
    """A few runs for the web page to replay, frame by frame."""
    input:
        rerun_if_stale(plan.replays),
    output:
        "results/replays.json",
    log:
        "results/logs/replays.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.replays),
    shell:
        command("replays")


rule animation:
    """One replayed run as an animation, for the README."""
    input:
        "results/replays.json",
        rerun_if_stale(plan.animation),
    output:
        "figures/extensions/replay.gif",
    log:
        "results/logs/animation.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.animation),
    shell:
        command("animation")


rule page:
    """The web page, with copies of the figures and tables that it offers."""
    input:
        DOWNLOADS,
        "results/article.md",
        "results/replays.json",
        expand("results/tables/{table}.parquet", table=plan.grid_tables),
        rerun_if_stale(plan.page),
    output:
        "results/site/index.html",
        "results/site/plotly.min.js",
        "results/site/plotly.LICENSE.txt",
        expand("results/site/files/{name}", name=map(web_page.name_of_copy, DOWNLOADS)),
        expand("results/site/files/{figure}.small.png", figure=plan.drawings),
    log:
        "results/logs/page.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.page),
    shell:
        command("page")
