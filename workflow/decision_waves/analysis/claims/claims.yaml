# The checkable statements of Bate, Pilgrim and Mann (arXiv:2606.28025), paraphrased.
#
# where, says  Where the statement stands, and what it says.
# printed      The paper's value: "0.47", "73%" or "0.11 to 0.14"; a bound, "at least 0" or
#              "at most 5%"; or a direction, "above 50%" or "below 0".
# to_nearest   The precision of a hedged round number ("about 60%"). Otherwise it is the last digit.
# series       What we measure: a statistic, a row of the wave_one table, or a closed form.
# scenario     "default" unless given.
# sizes        The group sizes that it is measured at. Left out, it belongs to no size.
# minus        A series to subtract, at the same sizes and in the same scenario unless given.
# measure      each (default): it must hold at every size.      mean: over the sizes.
#              slope: against ln N.        steps: each change from one size to the next.
#              even_minus_odd: about a smooth trend.     crossing: the N at which it passes zero.
#              odd_to_even: the mean step into the sizes that can tie.
#              first_size: the smallest N at which it is ever seen.
# stepwise     What to simulate with a time step as well: "groups", "lone", or a subset of sizes.

# ---- The model and its worked example

example-evidence:
  where: Section II B
  says: An agent who follows at T = 0.303 gives this much social information.
  printed: "0.361"
  series: example_evidence
example-green:
  where: Table I
  says: Green's total belief in wave 1.
  printed: "1.02"
  series: example_green_wave1
example-pink-1:
  where: Table I
  says: Pink's total belief in wave 1.
  printed: "0.865"
  series: example_pink_wave1
example-pink-2:
  where: Table I
  says: Pink's total belief in wave 2.
  printed: "1.23"
  series: example_pink_wave2
table2-after-right:
  where: Table II
  says: After a first H+, this many of the seven classes are overriding.
  printed: "4"
  series: overriding_after_right
table2-after-wrong:
  where: Table II
  says: After a first H−, this many of the seven classes are overriding.
  printed: "2"
  series: overriding_after_wrong
series-error-sign:
  where: Supplement, section II
  says: The sixth-order image series errs upward (its value at the threshold at t = 3.5).
  printed: above 0
  series: sixth_order_at_threshold
slow-agents:
  where: Supplement, section II
  says: Five of 100,000 lone agents take longer than t = 3.5.
  printed: "0.005%"
  series: lone_slow

# ---- Time

lone-mean-time:
  where: Fig. 3
  says: A lone agent's mean decision time.
  printed: "0.47"
  series: mean_decision_time
  sizes: 1
  stepwise: groups
lone-median-time:
  where: Fig. 3
  says: A lone agent's median decision time.
  printed: "0.36"
  series: median_decision_time
  sizes: 1
  stepwise: groups
mean-time-10:
  where: Fig. 3
  says: The mean decision time in groups of 10.
  printed: 0.11 to 0.14
  series: mean_decision_time
  sizes: 10
median-time-10:
  where: Fig. 3
  says: The median decision time in groups of 10.
  printed: 0.11 to 0.14
  series: median_decision_time
  sizes: 10
mean-time-100:
  where: Fig. 3
  says: The mean decision time in groups of 100.
  printed: "0.07"
  series: mean_decision_time
  sizes: 100
  stepwise: groups
median-time-100:
  where: Fig. 3
  says: The median decision time in groups of 100.
  printed: "0.07"
  series: median_decision_time
  sizes: 100
  stepwise: groups
