#!/bin/sh
# Shares the chains, restarts or sweep points of one dsgegen command among the tasks of a Slurm job array:
#
#     sbatch --array=1-4 array.sbatch estimate Model.cs --data us.csv --method nuts --chains 4 --out run
#     dsgegen summarize run
#
# Count the tasks from 1, and put --out on a disk that all nodes see. A task that is requeued, or submitted again, resumes.
# Set DSGEGEN to the tool's path if it is not on the nodes' PATH. Options given to sbatch override the ones below.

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

# With exec, Slurm's SIGTERM reaches the tool, which then stores all that it has drawn.
exec "${DSGEGEN:-dsgegen}" "$@" --task "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_MAX"
