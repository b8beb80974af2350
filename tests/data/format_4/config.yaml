seed: 7
runs: 20
effort: 0.02
group_sizes: [1, 4]
large_group_sizes: []
scenarios:
  mine: {threshold: 0.5, look_every: 0.05}
