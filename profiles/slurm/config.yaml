# envs/run snakemake --profile profiles/slurm
# Add slurm_account and slurm_partition under default-resources if your cluster has no defaults for them.
# On a cluster without job accounting, add `slurm-status-command: squeue`, or finished jobs go unnoticed.
executor: slurm
jobs: 200
cores: 1024 # only caps one job's threads; without it a dry run shows 1
latency-wait: 60 # seconds for a file to appear on a shared file system
rerun-incomplete: true
show-failed-logs: true
default-resources:
  runtime: 120 # minutes; simulations declare their own
