# The checkable statements of Bate, Pilgrim and Mann (arXiv:2606.28025), paraphrased.
# A statement is one sentence of the paper, or one part of a main finding. Its claims measure it.
#
# A statement:
#   where, says  Where it stands, and what it says.     figure  The figure that shows it.
#   role         "finding 1" to "finding 3", "slip" or "arithmetic". Any other statement is counted.
#   conjecture   What might explain a difference. {series@size:format} stands for a computed value.
# A claim:
#   says         What is measured. Any cut-off in it is our reading of the paper's words.
#   reading      Its reading, where the statement has several. Without one it belongs to them all.
#   printed      The paper's value: "0.47", "73%" or "0.11 to 0.14"; a bound, "at least 0" or
#                "at most 5%"; or a direction, "above 50%" or "below 0".
#   hedge        The paper's word before that value, such as "around" or "nearly".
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
# Words for how often: "typically" is above 50%, "frequently" or "often" at least 20%, "common" or
# "fairly common" at least 10%, and "rare" or "small" at most 5%.

# ---- The three main findings

faster-than-alone:
  role: finding 1
  where: Abstract
  figure: fig3
  says: Social information makes decisions faster than deciding alone.
  claims:
    groups-faster:
      says: The mean decision time at each size, less a lone agent's.
      printed: below 0
      series: mean_decision_time
      minus: {series: lone_mean_time}
      sizes: &groups [2-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
more-accurate-than-alone:
  role: finding 1
  where: Abstract
  figure: fig4
  says: It also makes them more accurate.
  claims:
    groups-more-accurate:
      says: Accuracy at each size, less a lone agent's.
      printed: above 0%
      series: accuracy
      minus: {series: lone_accuracy}
      sizes: *groups
best-size-is-finite:
  role: finding 1
  where: Abstract
  figure: fig9
  says: Agents are most accurate at a finite group size.
  claims:
    finite-optimum:
      says: Accuracy in groups of 500, less an infinite group's.
      printed: above 0%
      series: excess_accuracy
      sizes: 500

waves-often-fail:
  role: finding 2
  where: Abstract
  figure: fig6
  says: The waves frequently leave some agents undecided.
  claims:
    resets-frequent:
      says: Runs with a reset, averaged over the sizes.
      printed: at least 20%
      series: runs_with_reset
      sizes: *groups
      measure: mean
more-in-small-groups:
  role: finding 2
  where: Abstract
  figure: fig6
  says: They do so particularly in smaller groups.
  claims:
    resets-fall:
      says: The trend in runs with a reset.
      printed: below 0%
      series: runs_with_reset
      sizes: *groups
      measure: slope
more-after-a-wrong-start:
  role: finding 2
  where: Abstract
  figure: fig6
  says: And particularly when the first decision is wrong.
  claims:
    resets-after-wrong:
      says: Runs with a reset after a wrong first decision, less those after a right one.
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
      reading: In private belief, as in section II C
      says: Their share with a negative private belief, less that of all who saw the first decision.
      printed: above 0%
      series: reset_private_negative
      minus: {series: private_negative}
      sizes: &shown [5, 10, 15, 20, 50]
      measure: mean
    undecided-shared-offset:
      reading: As an offset in total belief that a group's undecided agents share
      says: >-
        How far the mean total belief of one group's undecided agents lies from zero, less the
        standard deviation among them, in groups of 5, 10, 15, 20 and 50.
      printed: above 0
      series: offset_beyond_spread
      sizes: *shown
undecided-are-less-accurate:
  role: finding 3
  where: Abstract
  figure: who_loses
  says: Their later decisions are less accurate.
  conjecture: >-
    The summary may speak for the first agent to decide after the reset, as section III D does. In
    groups of 100 that agent is right {reset_first_accuracy@100:.0%} of the time, and the undecided
    as a whole {reset_accuracy@100:.0%}.
  claims:
    undecided-worse-than-lone:
      reading: All of them, against a lone agent
      says: Their accuracy, less a lone agent's, averaged over the sizes.
      printed: below 0%
      series: reset_accuracy
      minus: {series: lone_accuracy}
      sizes: &three_up [3-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
      measure: mean
      stepwise: &stepped [3, 5, 10, 20, 30, 100]
    undecided-worse-than-earlier:
      reading: All of them, against those who decided before
      says: Their accuracy, less that of the agents who decide in round 0, averaged over the sizes.
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_round0}
      sizes: *three_up
      measure: mean
    undecided-first-worse:
      reading: The first of them to decide
      says: Its accuracy, less a lone agent's, averaged over the sizes.
      printed: below 0%
      series: reset_first_accuracy
      minus: {series: lone_accuracy}
      sizes: *three_up
      measure: mean
inaccuracy-grows:
  role: finding 3
  where: Abstract
  figure: who_loses
  says: That inaccuracy grows with group size.
  conjecture: >-
    The loss is real for the first decider and those who follow it in wave 1. The rest learn from
    the silence that wave 1 reveals, and more than make up for it. Between N = 4 and 100, followers
    go from {reset_followers_accuracy@4:.0%} to {reset_followers_accuracy@100:.0%}, and the rest
    from {reset_rest_accuracy@4:.0%} to {reset_rest_accuracy@100:.0%}.
  claims:
    undecided-decline:
      reading: All of them
      says: The trend in their accuracy.
      printed: below 0%
      series: reset_accuracy
      sizes: *groups
      measure: slope
      stepwise: [2, 3, 5, 10, 20, 30, 100]
    undecided-fall-behind:
      reading: All of them, against those who decided before
      says: The trend in their accuracy, less that of the agents who decide in round 0.
      printed: below 0%
      series: reset_accuracy
      minus: {series: accuracy_round0}
      sizes: *groups
      measure: slope
    undecided-first-declines:
      reading: The first of them to decide
      says: The trend in its accuracy.
      printed: below 0%
      series: reset_first_accuracy
      sizes: *groups
      measure: slope

# ---- The model and its worked example

example:
  where: Section II B
  figure: fig2
  says: An agent who follows at T = 0.303 gives social information of 0.361.
  conjecture: >-
    The integrals may have been sums on a grid that includes x = 0. At a spacing of 0.005 that gives
    {example_evidence_on_a_grid:.4f}. Table I is the same either way.
  claims:
    example-evidence:
      says: c(0.303). We take the sign ≈ before three computed digits for rounding.
      printed: "0.361"
      series: example_evidence
table1-wave1:
  role: arithmetic
  where: Table I
  figure: table1
  says: Wave 1 adds θ to each private belief.
  claims:
    example-green: {says: Green's total belief in wave 1., printed: "1.02", series: example_green_wave1}
    example-pink-1: {says: Pink's total belief in wave 1., printed: "0.865", series: example_pink_wave1}
table1-wave2:
  where: Table I
  figure: table1
  says: Wave 2 carries Pink past the threshold.
  claims:
    example-pink-2: {says: Pink's total belief in wave 2., printed: "1.23", series: example_pink_wave2}
table2-right:
  role: slip
  where: Table II
  figure: table2
  says: After a first H+, the last two classes are listed as overriding, where overwhelming is meant.
  claims:
    table2-after-right:
      says: Overriding classes after a first H+, of the seven.
      printed: "4"
      series: overriding_after_right
table2-wrong:
  where: Table II
  figure: table2
  says: After a first H−, two classes of social information are overriding.
  claims:
    table2-after-wrong:
      says: Overriding classes after a first H−, of the seven.
      printed: "2"
      series: overriding_after_wrong
series-sign:
  where: Supplement, section II
  figure: figS1
  says: The sixth-order image series errs upward.
  claims:
    series-error-sign:
      says: Its value at the threshold at t = 3.5.
      printed: above 0
      series: sixth_order_at_threshold
series-range:
  where: Supplement, section II
  figure: figS1
  says: That series is good until around t = 3.5, when it visibly leaves zero at the thresholds.
  claims:
    series-holds:
      says: The time at which its value at the threshold reaches 1% of the density's peak.
      printed: "3.5"
      hedge: around
      series: sixth_order_lasts
slow-lone-agents:
  where: Supplement, section II
  figure: fig5
  says: Five of 100,000 lone agents take longer than t = 3.5, and the slowest takes 4.15.
  claims:
    slow-agents: {says: The share of them past t = 3.5., printed: "0.005%", series: lone_slow}
    slowest-agent: {says: The slowest one's time., printed: "4.15", series: lone_slowest}

# ---- Time

lone-times:
  where: Fig. 3
  figure: fig3
  says: A lone agent's mean time is around 0.47, which matches tanh(0.5), and its median is 0.36.
  claims:
    lone-mean-time:
      says: A lone agent's mean decision time.
      printed: "0.47"
      hedge: around
      series: mean_decision_time
      sizes: 1
      stepwise: groups
    lone-mean-analytic:
      reading: The match is within a simulation's noise
      says: A lone agent's mean decision time, against 0.47 with no hedge.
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
      says: A lone agent's median decision time.
      printed: "0.36"
      series: median_decision_time
      sizes: 1
      stepwise: groups
group-times:
  where: Fig. 3
  figure: fig3
  says: Decision times fall with size, to between 0.11 and 0.14 at N = 10 and around 0.07 at N = 100.
  conjecture: >-
    In groups of 50 the mean is {mean_decision_time@50:.3f} and the median
    {median_decision_time@50:.3f}.
  claims:
    time-falls:
      says: The trend in the mean decision time.
      printed: below 0
      series: mean_decision_time
      sizes: &all [1-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
      measure: slope
    mean-time-10:
      says: The mean decision time in groups of 10.
      printed: 0.11 to 0.14
      series: mean_decision_time
      sizes: 10
    median-time-10:
      says: The median decision time in groups of 10.
      printed: 0.11 to 0.14
      series: median_decision_time
      sizes: 10
    mean-time-100:
      says: The mean decision time in groups of 100.
      printed: "0.07"
      hedge: around
      series: mean_decision_time
      sizes: 100
      stepwise: groups
    median-time-100:
      says: The median decision time in groups of 100.
      printed: "0.07"
      hedge: around
      series: median_decision_time
      sizes: 100
      stepwise: groups
times-close-in:
  where: Fig. 3
  figure: fig3
  says: Typical decision times close in on the first decision's as groups grow.
  claims:
    times-converge:
      says: The trend in the time from the first decision to an agent's own.
      printed: below 0
      series: mean_lag
      sizes: *groups
      measure: slope

# ---- Accuracy

first-deciders:
  role: arithmetic
  where: Fig. 4a
  figure: fig4
  says: First deciders are as accurate as theory says a lone agent is, at 73%.
  claims:
    first-accuracy:
      says: The first decider's accuracy, averaged over the sizes.
      printed: 73%
      series: accuracy_first
      sizes: *all
      measure: mean
other-agents:
  where: Fig. 4a
  figure: fig4
  says: The other agents do better than that, and improve with group size.
  claims:
    others-beat-first:
      says: Their accuracy at each size, less a lone agent's.
      printed: above 0%
      series: accuracy_others
      minus: {series: lone_accuracy}
      sizes: *groups
    others-improve:
      says: The trend in their accuracy.
      printed: above 0%
      series: accuracy_others
      sizes: *groups
      measure: slope
benchmark:
  role: arithmetic
  where: Fig. 4a
  figure: fig4
  says: The benchmark for an infinite group, (1 + p)/2, is 86.6%.
  claims:
    infinite-group: {says: (1 + p)/2., printed: 86.6%, series: infinite_group_accuracy}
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
  says: Groups as small as 15 reach 80%.
  claims:
    accuracy-15: {says: Accuracy in groups of 15., printed: 80%, series: accuracy, sizes: 15}
groups-of-7-to-10:
  where: Discussion
  figure: fig4
  says: Groups of 7 to 10 reach around 78%.
  claims:
    accuracy-7-to-10:
      says: Accuracy, averaged over groups of 7 to 10.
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
        Accuracy when a lone agent's is set to 74%, as a plain mean over groups of 3 to 17. We do
        not know how the experiment weighted the sizes.
      printed: 79%
      series: accuracy_like_people
      sizes: 3-17
      measure: mean
overshoot:
  where: Figs 9 and S3e
  figure: fig9
  says: Accuracy passes an infinite group's at about N = 200, and with D = 0.5 at about N = 20.
  claims:
    passes-limit:
      says: The size at which accuracy passes an infinite group's.
      printed: "200"
      hedge: about
      series: excess_accuracy
      sizes: [125, 150, 175, 200, 250, 300]
      measure: bracket
    passes-limit-low-diffusion:
      says: The same with D = 0.5.
      printed: "20"
      hedge: about
      scenario: low_diffusion
      series: excess_accuracy
      sizes: [14-20, 25, 30, 35]
      measure: bracket
reliable-agents-overshoot-sooner:
  where: Section III B
  figure: figS3
  says: The larger αθ/D, the more readily a group exceeds an infinite group's accuracy.
  claims:
    excess-kappa-2:
      says: Accuracy less the infinite group's at N = 100, for αθ/D = 2 against 1.
      printed: above 0%
      scenario: low_diffusion
      series: excess_accuracy
      minus: {series: excess_accuracy, scenario: default}
      sizes: 100
    excess-kappa-1:
      says: The same for 1 against 0.5.
      printed: above 0%
      series: excess_accuracy
      minus: {series: excess_accuracy, scenario: low_drift}
      sizes: 100
    excess-kappa-half:
      says: The same for 0.5 against 0.2.
      printed: above 0%
      scenario: low_drift
      series: excess_accuracy
      minus: {series: excess_accuracy, scenario: low_threshold}
      sizes: 100
all-wrong:
  where: Fig. 4b
  figure: fig4
  says: Runs in which all choose H− get steadily rarer.
  claims:
    all-wrong-falls:
      says: Each step in their share, from one size to the next.
      printed: at most 0.0%
      series: runs_all_wrong
      sizes: *all
      measure: steps
all-correct:
  where: Fig. 4b
  figure: fig4
  says: Runs in which all choose H+ also get rarer, but that seems to reverse in larger groups.
  claims:
    all-correct-dips:
      says: The trend in their share, up to N = 20.
      printed: below 0%
      series: runs_all_correct
      sizes: 1-20
      measure: slope
    all-correct-recovers:
      says: The trend from N = 25 to 100.
      printed: above 0%
      series: runs_all_correct
      sizes: &larger [25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
      measure: slope
disagreeing-with-the-first:
  where: Section III B
  figure: fig4
  says: Larger groups disagree less often with a right first decider, and more often with a wrong one.
  claims:
    dissent-from-right-falls:
      says: The trend in runs where someone opposes a right first decision, in groups of 25 to 100.
      printed: below 0%
      series: runs_split_given_right
      sizes: *larger
      measure: slope
    dissent-from-wrong-rises:
      says: The trend in runs where someone opposes a wrong first decision, in groups of 25 to 100.
      printed: above 0%
      series: runs_split_given_wrong
      sizes: *larger
      measure: slope
splits:
  where: Discussion
  figure: fig4
  says: >-
    Groups commonly end up split between the two options, especially when they are small and when
    the first decision is wrong.
  claims:
    splits-common:
      says: Runs that end split, averaged over groups of 2 to 100.
      printed: at least 10%
      series: runs_split
      sizes: *groups
      measure: mean
    splits-in-small-groups:
      says: The trend in runs that end split, in groups of 2 to 100.
      printed: below 0%
      series: runs_split
      sizes: *groups
      measure: slope
      stepwise: [2, 3, 5, 10, 20, 30, 100]
    splits-after-wrong:
      says: Runs that end split after a wrong first decision, less after a right one, at each size to 100.
      printed: above 0%
      series: runs_split_given_wrong
      minus: {series: runs_split_given_right}
      sizes: *groups
majority:
  where: Discussion
  figure: fig4
  says: The majority gets more accurate as groups grow.
  claims:
    majority-improves:
      says: The trend in runs with a correct majority.
      printed: above 0%
      series: runs_majority_correct
      sizes: *all
      measure: slope
majority-rises-monotonically:
  where: Abstract
  figure: fig4
  says: The majority's accuracy rises monotonically with group size.
  conjecture: >-
    The paper may have had odd groups in mind, or a coin for ties. Groups of two tie in
    {runs_tied@2:.1%} of runs and groups of six in {runs_tied@6:.1%}, so the choice matters only in
    the smallest groups.
  claims:
    majority-monotonic-ties-half:
      reading: A tie counts as half right
      says: Each step in its accuracy to the next size. Falls too small for a study to see do not count.
      printed: at least 0.0%
      series: majority_accuracy
      sizes: *all
      measure: steps
    majority-monotonic:
      reading: A tie counts as no majority
      says: The mean step from N = 1, 3 and 5 to the next size, which can tie.
      printed: at least 0.0%
      series: runs_majority_correct
      sizes: 1-6
      measure: odd_to_even
      stepwise: groups
variants:
  role: arithmetic
  where: Section III A
  figure: figS3
  says: The three variants give lone agents accuracies of 55%, 62% and 88%.
  claims:
    lone-accuracy-low-threshold:
      {says: With θ = 0.2., printed: 55%, scenario: low_threshold, series: accuracy, sizes: 1}
    lone-accuracy-low-drift:
      {says: With α = 0.5., printed: 62%, scenario: low_drift, series: accuracy, sizes: 1}
    lone-accuracy-low-diffusion:
      {says: With D = 0.5., printed: 88%, scenario: low_diffusion, series: accuracy, sizes: 1}

# ---- Wave 1

one-decision:
  where: Fig. 5a
  figure: fig5
  says: >-
    One (in)decision is worth around 37% of a first decision in very small groups, around 28% at
    N = 100, and 20% for the fastest of 100,000 agents.
  conjecture: >-
    The typical value is 20% for the fastest of about {pool_for_a_fifth:,.0f} agents, and
    {median_evidence@50:.1%} in groups of 50.
  claims:
    evidence-small-groups:
      says: c at the median first decision, averaged over N = 1 to 3.
      printed: 37%
      hedge: around
      series: median_evidence
      sizes: 1-3
      measure: mean
      stepwise: lone
    evidence-100:
      says: c at the median first decision of groups of 100.
      printed: 28%
      hedge: around
      series: median_evidence
      sizes: 100
      stepwise: lone
    evidence-fastest:
      says: c at the time of the fastest of 100,000 agents.
      printed: 20%
      series: fastest_evidence
      stepwise: lone
undermining:
  where: Section III C
  figure: fig5
  says: A majority of up to 2 or 3 against the first decider only undermines.
  claims:
    undermining-majority:
      says: The largest such majority, at each size's median first decision.
      printed: 2 to 3
      series: undermining_majority
      sizes: *all
overwhelming:
  where: Section III C
  figure: fig5
  says: A majority over 6 to 8 overwhelms, whatever the first decision.
  claims:
    overwhelming-majority:
      says: The smallest such majority, at each size's median first decision.
      printed: 6 to 8
      series: overwhelming_majority
      sizes: *all

# ---- When agents and groups decide

groups-of-three:
  where: Fig. 6a, d
  figure: fig6
  says: >-
    In groups of three, around 22% of agents and 45% of runs are left undecided, which is still
    fairly common in large groups.
  conjecture: >-
    In groups of two, {agents_undecided@2:.1%} of agents and {runs_with_reset@2:.1%} of runs are left
    undecided.
  claims:
    undecided-agents-3:
      says: Agents left undecided in groups of three.
      printed: 22%
      hedge: around
      series: agents_undecided
      sizes: 3
      stepwise: groups
    undecided-runs-3:
      says: Groups of three that leave someone undecided.
      printed: 45%
      series: runs_with_reset
      sizes: 3
      stepwise: groups
    undecided-runs-100:
      says: Groups of 100 that do.
      printed: at least 10%
      series: runs_with_reset
      sizes: 100
wave3-begins:
  where: Fig. 6a
  figure: fig6
  says: Decisions in wave 3 or later begin in groups of five.
  claims:
    wave3-first-size:
      says: The smallest group in which anyone decides in wave 3 or later.
      printed: "5"
      series: agents_wave3plus
      sizes: 1-10
      measure: first_size
wave3-runs:
  where: Fig. 6d
  figure: fig6
  says: They are rare among agents, but around 5–10% of runs end there, and more for odd N.
  conjecture: >-
    The range seems to describe the figure as a whole. Small even groups lie below it, which fits
    the paper's remark on odd N.
  claims:
    wave3-agents-rare:
      says: Agents who decide in wave 3 or later, at each size.
      printed: at most 5%
      series: agents_wave3plus
      sizes: &five_up [5-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
    wave3-share:
      reading: On average
      says: Runs that end in wave 3 or later, averaged over sizes from 5.
      printed: 5% to 10%
      hedge: around
      series: runs_ending_wave3plus
      sizes: *five_up
      measure: mean
    wave3-share-each:
      reading: At every size
      says: The same at each size from 5.
      printed: 5% to 10%
      hedge: around
      series: runs_ending_wave3plus
      sizes: *five_up
      stepwise: [5, 6, 10, 20, 30, 100]
    wave3-odd:
      says: Their share in even groups, less that in odd ones.
      printed: below 0%
      series: runs_ending_wave3plus
      sizes: 5-20
      measure: even_minus_odd
agents-after-a-wrong-start:
  where: Fig. 6b, c
  figure: fig6
  says: After a wrong first decision, fewer follow in wave 1, and more decide late or stay undecided.
  claims:
    wrong-first-fewer-follow:
      says: Agents who follow in wave 1, after a wrong first decision less after a right one.
      printed: below 0%
      series: agents_wave1_given_wrong
      minus: {series: agents_wave1_given_right}
      sizes: *groups
    wrong-first-more-wave3:
      says: The same for agents who decide in wave 3 or later, averaged over sizes from 5.
      printed: above 0%
      series: agents_wave3plus_given_wrong
      minus: {series: agents_wave3plus_given_right}
      sizes: *five_up
      measure: mean
    wrong-first-more-undecided:
      says: The same for agents who stay undecided.
      printed: above 0%
      series: agents_undecided_given_wrong
      minus: {series: agents_undecided_given_right}
      sizes: *groups
runs-after-a-wrong-start:
  where: Fig. 6f
  figure: fig6
  says: >-
    After a wrong first decision, most runs are not done in two waves at any size below 50, and
    most leave agents undecided up to around N = 30.
  conjecture: >-
    The share is {runs_with_reset_given_wrong@20:.1%} at N = 20,
    {runs_with_reset_given_wrong@25:.1%} at 25 and {runs_with_reset_given_wrong@30:.1%} at 30. A
    study's noise could put the bar for 25 just above a half, and 30 would then be the first below
    it.
  claims:
    wrong-first-not-done:
      says: Runs done by wave 2, at each size below 50.
      printed: below 50%
      series: runs_done_by_wave2_given_wrong
      sizes: [2-20, 25, 30, 35, 40]
    wrong-first-resets-25:
      reading: The last size with a majority
      says: Runs with a reset at N = 25, the smallest size that the hedge allows.
      printed: above 50%
      series: runs_with_reset_given_wrong
      sizes: 25
    wrong-first-resets:
      reading: Where the trend crosses a half
      says: The size at which a line fitted to the share of runs with a reset crosses a half.
      printed: "30"
      hedge: around
      series: runs_with_reset_given_wrong
      minus: {series: half}
      sizes: [19, 20, 25, 30, 35, 40]
      measure: crossing
      stepwise: [20, 30]
runs-after-a-right-start:
  where: Fig. 6e
  figure: fig6
  says: >-
    After a right first decision, around 60% of runs are done by wave 2 at all smaller sizes,
    rising steadily to nearly 90% at N = 100.
  claims:
    right-first-done-small:
      reading: On average
      says: Runs done by wave 2, averaged over N = 2 to 20.
      printed: 60%
      hedge: around
      series: runs_done_by_wave2_given_right
      sizes: 2-20
      measure: mean
    right-first-done-each:
      reading: At every size
      says: The same at each size below 20, where the paper's medium groups begin.
      printed: 60%
      hedge: around
      series: runs_done_by_wave2_given_right
      sizes: 2-19
      stepwise: 19
    right-first-done-rises:
      says: Each step in that share, over the even sizes from 20.
      printed: at least 0.0%
      series: runs_done_by_wave2_given_right
      sizes: [20, 30, 40, 50, 60, 70, 80, 90, 100]
      measure: steps
    right-first-done-100:
      says: That share in groups of 100.
      printed: 90%
      hedge: nearly
      series: runs_done_by_wave2_given_right
      sizes: 100

# ---- The undecided

just-over-half:
  where: Fig. 7a
  figure: fig7
  says: The undecided typically number just above N/2, a slim majority that does not follow.
  claims:
    slim-majority:
      reading: Ties included, as in the discussion
      says: Resets that leave from N/2 to N/2 + 2 undecided.
      printed: above 50%
      series: resets_slim_majority
      sizes: *shown
    slim-majority-strict:
      reading: Strictly above N/2
      says: Resets that leave more than N/2 undecided, up to N/2 + 2.
      printed: above 50%
      series: resets_just_over_half
      sizes: *shown
      stepwise: [5, 10, 20]
other-peaks:
  where: Fig. 7a
  figure: fig7
  says: Their number has no peak above that one, but some smaller peaks below it.
  claims:
    no-larger-peaks:
      says: The largest rise from one number to the next, above the main peak.
      printed: at most 0.0%
      series: rise_above_peak
      sizes: *shown
    smaller-peaks:
      says: The largest fall from one number to the next, below the main peak.
      printed: above 0%
      series: fall_below_peak
      sizes: *shown
peaks-from-later-waves:
  role: arithmetic
  where: Fig. 7a
  figure: fig7
  says: >-
    The smaller peaks come from three or more waves of social information. As the paper counts
    waves, two always leave half the group or more.
  claims:
    smaller-peaks-waves:
      says: Resets of a minority that followed three or more waves, as the paper counts them.
      printed: 100%
      series: minorities_after_three_waves
      sizes: *shown
strong-majorities:
  where: Discussion
  figure: figS10
  says: No case was found in which a strong majority stayed undecided.
  claims:
    no-strong-majority:
      reading: In medium groups
      says: Runs in 10,000 that leave three quarters undecided, at each size from 20.
      printed: "0"
      series: strong_majorities_seen
      sizes: [20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
    no-strong-majority-any:
      reading: In groups of nine or more, where three quarters is more than a slim majority
      says: The same at every size.
      printed: "0"
      series: strong_majorities_seen
      sizes: [9-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
      stepwise: [9, 10]
late-minorities:
  where: Discussion
  figure: figS10
  says: Minorities left undecided after more than three waves are rare.
  claims:
    late-resets-rare-in-runs:
      reading: Among all runs
      says: Runs with a reset after more than three waves as the paper counts them, averaged over sizes.
      printed: at most 5%
      series: runs_reset_after_wave3
      sizes: *five_up
      measure: mean
    late-resets-rare:
      reading: Among resets
      says: The same as a share of resets.
      printed: at most 5%
      series: resets_after_wave3
      sizes: *five_up
      measure: mean
      stepwise: [5, 10, 20, 30, 100]
even-spread:
  where: Fig. 7b
  figure: fig7
  says: Their total belief is spread more evenly than their private belief.
  claims:
    belief-flatter:
      says: Their mean absolute total belief, less their mean absolute private belief.
      printed: above 0
      series: reset_belief_spread
      minus: {series: reset_private_spread}
      sizes: *shown
      measure: mean
skew:
  where: Fig. 7b
  figure: fig7
  says: It leans toward H+, but less than p₊ does, and negative values are commoner than in p₊.
  conjecture: >-
    We take all agents' private beliefs at the first decision. In groups of 10 their mean is
    {private_mean@10:.2f} θ, against a total belief of {mean_reset_belief@10:.2f} θ among the
    undecided. The passage is about flatness, and may mean the negative tail:
    {reset_belief_far_negative@10:.1%} of the undecided lie below −θ/2, against
    {private_far_negative@10:.1%} of private beliefs.
  claims:
    belief-skew:
      says: Their mean total belief.
      printed: above 0
      series: mean_reset_belief
      sizes: *shown
    undecided-total-bias:
      says: Their mean total belief, less the mean of p₊ at the first decision.
      printed: below 0
      series: mean_reset_belief
      minus: {series: private_mean}
      sizes: *shown
      measure: mean
      stepwise: [5, 10, 20]
    belief-more-negative:
      reading: Any negative value
      says: Their share below zero, less that of p₊ at the first decision.
      printed: above 0%
      series: reset_belief_negative
      minus: {series: private_negative}
      sizes: *shown
      measure: mean
      stepwise: [5, 10, 20]
    belief-more-far-negative:
      reading: Clearly negative values
      says: The same for the share below −θ/2.
      printed: above 0%
      series: reset_belief_far_negative
      minus: {series: private_far_negative}
      sizes: *shown
      measure: mean
near-a-threshold:
  where: Fig. 7b
  figure: fig7
  says: In even groups it is more often near a threshold.
  claims:
    even-near-threshold:
      says: The share within 0.2θ of a threshold, in even groups less odd ones.
      printed: above 0%
      series: reset_belief_near_threshold
      sizes: 3-20
      measure: even_minus_odd
private-shape:
  where: Fig. S11
  figure: figS11
  says: Their private belief peaks just below zero and drops there, less clearly for odd N and θ = 0.2.
  claims:
    private-peak:
      says: The share within 0.1θ below zero, less that 0.2θ lower.
      printed: above 0%
      series: reset_private_peak
      sizes: *shown
      measure: mean
    private-drop:
      says: The share within 0.1θ below zero, less that above.
      printed: above 0%
      series: reset_private_drop
      sizes: *shown
    private-drop-odd:
      says: That drop in even groups, less odd ones.
      printed: above 0%
      series: reset_private_drop
      sizes: 5-20
      measure: even_minus_odd
    private-drop-low-threshold:
      says: That drop with θ = 0.2, less the default's.
      printed: below 0%
      scenario: low_threshold
      series: reset_private_drop
      minus: {series: reset_private_drop, scenario: default}
      sizes: *shown
      measure: mean
private-width:
  where: Fig. S11
  figure: figS11
  says: Private beliefs are narrower in larger groups.
  claims:
    private-narrows:
      says: The trend in their mean absolute value.
      printed: below 0
      series: reset_private_spread
      sizes: *groups
      measure: slope
social-peaks:
  where: Fig. S12
  figure: figS12
  says: Their social information peaks at ±θ shifted by wave 1's majority, which is even or odd with N.
  claims:
    ties-even:
      says: In even groups, the share at exactly ±θ, less all the rest within 0.2θ of it.
      printed: above 0%
      series: peak_at_threshold
      sizes: &even [10, 20, 50]
    peaks-odd:
      says: In odd groups, the share within 0.1θ of θ − c, less that within 0.1θ of θ − 2c.
      printed: above 0%
      series: peak_at_majority_of_one
      sizes: [5, 15]
odd-groups-never-tie:
  role: arithmetic
  where: Fig. S12
  figure: figS12
  says: Only even groups can tie in wave 1.
  claims:
    ties-odd: {says: Resets with a tie in odd groups., printed: 0.0%, series: resets_tied, sizes: [5, 15, 25, 35]}
source-of-peaks:
  where: Fig. S12
  figure: figS12
  says: >-
    In even groups the peaks around ±θ come from ties, with small amounts from the opposite first
    decision followed by a majority of 6 or 8.
  claims:
    peaks-from-ties:
      says: Of the undecided within 0.2θ of ±θ, the share that a tie left there.
      printed: above 50%
      series: peak_from_ties
      sizes: *even
    peaks-from-majorities:
      says: The share left there by the opposite first decision and a majority of 6 or 8, over the sizes.
      printed: above 0%
      series: peak_from_majorities
      sizes: *even
      measure: mean
    peaks-from-majorities-small:
      says: The same, at each size.
      printed: at most 5%
      series: peak_from_majorities
      sizes: *even

# ---- After the reset

first-after-the-reset:
  where: Fig. 8a
  figure: fig8
  says: The first decision after a reset loses accuracy with size, from 73% to around 65%.
  claims:
    reset-accuracy-falls:
      says: The trend in its accuracy.
      printed: below 0%
      series: reset_first_accuracy
      sizes: *groups
      measure: slope
    reset-accuracy-large:
      says: Its accuracy, averaged over N = 50 to 100.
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
      says: Accuracy after the reset in groups of two.
      printed: 73%
      series: reset_first_accuracy
      sizes: 2
linear-growth:
  where: Section III D
  figure: figS10
  says: The undecided grow in number approximately linearly with N.
  claims:
    undecided-linear:
      says: The power of N that their mean number follows.
      printed: "1.0"
      hedge: approximately
      series: mean_reset_number
      sizes: *groups
      measure: exponent
most-biased-decide-next:
  where: Section III D
  figure: fig8
  says: The first decision after a reset is likely to come from an agent with an extreme belief.
  claims:
    extreme-decides-next:
      says: >-
        Resets whose next decider is in the third of the undecided with the most extreme total
        beliefs, in groups of 10, 15, 20 and 50. Chance would give a third.
      printed: above 50%
      series: extreme_decides_next
      sizes: [10, 15, 20, 50]
odd-and-even:
  where: Fig. 8b
  figure: fig8
  says: The next decision comes sooner in even groups, especially at the lower quartile.
  claims:
    gap-odd-even:
      says: That quartile in even groups, less odd ones.
      printed: below 0
      series: lower_quartile_reset_gap
      sizes: 7-20
      measure: even_minus_odd
small-quartile:
  where: Fig. 8b
  figure: fig8
  says: In larger even groups that quartile lies between 1e-4 and 1e-3.
  claims:
    gap-quartile:
      says: The quartile at each even size from 30.
      printed: 0.0001 to 0.0010
      series: lower_quartile_reset_gap
      sizes: &large_even [30, 40, 50, 60, 70, 80, 90, 100]
small-quartile-low-threshold:
  where: Fig. S9b
  figure: figS9
  says: The same holds with θ = 0.2. With a time step of 1e-4, no wait can be shorter than that.
  claims:
    gap-quartile-low-threshold:
      says: The quartile at each even size from 30.
      printed: 0.0001 to 0.0010
      scenario: low_threshold
      series: lower_quartile_reset_gap
      sizes: *large_even
      stepwise: groups
the-other-undecided:
  where: Fig. 8a
  figure: who_loses
  says: >-
    The other undecided agents are still more accurate in small and medium groups, but lose
    accuracy with size and end up less accurate.
  conjecture: >-
    The figure may count only those who follow in wave 1 after the reset. Their accuracy is
    {reset_followers_accuracy@3:.1%}, {reset_followers_accuracy@10:.1%},
    {reset_followers_accuracy@20:.1%} and {reset_followers_accuracy@100:.1%} at N = 3, 10, 20 and
    100, which is the course that the paper describes. Its caption speaks of all the others, though.
  claims:
    reset-others-better:
      says: Their accuracy, less a lone agent's, averaged over N = 3 to 20.
      printed: above 0%
      series: reset_others_accuracy
      minus: {series: lone_accuracy}
      sizes: 3-20
      measure: mean
    reset-others-fall:
      says: The trend in their accuracy.
      printed: below 0%
      series: reset_others_accuracy
      sizes: *three_up
      measure: slope
      stepwise: *stepped
    reset-others-worse:
      says: Their accuracy, less a lone agent's, averaged over N = 80 to 100.
      printed: below 0%
      series: reset_others_accuracy
      minus: {series: lone_accuracy}
      sizes: [80, 90, 100]
      measure: mean
      stepwise: 100
further-resets:
  where: Section III D
  figure: fig8
  says: >-
    The first decision after a reset often tells the others little, especially if they are strongly
    biased, and further resets are frequent.
  claims:
    next-decision-tells-little:
      says: >-
        Resets whose next decision tells under half as much as the run's opening decision, in groups
        of 5, 10, 15, 20 and 50.
      printed: at least 20%
      series: next_tells_little
      sizes: *shown
    next-decision-tells-less-if-biased:
      says: >-
        Resets whose next decision tells that little where the undecided agents' mean total belief
        is beyond ±θ/2, less where it is not, averaged over groups of 5 to 50.
      printed: above 0%
      series: next_tells_little_if_biased
      minus: {series: next_tells_little_otherwise}
      sizes: *shown
      measure: mean
    resets-repeat:
      says: First resets that are followed by another, averaged over the sizes.
      printed: at least 20%
      series: resets_repeated
      sizes: *three_up
      measure: mean
