# Read by a bare `snakemake`.
cores: all
rerun-incomplete: true
show-failed-logs: true
