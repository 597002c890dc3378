#!/bin/sh
# Shares the chains, restarts or sweep points of one dsgegen command among the tasks of a Slurm job array:
#
#     sbatch --array=1-4 array.sbatch estimate Model.cs --data us.csv --method nuts --chains 4 --out run
#     dsgegen summarize run
#
# Put --out on a disk that all nodes see. A task that is requeued, or submitted again, resumes. Slurm does not requeue a task that
# reaches its time limit: submit the array again. Set DSGEGEN to the tool's path if it is not on the nodes' PATH.
# Options given to sbatch override the ones below.

#SBATCH --job-name=dsgegen
#SBATCH --array=1-4
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --requeue
#SBATCH --output=dsgegen-%A_%a.log
#SBATCH --open-mode=append

set -eu

# Where Slurm does not confine a job to its cores, the tool would otherwise start a thread for each core of the node.
export DOTNET_PROCESSOR_COUNT="${SLURM_CPUS_PER_TASK:-1}"

id=${SLURM_ARRAY_TASK_ID:-1}
first=${SLURM_ARRAY_TASK_MIN:-1}
last=${SLURM_ARRAY_TASK_MAX:-$id}
step=${SLURM_ARRAY_TASK_STEP:-1}
count=${SLURM_ARRAY_TASK_COUNT:-$(((last - first) / step + 1))}

if [ $((last - first)) -eq $((step * (count - 1))) ] && [ $(((id - first) % step)) -eq 0 ]; then
    # The tasks are evenly spaced, as in 1-4, 0-3, 2-8:2 or just 3, so each knows its place and together they do all the work.
    task=$(((id - first) / step + 1))/$count
else
    # Slurm does not tell a task which others there are, so each does the share of its own number.
    from=$((first == 0 ? 0 : 1))
    task=$((id - from + 1))/$((last - from + 1))
    echo "warning: The array has gaps, and no task does the share of a number that it leaves out." \
        "If 'dsgegen summarize' then finds parts missing, submit the same command with --array=1-$count." >&2
fi

# With exec, Slurm's SIGTERM reaches the tool, which then stores all that it has drawn.
exec "${DSGEGEN:-dsgegen}" "$@" --task "$task"
