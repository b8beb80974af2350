"""The statistics for which a uniform group's shortcuts are known to give the right value.

Those shortcuts put a mean in place of a count or of a choice: `binomial_outcomes.py` merges
numbers of deciders, and `resets.py` counts a choice by its chance of being right. That is exact for
the statistics named here, but not for a product of two such counts, or for a new cut-off on one.

Any statistic that is not named here is estimated from whole runs. That is right for every
definition, but less precise.
"""

from decision_waves.statistics.definitions import Stage, of_stages

_WAVES = ("first", "wave1", "wave2", "wave3plus")
_FATES = (
    *(f"{who}_{wave}" for who in ("agents", "runs_ending") for wave in _WAVES),
    *("agents_undecided", "runs_with_reset", "runs_done_by_wave2"),
)
SUMMABLE = {
    *(fate + given for fate in _FATES for given in ("", "_given_right", "_given_wrong")),
    *("mean_first_time", "median_first_time", "accuracy_first", "accuracy_round0"),
    *("private_negative", "mean_reset_share", "mean_reset_number", "resets_tied"),
    *("resets_slim_majority", "resets_strong_majority", "resets_minority"),
    *("resets_just_over_half", "resets_after_wave3", "accuracy_before_reset"),
    *("mean_reset_belief", "reset_belief_negative", "reset_belief_far_negative"),
    *("reset_belief_near_threshold", "reset_belief_spread", "reset_private_spread"),
    *("reset_private_drop", "reset_private_peak", "reset_private_negative"),
    *("mean_decision_time", "median_decision_time", "mean_lag", "accuracy", "accuracy_others"),
    *("mean_resets", "resets_repeated", "mean_reset_wait", "mean_reset_gap"),
    *("lower_quartile_reset_gap", "median_reset_gap", "upper_quartile_reset_gap"),
    *("reset_accuracy", "reset_first_accuracy", "reset_others_accuracy"),
    *("reset_followers_accuracy", "reset_rest_accuracy"),
    *("runs_all_correct", "runs_mostly_correct", "runs_tied", "runs_mostly_wrong"),
    *("runs_all_wrong", "runs_majority_correct", "majority_accuracy"),
}


def summable(*stages: Stage) -> list[str]:
    """The statistics of these stages that the shortcuts get right, in the table's order."""
    return [name for name in of_stages(*stages) if name in SUMMABLE]
