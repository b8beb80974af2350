name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  PYTHON: python # the one from setup-python

jobs:
  # The stages of .ci/run, side by side. The image is named because ubuntu-latest moves.
  stage:
    name: ${{ matrix.stage }} on Python ${{ matrix.python }}
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - { stage: linters, python: "3.11" }
          - { stage: tools, python: "3.11" }
          - { stage: lowest, python: "3.11" }
          - { stage: highest, python: "3.13" }
          - { stage: build, python: "3.13" }
          - { stage: tests, python: "3.11" }
          - { stage: tests, python: "3.13" }
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: .ci/run "$STAGE"
        env:
          STAGE: ${{ matrix.stage }}
      - if: failure() && matrix.stage == 'build'
        uses: actions/upload-artifact@v7
        with:
          name: difference-images
          path: results/check
          if-no-files-found: ignore

  # The README's two commands, the first for one figure, on Apple Silicon.
  macos:
    runs-on: macos-15
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: envs/run snakemake --cores all fig4
      - run: envs/run pytest
