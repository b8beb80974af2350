#!/usr/bin/env bash
# Installs a wheel beside the lowest or the newest libraries that pyproject.toml allows, and uses it
# away from the checkout. Usage: envs/run tests/installed.sh lowest-direct|highest [PYTHON]
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export NUMBA_CACHE_DIR=$scratch/numba
cd "$root"

# The oldest Python at hand for the lowest libraries, and the newest up to 3.13 for the newest.
pythons() {
  local name='import sys; v = sys.version_info; (3, 11) <= v < (3, 14) and print(v[1], sys._base_executable)'
  for found in python python3.{11..13} "$(pyenv root 2>/dev/null)"/versions/3.*/bin/python; do
    "$found" -c "$name" 2>/dev/null || true
  done | sort -n | cut -d' ' -f2-
}
[ "$1" = highest ] && line='$p' || line=1p
python=${2:-$(pythons | sed -n "$line")}
python=${python:-python}

python -m build --no-isolation --outdir "$scratch/dist" >/dev/null 2>&1
"$python" -m venv --without-pip "$scratch/venv"
install() { "$scratch/venv/bin/python" -I envs/install.py install "$@"; }
# On a newer Python, the lowest versions allowed may have no wheels. Take the lowest that do.
compiled=matplotlib,numba,llvmlite,numpy,pandas,pillow,pyarrow,pydantic-core,pyyaml,scipy
install --resolution "$1" --only-binary "$compiled" --requirement pyproject.toml
install pytest "$scratch"/dist/*.whl

mkdir "$scratch/my résults"
cd "$scratch/my résults"
command=$scratch/venv/bin/decision-waves
"$command" init
# The page needs every figure, so only one of the two runs builds it.
[ "$1" = highest ] && targets=(fig4 fig7 fig8 claims) || targets=(site)
"$command" run "${targets[@]}" --config runs=200 effort=0.02 group_sizes=1-5 dpi=50 \
  large_group_sizes=125 lone_agents=100 resampled_groups=50 histogram_sizes=4-5 site_kappas=2 \
  extension_sizes=2-3 extension_effort=1 extension_kappas=[1] extension_mix_sizes=5 \
  extension_gaps=0.1 extension_peak_gaps=0.01 extension_delays=0.1 extension_selfish_sizes=3 \
  'scenarios={low_threshold: drop, low_drift: drop, low_diffusion: drop}' --cores 2 >log 2>&1 ||
  { cat log; exit 1; }
test -s figures/fig4.png -a -s figures/fig4.pdf -a -s results/claims.md
[ "$1" = highest ] || grep -q 'id="figure-fig4"' results/site/index.html
"$command" simulate -N 3 --runs 100 | grep accuracy_others
# One study, in a clean file and as a lab might keep it.
"$scratch/venv/bin/python" - <<'PYTHON'
import decision_waves as dw, pandas
trials = pandas.concat(dw.simulate(dw.Model(), n, 100).choices for n in (1, 5))
trials.assign(time=trials.time.where(trials.time < 1)).to_csv("trials.csv")
shoal = trials.group_size.astype(str) + "-" + (trials.run // 10).astype(str)
own = dict(Shoal=shoal, Round=trials.run % 10, Latency=trials.time.clip(0, 1), Hit=trials.correct)
pandas.DataFrame(own).to_csv("lab.csv", sep=";", decimal=",", index=False)
PYTHON
"$command" compare trials.csv --deadline 1 | grep "choices? Possibly"
"$command" compare lab.csv --deadline 1 --column trial=Shoal,Round --column time=Latency \
  --column correct=Hit >/dev/null
cmp trials_comparison/comparison.csv lab_comparison/comparison.csv
test -s trials_comparison/comparison.png
cp -r "$root/tests" .
"$scratch/venv/bin/python" -m pytest -q --disable-warnings -o pythonpath=tests tests/unit/test_one_seed.py
"$scratch/venv/bin/python" -c 'import sys, decision_waves.libraries as l
print("The wheel works on Python", sys.version[:4], "with", l.versions((*l.NUMERICAL, "pandas")))'
