#!/usr/bin/env bash
# Converts a folder of jobs, or one large job, on a Slurm cluster whose nodes share a file system:
#
#   sbatch --array=1-16 samples/slurm-array.sh IN OUT_FOLDER [CONVERT_OPTION...]
#
# The array must be one range in steps of one. The tasks do not talk to each other, and one that is killed and
# requeued skips the files that it had finished. Each leaves its report in OUT_FOLDER/reports/. Set PLATEN if the
# command is not on the PATH.
#
#SBATCH --job-name=platen
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-N slurm-array.sh IN OUT_FOLDER [CONVERT_OPTION...]" >&2
    exit 2
fi
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
shards=$((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1))
if ((shards != SLURM_ARRAY_TASK_COUNT)); then
    echo "The array has gaps, so some shards would never run." >&2
    exit 2
fi

mkdir -p "$2/reports"
exec "${PLATEN:-platen}" convert "$1" -o "$2/" --shard "$shard/$shards" --resume --jobs "${SLURM_CPUS_PER_TASK:-1}" \
    --report "$2/reports/$shard-of-$shards.json" "${@:3}"
