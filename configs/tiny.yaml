# Runs every rule quickly. Far too small for conclusions.
results: results/tiny
cloud: { size: 32, transient: 20 }
sea: { size: 16, transient: 50, duration: 300, drawn: 2 }
shards: { cycles: 700 }
statistics: { resamples: 20 }
islands: { block: 32 }
landscape: { columns: 16, rows: 5, duration: 40 }
billiard: { particles: 200, cycles: 2, speed: 0.01 }
sensitivity: { sea_size: 8, cloud_size: 32, cycles: [1, 20] }
reconstruction:
  frozen_cycles: 40
  driven_cycles: 20
  pulses: 2000
  draws: 3
  decoys: 1
  steps: [0.0075, 0.02]
  frozen_lengths: [20, 40]
  driven_lengths: [20]
  other_steps: [0.01]
sweep: { eps: [0.2], energy_factors: [0.3, 1, 5], size: 16, cycles: 10 }
beyond:
  model_size: 48
  young_size: 8
  reversal_size: 32
  reversal_shell_size: 32
  slowdowns: [1, 8]
  slowdown_sizes: [32, 32]
  capture_size: 8
  capture_tests: false
  transfer_energies: [-24]
  rates: [1, 0.5]
  rate_size: 24
  rate_cycles: 6
  settling_cycles: 2
  g_factors: [1, 2, 4]
  slow_size: 16
  billiard_speeds: [0.04, 0.02, 0.01]
  evaporation_eps: [0.4]
  evaporation_size: 16
  evaporation_cycles: 30
article: { draft: true }
