"""Every figure: its panels, its scenarios and its caption. No plotting library is imported."""

from dataclasses import dataclass, field, replace
from typing import Any


@dataclass(frozen=True)
class Panel:
    """A function in `plots`, and the series that it needs from each scenario's tables."""

    draw: str
    series: str = ""  # separated by spaces; each brings its expected values along
    tables: tuple[str, ...] = ("statistics", "expected")
    title: str = ""
    options: dict[str, Any] = field(default_factory=dict)  # keyword arguments for `draw`
    few_sizes: bool = False  # only the config's histogram_sizes
    kinds: str = ""  # in a mix: "each" repeats it for every kind, and "all" shows them together


@dataclass(frozen=True)
class Figure:
    """The panels, repeated for each of `scenarios`, or once for them all with `overlay`."""

    caption: str  # its first sentence stands in `snakemake --list-target-rules`
    panels: tuple[Panel, ...]
    scenarios: str = "main"  # a key of `drawings.groups`
    columns: int = 2  # a lone panel is narrow, unless this is 1
    height: float = 2.1  # of each axes, in inches
    overlay: bool = False
    computed_by: str = ""  # a function in analysis.illustrations that replaces the tables
    given: tuple[str, ...] = ()  # the settings that this function takes
    reads: tuple[str, ...] = ()  # and the CSV files


def _fates(whose: str, given: str | None = None) -> Panel:
    stem, last = {
        "agent": ("agents_", "agents_undecided"),
        "run": ("runs_ending_", "runs_with_reset"),
    }[whose]
    names = [*(stem + wave for wave in ("first", "wave1", "wave2", "wave3plus")), last]
    series = " ".join(f"{name}_given_{given}" if given else name for name in names)
    title = {None: "All runs", "right": "First decision H+", "wrong": "First decision H−"}[given]
    return Panel(f"fates.{whose}_fates", series, title=title, options={"given": given})


def _undecided(draw: str, quantity: str) -> Panel:
    series, options = f"{quantity} threshold resets_seen", {"quantity": quantity}
    few = draw == "histograms"
    return Panel(f"undecided.{draw}", series, ("histograms",), options=options, few_sizes=few)


def _compare(series: str, label: str, title: str = "", guide: str = "") -> Panel:
    options = {"series": series, "label": label}
    return Panel("overlay.compare", f"{series} {guide}", title=title, options=options)


_ACCURACY = "accuracy_first accuracy_others accuracy lone_accuracy infinite_group_accuracy"
_ALL_SIZES = ("statistics", "large_statistics", "expected", "large_expected")
TIMES = (
    Panel(
        "timing.decision_times",
        "mean_first_time median_first_time mean_decision_time median_decision_time",
    ),
)
ACCURACY = (
    Panel("accuracy.agent_accuracy", _ACCURACY),
    Panel(
        "accuracy.group_outcomes",
        "runs_all_correct runs_mostly_correct runs_tied runs_mostly_wrong runs_all_wrong",
    ),
)
WAVE_ONE = (
    Panel("social_information.evidence_by_time", "lone_evidence median_evidence", ("wave_one",)),
    Panel(
        "social_information.wave_one_classes",
        "wave1_below_minus_2 wave1_minus_2_to_minus_1 wave1_minus_1_to_0 wave1_zero "
        "wave1_0_to_1 wave1_1_to_2 wave1_above_2",
        ("wave_one",),
    ),
)
FATES = tuple(_fates(w, given) for w in ("agent", "run") for given in (None, "right", "wrong"))
UNDECIDED = (_undecided("histograms", "number_undecided"), _undecided("histograms", "total_belief"))
AFTER_RESET = (
    Panel("after_reset.reset_accuracy", "reset_first_accuracy reset_others_accuracy lone_accuracy"),
    Panel(
        "after_reset.reset_gap",
        "mean_reset_gap lower_quartile_reset_gap median_reset_gap upper_quartile_reset_gap",
    ),
)
DEFAULTS = "α = 1, D = 1, θ = 1"
BANDS = "Lines are the model's values with their 95% bands, and faint points are plain runs."
WHISKERS = "Whiskers are 95% intervals."

