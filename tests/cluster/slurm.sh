#!/usr/bin/env bash
# Starts a one-node SLURM on loopback, builds through it, and compares with a local build.
# Needs root and Debian's slurm-wlm and munge. Usage: envs/run tests/cluster/slurm.sh
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
scratch=$(mktemp -d)
chmod 755 "$scratch"
daemons=()
finish() {
  status=$?
  [ "$status" -eq 0 ] || find "$scratch" -name "*.log" -exec tail -v -n 30 {} +
  kill "${daemons[@]}" 2>/dev/null && wait
  rm -rf "$scratch"
  exit "$status"
}
trap finish EXIT

node=$(hostname -s)
mkdir "$scratch"/{bin,state,spool,local,cluster}
export SLURM_CONF=$scratch/slurm.conf PATH=$PATH:/usr/sbin
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$scratch/munge.socket
SlurmUser=root
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$node NodeAddr=127.0.0.1 CPUs=4 RealMemory=8000
PartitionName=test Nodes=ALL Default=YES State=UP
CONF

# Snakemake's plugin clears SLURM_CONF inside a job, and a client without it would look for a
# controller through DNS. These wrappers keep every client on this one.
for client in sacct sacctmgr sbatch scancel scontrol sinfo squeue srun sshare; do
  printf '#!/bin/bash\nSLURM_CONF=%q exec %q "$@"\n' "$SLURM_CONF" "$(command -v "$client")" \
    >"$scratch/bin/$client"
done
chmod +x "$scratch"/bin/*
PATH=$scratch/bin:$PATH

start() {
  "$@" >"$scratch/$1.log" 2>&1 &
  daemons+=($!)
}
await() {
  for _ in $(seq 60); do
    if "$@"; then return; fi
    sleep 0.5
  done
  return 1
}
node_is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }

mungekey --create --keyfile "$scratch/munge.key"
start munged --foreground --force --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
  --pid-file "$scratch/munged.pid" --seed-file "$scratch/munged.seed"
await test -S "$scratch/munge.socket"
start slurmctld -D
start slurmd -D
await node_is_idle

# The plugin goes beside the environment, which stays as the pins made it.
(cd "$root" && python -I envs/install.py install --no-deps --target "$scratch/plugin" \
  --requirement envs/requirements-slurm.txt)

build() {
  snakemake fig4 fig7 --snakefile "$root/Snakefile" --directory "$scratch/$1" "${@:2}" \
    --config runs=4000 shard_runs=2000 group_sizes=1-10 "scenarios={Bob's: {threshold: 2}}" \
    >"$scratch/$1.log" 2>&1
}
build local --cores 2
# Its own cache, as on a node with another processor. This SLURM has no accounting, so no sacct.
NUMBA_CACHE_DIR=$scratch/numba PYTHONPATH=$scratch/plugin \
  build cluster --profile "$root/workflow/profiles/slurm" --slurm-status-command squeue \
  --slurm-no-account --slurm-init-seconds-before-status-checks 5

completed=$(squeue --noheader --states=COMPLETED | wc -l)
[ "$completed" -eq 9 ]
diff --recursive "$scratch"/{local,cluster}/results/figure_data
diff --recursive "$scratch"/{local,cluster}/figures
echo "SLURM ran $completed jobs. Their data and figures equal the local build's, byte for byte."
