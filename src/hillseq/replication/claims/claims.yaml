# The paper's checkable statements, in our words. Appendix D's numbers are in ../paper.py.
#
# A claim agrees when the 95% interval of what `measured` describes lies inside `accepted`.
# The paper puts no number on its qualitative statements, so those criteria are ours. Each is also applied to
# the null that `against` names, and must reject it; where a null gives a ratio of 1, the effect must be 10%.
# A null is measured as our data are, so that noise or a flaw in the estimator could make it pass.
# `ensemble` gives the verdict, and the claim is measured again on the other: the cloud, or the long run.
# `check` names other data on which the criterion is reported too. _catalogue.py explains the names.

qualitative:
  mixed_phase_space:
    place: Fig. 1
    claim: Chaotic and regular regions coexist
    measured: chaotic fraction of the stripes against θ
    accepted: [0.05, 0.95]
    against: low_energy
  regular_near_stars:
    place: Fig. 1
    claim: Each star has a regular region around it
    measured: regular fraction of the starts within 0.15 of a star over that of all starts, for the star with less
    accepted: [1.1, .inf]
    against: shuffled_cells

  energy_spreads:
    place: Fig. 3
    claim: The driven cloud spreads in energy
    measured: S_E after the last cycle over S_E after the first
    accepted: [1.1, .inf]
    ensemble: cloud
    against: stationary
  energy_width_modulated:
    place: Fig. 3
    claim: S_E is modulated within a cycle
    measured: largest over smallest S_E among the last cycle's quarters
    accepted: [1.2, .inf]
    ensemble: cloud
    against: stationary
  q_width_smooth:
    place: Fig. 3
    claim: S_Q varies more smoothly than S_E
    measured: falls as a fraction of all changes between quarter cycles, S_Q minus S_E
    accepted: [-.inf, -0.1]
    ensemble: cloud
    against: unmodulated
  energy_grows:
    place: Fig. 3
    claim: Driving raises the mean energy
    measured: mean gain in E per cycle
    accepted: [1.0e-3, .inf] # a bound of 0 could never reject a null, whose gain scatters round 0
    ensemble: cloud
    against: island

  driven_fastest_early:
    place: Fig. 4
    claim: Within one cycle the driven cloud spreads more than the frozen ones
    measured: S_Q driven over the larger frozen S_Q, after one cycle
    accepted: [1.1, .inf]
    ensemble: cloud
    against: equal_clouds
  driven_fastest:
    place: Fig. 4
    claim: Over ten cycles the driven cloud spreads more than the frozen ones
    measured: S_Q driven over the larger frozen S_Q, at the end
    accepted: [1.1, .inf]
    ensemble: cloud
    against: equal_clouds
  zero_faster_than_pi:
    place: Fig. 4
    claim: Frozen spreading is faster at θ = 0 than at θ = π
    measured: S_Q at θ = 0 over S_Q at θ = π, at the end
    accepted: [1.1, .inf]
    ensemble: cloud
    against: equal_clouds
  superdiffusive:
    place: Fig. 4
    claim: Driven spreading is super-diffusive
    measured: exponent of S_Q² against t from the first cycle to the last
    accepted: [1.1, .inf]
    ensemble: cloud
    against: independent
    check: undriven
  shuffling_lowers_zero:
    place: Fig. 4
    claim: Shuffling lowers the spreading at θ = 0
    measured: S_Q over shuffled S_Q, at the end
    accepted: [1.1, .inf]
    ensemble: cloud
    against: independent
  shuffling_lowers_pi:
    place: Fig. 4
    claim: Shuffling lowers the spreading at θ = π
    measured: S_Q over shuffled S_Q, at the end
    accepted: [1.1, .inf]
    ensemble: cloud
    against: independent
  driving_enhances_correlation:
    place: Fig. 4
    claim: Driving strengthens the correlations
    measured: (S_Q over shuffled S_Q)² at the end, of the driven cloud over that of the same cloud at θ = 0
    accepted: [1.1, .inf]
    ensemble: cloud
    against: equal_clouds
    check: digitised

  pi_less_correlated:
    place: Fig. 5
    claim: Sequences look less correlated at θ = π than at θ = 0
    measured: S_Q over shuffled S_Q after one cycle, θ = π over θ = 0
    accepted: [0, 0.9]
    ensemble: cloud
    against: independent
  red_stretches:
    place: Fig. 5
    claim: At θ = 0 the cloud has long red stretches
    measured: fraction of windows as red as the reddest 2% of shuffled ones, over that 2%
    accepted: [1.5, .inf]
    ensemble: cloud
    against: independent
  blue_stretches:
    place: Fig. 5
    claim: Driving makes the blue region sticky
    measured: driven blue P_s of pulses ranked within their phase, over the larger of P_0 and the undriven value
    accepted: [1.5, .inf]
    ensemble: cloud
    against: clock
    check: by_energy

  red_is_peripheral:
    place: Fig. 6
    claim: Red pulses start at the sea's edge and blue ones inside it
    measured: mean distance on the section to a regular orbit, red over blue
    accepted: [0, 0.9]
    ensemble: long run
    against: independent
  red_loops:
    place: Fig. 6
    claim: Red stretches make ∞-shaped loops
    measured: fraction of the moves between crossings outside the stars that are half an ∞, reddest tenth of the windows over bluest
    accepted: [1.5, .inf]
    ensemble: long run
    against: independent
  blue_in_native_sea:
    place: Fig. 7
    claim: Blue stretches lie where the frozen system is chaotic too
    measured: fraction of their points near p_x = 0 that are on the frozen sea, over that of all points at those phases
    accepted: [1.1, .inf]
    ensemble: cloud
    against: clock
  swamp:
    place: Fig. 7
    claim: The driven cloud reaches beyond the frozen sea
    measured: fraction of non-sticking points near p_x = 0 that are off it
    accepted: [0.25, 1] # the landscape's grid puts some undriven points off it too
    ensemble: cloud
    against: undriven
  # The paper's swamp is regular when frozen too, and the cloud does enter it. So only the stars' islands count.
  islands_unpenetrated:
    place: Fig. 7
    claim: The driven cloud does not enter the regular regions round the stars
    measured: density of points near p_x = 0 and within 0.15 of a star, where the frozen system is regular at every θ, over that on its sea
    accepted: [0, 0.1]
    ensemble: cloud
    against: spread
    check: with_swamp

  stays_red_frozen:
    place: Fig. 8
    claim: At θ = 0 red follows red more often than at random
    measured: red P_s over P_0
    accepted: [1.1, .inf]
    ensemble: long run
    against: independent
  stays_red_driven:
    place: Fig. 8
    claim: Under driving red follows red more often than at random
    measured: red P_s over P_0
    accepted: [1.1, .inf]
    ensemble: cloud
    against: independent
    check: clock
  stays_blue_driven:
    place: Fig. 8
    claim: Under driving blue follows blue more often than at random
    measured: blue P_s over P_0
    accepted: [1.1, .inf]
    ensemble: cloud
    against: independent
    check: clock

  naive_fails_frozen_red:
    place: Fig. 9
    claim: An exponential grossly underestimates red survival at θ = 0
    measured: S (1 - P_s)
    accepted: [1.1, .inf]
    ensemble: long run
    against: independent
  naive_fails_kepler_red:
    place: Fig. 9
    claim: An exponential grossly underestimates driven red survival
    measured: S (1 - P_s)
    accepted: [1.1, .inf]
    ensemble: cloud
    against: clock
  naive_fails_kepler_blue:
    place: Fig. 9
    claim: An exponential grossly underestimates driven blue survival
    measured: S (1 - P_s)
    accepted: [1.1, .inf]
    ensemble: cloud
    against: clock
  model_fits_survival:
    place: Fig. 9
    claim: The minimal model reproduces driven red survival
    measured: worst ratio of the smaller to the larger of model and measured P(τ), up to τ = 5
    accepted: [0.5, 1]
    ensemble: cloud
    against: naive
  model_fits_frozen_survival:
    place: Fig. 9
    claim: The minimal model reproduces red survival at θ = 0
    measured: worst ratio of the smaller to the larger of model and measured P(τ), up to τ = 5
    accepted: [0.5, 1]
    ensemble: long run
    against: naive

  model_short_frozen_0:
    place: Fig. 10
    claim: The minimal model falls far short of the spreading at θ = 0
    measured: measured c_s over the model's
    accepted: [2, .inf]
    ensemble: long run
    against: independent
  model_short_kepler:
    place: Fig. 10
    claim: The minimal model falls far short of the driven spreading
    measured: measured c_s over the model's
    accepted: [2, .inf]
    ensemble: cloud
    against: clock

  # The bands are narrower than half of 9/8 - 10/9.
  alpha_cycle:
    place: Fig. 11
    paper: 1.111111
    claim: The billiard's cycle multiplies the energy by 10/9
    measured: simulated factor per cycle, at zero piston speed
    accepted: [1.1061, 1.1161]
    against: other_sense
    check: finite_speed
  alpha_reversed:
    place: Fig. 11
    paper: 1.125
    claim: The reversed cycle multiplies it by 9/8
    measured: simulated factor per cycle, at zero piston speed
    accepted: [1.12, 1.13]
    against: other_sense
    check: finite_speed
  alpha_modulation:
    place: Fig. 11
    paper: 1
    claim: A modulation leaves it unchanged
    measured: simulated factor per cycle, at zero piston speed
    accepted: [0.995, 1.005]
    against: barrier
    check: finite_speed

  backward_is_bluer:
    place: Fig. 13
    claim: Backward pulses are more often small
    measured: mean of the curve in Fig. 13, with pulses assigned by their middle
    accepted: [0.001, .inf] # an undriven cloud can pass a bound of 0 by noise
    ensemble: cloud
    against: undriven
    check: by_start
  directionality_is_weak:
    place: Fig. 13
    claim: Direction makes a difference of a few percent
    measured: largest size of the curve in Fig. 13, with pulses assigned by their middle
    accepted: [0.01, 0.05]
    ensemble: cloud
    against: undriven
    check: by_start

