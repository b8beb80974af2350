# The checkable statements of Bate, Pilgrim and Mann (arXiv:2606.28025), paraphrased.
# A statement is one sentence of the paper, or one part of a main finding. Its claims measure it.
#
# A statement:
#   where, says  Where it stands, and what it says.     figure  The figure that shows it.
#   role         "finding 1" to "finding 3", "slip" or "arithmetic". Any other statement is counted.
#   rank         How much it matters if it is not simply reproduced, from 1 for the most. What bears on
#                a main finding comes first, then directions, then numbers and wordings.
#   paper, ours  Its two cells in the table of differences. Left out, its weakest claim gives them.
#   conjecture   What would give the paper's value, or what we tried in vain. It changes no verdict.
#                Here and in `ours`, {series@size:format} and {claim:format} stand for computed values.
#                They lose any decimals that their errors do not bear out.
# A claim:
#   says         What is measured. Any cut-off in it is our reading of the paper's words.
#   reading      Its reading, where the statement has several. Without one it belongs to them all.
#   printed      The paper's value: "0.47", "73%" or "0.11 to 0.14"; a bound, "at least 0" or
#                "at most 5%"; or a direction, "above 50%" or "below 0".
#   hedge        The paper's word before that value, such as "around" or "nearly".
#   unit         Of the value, if it has one. A difference or a trend in shares is in "points" anyway.
#   series       A statistic, or a value from closed_forms.py, shapes.py or sampled.py.
#   scenario     "default" unless given.
#   sizes        The group sizes that it is measured at. Left out, it belongs to no size.
#   minus        A series to subtract, at the same sizes and in the same scenario unless given.
#   measure      each (default): it must hold at every size.      mean: over the sizes.
#                slope: against ln N.        steps: each change from one size to the next.
#                even_minus_odd: about a smooth trend.     crossing: the N at which it passes zero.
#                bracket: the two neighbouring sizes between which it first passes zero.
#                odd_to_even: the mean step into the sizes that can tie.
#                first_size: the smallest N at which it is ever seen.    exponent: of a power of N.
#   stepwise     What to simulate with a time step as well: "groups", "lone", or a subset of sizes.
#
# RULE in verdicts.py gives the cut-offs for words such as "often" and "rare".

# ---- The three main findings

faster-than-alone:
  role: finding 1
  where: Abstract
  figure: fig3
  says: Agents in a group choose sooner than a lone agent.
  claims:
    groups-faster:
      says: The mean time to choose in a group, less a lone agent's.
      printed: below 0
      series: mean_decision_time
      minus: {series: lone_mean_time}
      sizes: &groups [2-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
more-accurate-than-alone:
  role: finding 1
  where: Abstract
  figure: fig4
  says: Agents in a group choose more accurately than a lone agent.
  claims:
    groups-more-accurate:
      says: Accuracy in a group, less a lone agent's.
      printed: above 0%
      series: accuracy
      minus: {series: lone_accuracy}
      sizes: *groups
best-size-is-finite:
  role: finding 1
  where: Abstract
  figure: fig9
  says: Agents are most accurate in a group of finite size.
  claims:
    finite-optimum:
      says: Accuracy in groups of 500, less an infinite group's.
      printed: above 0%
      unit: points
      series: excess_accuracy
      sizes: 500

waves-often-fail:
  role: finding 2
  where: Abstract
  figure: fig6
  says: The waves of choices frequently leave some agents undecided.
  claims:
    resets-frequent:
      says: The share of runs that leave someone undecided.
      printed: at least 20%
      series: runs_with_reset
      sizes: *groups
      measure: mean
more-in-small-groups:
  role: finding 2
  where: Abstract
  figure: fig6
  says: Agents are left undecided particularly in smaller groups.
  claims:
    resets-fall:
      says: The trend in the share of runs that leave someone undecided.
      printed: below 0%
      series: runs_with_reset
      sizes: *groups
      measure: slope
more-after-a-wrong-start:
  role: finding 2
  where: Abstract
  figure: fig6
  says: Agents are left undecided particularly when the first choice is wrong.
  claims:
    resets-after-wrong:
      says: >-
        The share of runs that leave someone undecided after a wrong first choice, less that after a
        right one.
      printed: above 0%
      series: runs_with_reset_given_wrong
      minus: {series: runs_with_reset_given_right}
      sizes: *groups

undecided-are-biased:
  role: finding 3
  where: Abstract
  figure: figS11
  says: The agents left undecided are systematically biased.
  claims:
    undecided-private-bias:
      reading: A bias in private belief, as in section II C
      says: >-
        The share of the undecided whose private belief favours the wrong option, less that share
        among all who saw the first choice, in all runs as in the paper.
      printed: above 0%
      series: reset_private_negative
      minus: {series: private_negative}
      sizes: &shown [5, 10, 15, 20, 50]
      measure: mean
    undecided-shared-offset:
      reading: An offset in total belief that a group's undecided agents share
      says: >-
        How far the mean total belief of one group's undecided agents lies from zero, less the
        standard deviation among them.
      printed: above 0
      unit: θ
      series: offset_beyond_spread
      sizes: *shown
undecided-are-less-accurate:
  role: finding 3
  where: Abstract
  figure: who_loses
  says: The agents left undecided go on to choose less accurately.
  conjecture: >-
    It holds for the first agent to choose after the reset, of whom section III D speaks. It also
    holds against early choosers pooled over all groups, who have {accuracy_round0@100:.0%} in
    groups of 100.
  rank: 3
  paper: Less accurate, with no comparison named
  ours: >-
    In groups of 100 the undecided are right {reset_accuracy@100:.0%} of the time, against
    {lone_accuracy:.0%} for a lone agent and {accuracy_before_reset@100:.0%} for those who chose
    earlier in the same groups. The first of them to choose has {reset_first_accuracy@100:.0%}.
  claims:
    undecided-worse-than-lone:
      reading: All the undecided, against a lone agent
      says: The accuracy of all the undecided, less a lone agent's.
      printed: below 0%
      series: reset_accuracy
      minus: {series: lone_accuracy}
      sizes: &three_up [3-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
      measure: mean
      stepwise: &stepped [3, 5, 10, 20, 30, 100]
    undecided-worse-than-earlier:
      reading: &any_group All the undecided, against early choosers in any group
      says: &less_any >-
        The accuracy of all the undecided, less that of all agents who chose before any reset. Most
        of those are in groups that never reset.
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_round0}
      sizes: *three_up
      measure: mean
    undecided-worse-than-own-group:
      reading: &own_group All the undecided, against early choosers in their own group
      says: &less_own >-
        The accuracy of all the undecided, less that of the agents who chose before the reset in
        the same groups.
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_before_reset}
      sizes: *three_up
      measure: mean
      stepwise: *stepped
    undecided-first-worse:
      reading: The first of the undecided to choose
      says: The accuracy of the first of the undecided to choose, less a lone agent's.
      printed: below 0%
      series: reset_first_accuracy
      minus: {series: lone_accuracy}
      sizes: *three_up
      measure: mean
