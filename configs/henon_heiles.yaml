# The method on a Hamiltonian of your own: snakemake hamiltonian --configfile configs/henon_heiles.yaml
hamiltonian:
  file: configs/systems/henon_heiles.yaml
  state: [0.01, -0.15, 0.46, 0.1] # in the chaotic sea, at E = 0.123
  rate: 0.05
  transient: 2000
