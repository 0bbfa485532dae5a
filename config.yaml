# yaml-language-server: $schema=config.schema.json
# Every parameter of the workflow. docs/configuration.md says how to override some of them.

results: results # the folder that everything is written to; another system or sampling gets a subfolder of its own
seed: 0

system: # these defaults are the paper's
  g: 25 # attraction constant; driving is slow when g is large
  eps: 0.2 # eccentricity ε
  eps2: 0 # asymmetry ε' of the cycle; 0 is Kepler motion
  mu2: 0.5 # mass fraction of the star at positive x
  rate: 1 # θ = θ0 + rate·t; any other than 1 is a model of slow or fast driving, and not the motion of two stars

energy: -22.2 # at θ = 0; at other θ it is followed adiabatically

start: # clouds start on y = 0 with p_x = 0
  x0: auto # a point of the chaotic sea at θ = 0; auto is -0.2 in the paper's system, otherwise searched for
  x0_pi: auto # and one at θ = π; -0.1 in the paper's system
  width: 0.001 # standard deviation of x

integrator:
  tolerance: 1.0e-13 # error per step
  escape_radius: 10 # an orbit beyond it has escaped

protocol:
  section: y_up # y_up (y = 0, y' > 0), y_both, y_second (every second upward crossing) or x_up
  pulse: area # area (mean removed), raw (mean kept) or height (area over duration)
  sampling: 0 # sample the orbits at this fixed step, as a solver's output does; only 0, exact crossings, gives verdicts
  areas: exact # exact (the integral between two samples) or summed (the step times the sum of the samples)

cloud: # Figs. 3-5, 7 and 13, and all driven statistics
  size: 4096
  transient: 200 # time frozen before recording
  cycles: 10

sea: # the long run, which fills the chaotic sea at θ = 0: Figs. 8-10 and Appendix D
  size: 512
  transient: 10000 # the sea's outer layer fills slowly
  duration: 10000
  drawn: 8 # how many of its trajectories Figs. 2 and 6 draw on

shards: # how ensembles are split into jobs; no result depends on it
  cycles: 500000 # the most trajectory-cycles in one job, transient included; fewer if memory needs it
  threads: 1 # of each such job

statistics:
  bins: 10 # of equal count; the first is blue and the last is red
  tau: 100 # pulses over which c_s is measured
  resamples: 400 # of whole trajectories, for those 95% intervals that do not come from the jackknife

stretches: # sticky stretches in Figs. 6 and 7
  window: 8 # pulses in the running mean
  share: 0.02 # windows in this top (red) or bottom (blue) fraction are sticky

islands: # the periodic orbits that the sea sticks to
  block: 256 # pulses that must keep to one island chain to count as trapped at it

landscape: # Figs. 1 and 7
  columns: 192 # starts along each stripe
  rows: 65 # stripes in each landscape
  duration: 100 # time over which the Lyapunov exponent is measured
  energies: auto # [low, high] of the stripes against E; auto runs from below L1 to just below L2

billiard: # Fig. 11
  particles: 10000
  cycles: 4
  speed: 0.001 # of the piston, over the particles' first speed

loop_eps2: 0.1 # ε' of the cycle in Fig. 12

sensitivity: # Appendix D under other protocols, from smaller ensembles
  sea_size: 32
  cloud_size: 512 # a quarter of it for the long transient
  cycles: [1, 100] # other lengths of the driven run
  tolerance: 1.0e-15 # the tighter integrator tolerance

reconstruction: # Appendix D from fixed-step sampling. The first six keys set that sampling: a fit to the paper
  sampling: 0.0075
  areas: summed
  pulse: area
  frozen_cycles: 440 # length of each trajectory at θ = 0
  driven_cycles: 50 # and under driving
  transient: 20
  pulses: 38516 # in one sample; the size of the paper's
  draws: 30 # samples for each way of sampling
  decoys: 6 # from here on, only for the `reconstruction` target: synthetic tables for each way
  steps: [0.005, 0.0075, 0.01, 0.015, 0.02, 0.04] # searched, with exact crossings
  frozen_lengths: [10, 50, 440] # searched, in cycles
  driven_lengths: [10, 30, 50, 100] # searched, in cycles
  other_steps: [0.0025, 0.00628319] # tried only at the chosen lengths; the second is 2π/1000

