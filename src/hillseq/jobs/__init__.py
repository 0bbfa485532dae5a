"""Running jobs: what stands between a Snakemake rule and its script."""