PAPER = {
    "fig1": Figure(
        "Three agents decide in two waves. (a) Who has decided at each stage, with each agent's "
        "total belief. (b) The same run over time: paths conditioned to end as in Table I.",
        (Panel("three_agents.schematic"), Panel("three_agents.belief_paths", title=DEFAULTS)),
        computed_by="story.story",
        given=("seed",),
        height=2.3,
    ),
    "fig2": Figure(
        "Densities of an undecided agent's belief under H+ and H−. (a) Before any decision. "
        "(b) The worked example's reset: cut to the interval of indecision, shifted by the social "
        "information, and left to diffuse.",
        (
            Panel("density_panels.before_decision", title=DEFAULTS),
            Panel("density_panels.across_reset", title=f"{DEFAULTS}, T = 0.303"),
        ),
        computed_by="density_curves.densities",
    ),
    "fig3": Figure(
        f"Decision times against group size. Mean and median, of each group's first decision and "
        f"of all agents. {BANDS}",
        TIMES,
        height=2.6,
    ),
    "fig4": Figure(
        f"Accuracy against group size. (a) Of agents, between the lone agent's and the infinite "
        f"group's. (b) How groups end up divided. {BANDS}",
        ACCURACY,
    ),
    "fig5": Figure(
        "The social information in wave 1. (a) What one agent's choice or refusal tells, against "
        "the time of the first decision; dots are lone agents, thinned where they crowd. (b) The "
        "total that an undecided agent receives, in the classes of Table II.",
        WAVE_ONE,
    ),
    "fig6": Figure(
        "When agents and groups decide in round 0. Agents (top) and each run's last agent "
        "(bottom), in all runs and after a right or a wrong first decision.",
        FATES,
        columns=3,
        height=1.7,
    ),
    "fig7": Figure(
        "The undecided at the first reset. (a) How many they are. (b) Their total belief. "
        + WHISKERS,
        UNDECIDED,
    ),
    "fig8": Figure(
        f"The first decision after the reset. (a) Its accuracy, and that of the other undecided "
        f"agents. (b) How soon it comes: ties make it far sooner in even groups. {BANDS}",
        AFTER_RESET,
    ),
    "fig9": Figure(
        f"Accuracy in larger groups. It rises past that of an infinite group. {BANDS}",
        (Panel("accuracy.agent_accuracy", _ACCURACY, _ALL_SIZES),),
        height=2.6,
    ),
    "figS1": Figure(
        "Truncations of the image series for the density under H+. Each has its own vertical "
        "scale. One has failed where its ends leave zero.",
        (Panel("density_panels.image_series", title=DEFAULTS),),
        computed_by="density_curves.image_series",
        columns=1,
        height=4.6,
    ),
    "figS2": Figure(
        f"Decision times in the variants. As Fig. 3. {BANDS}", TIMES, "variants", 3, 1.8
    ),
    "figS3": Figure(
        f"Accuracy in the variants. As Fig. 4. {BANDS}", ACCURACY, "variants", height=1.8
    ),
    "figS4": Figure("Wave 1 in the variants. As Fig. 5.", WAVE_ONE, "variants", height=1.8),
    "figS5": Figure(
        "When agents and groups decide in the variants. As Fig. 6(a, d).",
        FATES[0::3],
        "variants",
        height=1.7,
    ),
    "figS6": Figure(
        "When they decide in the variants, after a right first decision. As Fig. 6(b, e).",
        FATES[1::3],
        "variants",
        height=1.7,
    ),
    "figS7": Figure(
        "When they decide in the variants, after a wrong first decision. As Fig. 6(c, f).",
        FATES[2::3],
        "variants",
        height=1.7,
    ),
    "figS8": Figure(
        f"The undecided in the variants. As Fig. 7. {WHISKERS}", UNDECIDED, "variants", height=1.8
    ),
    "figS9": Figure(
        f"The first decision after the reset in the variants. As Fig. 8. {BANDS}",
        AFTER_RESET,
        "variants",
        height=1.9,
    ),
    "figS10": Figure(
        "The number undecided at the first reset, at every size. Each column sums to one, and "
        "white bins were never seen.",
        (_undecided("heatmap", "number_undecided"),),
        "paper",
    ),
    "figS11": Figure(
        "Private belief of the undecided at the first reset. At every size (left), where each "
        "column sums to one, and at a few (right).",
        (_undecided("heatmap", "private_belief"), _undecided("histograms", "private_belief")),
        "paper",
        height=1.8,
    ),
    "figS12": Figure(
        "Social information of the undecided at the first reset. At every size (left) and at a "
        "few (right). Ties in even groups make the peaks at the thresholds. Each strip has "
        "its own scale, and a peak too tall for it is cut and labelled.",
        (
            _undecided("heatmap", "social_information"),
            _undecided("histograms", "social_information"),
        ),
        "paper",
        height=1.8,
    ),
    "figS13": Figure(
        "Total belief of the undecided at the first reset, at every size. Each column sums to one.",
        (_undecided("heatmap", "total_belief"),),
        "paper",
    ),
    "table1": Figure(
        "The worked example's total beliefs, wave by wave. Computed by the wave rule.",
        (Panel("typeset_tables.worked_example", title=f"Total beliefs; {DEFAULTS}"),),
        computed_by="worked_example.table1",
        height=0.6,
    ),
    "table2": Figure(
        "The outcome of each class of wave 1's social information. Derived from the wave rule.",
        (Panel("typeset_tables.wave_outcomes", title="What wave 1 does to those still undecided"),),
        computed_by="worked_example.table2",
        columns=1,
        height=1.5,
    ),
    "who_loses": Figure(
        "Who among the undecided loses accuracy (not in the paper). (a) The first to decide after "
        "the reset, those who follow it in wave 1, and the rest. (b) All of them together, beside "
        f"the agents who decided before the reset. {BANDS}",
        (
            Panel(
                "after_reset.who_loses",
                "reset_first_accuracy reset_followers_accuracy reset_rest_accuracy lone_accuracy",
            ),
            Panel("after_reset.undecided_together", "reset_accuracy accuracy_round0 lone_accuracy"),
        ),
    ),
}

