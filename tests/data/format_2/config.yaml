seed: 7
runs: 20
group_sizes: [5]
scenarios:
  mine:
    mix:
      hasty: {share: 0.2, threshold: 1.5}
      "1e3": {share: 0.8}