inaccuracy-grows:
  role: finding 3
  where: Abstract
  figure: who_loses
  says: The larger the group, the less accurate are the agents left undecided.
  conjecture: >-
    Counting only the first of the undecided to choose, or its followers in wave 1, gives the
    paper's fall. The rest learn from who held back in that wave, and make up for it: between groups
    of 4 and 100 they go from {reset_rest_accuracy@4:.0%} right to {reset_rest_accuracy@100:.0%}.
  rank: 2
  paper: Accuracy falls with group size
  ours: >-
    From groups of 2 to groups of 100, the accuracy of the first of the undecided to choose goes
    from {reset_first_accuracy@2:.0%} to {reset_first_accuracy@100:.0%}, but that of all the
    undecided from {reset_accuracy@2:.0%} to {reset_accuracy@100:.0%}. With four times the drift,
    agents are far more reliable, and all the undecided do get less accurate, as the paper says:
    from {reliable_reset_accuracy@2:.1%} to {reliable_reset_accuracy@100:.1%}.
  claims:
    undecided-decline:
      reading: All the undecided
      says: The trend in the accuracy of all the undecided.
      printed: below 0%
      series: reset_accuracy
      sizes: *groups
      measure: slope
      stepwise: [2, 3, 5, 10, 20, 30, 100]
    undecided-fall-behind:
      reading: *any_group
      says: &trend_any >-
        The trend in the accuracy of all the undecided, less that of all agents who chose before any
        reset. The larger the size, the more of those are in groups that never reset.
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_round0}
      sizes: *groups
      measure: slope
    undecided-fall-behind-own-group:
      reading: *own_group
      says: &trend_own >-
        The trend in the accuracy of all the undecided, less that of the agents who chose before the
        reset in the same groups.
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_before_reset}
      sizes: *groups
      measure: slope
      stepwise: [2, 3, 5, 10, 20, 30, 100]
    undecided-first-declines:
      reading: The first of the undecided to choose
      says: The trend in the accuracy of the first of the undecided to choose.
      printed: below 0%
      series: reset_first_accuracy
      sizes: *groups
      measure: slope

# ---- The model and its worked example

example:
  where: Section II B
  figure: fig2
  says: >-
    In the worked example, an agent who follows the first choice at time 0.303 gives the others
    social information of 0.361.
  conjecture: >-
    Summing the integrals on a grid of beliefs with a spacing of 0.005 gives
    {example_evidence_on_a_grid:.4f}. Table I is the same either way.
  rank: 20
  paper: "0.361"
  ours: The follower's social information is {example_evidence:.4f}.
  claims:
    example-evidence:
      says: >-
        The social information in one follower's choice at time 0.303. We take the paper's sign ≈
        before three computed digits for rounding.
      printed: "0.361"
      series: example_evidence
table1-wave1:
  role: arithmetic
  where: Table I
  figure: table1
  says: In the worked example, wave 1 adds θ to each agent's private belief.
  claims:
    example-green:
      says: The total belief of the agent called Green, in wave 1.
      printed: "1.02"
      series: example_green_wave1
    example-pink-1:
      says: The total belief of the agent called Pink, in wave 1.
      printed: "0.865"
      series: example_pink_wave1
table1-wave2:
  where: Table I
  figure: table1
  says: In the worked example, wave 2 carries the last agent past the threshold.
  claims:
    example-pink-2:
      says: The total belief of the agent called Pink, in wave 2.
      printed: "1.23"
      series: example_pink_wave2
table2-right:
  role: slip
  where: Table II
  figure: table2
  says: >-
    After a right first choice, four of the seven classes of social information are listed as
    "overriding" that choice.
  rank: 21
  paper: Four classes
  ours: >-
    Only {overriding_after_right:.0f} classes override the choice. The other two support it
    overwhelmingly, which seems to be what was meant.
  conjecture: >-
    Reading "overwhelming" for "overriding" in the last two rows makes the table symmetric.
  claims:
    table2-after-right:
      says: The classes of social information that override a right first choice, of the seven.
      printed: "4"
      series: overriding_after_right
table2-wrong:
  role: arithmetic
  where: Table II
  figure: table2
  says: >-
    After a wrong first choice, two of the seven classes of social information override that choice.
  claims:
    table2-after-wrong:
      says: The classes of social information that override a wrong first choice, of the seven.
      printed: "2"
      series: overriding_after_wrong
series-sign:
  where: Supplement, section II
  figure: figS1
  says: The series for the density of beliefs errs upward when it is cut off at the sixth order.
  claims:
    series-error-sign:
      says: The sixth-order series at the threshold at time 3.5, where the true density is zero.
      printed: above 0
      series: sixth_order_at_threshold
series-range:
  where: Supplement, section II
  figure: figS1
  says: >-
    The sixth-order series for the density of beliefs is good until around time 3.5, when it visibly
    leaves zero at the thresholds.
  claims:
    series-holds:
      says: The time at which the series at the threshold reaches 1% of the density's peak.
      printed: "3.5"
      hedge: around
      series: sixth_order_lasts
slow-lone-agents:
  where: Supplement, section II
  figure: fig5
  says: Five of 100,000 lone agents have not chosen by time 3.5, and the slowest chooses at 4.15.
  claims:
    slow-agents:
      says: The share of lone agents who have not chosen by time 3.5.
      printed: "0.005%"
      series: lone_slow
    slowest-agent:
      says: The time at which the slowest of 100,000 lone agents chooses.
      printed: "4.15"
      series: lone_slowest

# ---- Time

lone-times:
  where: Fig. 3
  figure: fig3
  says: >-
    A lone agent's mean time to choose is around 0.47, which matches the formula tanh(0.5), and its
    median is 0.36.
  rank: 19
  paper: 0.47 matches tanh(0.5)
  ours: >-
    The formula tanh(0.5) gives {lone_mean_time:.3f}, though a simulation's noise could give 0.47.
  conjecture: >-
    It holds if 0.47 is the simulated value, and the match is meant to be approximate.
  claims:
    lone-mean-time:
      says: A lone agent's mean time to choose.
      printed: "0.47"
      hedge: around
      series: mean_decision_time
      sizes: 1
      stepwise: groups
    lone-mean-analytic:
      reading: The match is within a simulation's noise
      says: A lone agent's mean time to choose, against 0.47 with no hedge.
      printed: "0.47"
      series: mean_decision_time
      sizes: 1
      stepwise: groups
    lone-mean-closed-form:
      reading: The match is to the digits printed
      says: The value of tanh(0.5).
      printed: "0.47"
      series: lone_mean_time
    lone-median-time:
      says: A lone agent's median time to choose.
      printed: "0.36"
      series: median_decision_time
      sizes: 1
      stepwise: groups