# Sec. VI defines c_s by the slopes of Fig. 4, and Appendix D says that its values are consistent with that
# figure. These two claims were added after we had seen their values. Their tolerance is Appendix D's.
added value:
  c_s_slope_frozen:
    place: Fig. 4
    claim: At θ = 0, c_s by the slopes of Fig. 4 is 9
    measured: slope of S_Q² over that of shuffled pulses, from the first cycle to the last
    ensemble: cloud
    against: independent
  c_s_slope_kepler:
    place: Fig. 4
    claim: Under driving, c_s by the slopes of Fig. 4 is 18
    measured: slope of S_Q² over that of shuffled pulses, from the first cycle to the last
    ensemble: cloud
    against: independent

formula:
  kepler_is_modulation:
    place: Fig. 12
    paper: 0
    claim: Kepler driving encloses no area in (R, K)
    measured: the area
    accepted: [0, 1.0e-09]
  asymmetry_is_cycle:
    place: Fig. 12
    claim: Asymmetric driving encloses an area
    measured: the net area of its two lobes
    accepted: [0.001, .inf]
  R_is_normalised:
    place: Appendix A
    paper: 1
    claim: R² averages to 1 over θ
    measured: the mean
    accepted: [0.999999999, 1.000000001]
  K_follows_R:
    place: Sec. II
    paper: 0
    claim: Under Kepler driving K = g_ε R
    measured: largest difference from 1 + R (1/R)'' by finite differences
    accepted: [0, 1.0e-06]
  driving_is_slow:
    place: Appendix C
    claim: The chosen parameters are quasi-static
    measured: ε g_ε / √g, which is what the argument there gives
    accepted: [0, 0.1]
  stickiness_formula:
    place: Sec. V
    paper: 0
    claim: The closed form of S holds
    measured: largest relative error against the matrix over random chains
    accepted: [0, 1.0e-09]
  correlation_formula_one:
    place: Sec. VI
    paper: 0
    claim: With one sticky region c_s = 2 S/S_0 - 1
    measured: largest relative error against the matrix over random chains
    accepted: [0, 1.0e-09]
  correlation_formula_two:
    place: Sec. VI
    paper: 0
    claim: The sum of C(τ) with two sticky regions holds
    measured: largest relative error of c_s against the matrix over random chains
    accepted: [0, 1.0e-09]
  table_is_consistent:
    place: Appendix D
    paper: 0
    claim: The paper's four values of S follow from its other parameters
    measured: largest difference
    accepted: [0, 0.02]
  alpha_as_printed:
    place: Appendix E
    paper: 1.111111
    claim: The formula for α, read as printed with a sum over steps, gives 10/9
    measured: its value
    accepted: [1.101, 1.121]
  alpha_as_product:
    place: Appendix E
    paper: 1.111111
    claim: Read with a product over steps, it gives 10/9
    measured: its value
    accepted: [1.101, 1.121]
  alpha_above_one:
    place: Appendix E
    claim: A cycle with a barrier always has α > 1
    measured: smallest α over random cycles
    accepted: [1, .inf]
  heat_matches_alpha:
    place: Appendix E
    paper: 1
    claim: ⟨Q⟩₀ is consistent with (α - 1) E
    measured: their ratio for a short stroke
    accepted: [0.8, 1.25]
  heat_with_variance:
    place: Sec. VIII
    paper: 1
    claim: ⟨Q⟩₀ + β Var₀(Q)/2 gives the billiard's gain per cycle
    measured: its ratio to (α - 1) E for a short stroke
    accepted: [0.8, 1.25]
