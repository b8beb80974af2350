# The design of Bate, Pilgrim and Mann (arXiv:2606.28025). A key left out keeps the value shown.

seed: 1
runs: 10000 # plain runs at each group size
effort: 1 # behind the expected values; four times as much halves their errors

group_sizes: [1-20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]
large_group_sizes: [125, 150, 175, 200, 250, 300, 350, 400, 450, 500] # added for Fig. 9 only

engine: exact # no time step; or stepwise, which moves real agents
dt: 0.0001 # the time step of stepwise

# "default" gives the main text's figures, and the three "low_" variants the supplement's.
# Any other name gets figures of its own, from the target `scenarios`:
#   cautious: {threshold: 2}
#   noise: {diffusion: [0.5, 1, 2]}      # a sweep
#   attentive: {after_reset: rational}   # or alone; the paper's rule is lump_sum
#   slow_to_see: {look_every: 0.01}      # agents see one another only that often
#   late: {delay: 0.05}                  # or they see each choice that long after it is made
#   mixed: {mix: {hasty: {share: 0.2, threshold: 1}, cautious: {share: 0.8, threshold: 2}}}
scenarios:
  default: {drift: 1.0, diffusion: 1.0, threshold: 1.0}
  low_threshold: {drift: 1.0, diffusion: 1.0, threshold: 0.2}
  low_drift: {drift: 0.5, diffusion: 1.0, threshold: 1.0}
  low_diffusion: {drift: 1.0, diffusion: 0.5, threshold: 1.0}

# Fig. 5 draws groups from a pool of lone agents.
lone_agents: 100000
resampled_groups: 1000

histogram_sizes: [5, 10, 15, 20, 50] # those among group_sizes are drawn
histogram_bins: 40 # from one threshold to the other
dpi: 200 # of the PNG files

shard_runs: 10000 # the most runs in one job; no result depends on it

# For the target `extensions`.
extension_sizes: [2-6, 8, 10, 15, 20, 30, 50, 70, 100] # at which the rules are compared
extension_effort: 4 # with this many times `runs` and `effort`
extension_kappas: [0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 3, 5] # for the optimal size
extension_mix_sizes: [1-3, 5, 10, 20, 30, 50, 100, 300, 1000, 10000] # for thresholds and mixes
extension_selfish_sizes: [1-3, 5, 7, 10, 20, 50, 100] # for agents out for themselves
# Gaps between looks, in units of threshold²/diffusion: those drawn, and those searched for a peak.
extension_gaps: [0.001, 0.003, 0.01, 0.1]
extension_peak_gaps: [0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02]
extension_delays: [0.002, 0.01, 0.05] # after which each choice is seen, in the same units

site_kappas: 21 # values of κ in the grid behind the web page's explorer
