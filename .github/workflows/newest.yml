# Notices when a new Numba or Snakemake breaks our use of its internals, or changes a number.
name: Newest libraries

on:
  schedule:
    - cron: "23 4 * * 1" # on Mondays
  workflow_dispatch:

permissions:
  contents: read

env:
  PYTHON: python
  WAVES_NEWEST: "1"

jobs:
  stage:
    name: ${{ matrix.stage }}
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        stage: [build, tests]
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: .ci/run "$STAGE"
        env:
          STAGE: ${{ matrix.stage }}
