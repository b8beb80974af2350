"""The figures of users' own scenarios and of the extensions, in the catalogue's terms."""

from dataclasses import replace

from decision_waves.pipeline.figures.catalogue import (
    ACCURACY,
    AFTER_RESET,
    ALL_SIZES,
    BANDS,
    DEFAULTS,
    FATES,
    PAPER,
    TIMES,
    UNDECIDED,
    WHISKERS,
    Figure,
    Panel,
)

_SHARE, _SINCE_RESET = "Accuracy (share choosing H+)", "Mean time from the reset"


def _accuracy(series: str, title: str, guide: str = "lone_accuracy", **options: bool) -> Panel:
    shown = {"series": series, "label": "Accuracy", "percent": True, **options}
    return Panel("overlay.compare", f"{series} {guide}", title=title, options=shown)


def _time(series: str, label: str, title: str = "", **options: bool) -> Panel:
    shown = {"series": series, "label": label, **options}
    return Panel("overlay.compare", series, title=title, options=shown)


# A scenario of the user's own gets each of these, and a sweep gets the comparison too.
FOR_EACH_SCENARIO = (*(f"fig{n}" for n in range(3, 10)), *(f"figS{n}" for n in range(10, 14)))
# Agents who look only now and then have no waves and no resets, which the other figures show.
WITHOUT_WAVES = ("fig3", "fig4", "fig9", "figS2", "figS3")
OF_THE_EVIDENCE_CURVE = ("fig5", "figS4")
FOR_SCENARIOS_ONLY = ("sweep",)
SWEEP = Figure(
    f"A sweep side by side. Accuracy and mean decision time against group size. {BANDS}",
    (_accuracy("accuracy", "", guide=""), _time("mean_decision_time", "Mean decision time")),
    overlay=True,
    labelled=True,
)


def _of_kinds(series: str, label: str, tables: tuple[str, ...] = Panel.tables) -> Panel:
    options = {"series": series, "label": label, "percent": label == _SHARE}
    return Panel("kinds.by_kind", series, tables, options=options, kinds="all")


def _for_a_mix(name: str, caption: str, *panels: Panel) -> tuple[str, Figure]:
    return name, replace(PAPER[name], caption=caption or PAPER[name].caption, panels=panels)


def _each_kind(*panels: Panel) -> tuple[Panel, ...]:
    return tuple(replace(panel, kinds="each") for panel in panels)


# A mix has no one c(T), so no Fig. 5. Beliefs have each kind's own units, so they are not pooled.
FOR_EACH_MIX = dict(
    [
        _for_a_mix(
            "fig3",
            f"Decision times against group size. (a) Of the whole group. (b) Of each kind. {BANDS}",
            *TIMES,
            _of_kinds("mean_decision_time", "Mean decision time"),
        ),
        _for_a_mix(
            "fig4",
            f"Accuracy against group size. (a) By kind. (b) How groups end up divided. {BANDS}",
            _of_kinds("accuracy", _SHARE),
            ACCURACY[1],
        ),
        _for_a_mix(
            "fig6",
            f"{PAPER['fig6'].caption} Below them, the agents of each kind.",
            *FATES,
            *_each_kind(FATES[0]),
        ),
        _for_a_mix(
            "fig7",
            f"The undecided at the first reset. How many, and each kind's total belief. {WHISKERS}",
            UNDECIDED[0],
            *_each_kind(UNDECIDED[1]),
        ),
        _for_a_mix(
            "fig8",
            "After the reset. (a) Accuracy of the next decision and of the others. (b) How soon it "
            f"comes. (c) Accuracy of each kind's undecided agents. {BANDS}",
            *AFTER_RESET,
            _of_kinds("reset_accuracy", _SHARE),
        ),
        _for_a_mix(
            "fig9", f"Accuracy in larger groups. {BANDS}", _of_kinds("accuracy", _SHARE, ALL_SIZES)
        ),
        ("figS10", PAPER["figS10"]),
        *(_for_a_mix(f"figS{n}", "", *_each_kind(*PAPER[f"figS{n}"].panels)) for n in (11, 12, 13)),
    ]
)