group-times:
  where: Fig. 3
  figure: fig3
  says: >-
    The time to choose falls with group size, to between 0.11 and 0.14 in groups of 10 and to around
    0.07 in groups of 100.
  conjecture: >-
    We found none. The time that the paper gives for groups of 100 is the one that we get for groups
    of 50, with a mean of {mean_decision_time@50:.3f} and a median of {median_decision_time@50:.3f}.
    The same goes for how much one follower tells, at {median_evidence@50:.0%}. Time steps of 0.0001
    do not close the gap.
  rank: 7
  paper: Around 0.07 in groups of 100
  ours: >-
    In groups of 100 the mean time to choose is {mean_decision_time@100:.3f}, and the median
    {median_decision_time@100:.3f}.
  claims:
    time-falls:
      says: The trend in the mean time to choose.
      printed: below 0
      series: mean_decision_time
      sizes: &all [1-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
      measure: slope
    mean-time-10:
      says: The mean time to choose in groups of 10.
      printed: 0.11 to 0.14
      series: mean_decision_time
      sizes: 10
    median-time-10:
      says: The median time to choose in groups of 10.
      printed: 0.11 to 0.14
      series: median_decision_time
      sizes: 10
    mean-time-100:
      says: The mean time to choose in groups of 100.
      printed: "0.07"
      hedge: around
      series: mean_decision_time
      sizes: 100
      stepwise: groups
    median-time-100:
      says: The median time to choose in groups of 100.
      printed: "0.07"
      hedge: around
      series: median_decision_time
      sizes: 100
      stepwise: groups
times-close-in:
  where: Fig. 3
  figure: fig3
  says: The larger the group, the sooner after the first choice a typical agent chooses.
  claims:
    times-converge:
      says: The trend in the time from the first choice to an agent's own.
      printed: below 0
      series: mean_lag
      sizes: *groups
      measure: slope

# ---- Accuracy

first-deciders:
  role: arithmetic
  where: Fig. 4a
  figure: fig4
  says: A group's first agent to choose is as accurate as theory says a lone agent is, at 73%.
  claims:
    first-accuracy:
      says: The accuracy of the first agent to choose.
      printed: 73%
      series: accuracy_first
      sizes: *all
      measure: mean
other-agents:
  where: Fig. 4a
  figure: fig4
  says: >-
    The agents who do not choose first are more accurate than a lone agent, and improve with group
    size.
  claims:
    others-beat-first:
      says: The accuracy of the agents who do not choose first, less a lone agent's.
      printed: above 0%
      series: accuracy_others
      minus: {series: lone_accuracy}
      sizes: *groups
    others-improve:
      says: The trend in the accuracy of the agents who do not choose first.
      printed: above 0%
      series: accuracy_others
      sizes: *groups
      measure: slope
benchmark:
  role: arithmetic
  where: Fig. 4a
  figure: fig4
  says: An infinite group's accuracy is 86.6%, halfway from a lone agent's to 100%.
  claims:
    infinite-group:
      says: The accuracy halfway from a lone agent's to 100%.
      printed: 86.6%
      series: infinite_group_accuracy
plateau:
  where: Section III B
  figure: fig9
  says: Accuracy should level off at around 87% in very large groups.
  claims:
    accuracy-plateau:
      says: Accuracy in an infinite group, extrapolated from groups of 100,000 to ten million.
      printed: 87%
      hedge: around
      series: accuracy_in_the_limit
groups-of-15:
  where: Fig. 4a
  figure: fig4
  says: Groups as small as 15 reach an accuracy of 80%.
  claims:
    accuracy-15:
      says: Accuracy in groups of 15.
      printed: 80%
      series: accuracy
      sizes: 15
groups-of-7-to-10:
  where: Discussion
  figure: fig4
  says: Groups of 7 to 10 reach an accuracy of around 78%.
  claims:
    accuracy-7-to-10:
      says: Accuracy in groups of 7 to 10.
      printed: 78%
      hedge: around
      series: accuracy
      sizes: 7-10
      measure: mean
people:
  where: Discussion
  figure: fig4
  says: >-
    The model's gain in accuracy matches an experiment in which people were right 74% of the time
    alone, and 79% in groups of 3 to 17.
  claims:
    accuracy-like-people:
      says: >-
        Accuracy in groups when a lone agent's is set to 74%. We do not know how the experiment
        weighted the sizes.
      printed: 79%
      series: accuracy_like_people
      sizes: 3-17
      measure: mean
overshoot:
  where: Figs 9 and S3e
  figure: fig9
  says: >-
    Accuracy passes an infinite group's in groups of about 200, and of about 20 when the noise is
    halved (D = 0.5).
  claims:
    passes-limit:
      says: The group size at which accuracy passes an infinite group's.
      printed: "200"
      hedge: about
      unit: agents
      series: excess_accuracy
      sizes: [125, 150, 175, 200, 250, 300]
      measure: bracket
    passes-limit-low-diffusion:
      says: The group size at which accuracy passes an infinite group's, with D = 0.5.
      printed: "20"
      hedge: about
      scenario: low_diffusion
      unit: agents
      series: excess_accuracy
      sizes: [14-20, 25, 30, 35]
      measure: bracket
reliable-agents-overshoot-sooner:
  where: Section III B
  figure: figS3
  says: >-
    The more reliable its agents (the larger αθ/D), the more readily a group exceeds an infinite
    group's accuracy.
  claims:
    excess-kappa-2:
      says: The lead in accuracy over an infinite group when αθ/D is 2, less that when it is 1.
      printed: above 0%
      scenario: low_diffusion
      series: excess_accuracy
      minus: {series: excess_accuracy, scenario: default}
      sizes: 100
    excess-kappa-1:
      says: The lead in accuracy over an infinite group when αθ/D is 1, less that when it is 0.5.
      printed: above 0%
      series: excess_accuracy
      minus: {series: excess_accuracy, scenario: low_drift}
      sizes: 100
    excess-kappa-half:
      says: The lead in accuracy over an infinite group when αθ/D is 0.5, less that when it is 0.2.
      printed: above 0%
      scenario: low_drift
      series: excess_accuracy
      minus: {series: excess_accuracy, scenario: low_threshold}
      sizes: 100
all-wrong:
  where: Fig. 4b
  figure: fig4
  says: Runs in which every agent is wrong get steadily rarer as groups grow.
  claims:
    all-wrong-falls:
      says: The change in the share of runs in which all are wrong, from each size to the next.
      printed: at most 0.0%
      series: runs_all_wrong
      sizes: *all
      measure: steps
all-correct:
  where: Fig. 4b
  figure: fig4
  says: >-
    Runs in which every agent is right get rarer as groups grow, but that seems to reverse in larger
    groups.
  claims:
    all-correct-dips:
      says: The trend in the share of runs in which all are right, in small groups.
      printed: below 0%
      series: runs_all_correct
      sizes: 1-20
      measure: slope
    all-correct-recovers:
      says: The trend in the share of runs in which all are right, in larger groups.
      printed: above 0%
      series: runs_all_correct
      sizes: &larger [25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
      measure: slope
disagreeing-with-the-first:
  where: Section III B
  figure: fig4
  says: >-
    Larger groups disagree less often with a right first choice, and more often with a wrong one.
  claims:
    dissent-from-right-falls:
      says: The trend in the share of right first choices that someone opposes.
      printed: below 0%
      series: runs_split_given_right
      sizes: *larger
      measure: slope
    dissent-from-wrong-rises:
      says: The trend in the share of wrong first choices that someone opposes.
      printed: above 0%
      series: runs_split_given_wrong
      sizes: *larger
      measure: slope
splits:
  where: Discussion
  figure: fig4
  says: >-
    Groups commonly end up split between the two options, especially when they are small and when
    the first choice is wrong.
  conjecture: >-
    The paper's own results (section III B) have both kinds of unanimity falling with size, as ours
    do, so only this sentence differs. It would hold for groups that are left undecided for a while,
    as {runs_with_reset@2:.0%} of pairs and {runs_with_reset@100:.0%} of groups of 100 are.
  rank: 5
  paper: Splits are commonest in small groups
  ours: >-
    Of groups of two, {runs_split@2:.0%} end up split, against {runs_split@10:.0%} of groups of 10
    and {runs_split@100:.0%} of groups of 100.
  claims:
    splits-common:
      says: The share of runs that end split.
      printed: at least 10%
      series: runs_split
      sizes: *groups
      measure: mean
    splits-in-small-groups:
      says: The trend in the share of runs that end split.
      printed: below 0%
      series: runs_split
      sizes: *groups
      measure: slope
      stepwise: [2, 3, 5, 10, 20, 30, 100]
    splits-after-wrong:
      says: >-
        The share of runs that end split after a wrong first choice, less that after a right one.
      printed: above 0%
      series: runs_split_given_wrong
      minus: {series: runs_split_given_right}
      sizes: *groups
majority:
  where: Discussion
  figure: fig4
  says: A group's majority gets more accurate as groups grow.
  claims:
    majority-improves:
      says: The trend in the share of runs whose majority is right.
      printed: above 0%
      series: runs_majority_correct
      sizes: *all
      measure: slope
majority-rises-monotonically:
  where: Abstract
  figure: fig4
  says: The accuracy of a group's majority rises monotonically with group size.
  conjecture: >-
    It holds if a tie counts as half right. That matters only in the smallest groups: pairs tie in
    {runs_tied@2:.0%} of runs, and groups of six in {runs_tied@6:.0%}.
  rank: 17
  paper: Never falls as groups grow
  ours: >-
    The majority is right in {runs_majority_correct@1:.1%} of groups of one and
    {runs_majority_correct@2:.1%} of pairs, or in {majority_accuracy@2:.1%} of pairs if a tie counts
    as half right.
  claims:
    majority-monotonic-ties-half:
      reading: A tie counts as half right
      says: >-
        The change in the majority's accuracy from each size to the next. Falls too small for a
        study to see do not count.
      printed: at least 0.0%
      series: majority_accuracy
      sizes: *all
      measure: steps
    majority-monotonic:
      reading: A tie counts as no majority
      says: >-
        The mean change in the share of runs whose majority is right, from groups of 1, 3 and 5 to
        groups of 2, 4 and 6, which can tie.
      printed: at least 0.0%
      series: runs_majority_correct
      sizes: 1-6
      measure: odd_to_even
      stepwise: groups
variants:
  role: arithmetic
  where: Section III A
  figure: figS3
  says: The paper's three other sets of parameters give lone agents accuracies of 55%, 62% and 88%.
  claims:
    lone-accuracy-low-threshold:
      says: A lone agent's accuracy with θ = 0.2.
      printed: 55%
      scenario: low_threshold
      series: accuracy
      sizes: 1
    lone-accuracy-low-drift:
      says: A lone agent's accuracy with α = 0.5.
      printed: 62%
      scenario: low_drift
      series: accuracy
      sizes: 1
    lone-accuracy-low-diffusion:
      says: A lone agent's accuracy with D = 0.5.
      printed: 88%
      scenario: low_diffusion
      series: accuracy
      sizes: 1

# ---- Wave 1

one-decision:
  where: Fig. 5a
  figure: fig5
  says: >-
    Seeing one agent follow in wave 1, or hold back, tells around 37% as much as the first choice in
    very small groups, around 28% in groups of 100, and 20% after the fastest of 100,000 agents.
  conjecture: >-
    Our value is 20% if rounded to one figure. A full 20% would take the fastest of about
    {pool_for_a_fifth:,.0f} agents.
  rank: 8
  paper: 20% after the fastest of 100,000
  ours: >-
    One follower tells {fastest_evidence:.0%} as much as the first choice, when that is the fastest
    of 100,000.
  claims:
    evidence-small-groups:
      says: >-
        What one follower tells, as a share of what the first choice tells, at the median time of
        that choice in very small groups.
      printed: 37%
      hedge: around
      series: median_evidence
      sizes: 1-3
      measure: mean
      stepwise: lone
    evidence-100:
      says: >-
        What one follower tells, as a share of what the first choice tells, at the median time of
        that choice in groups of 100.
      printed: 28%
      hedge: around
      series: median_evidence
      sizes: 100
      stepwise: lone
    evidence-fastest:
      says: >-
        What one follower tells, as a share of what the first choice tells, when that choice is the
        fastest of 100,000.
      printed: 20%
      series: fastest_evidence
      stepwise: lone
undermining:
  where: Section III C
  figure: fig5
  says: >-
    If those who hold back in wave 1 outnumber the followers by up to 2 or 3, that weakens the first
    choice's evidence but does not reverse it.
  claims:
    undermining-majority:
      says: >-
        The largest margin that does not reverse the first choice's evidence, at the median time of
        that choice.
      printed: 2 to 3
      unit: agents
      series: undermining_majority
      sizes: *all
overwhelming:
  where: Section III C
  figure: fig5
  says: >-
    A margin of over 6 to 8 agents in wave 1 makes all the rest choose, whatever the first choice
    was.
  claims:
    overwhelming-majority:
      says: >-
        The smallest margin that makes all the rest choose, at the median time of the first choice.
      printed: 6 to 8
      unit: agents
      series: overwhelming_majority
      sizes: *all

# ---- When agents and groups decide

groups-of-three:
  where: Fig. 6a, d
  figure: fig6
  says: >-
    In groups of three, around 22% of agents are left undecided and 45% of runs leave someone
    undecided, which is still fairly common in large groups.
  conjecture: >-
    It would hold if the "around" before 22% also covered 45%. Time steps of 0.0001 do not close the
    gap.
  rank: 14
  paper: 45% of runs in groups of three
  ours: In groups of three, {runs_with_reset@3:.1%} of runs leave someone undecided.
  claims:
    undecided-agents-3:
      says: The share of agents left undecided in groups of three.
      printed: 22%
      hedge: around
      series: agents_undecided
      sizes: 3
      stepwise: groups
    undecided-runs-3:
      says: The share of runs that leave someone undecided in groups of three.
      printed: 45%
      series: runs_with_reset
      sizes: 3
      stepwise: groups
    undecided-runs-100:
      says: The share of runs that leave someone undecided in groups of 100.
      printed: at least 10%
      series: runs_with_reset
      sizes: 100
wave3-begins:
  where: Fig. 6a
  figure: fig6
  says: Choices in wave 3 or later begin in groups of five.
  claims:
    wave3-first-size:
      says: The smallest group in which anyone chooses in wave 3 or later.
      printed: "5"
      unit: agents
      series: agents_wave3plus
      sizes: 1-10
      measure: first_size
wave3-runs:
  where: Fig. 6d
  figure: fig6
  says: >-
    Few agents choose in wave 3 or later, but around 5–10% of runs end there, and more in groups of
    odd size.
  conjecture: >-
    It holds on average. Small groups of even size lie below the range, which fits the paper's
    remark on odd sizes.
  rank: 15
  paper: Around 5–10% of runs
  ours: >-
    On average over groups of 5 to 100, {wave3-share:.1%} of runs end in wave 3 or later, but
    {runs_ending_wave3plus@6:.1%} in groups of six.
  claims:
    wave3-agents-rare:
      says: The share of agents who choose in wave 3 or later.
      printed: at most 5%
      series: agents_wave3plus
      sizes: &five_up [5-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
    wave3-share:
      reading: On average
      says: The share of runs that end in wave 3 or later.
      printed: 5% to 10%
      hedge: around
      series: runs_ending_wave3plus
      sizes: *five_up
      measure: mean
    wave3-share-each:
      reading: At every size
      says: The share of runs that end in wave 3 or later.
      printed: 5% to 10%
      hedge: around
      series: runs_ending_wave3plus
      sizes: *five_up
      stepwise: [5, 6, 10, 20, 30, 100]
    wave3-odd:
      says: >-
        The share of runs that end in wave 3 or later in groups of even size, less that in groups of
        odd size.
      printed: below 0%
      series: runs_ending_wave3plus
      sizes: 5-20
      measure: even_minus_odd
agents-after-a-wrong-start:
  where: Fig. 6b, c
  figure: fig6
  says: >-
    After a wrong first choice, fewer agents follow in wave 1, and more choose late or stay
    undecided.
  claims:
    wrong-first-fewer-follow:
      says: >-
        The share of agents who follow in wave 1 after a wrong first choice, less that after a right
        one.
      printed: below 0%
      series: agents_wave1_given_wrong
      minus: {series: agents_wave1_given_right}
      sizes: *groups
    wrong-first-more-wave3:
      says: >-
        The share of agents who choose in wave 3 or later after a wrong first choice, less that
        after a right one.
      printed: above 0%
      series: agents_wave3plus_given_wrong
      minus: {series: agents_wave3plus_given_right}
      sizes: *five_up
      measure: mean
    wrong-first-more-undecided:
      says: >-
        The share of agents left undecided after a wrong first choice, less that after a right one.
      printed: above 0%
      series: agents_undecided_given_wrong
      minus: {series: agents_undecided_given_right}
      sizes: *groups
runs-after-a-wrong-start:
  where: Fig. 6f
  figure: fig6
  says: >-
    After a wrong first choice, most runs are not over in two waves at any size below 50, and most
    leave someone undecided in groups of up to around 30.
  rank: 13
  paper: Most runs, in groups of up to around 30
  ours: >-
    A wrong first choice leaves someone undecided in {runs_with_reset_given_wrong@20:.0%} of groups
    of 20, {runs_with_reset_given_wrong@25:.0%} of groups of 25 and
    {runs_with_reset_given_wrong@30:.0%} of groups of 30.
  conjecture: >-
    The share falls so slowly that one study's noise could keep it above a half up to groups of 25.
    Time steps of 0.0001 make no difference.
  claims:
    wrong-first-not-done:
      says: The share of runs that are over by wave 2, after a wrong first choice.
      printed: below 50%
      series: runs_done_by_wave2_given_wrong
      sizes: [2-20, 25, 30, 35, 40]
    wrong-first-resets-25:
      reading: The last size at which most runs do so
      says: >-
        The share of runs that leave someone undecided after a wrong first choice, in groups of 25,
        the smallest that "around 30" allows.
      printed: above 50%
      series: runs_with_reset_given_wrong
      sizes: 25
    wrong-first-resets:
      reading: Where the trend crosses a half
      says: >-
        The group size at which half the runs leave someone undecided after a wrong first choice,
        from a fitted line.
      printed: "30"
      hedge: around
      unit: agents
      series: runs_with_reset_given_wrong
      minus: {series: half}
      sizes: [19, 20, 25, 30, 35, 40]
      measure: crossing
      stepwise: [20, 30]
runs-after-a-right-start:
  where: Fig. 6e
  figure: fig6
  says: >-
    After a right first choice, around 60% of runs are over by wave 2 at all smaller sizes, rising
    steadily to nearly 90% in groups of 100.
  rank: 16
  paper: Around 60% at all smaller sizes
  ours: >-
    After a right first choice, {right-first-done-small:.0%} of runs are over by wave 2 on average
    in groups of 2 to 20, but {runs_done_by_wave2_given_right@19:.0%} in groups of 19.
  conjecture: >-
    It holds on average, and the share has already begun to rise at the upper end of those sizes.
  claims:
    right-first-done-small:
      reading: On average
      says: The share of runs that are over by wave 2, after a right first choice.
      printed: 60%
      hedge: around
      series: runs_done_by_wave2_given_right
      sizes: 2-20
      measure: mean
    right-first-done-each:
      reading: At every size
      says: >-
        The share of runs that are over by wave 2, after a right first choice. The paper's medium
        groups begin at 20.
      printed: 60%
      hedge: around
      series: runs_done_by_wave2_given_right
      sizes: 2-19
      stepwise: 19
    right-first-done-rises:
      says: >-
        The change in the share of runs that are over by wave 2 after a right first choice, from
        each size to the next.
      printed: at least 0.0%
      series: runs_done_by_wave2_given_right
      sizes: [20, 30, 40, 50, 60, 70, 80, 90, 100]
      measure: steps
    right-first-done-100:
      says: The share of runs that are over by wave 2 after a right first choice, in groups of 100.
      printed: 90%
      hedge: nearly
      series: runs_done_by_wave2_given_right
      sizes: 100

# ---- The undecided

just-over-half:
  where: Fig. 7a
  figure: fig7
  says: When agents are left undecided, they typically make up just over half the group.
  rank: 10
  paper: Typically just over half
  ours: >-
    In groups of 10, the undecided are half the group or just over (5 to 7) in
    {resets_slim_majority@10:.0%} of cases, but strictly over (6 or 7) in
    {resets_just_over_half@10:.0%}.
  conjecture: >-
    Counting exactly half as just over half gives the paper's statement, and its discussion does
    name ties as a cause.
  claims:
    slim-majority:
      reading: Exactly half included, as in the discussion
      says: The share of resets in which the undecided are half the group, or up to two agents more.
      printed: above 50%
      series: resets_slim_majority
      sizes: *shown
    slim-majority-strict:
      reading: Strictly more than half
      says: >-
        The share of resets in which the undecided are more than half the group, by up to two
        agents.
      printed: above 50%
      series: resets_just_over_half
      sizes: *shown
      stepwise: [5, 10, 20]
other-peaks:
  where: Fig. 7a
  figure: fig7
  says: >-
    The number of undecided agents has its main peak just above half the group, with no peak above
    it and some smaller peaks below.
  claims:
    no-larger-peaks:
      says: >-
        The largest rise in the share of resets from one number of undecided agents to the next,
        above the main peak.
      printed: at most 0.0%
      unit: points
      series: rise_above_peak
      sizes: *shown
    smaller-peaks:
      says: >-
        The largest fall in the share of resets from one number of undecided agents to the next,
        below the main peak.
      printed: above 0%
      unit: points
      series: fall_below_peak
      sizes: *shown
peaks-from-later-waves:
  role: arithmetic
  where: Fig. 7a
  figure: fig7
  says: >-
    A minority is left undecided only after three or more waves. As the paper counts waves, two
    always leave half the group or more.
  claims:
    smaller-peaks-waves:
      says: >-
        Of the resets that leave a minority undecided, the share that follow three or more waves, as
        the paper counts them.
      printed: 100%
      series: minorities_after_three_waves
      sizes: *shown
strong-majorities:
  where: Discussion
  figure: figS10
  says: No run was found in which a strong majority of the group stayed undecided.
  rank: 11
  paper: No run in 10,000
  ours: >-
    Three quarters or more stay undecided in {strong_majorities_seen@9:.0f} of 10,000 groups of 9,
    and in {strong_majorities_seen@20:.2f} of 10,000 groups of 20.
  conjecture: >-
    It holds if only groups of 20 or more are meant.
  claims:
    no-strong-majority:
      reading: In medium groups
      says: The number of runs in 10,000 that leave three quarters of the group or more undecided.
      printed: "0"
      unit: runs
      series: strong_majorities_seen
      sizes: [20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
    no-strong-majority-any:
      reading: In groups of nine or more, where three quarters is more than a slim majority
      says: The number of runs in 10,000 that leave three quarters of the group or more undecided.
      printed: "0"
      unit: runs
      series: strong_majorities_seen
      sizes: [9-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
      stepwise: [9, 10]
late-minorities:
  where: Discussion
  figure: figS10
  says: It is rare for a minority to be left undecided after more than three waves.
  rank: 12
  paper: Rare, which we take as 5% at most
  ours: >-
    Agents are left undecided that late in {late-resets-rare-in-runs:.1%} of all runs, which is
    {late-resets-rare:.1%} of the runs that leave someone undecided.
  conjecture: >-
    It holds as a share of all runs.
  claims:
    late-resets-rare-in-runs:
      reading: Among all runs
      says: >-
        The share of all runs that leave someone undecided after more than three waves, as the paper
        counts them.
      printed: at most 5%
      series: runs_reset_after_wave3
      sizes: *five_up
      measure: mean
    late-resets-rare:
      reading: Among resets
      says: The share of resets that come after more than three waves, as the paper counts them.
      printed: at most 5%
      series: resets_after_wave3
      sizes: *five_up
      measure: mean
      stepwise: [5, 10, 20, 30, 100]
even-spread:
  where: Fig. 7b
  figure: fig7
  says: The total beliefs of the undecided are spread more evenly than their private beliefs.
  claims:
    belief-flatter:
      says: >-
        The mean absolute total belief of the undecided, less their mean absolute private belief.
      printed: above 0
      unit: θ
      series: reset_belief_spread
      minus: {series: reset_private_spread}
      sizes: *shown
      measure: mean
skew:
  where: Fig. 7b
  figure: fig7
  says: >-
    The total beliefs of the undecided lean toward the right option, but less than private beliefs
    in general do, and more often favour the wrong one.
  conjecture: >-
    Both beliefs are exact log-odds, so a given strength of belief is as often right in the one as
    in the other. The undecided's beliefs are only more widely spread, which is the passage's main
    point: in groups of 10, {reset_belief_far_negative@10:.0%} of them lie below −θ/2, against
    {private_far_negative@10:.0%} of private beliefs at the first choice.
  rank: 6
  paper: The undecided lean less toward the right option
  ours: >-
    In groups of 10, the mean total belief of the undecided is {mean_reset_belief@10:.0%} of the way
    to choosing the right option, and the mean private belief at the first choice
    {private_mean@10:.0%}.
  claims:
    belief-skew:
      says: The mean total belief of the undecided.
      printed: above 0
      unit: θ
      series: mean_reset_belief
      sizes: *shown
    undecided-total-bias:
      says: >-
        The mean total belief of the undecided, less the mean private belief of all who saw the
        first choice, in all runs as in the paper.
      printed: below 0
      unit: θ
      series: mean_reset_belief
      minus: {series: private_mean}
      sizes: *shown
      measure: mean
      stepwise: [5, 10, 20]
    belief-more-negative:
      reading: Any lean toward the wrong option
      says: >-
        The share of the undecided with a total belief below zero, less that share of the private
        beliefs of all who saw the first choice, in all runs.
      printed: above 0%
      series: reset_belief_negative
      minus: {series: private_negative}
      sizes: *shown
      measure: mean
      stepwise: [5, 10, 20]
    belief-more-far-negative:
      reading: A clear lean toward the wrong option
      says: >-
        The share of the undecided with a total belief below −θ/2, less that share of the private
        beliefs of all who saw the first choice, in all runs.
      printed: above 0%
      series: reset_belief_far_negative
      minus: {series: private_far_negative}
      sizes: *shown
      measure: mean
near-a-threshold:
  where: Fig. 7b
  figure: fig7
  says: In groups of even size, the total beliefs of the undecided are more often near a threshold.
  claims:
    even-near-threshold:
      says: >-
        The share of the undecided within 0.2 θ of a threshold in groups of even size, less that in
        groups of odd size.
      printed: above 0%
      series: reset_belief_near_threshold
      sizes: 3-20
      measure: even_minus_odd
private-shape:
  where: Fig. S11
  figure: figS11
  says: >-
    The private beliefs of the undecided peak just below zero and drop at zero, less clearly in
    groups of odd size and with θ = 0.2.
  claims:
    private-peak:
      says: >-
        The share of the undecided with a private belief within 0.1 θ below zero, less that in a
        band 0.2 θ lower.
      printed: above 0%
      unit: points
      series: reset_private_peak
      sizes: *shown
      measure: mean
    private-drop:
      says: >-
        The drop at zero, which is the share of the undecided with a private belief within 0.1 θ
        below zero, less that within 0.1 θ above.
      printed: above 0%
      unit: points
      series: reset_private_drop
      sizes: *shown
    private-drop-odd:
      says: >-
        The drop at zero in the private beliefs of the undecided in groups of even size, less that
        in groups of odd size.
      printed: above 0%
      series: reset_private_drop
      sizes: 5-20
      measure: even_minus_odd
    private-drop-low-threshold:
      says: >-
        The drop at zero in the private beliefs of the undecided with θ = 0.2, less that with θ = 1.
      printed: below 0%
      scenario: low_threshold
      series: reset_private_drop
      minus: {series: reset_private_drop, scenario: default}
      sizes: *shown
      measure: mean
private-width:
  where: Fig. S11
  figure: figS11
  says: The private beliefs of the undecided lie closer to zero in larger groups.
  claims:
    private-narrows:
      says: The trend in the mean absolute private belief of the undecided.
      printed: below 0
      unit: θ
      series: reset_private_spread
      sizes: *groups
      measure: slope
social-peaks:
  where: Fig. S12
  figure: figS12
  says: >-
    The social information of the undecided peaks at ±θ, shifted by wave 1's margin, which is even
    or odd as the group's size is.
  claims:
    ties-even:
      says: >-
        In groups of even size, the share of the undecided with social information of exactly ±θ,
        less all the rest within 0.2 θ of that.
      printed: above 0%
      unit: points
      series: peak_at_threshold
      sizes: &even [10, 20, 50]
    peaks-odd:
      says: >-
        In groups of odd size, the share of the undecided with social information within 0.1 θ of
        what a margin of one gives, less that for a margin of two.
      printed: above 0%
      unit: points
      series: peak_at_majority_of_one
      sizes: [5, 15]
odd-groups-never-tie:
  role: arithmetic
  where: Fig. S12
  figure: figS12
  says: Only groups of even size can tie in wave 1.
  claims:
    ties-odd:
      says: The share of resets that follow a tie, in groups of odd size.
      printed: 0.0%
      series: resets_tied
      sizes: [5, 15, 25, 35]
source-of-peaks:
  where: Fig. S12
  figure: figS12
  says: >-
    In groups of even size, the peaks of social information around ±θ come from ties, with small
    amounts from the opposite first choice followed by a margin of 6 or 8.
  claims:
    peaks-from-ties:
      says: >-
        Of the undecided with social information within 0.2 θ of ±θ, the share that a tie left
        there.
      printed: above 50%
      series: peak_from_ties
      sizes: *even
    peaks-from-majorities:
      says: >-
        Of the undecided with social information within 0.2 θ of ±θ, the share left there by the
        opposite first choice and a margin of 6 or 8.
      printed: above 0%
      series: peak_from_majorities
      sizes: *even
      measure: mean
    peaks-from-majorities-small:
      says: >-
        Of the undecided with social information within 0.2 θ of ±θ, the share left there by the
        opposite first choice and a margin of 6 or 8.
      printed: at most 5%
      series: peak_from_majorities
      sizes: *even

# ---- After the reset

first-after-the-reset:
  where: Fig. 8a
  figure: fig8
  says: The first of the undecided to choose loses accuracy as groups grow, from 73% to around 65%.
  claims:
    reset-accuracy-falls:
      says: The trend in the accuracy of the first of the undecided to choose.
      printed: below 0%
      series: reset_first_accuracy
      sizes: *groups
      measure: slope
    reset-accuracy-large:
      says: The accuracy of the first of the undecided to choose, in larger groups.
      printed: 65%
      hedge: around
      series: reset_first_accuracy
      sizes: [50, 60, 70, 80, 90, 100]
      measure: mean
left-to-itself:
  role: arithmetic
  where: Fig. 8a
  figure: fig8
  says: An undecided agent left to itself ends up as accurate as any lone agent.
  claims:
    lone-undecided-accuracy:
      says: The accuracy of the one agent left undecided in a group of two.
      printed: 73%
      series: reset_first_accuracy
      sizes: 2
linear-growth:
  where: Section III D
  figure: figS10
  says: The number of agents left undecided grows approximately linearly with group size.
  claims:
    undecided-linear:
      says: The power of group size that the mean number of undecided agents at a reset follows.
      printed: "1.0"
      hedge: approximately
      series: mean_reset_number
      sizes: *groups
      measure: exponent
most-biased-decide-next:
  where: Section III D
  figure: fig8
  says: >-
    The first of the undecided to choose is likely to be one of those with the most extreme beliefs.
  claims:
    extreme-decides-next:
      says: >-
        The share of resets after which the next to choose is in the third of the undecided with the
        most extreme total beliefs. Chance would give a third.
      printed: above 50%
      series: extreme_decides_next
      sizes: [10, 15, 20, 50]
odd-and-even:
  where: Fig. 8b
  figure: fig8
  says: >-
    After a reset, the next choice comes sooner in groups of even size, especially at the lower
    quartile of the wait.
  claims:
    gap-odd-even:
      says: >-
        The lower quartile of the wait for the next choice after a reset in groups of even size,
        less that in groups of odd size.
      printed: below 0
      series: lower_quartile_reset_gap
      sizes: 7-20
      measure: even_minus_odd
small-quartile:
  where: Fig. 8b
  figure: fig8
  says: >-
    In larger groups of even size, the lower quartile of the wait for the next choice after a reset
    lies between 0.0001 and 0.001.
  claims:
    gap-quartile:
      says: The lower quartile of the wait for the next choice after a reset.
      printed: 0.0001 to 0.0010
      series: lower_quartile_reset_gap
      sizes: &large_even [30, 40, 50, 60, 70, 80, 90, 100]
small-quartile-low-threshold:
  where: Fig. S9b
  figure: figS9
  says: >-
    With a low threshold (θ = 0.2), the lower quartile of the wait for an undecided agent to choose
    lies between 0.0001 and 0.001 in larger groups of even size.
  rank: 9
  paper: 0.0001 to 0.001
  ours: >-
    The wait's lower quartile is as low as {gap-quartile-low-threshold:.5f}.
  conjecture: >-
    A simulation in time steps of 0.0001 can show no shorter wait, and gives the paper's range.
  claims:
    gap-quartile-low-threshold:
      says: The lower quartile of the wait for the next choice after a reset, with θ = 0.2.
      printed: 0.0001 to 0.0010
      scenario: low_threshold
      series: lower_quartile_reset_gap
      sizes: *large_even
      stepwise: groups
the-other-undecided:
  where: Fig. 8a
  figure: who_loses
  says: >-
    Apart from the first of them to choose, the undecided beat a lone agent in small and medium
    groups, but lose accuracy with size and end up worse.
  conjecture: >-
    The agents who follow in wave 1 after the reset take just the course that the paper describes.
    They are right {reset_followers_accuracy@3:.0%} of the time in groups of 3,
    {reset_followers_accuracy@10:.0%} in groups of 10 and {reset_followers_accuracy@100:.0%} in
    groups of 100. The figure's caption, however, says all other undecided agents.
  rank: 1
  paper: Below a lone agent's 73% in large groups
  ours: >-
    The undecided other than the first are right {reset_others_accuracy@10:.0%} of the time in
    groups of 10, and {reset_others_accuracy@100:.0%} in groups of 100.
  claims:
    reset-others-better:
      says: >-
        The accuracy of the undecided other than the first to choose, less a lone agent's, in small
        groups.
      printed: above 0%
      series: reset_others_accuracy
      minus: {series: lone_accuracy}
      sizes: 3-20
      measure: mean
    reset-others-fall:
      says: The trend in the accuracy of the undecided other than the first to choose.
      printed: below 0%
      series: reset_others_accuracy
      sizes: *three_up
      measure: slope
      stepwise: *stepped
    reset-others-worse:
      says: >-
        The accuracy of the undecided other than the first to choose, less a lone agent's, in large
        groups.
      printed: below 0%
      series: reset_others_accuracy
      minus: {series: lone_accuracy}
      sizes: [80, 90, 100]
      measure: mean
      stepwise: 100
late-deciders:
  where: Discussion
  figure: who_loses
  says: >-
    Those who choose some time after a cluster of choices are less accurate than others, and the
    more so in larger groups.
  conjecture: >-
    Pooling all groups gives the paper's direction, because groups whose early choices are good
    seldom reset. Within the groups that have late choosers, the average is the other way round.
  rank: 4
  paper: Late choosers are less accurate
  ours: >-
    In groups of 100 that reset, the late choosers are right {reset_accuracy@100:.0%} of the time,
    the first of them {reset_first_accuracy@100:.0%}, and the early ones
    {accuracy_before_reset@100:.0%}. Early choosers in all groups have {accuracy_round0@100:.0%}.
  claims:
    late-worse-in-any-group:
      reading: *any_group
      says: *less_any
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_round0}
      sizes: *three_up
      measure: mean
    late-ever-worse-in-any-group:
      reading: *any_group
      says: *trend_any
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_round0}
      sizes: *groups
      measure: slope
    late-worse-in-own-group:
      reading: *own_group
      says: *less_own
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_before_reset}
      sizes: *three_up
      measure: mean
      stepwise: *stepped
    late-ever-worse-in-own-group:
      reading: *own_group
      says: *trend_own
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_before_reset}
      sizes: *groups
      measure: slope
      stepwise: [2, 3, 5, 10, 20, 30, 100]
    first-late-worse-in-own-group:
      reading: The first late chooser, against early choosers in its own group
      says: >-
        The accuracy of the first of the undecided to choose, less that of the agents who chose
        before the reset in the same groups.
      printed: below 0%
      series: reset_first_accuracy
      minus: {series: accuracy_before_reset}
      sizes: *three_up
      measure: mean
      stepwise: *stepped
further-resets:
  where: Section III D
  figure: fig8
  says: >-
    The first choice after a reset often tells the others little, especially if they are strongly
    biased, and further resets are frequent.
  conjecture: >-
    Our cut-off for "often" is 20%, and groups of five fall just short of it. A slightly lower
    cut-off would reproduce the statement.
  rank: 18
  paper: Often, which we take as 20% at least
  ours: >-
    In groups of five, the next choice tells under half as much as the run's first after
    {next_tells_little@5:.0%} of resets, and in groups of 10 after {next_tells_little@10:.0%}.
  claims:
    next-decision-tells-little:
      says: >-
        The share of resets after which the next choice tells under half as much as the run's first
        choice.
      printed: at least 20%
      series: next_tells_little
      sizes: *shown
    next-decision-tells-less-if-biased:
      says: >-
        The share of resets after which the next choice tells under half as much as the run's first,
        where the mean total belief of the undecided is beyond ±θ/2, less that where it is not.
      printed: above 0%
      series: next_tells_little_if_biased
      minus: {series: next_tells_little_otherwise}
      sizes: *shown
      measure: mean
    resets-repeat:
      says: The share of first resets that are followed by another.
      printed: at least 20%
      series: resets_repeated
      sizes: *three_up
      measure: mean
