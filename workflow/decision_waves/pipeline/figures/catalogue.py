"""The paper's figures: their panels, scenarios and captions. No plotting library is imported."""

from dataclasses import dataclass, field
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
    labelled: bool = False  # whether its panels are given each scenario's label
    computed_by: str = ""  # a function of the package that replaces the tables
    given: tuple[str, ...] = ()  # the settings that this function takes
    reads: tuple[str, ...] = ()  # and the CSV files
    parameters: str = ""  # and the model that it uses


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


_ACCURACY = "accuracy_first accuracy_others accuracy lone_accuracy infinite_group_accuracy"
ALL_SIZES = ("statistics", "large_statistics", "expected", "large_expected")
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
BANDS = "Lines are the model's values with 95% bands, and faint points are one simulated study's."
COLUMNS = "Each size has a column of equal width, and the axis breaks where their spacing changes."
WHISKERS = "Whiskers are 95% intervals."

PAPER = {
    "fig1": Figure(
        "Three agents decide in two waves. (a) Who has decided at each stage, with each agent's "
        "total belief. (b) The same run over time: paths conditioned to end as in Table I.",
        (Panel("three_agents.schematic"), Panel("three_agents.belief_paths")),
        computed_by="illustrations.story.story",
        given=("seed",),
        parameters=DEFAULTS,
        height=2.3,
    ),
    "fig2": Figure(
        "Densities of an undecided agent's belief under H+ (solid) and H− (dashed). (a) Before "
        "any decision. (b) The worked example's reset: the densities at T are cut to the interval "
        "of indecision and shifted by the social information (T⁺), and then left to diffuse.",
        (
            Panel("density_panels.before_decision", title="Before any decision"),
            Panel("density_panels.across_reset", title="Across a reset at T = 0.303"),
        ),
        computed_by="illustrations.density_curves.densities",
        parameters=DEFAULTS,
    ),
    "fig3": Figure(
        f"Decision times against group size. Mean and median, of each group's first decision and "
        f"of all agents. {BANDS}",
        TIMES,
        height=2.6,
    ),
    "fig4": Figure(
        f"Accuracy against group size. (a) Of agents, between the lone agent's and the infinite "
        f"group's. (b) How groups end up divided. {BANDS} {COLUMNS}",
        ACCURACY,
    ),
    "fig5": Figure(
        "The social information in wave 1. (a) What one agent's choice or refusal tells, against "
        "the time of the first decision; dots are lone agents, and crosses are groups of the "
        "size shown, both thinned where they crowd. (b) The total "
        f"that an undecided agent receives, in the classes of Table II. {COLUMNS}",
        WAVE_ONE,
    ),
    "fig6": Figure(
        "When agents and groups decide in round 0. Agents (top) and each run's last agent "
        f"(bottom), in all runs and after a right or a wrong first decision. {COLUMNS}",
        FATES,
        columns=3,
        height=1.7,
    ),
    "fig7": Figure(
        "The undecided at the first reset. (a) How many they are. (b) Their total belief. "
        + WHISKERS,
        UNDECIDED,
        height=2.8,
    ),
    "fig8": Figure(
        f"The first decision after the reset. (a) Its accuracy, and that of the other undecided "
        f"agents. (b) How soon it comes, in even and in odd groups: ties, which only even groups "
        f"have, make it far sooner. {BANDS}",
        AFTER_RESET,
    ),
    "fig9": Figure(
        f"Accuracy in larger groups, beside that of an infinite group. {BANDS}",
        (Panel("accuracy.agent_accuracy", _ACCURACY, ALL_SIZES),),
        height=2.6,
    ),
    "figS1": Figure(
        "Truncations of the image series for the density under H+. Each has its own vertical "
        "scale. One has failed where its ends leave zero.",
        (Panel("density_panels.image_series", title=DEFAULTS),),
        computed_by="illustrations.density_curves.image_series",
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
        f"The undecided in the variants. As Fig. 7. {WHISKERS}", UNDECIDED, "variants", height=2.3
    ),
    "figS9": Figure(
        f"The first decision after the reset in the variants. As Fig. 8. {BANDS}",
        AFTER_RESET,
        "variants",
        height=1.9,
    ),
    "figS10": Figure(
        "The number undecided at the first reset, at every size. Each column sums to one, and "
        f"white bins were never seen. {COLUMNS}",
        (_undecided("heatmap", "number_undecided"),),
        "paper",
        height=2.8,
    ),
    "figS11": Figure(
        "Private belief of the undecided at the first reset. At every size (left), where each "
        f"column sums to one, and at a few (right). {WHISKERS}",
        (_undecided("heatmap", "private_belief"), _undecided("histograms", "private_belief")),
        "paper",
        height=2.0,
    ),
    "figS12": Figure(
        "Social information of the undecided at the first reset. At every size (left) and at a "
        "few (right). Ties in even groups make the peaks at the thresholds. The strips "
        f"share a square-root scale, so that the rest shows beside those peaks. {WHISKERS}",
        (
            _undecided("heatmap", "social_information"),
            _undecided("histograms", "social_information"),
        ),
        "paper",
        height=2.0,
    ),
    "figS13": Figure(
        "Total belief of the undecided at the first reset, at every size. Each column sums to one.",
        (_undecided("heatmap", "total_belief"),),
        "paper",
    ),
    "table1": Figure(
        "The worked example's total beliefs, wave by wave. Computed by the wave rule.",
        (Panel("typeset_tables.worked_example", title=f"Total beliefs; {DEFAULTS}"),),
        computed_by="illustrations.worked_example.table1",
        height=0.6,
    ),
    "table2": Figure(
        "The outcome of each class of wave 1's social information. Derived from the wave rule.",
        (Panel("typeset_tables.wave_outcomes", title="What wave 1 does to those still undecided"),),
        computed_by="illustrations.worked_example.table2",
        columns=1,
        height=1.5,
    ),
    "who_loses": Figure(
        "Who among the undecided loses accuracy (not in the paper). (a) The first to decide after "
        "the reset, those who follow it in wave 1, and the rest. (b) All of them together, beside "
        "those who decided before any reset: in the same groups, and in all groups, of which most "
        f"large ones never reset. {BANDS}",
        (
            Panel(
                "after_reset.who_loses",
                "reset_first_accuracy reset_followers_accuracy reset_rest_accuracy lone_accuracy",
            ),
            Panel(
                "after_reset.undecided_together",
                "reset_accuracy accuracy_round0 accuracy_before_reset lone_accuracy",
            ),
        ),
    ),
}
