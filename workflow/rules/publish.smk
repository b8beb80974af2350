# Results -> the article, the web page, and the README's animation.


rule article:
    """A short report of what holds and what does not, with our own results: results/article.md."""
    input:
        rerun_if_stale(plan.article),
        tables=plan.available(ingredients.TABLES),
        pictures=plan.available(ingredients.PICTURES),
    output:
        "results/article.md",
    log:
        "results/logs/article.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.article),  # from seed, effort, scenarios
    shell:
        command("article", "tables", "pictures")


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
        job=settings(plan.replays),  # from seed
    shell:
        command("replays")


rule animation:
    """One replayed run as an animation, for the README."""
    input:
        rerun_if_stale(plan.animation),
        replays="results/replays.json",
    output:
        "figures/extensions/replay.gif",
    log:
        "results/logs/animation.log",
    conda:
        ENVIRONMENT
    params:
        job=settings(plan.animation),  # from no setting
    shell:
        command("animation", "replays")


rule page:
    """The web page, with copies of the figures and tables that it offers."""
    input:
        rerun_if_stale(plan.page),
        downloads=DOWNLOADS,
        article="results/article.md",
        replays="results/replays.json",
        grid=expand("results/tables/{table}.parquet", table=plan.grid),
        held_out=expand("results/tables/{table}.parquet", table=plan.held_out),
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
        job=settings(plan.page),  # from scenarios
    shell:
        command("page", "downloads", "article", "replays", "grid", "held_out")