sweep: # the `sweep` target: a driven cloud at each point of a grid
  eps: [0.05, 0.1, 0.2, 0.3]
  energy_factors: [0.6, 0.8, 1, 1.3] # times `energy`
  size: 256
  cycles: 20

beyond: # the `beyond` target; it also uses `cloud`, `sea`, `loop_eps2` and `billiard.particles`
  model_size: 16384 # driven trajectories that the models are fitted to, and as many to test them
  young_size: 128 # trajectories of the short frozen run, which shows which islands are red before the sea has filled
  reversal_size: 49152 # trajectories driven round the cycle in each direction, and in each control cloud
  reversal_shell_size: 131072 # and in each direction from a microcanonical start
  slowdowns: [1, 4, 16, 64, 256, 1024, 4096] # the slow limit: one cycle from the long run, at 1 over each of these rates
  slowdown_sizes: [8192, 8192, 8192, 8192, 4096, 4096, 384] # trajectories at each
  slowdown_cycles: 8 # half as many are driven this long, for the growth per cycle, except at the slowest rates
  capture_size: 48 # the prediction of the slow limit follows 32 times as many frozen orbits on each energy surface
  capture_tests: true # test that prediction on five surfaces of three systems, in about 40 CPU minutes
  transfer_energies: auto # the transfer matrix's energies besides `energy`; auto is -20, -21, -24 and -26 in the paper's setup
  billiard_speeds: [0.008, 0.004, 0.002, 0.001, 0.0005]
  evaporation_eps: [0.1, 0.2, 0.3, 0.4]
  evaporation_size: 256
  evaporation_cycles: 1000
  # The rest is for the target `beyond_dissipation`, which `beyond` does not include.
  rates: [1, 0.25, 0.0625, 0.015625] # of θ, for the gain over many cycles
  rate_size: 8192 # trajectories from each start at the fastest rate; fewer, by the root of the rate, at the others
  rate_cycles: 100
  settling_cycles: 30 # the late gain is that of the cycles after these
  g_factors: [1, 4, 16, 64, 256] # a second scan, which changes the sea too: g and `energy` are multiplied by these
  slow_size: 1024 # trajectories at each

hamiltonian: # the `hamiltonian` target: the method on your own system; it also uses `seed`, `statistics`, `shards.threads` and `integrator.tolerance`
  file: "" # a system file, such as configs/systems/henon_heiles.yaml
  state: [] # the centre of a narrow cloud: the coordinates, and then the momenta
  starts: "" # or a table of your own starts, with a column for each variable
  bounds: "" # or fill the energy surface within these, written as "x=-1:1,y=-1:1"
  energy: auto # of the surface to fill, which needs no bounds if it is closed; auto is that of `state`
  size: 256 # trajectories, unless `starts` gives them
  width: auto # of the cloud, in each variable; auto is 0.001 of the variable's natural unit
  transient: auto # time frozen before recording; auto is 200 natural units for a cloud, and otherwise 0
  cycles: 100 # each lasts 2π/rate
  rate: 1 # theta = theta0 + rate·t
  theta0: 0
  frozen: false # true holds theta at theta0
  escape_radius: auto # a million times the size of the start
  shards: 2 # jobs among which the trajectories are shared; no result depends on it
  map_resolution: 96 # starts along each side of the map of chaos
  map_duration: 1000 # time for which each is followed
  study: true # also run the whole study, as `hillseq study` does, from `energy`, `state`, `bounds` or `starts`
  precision: 0.1 # the relative error at which the study aims; half of it takes four times the orbits
  slow_limit: false # true predicts the slow limit of two freedoms for the rate scan, in several CPU minutes; one freedom always has it

article: # the `article` target
  draft: false # true marks each sentence that the results do not support; false refuses to build