# A scenario of the user's own gets each of these, and a sweep gets the comparison too.
FOR_EACH_SCENARIO = (*(f"fig{n}" for n in range(3, 10)), *(f"figS{n}" for n in range(10, 14)))
FOR_SCENARIOS_ONLY = ("sweep",)
SWEEP = Figure(
    f"A sweep side by side. Accuracy and mean decision time against group size. {BANDS}",
    (_compare("accuracy", "Accuracy"), _compare("mean_decision_time", "Mean decision time")),
    overlay=True,
)


def _of_kinds(series: str, label: str, tables: tuple[str, ...] = Panel.tables) -> Panel:
    options = {"series": series, "label": label}
    return Panel("kinds.by_kind", series, tables, options=options, kinds="all")


def _for_a_mix(name: str, caption: str, *panels: Panel) -> tuple[str, Figure]:
    return name, replace(PAPER[name], caption=caption or PAPER[name].caption, panels=panels)


def _each_kind(*panels: Panel) -> tuple[Panel, ...]:
    return tuple(replace(panel, kinds="each") for panel in panels)


# A mix has no one c(T), so no Fig. 5. Beliefs have each kind's own units, so they are not pooled.
_SHARE = "Accuracy (share choosing H+)"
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
            "fig9", f"Accuracy in larger groups. {BANDS}", _of_kinds("accuracy", _SHARE, _ALL_SIZES)
        ),
        ("figS10", PAPER["figS10"]),
        *(_for_a_mix(f"figS{n}", "", *_each_kind(*PAPER[f"figS{n}"].panels)) for n in (11, 12, 13)),
    ]
)

TRADE_OFFS, UNIT_RATES = "results/extensions/trade_offs.csv", "α = 1, D = 1"
EXTENSIONS = {
    "accuracy_by_size": Figure(
        "Accuracy up to ten million agents (not in the paper). Round 0 is summed exactly; the "
        "95% bands come from sampling the resets.",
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
    "after_reset": Figure(
        f"Three rules for what happens after a reset (not in the paper). Accuracy (top) and time "
        f"(bottom). Lump sum and alone coincide until the next decision. {BANDS}",
        (
            _compare("reset_first_accuracy", "Accuracy", "First after the reset", "lone_accuracy"),
            _compare(
                "reset_others_accuracy", "Accuracy", "Other undecided agents", "lone_accuracy"
            ),
            _compare("accuracy", "Accuracy", "All agents", "lone_accuracy"),
            _compare("mean_reset_gap", "Mean time from the reset", "First after the reset"),
            _compare("mean_reset_wait", "Mean time from the reset", "All undecided agents"),
            _compare("mean_decision_time", "Mean decision time", "All agents"),
        ),
        "rules",
        columns=3,
        height=1.8,
        overlay=True,
    ),
    "convergence": Figure(
        "Convergence of the rational rule's solver (not in the paper). Its error in the "
        "probability of H+ after a tie, which theory gives exactly.",
        (Panel("convergence.convergence", title=f"{DEFAULTS}; a tie at T = 0.1"),),
        computed_by="solver_error.convergence",
    ),
    "best_threshold": Figure(
        "The best threshold against group size (not in the paper). (a) Accuracy against time as θ "
        "runs from 0.125 to 10. (b) The θ that maximises accuracy less a cost for time.",
        (
            Panel("speed_and_accuracy.frontier", title=UNIT_RATES),
            Panel("speed_and_accuracy.best_threshold", title=UNIT_RATES),
        ),
        computed_by="trade_off_data.thresholds",
        reads=(TRADE_OFFS,),
    ),
    "mixes": Figure(
        "Mixes of hasty and cautious agents (not in the paper). (a) Beside the curves of uniform "
        "groups. (b) Their gain over the uniform group that is as fast, from fresh runs, with 95% "
        "bands for the whole group.",
        (
            Panel("speed_and_accuracy.frontier", title=UNIT_RATES),
            Panel("speed_and_accuracy.gains", title=UNIT_RATES),
        ),
        computed_by="trade_off_data.mixes",
        reads=(TRADE_OFFS,),
        height=2.5,
    ),
    "mix_by_size": Figure(
        "A mix's accuracy up to ten million agents (not in the paper). The band is a 95% interval.",
        (
            Panel(
                "speed_and_accuracy.mix_accuracy",
                title=f"{UNIT_RATES}; a fifth at θ = 1, the rest at 2",
            ),
        ),
        computed_by="trade_off_data.mix_by_size",
        given=("runs", "seed"),
    ),
}
