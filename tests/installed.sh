#!/usr/bin/env bash
# Installs the package in a new environment and uses it away from the checkout.
# Usage: envs/run tests/installed.sh [PYTHON [SOURCE]]. SOURCE defaults to a wheel built here.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH
export NUMBA_CACHE_DIR=$scratch/numba

source=${2:-}
if [ -z "$source" ]; then
  python -m build --no-isolation --outdir "$scratch/dist" "$root" >/dev/null
  source=$(echo "$scratch"/dist/*.whl)
fi
"${1:-python}" -m venv "$scratch/venv"
"$scratch/venv/bin/pip" install --quiet --disable-pip-version-check \
  --constraint "$root/envs/requirements.txt" "$source"

mkdir "$scratch/my résults"
cd "$scratch/my résults"
command=$scratch/venv/bin/decision-waves
"$command" init
"$command" run fig4 claims --config runs=200 group_sizes=1-5 lone_agents=100 \
  'scenarios={low_threshold: drop, low_drift: drop, low_diffusion: drop}' --cores 2 >log 2>&1 ||
  { cat log; exit 1; }
test -s figures/fig4.png -a -s figures/fig4.pdf -a -s results/claims.md
"$command" simulate -N 3 --runs 100 | grep accuracy_others
echo "The installed package works with $("$scratch/venv/bin/python" --version)."