def _looks(series: str, title: str, **options: object) -> Panel:
    return Panel("looks.by_gap", series, ("expected",), title, {"series": series} | options)


TRADE_OFFS, UNIT_RATES = "results/extensions/trade_offs.csv", "α = 1, D = 1"
STRETCHED = "(scale stretched near zero)"
EXTENSIONS = {
    "accuracy_by_size": Figure(
        "Accuracy up to ten million agents (not in the paper). Round 0 is summed, and only "
        "resets are sampled, so the 95% bands are narrower than the line. The peak is flat: the "
        "shaded sizes are all nearly as accurate.",
        (
            Panel(
                "best_size.accuracy_curve",
                "accuracy peak_accuracy infinite_group_accuracy",
                ("optimum",),
            ),
        ),
        "curves",
    ),
    "optimal_size": Figure(
        "The most accurate group size against κ (not in the paper). (a) Where the peak lies. "
        "(b) How far it stands above an infinite group's accuracy.",
        (
            Panel("best_size.optimal_size", "kappa optimal_size limit_passed", ("optimum",)),
            Panel("best_size.peak_excess", "kappa peak_excess", ("optimum",)),
        ),
        "kappas",
        overlay=True,
    ),
    "equal_time": Figure(
        "Group size at a fixed threshold and at equal time (not in the paper). (a) Accuracy and "
        "(b) mean decision time. At a fixed threshold, larger groups are faster. At equal time, "
        "each size has the threshold at which it takes as long as the group at the peak. The 95% "
        "bands are narrower than the lines.",
        (Panel("equal_time.accuracy"), Panel("equal_time.time")),
        computed_by="extensions.equal_time.both_curves",
        reads=("results/extensions/equal_time.csv",),
        parameters="The default scenario",
    ),
    "after_reset": Figure(
        f"Three rules for what happens after a reset (not in the paper). Accuracy (top) and time "
        f"(bottom). Lump sum and alone coincide until the next decision, so alone is drawn wider. "
        f"{BANDS}",
        (
            _accuracy("reset_first_accuracy", "First after the reset", by_parity=True),
            _accuracy("reset_others_accuracy", "Other undecided agents", by_parity=True),
            _accuracy("accuracy", "All agents"),
            _time("mean_reset_gap", _SINCE_RESET, "First after the reset", by_parity=True),
            _time("mean_reset_wait", _SINCE_RESET, "All undecided agents", by_parity=True),
            _time("mean_decision_time", "Mean decision time", "All agents"),
        ),
        "rules",
        columns=3,
        height=1.8,
        overlay=True,
    ),
    "looks": Figure(
        "Agents who see one another only at intervals of τ (not in the paper). (a) Accuracy and "
        "(b) mean decision time against group size. Accuracy swings because the first look to show "
        "a decision catches many or few, depending on the size. (c) The paper's peak, beside the "
        "two shortest gaps. (d) Groups as small as in experiments, for the gaps whose values are "
        "precise enough there. Bands are 95% intervals.",
        (
            _looks("accuracy", "Accuracy"),
            _looks("mean_decision_time", "Time"),
            _looks("accuracy", "Close-up of the peak", smallest=200, lines=3),
            _looks("accuracy", "Close-up of small groups", largest=17, widest=0.006),
        ),
        "looks",
        overlay=True,
        labelled=True,
    ),
    "delay": Figure(
        "Two ways in which seeing can take time (not in the paper). (a) All agents look at the "
        "same moments, τ apart. Accuracy swings with size, because the first look that shows a "
        "choice may show one or many. (b) Each choice is seen a time δ after it is made, or up to "
        "a quarter later. (c) Close-up of groups of 3 to 17, for the delays that were played "
        "there. Bands are 95% intervals.",
        (
            Panel("delay.with_looks", title="All look every τ"),
            Panel("delay.with_delays", title="Each choice is seen δ late"),
            Panel("delay.close_up", title="Close-up of (b)"),
        ),
        columns=3,
        computed_by="extensions.delay_data.two_kinds_of_delay",
        reads=("results/figure_data/extensions/looks.csv", "results/extensions/delays.csv"),
        parameters="The default scenario; τ and δ in units of θ²/D",
    ),
    "half_the_gap": Figure(
        "A check of the method for delays (not in the paper). Agents look at least four times in "
        "each delay, and this is the effect of looking twice as often. Whiskers are 95% intervals.",
        (Panel("delay.half_the_gap", title="The effect of half the gap between looks"),),
        computed_by="extensions.delay_data.half_the_gap",
        reads=("results/figure_data/extensions/delay.csv",),
        parameters="The default scenario; δ in units of θ²/D",
    ),
    "convergence": Figure(
        "Convergence of the rational rule's solver (not in the paper). Its error in the "
        "probability of H+ after a tie, which theory gives exactly.",
        (Panel("convergence.convergence", title=f"{DEFAULTS}; a tie at T = 0.1"),),
        computed_by="extensions.solver_error.convergence",
    ),
    "best_threshold": Figure(
        "The best threshold against group size (not in the paper). (a) Accuracy against time as θ "
        "runs from 0.125 to 10. (b) The θ that, if every agent takes it, maximises accuracy less "
        "a cost for each unit of mean decision time. A line stops where the best θ lies outside "
        "that range.",
        (
            Panel("speed_and_accuracy.frontier"),
            Panel("speed_and_accuracy.best_threshold"),
        ),
        computed_by="extensions.trade_off_data.thresholds",
        reads=(TRADE_OFFS,),
        parameters=UNIT_RATES,
        height=2.5,
    ),
    "selfish": Figure(
        "Groups that cooperate, and groups of selfish agents (not in the paper). An agent's payoff "
        "is its accuracy less a cost for each unit of its time. A group that cooperates takes the "
        "threshold with the best payoff for all; a selfish one, that from which a single agent "
        "gains least by departing. (a) That threshold. (b) Mean time. (c) Payoff. An open mark "
        "stands where one agent still clearly gains, so that no shared threshold is stable. (d) "
        "One agent's payoff against its own threshold. Whiskers and bands are 95% intervals.",
        (
            Panel("selfish.by_size", options={"label": "Threshold, θ", "log": True}),
            Panel("selfish.by_size", options={"label": "Mean decision time", "log": True}),
            Panel("selfish.by_size", options={"label": "Payoff", "legend": True}),
            Panel("selfish.own_threshold"),
        ),
        computed_by="extensions.selfish_data.selfish_and_cooperating",
        reads=("results/extensions/selfish.csv", "results/extensions/departures.csv"),
        parameters=UNIT_RATES,
    ),
    "mixes": Figure(
        "Mixes of hasty and cautious agents (not in the paper). Their gain over the uniform group "
        "that is as fast, on a scale stretched near zero. (a) Each of the up to 36 mixes tried at "
        "a size. (b) The best of them, from fresh runs, beside one fixed mix. The 95% "
        "intervals are mostly smaller than the marks. A mix that was not tried may gain more.",
        (
            Panel("speed_and_accuracy.candidates", title=f"Every mix tried {STRETCHED}"),
            Panel("speed_and_accuracy.gains", title=f"The best mixes {STRETCHED}"),
        ),
        computed_by="extensions.trade_off_data.mixes",
        reads=(TRADE_OFFS,),
        parameters=UNIT_RATES,
        height=2.5,
    ),
    "mix_by_size": Figure(
        "A mix's accuracy up to ten million agents (not in the paper). (a) At every size tried. "
        "(b) The largest sizes, close up. The band is a 95% interval.",
        (
            Panel("speed_and_accuracy.mix_accuracy", title="Every size tried"),
            Panel("speed_and_accuracy.mix_accuracy", title="Close-up of the peak"),
        ),
        computed_by="extensions.trade_off_data.mix_by_size",
        given=("runs", "seed"),
        parameters=f"{UNIT_RATES}; a fifth at θ = 1, the rest at 2",
    ),
}
