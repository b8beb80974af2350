seed: 7
runs: 20
group_sizes: [1, 4]
large_group_sizes: [150]
engine: exact
dt: 0.0001
scenarios:
  default: {drift: 1.0, diffusion: 1.0, threshold: 0.5, after_reset: lump_sum}
  low_drift: drop
  sweep: {D: [0.5, 2]}
lone_agents: 100
resampled_groups: 10
histogram_sizes: [4]
histogram_bins: 10
dpi: 100
shard_runs: 10000
extension_sizes: [2-4]
extension_effort: 1
extension_kappas: [1]