time-falls:
  where: Fig. 3
  says: Larger groups decide sooner.
  printed: below 0
  series: mean_decision_time
  sizes: &all [1-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
  measure: slope
times-converge:
  where: Fig. 3
  says: Typical decision times close in on the first decision's as groups grow.
  printed: below 0
  series: mean_lag
  sizes: &groups [2-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
  measure: slope

# ---- Accuracy

first-accuracy:
  where: Fig. 4a
  says: The first decider is as accurate as a lone agent.
  printed: 73%
  series: accuracy_first
  sizes: *all
  measure: mean
infinite-group:
  where: Fig. 4a
  says: The accuracy of an infinite group.
  printed: 86.6%
  series: infinite_group_accuracy
others-beat-first:
  where: Fig. 4a
  says: The other agents are more accurate than a lone one, at every size.
  printed: above 0%
  series: accuracy_others
  minus: {series: lone_accuracy}
  sizes: *groups
others-improve:
  where: Fig. 4a
  says: The other agents get more accurate as groups grow.
  printed: above 0%
  series: accuracy_others
  sizes: *groups
  measure: slope
accuracy-7-to-10:
  where: Discussion
  says: Accuracy in groups of 7 to 10.
  printed: 78%
  series: accuracy
  sizes: 7-10
  measure: mean
accuracy-15:
  where: Fig. 4a
  says: Accuracy in groups of 15.
  printed: 80%
  series: accuracy
  sizes: 15
  stepwise: groups
all-wrong-falls:
  where: Fig. 4b
  says: Runs in which all choose H− get rarer from each size to the next.
  printed: at most 0.0%
  series: runs_all_wrong
  sizes: *all
  measure: steps
all-correct-dips:
  where: Fig. 4b
  says: Runs in which all choose H+ at first get rarer.
  printed: below 0%
  series: runs_all_correct
  sizes: 1-20
  measure: slope
all-correct-recovers:
  where: Fig. 4b
  says: In larger groups (25 to 100), runs in which all choose H+ get commoner again.
  printed: above 0%
  series: runs_all_correct
  sizes: [25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
  measure: slope
majority-improves:
  where: Discussion
  says: The majority gets more accurate as groups grow.
  printed: above 0%
  series: runs_majority_correct
  sizes: *all
  measure: slope
majority-monotonic:
  where: Abstract
  says: The majority's accuracy rises monotonically (a tie counts as no majority).
  printed: at least 0.0%
  series: runs_majority_correct
  sizes: 1-6
  measure: odd_to_even
  stepwise: groups
passes-limit:
  where: Fig. 9
  says: The size at which accuracy passes an infinite group's.
  printed: "200"
  to_nearest: 100
  series: accuracy
  minus: {series: infinite_group_accuracy}
  sizes: [125, 150, 175, 200, 250, 300]
  measure: crossing
finite-optimum:
  where: Fig. 9
  says: Groups of 500 beat an infinite group, so some finite size is best.
  printed: above 0%
  series: accuracy
  minus: {series: infinite_group_accuracy}
  sizes: 500
passes-limit-low-diffusion:
  where: Fig. S3e
  says: With D = 0.5, the size at which accuracy passes an infinite group's.
  printed: "20"
  to_nearest: 10
  scenario: low_diffusion
  series: accuracy
  minus: {series: infinite_group_accuracy}
  sizes: [14-20, 25, 30, 35]
  measure: crossing
lone-accuracy-low-threshold:
  where: Section III A
  says: A lone agent's accuracy with θ = 0.2.
  printed: 55%
  scenario: low_threshold
  series: accuracy
  sizes: 1
lone-accuracy-low-drift:
  where: Section III A
  says: A lone agent's accuracy with α = 0.5.
  printed: 62%
  scenario: low_drift
  series: accuracy
  sizes: 1
lone-accuracy-low-diffusion:
  where: Section III A
  says: A lone agent's accuracy with D = 0.5.
  printed: 88%
  scenario: low_diffusion
  series: accuracy
  sizes: 1

# ---- Wave 1

evidence-small-groups:
  where: Fig. 5a
  says: One (in)decision in a very small group, as a share of a first decision.
  printed: 37%
  series: median_evidence
  sizes: 1-3
  measure: mean
  stepwise: lone
evidence-100:
  where: Fig. 5a
  says: One (in)decision in a group of 100, as a share of a first decision.
  printed: 28%
  series: median_evidence
  sizes: 100
  stepwise: lone
evidence-fastest:
  where: Fig. 5a
  says: That share at the time of the fastest of 100,000 agents.
  printed: 20%
  series: fastest_evidence
  stepwise: lone
undermining-majority:
  where: Section III C
  says: The largest majority against the first decider that only undermines.
  printed: 2 to 3
  series: undermining_majority
  sizes: *all
overwhelming-majority:
  where: Section III C
  says: The smallest majority that overwhelms either first decision.
  printed: 6 to 8
  series: overwhelming_majority
  sizes: *all

# ---- When agents and groups decide

undecided-agents-3:
  where: Fig. 6a
  says: Agents left undecided in groups of three.
  printed: 22%
  series: agents_undecided
  sizes: 3
  stepwise: groups
undecided-runs-3:
  where: Fig. 6d
  says: Groups of three that leave someone undecided.
  printed: 45%
  series: runs_with_reset
  sizes: 3
  stepwise: groups
wave3-first-size:
  where: Fig. 6a
  says: The smallest group in which anyone decides in wave 3 or later.
  printed: "5"
  series: agents_wave3plus
  sizes: 1-10
  measure: first_size
wave3-share:
  where: Fig. 6d
  says: Runs that end in wave 3 or later, averaged over sizes from 5.
  printed: 5% to 10%
  series: runs_ending_wave3plus
  sizes: &five_up [5-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
  measure: mean
wave3-odd:
  where: Fig. 6d
  says: Fewer runs end there when N is even.
  printed: below 0%
  series: runs_ending_wave3plus
  sizes: 5-20
  measure: even_minus_odd
resets-fall:
  where: Abstract
  says: The waves leave agents undecided more often in smaller groups.
  printed: below 0%
  series: runs_with_reset
  sizes: *groups
  measure: slope
wrong-first-fewer-follow:
  where: Fig. 6b, c
  says: Fewer agents follow a wrong first decision in wave 1 than a right one.
  printed: below 0%
  series: agents_wave1_given_wrong
  minus: {series: agents_wave1_given_right}
  sizes: *groups
wrong-first-more-wave3:
  where: Fig. 6b, c
  says: More decide in wave 3 or later after a wrong first decision.
  printed: above 0%
  series: agents_wave3plus_given_wrong
  minus: {series: agents_wave3plus_given_right}
  sizes: *five_up
  measure: mean
wrong-first-more-undecided:
  where: Fig. 6b, c
  says: More stay undecided after a wrong first decision.
  printed: above 0%
  series: agents_undecided_given_wrong
  minus: {series: agents_undecided_given_right}
  sizes: *groups
right-first-done-small:
  where: Fig. 6e
  says: Small groups (2 to 20) that are done by wave 2 after a right first decision.
  printed: 60%
  to_nearest: 10
  series: runs_done_by_wave2_given_right
  sizes: 2-20
  measure: mean
right-first-done-100:
  where: Fig. 6e
  says: Groups of 100 that are done by wave 2 after a right first decision.
  printed: 90%
  to_nearest: 10
  series: runs_done_by_wave2_given_right
  sizes: 100
wrong-first-not-done:
  where: Fig. 6f
  says: After a wrong first decision, under half of runs are done by wave 2 at every size below 50.
  printed: below 50%
  series: runs_done_by_wave2_given_wrong
  sizes: [2-20, 25, 30, 35, 40]
wrong-first-resets:
  where: Fig. 6f
  says: After a wrong first decision, most runs leave agents undecided up to about N = 30 (so at 25).
  printed: above 50%
  series: runs_with_reset_given_wrong
  sizes: [5, 10, 15, 20, 25]
  stepwise: groups

# ---- The undecided

slim-majority:
  where: Fig. 7a
  says: The undecided typically number just over half the group (from N/2 to N/2 + 2).
  printed: above 50%
  series: resets_slim_majority
  sizes: &shown [5, 10, 15, 20, 50]
no-strong-majority:
  where: Discussion
  says: A strong majority (three quarters of 20 or more) never stays undecided.
  printed: 0%
  series: resets_strong_majority
  sizes: [20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
smaller-peaks:
  where: Fig. 7a
  says: Some resets leave only a minority undecided.
  printed: above 0%
  series: resets_minority
  sizes: *shown
belief-skew:
  where: Fig. 7b
  says: The total belief of the undecided leans toward H+.
  printed: above 0
  series: mean_reset_belief
  sizes: *shown
belief-more-negative:
  where: Fig. 7b
  says: The total belief of the undecided is negative more often than p₊ is (at the first decision).
  printed: above 0%
  series: reset_belief_negative
  minus: {series: private_negative}
  sizes: *shown
  measure: mean
  stepwise: [5, 10, 15, 20]
even-near-threshold:
  where: Fig. 7b
  says: In even groups it is more often near a threshold (within 0.2θ).
  printed: above 0%
  series: reset_belief_near_threshold
  sizes: 3-20
  measure: even_minus_odd
private-peak:
  where: Fig. S11
  says: Their private belief peaks just below zero (the share within 0.1θ, less that 0.2θ lower).
  printed: above 0%
  series: reset_private_peak
  sizes: *shown
  measure: mean
private-drop:
  where: Fig. S11
  says: Its density drops at zero (the share within 0.1θ below, less that above).
  printed: above 0%
  series: reset_private_drop
  sizes: *shown
private-drop-odd:
  where: Fig. S11
  says: That drop is less clear in odd groups.
  printed: above 0%
  series: reset_private_drop
  sizes: 5-20
  measure: even_minus_odd
private-drop-low-threshold:
  where: Fig. S11
  says: It is also less clear with θ = 0.2.
  printed: below 0%
  scenario: low_threshold
  series: reset_private_drop
  minus: {series: reset_private_drop, scenario: default}
  sizes: *shown
  measure: mean
private-narrows:
  where: Fig. S11
  says: Private beliefs are narrower in larger groups.
  printed: below 0
  series: reset_private_spread
  sizes: *groups
  measure: slope
ties-even:
  where: Fig. S12
  says: In even groups, social information peaks at exactly ±θ.
  printed: above 0%
  series: resets_tied
  sizes: [10, 20, 50]
ties-odd:
  where: Fig. S12
  says: Odd groups never tie.
  printed: 0.0%
  series: resets_tied
  sizes: [5, 15, 25, 35]

# ---- After the reset

lone-undecided-accuracy:
  where: Fig. 8a
  says: A lone undecided agent (N = 2) ends up as accurate as any lone agent.
  printed: 73%
  series: reset_first_accuracy
  sizes: 2
reset-accuracy-falls:
  where: Fig. 8a
  says: The first decision after a reset gets less accurate as groups grow.
  printed: below 0%
  series: reset_first_accuracy
  sizes: *groups
  measure: slope
reset-accuracy-large:
  where: Fig. 8a
  says: Its accuracy in larger groups (50 to 100).
  printed: 65%
  series: reset_first_accuracy
  sizes: [50, 60, 70, 80, 90, 100]
  measure: mean
reset-others-better:
  where: Fig. 8a
  says: In small and medium groups, the other undecided agents beat a lone one.
  printed: above 0%
  series: reset_others_accuracy
  minus: {series: lone_accuracy}
  sizes: 3-20
  measure: mean
reset-others-fall:
  where: Fig. 8a
  says: The other undecided agents lose accuracy as groups grow.
  printed: below 0%
  series: reset_others_accuracy
  sizes: [3-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
  measure: slope
  stepwise: [3, 5, 10, 15, 20, 100]
reset-others-worse:
  where: Fig. 8a
  says: In the largest groups (80 to 100) they end up less accurate (than a lone agent).
  printed: below 0%
  series: reset_others_accuracy
  minus: {series: lone_accuracy}
  sizes: [80, 90, 100]
  measure: mean
  stepwise: 100
gap-odd-even:
  where: Fig. 8b
  says: The next decision comes sooner in even groups (the gap's lower quartile).
  printed: below 0
  series: lower_quartile_reset_gap
  sizes: 7-20
  measure: even_minus_odd
gap-quartile:
  where: Fig. 8b
  says: That quartile in larger even groups (30 to 100).
  printed: 0.0001 to 0.0010
  series: lower_quartile_reset_gap
  sizes: [30, 40, 50, 60, 70, 80, 90, 100]
gap-quartile-low-threshold:
  where: Fig. S9b
  says: With θ = 0.2, the lower quartile of the wait after a reset in larger even groups (30 to 100).
  printed: 0.0001 to 0.0010
  scenario: low_threshold
  series: lower_quartile_reset_gap
  sizes: [30, 40, 50, 60, 70, 80, 90, 100]
  stepwise: groups
