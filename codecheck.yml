---
# What `envs/run snakemake` regenerates. No independent check has been made yet, so none is listed.
version: https://codecheck.org.uk/spec/config/1.0/
paper: # the work to be checked is this replication, not the paper that it replicates
  title: "hillseq: a replication of Winsten and Cohen, Phys. Rev. E 105, 054113 (arXiv:2112.11694)"
  authors:
    - name: The hillseq developers
  reference: results/published/article.pdf # in this repository; the article has no DOI yet
manifest:
  - { file: results/tables/appendix_d.csv, comment: Appendix D }
  - { file: results/tables/claims.csv, comment: A verdict on each claim }
  - { file: results/figures/fig01_landscape.pdf, comment: Figure 1 }
  - { file: results/figures/fig02_pulses.pdf, comment: Figure 2 }
  - { file: results/figures/fig03_energy.pdf, comment: Figure 3 }
  - { file: results/figures/fig04_spreading.pdf, comment: Figure 4 }
  - { file: results/figures/fig05_sequences.pdf, comment: Figure 5 }
  - { file: results/figures/fig06_pulse_map.pdf, comment: Figure 6 }
  - { file: results/figures/fig07_cloud.pdf, comment: Figure 7 }
  - { file: results/figures/fig08_matrix.pdf, comment: Figure 8 }
  - { file: results/figures/fig09_survival.pdf, comment: Figure 9 }
  - { file: results/figures/fig10_variance.pdf, comment: Figure 10 }
  - { file: results/figures/fig11_billiard.pdf, comment: Figure 11 }
  - { file: results/figures/fig12_cycle.pdf, comment: Figure 12 }
  - { file: results/figures/fig13_direction.pdf, comment: Figure 13 }
