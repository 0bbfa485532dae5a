# The paper's checkable statements, in our words. Appendix D's numbers are in paper.py.
# A claim agrees when the 95% interval of what `measured` describes lies inside `accepted`.
# The paper puts no number on its qualitative statements, so those criteria are ours.

mixed_phase_space: {place: Fig. 1, claim: Chaotic and regular regions coexist, measured: chaotic share of the stripes against θ, accepted: [0.05, 0.95]}
regular_near_stars: {place: Fig. 1, claim: Each star has a regular region around it, measured: "regular share of starts within 0.15 of a star, for the star with less", accepted: [0.5, 1]}
energy_spreads: {place: Fig. 3, claim: The driven cloud spreads in energy, measured: S_E after the last cycle over S_E after the first, accepted: [1, .inf]}
energy_width_modulated: {place: Fig. 3, claim: S_E is modulated within a cycle, measured: largest over smallest S_E among the last cycle's quarters, accepted: [1.2, .inf]}
q_width_smooth: {place: Fig. 3, claim: S_Q varies more smoothly than S_E, measured: "falls as a share of all changes between quarter cycles, S_Q minus S_E", accepted: [-.inf, 0]}
energy_grows: {place: Fig. 3, claim: Driving raises the mean energy, measured: mean gain in E per cycle, accepted: [0, .inf]}
driven_fastest_early: {place: Fig. 4, claim: Within one cycle the driven cloud spreads more than the frozen ones, measured: "S_Q driven over S_Q at θ=0, after one cycle", accepted: [1, .inf]}
driven_fastest: {place: Fig. 4, claim: Over ten cycles the driven cloud spreads more than the frozen ones, measured: "S_Q driven over S_Q at θ=0, at the end", accepted: [1, .inf]}
zero_faster_than_pi: {place: Fig. 4, claim: Frozen spreading is faster at θ=0 than at θ=π, measured: "S_Q at θ=0 over S_Q at θ=π, at the end", accepted: [1, .inf]}
superdiffusive: {place: Fig. 4, claim: Driven spreading is super-diffusive, measured: exponent of S_Q² against t from the first cycle to the last, accepted: [1, 2]}
shuffling_lowers_zero: {place: Fig. 4, claim: Shuffling lowers the spreading at θ=0, measured: "S_Q over shuffled S_Q, at the end", accepted: [1, .inf]}
shuffling_lowers_pi: {place: Fig. 4, claim: Shuffling lowers the spreading at θ=π, measured: "S_Q over shuffled S_Q, at the end", accepted: [1, .inf]}
driving_enhances_correlation: {place: Fig. 4, claim: Driving strengthens the correlations, measured: c_s of the driven cloud over c_s of the whole frozen sea, accepted: [1, .inf]}
pi_less_correlated: {place: Fig. 5, claim: Sequences look less correlated at θ=π than at θ=0, measured: "S_Q over shuffled S_Q after one cycle, θ=π over θ=0", accepted: [0, 1]}
red_stretches: {place: Fig. 5, claim: At θ=0 red pulses come in long unbroken stretches, measured: "red P(2) over its value for independent pulses, P_0²", accepted: [1, .inf]}
blue_stretches: {place: Fig. 5, claim: Driving makes the blue region sticky, measured: "blue P_s, driven over frozen", accepted: [1.5, .inf]}
red_is_peripheral: {place: Fig. 6, claim: Red pulses start at the sea's edge and blue ones inside it, measured: "mean distance on the section to a regular orbit, red over blue", accepted: [0, 1]}
blue_in_native_sea: {place: Fig. 7, claim: Blue stretches lie where the frozen system is chaotic too, measured: share of their points near p_x=0 that are on the frozen sea, accepted: [0.5, 1]}
swamp: {place: Fig. 7, claim: The driven cloud reaches beyond the frozen sea, measured: share of non-sticking points near p_x=0 that are off it, accepted: [0.05, 1]}
stays_red_frozen: {place: Fig. 8, claim: At θ=0 a red pulse favours another, measured: red P_s over P_0, accepted: [1, .inf]}
stays_red_driven: {place: Fig. 8, claim: Under driving a red pulse favours another, measured: red P_s over P_0, accepted: [1, .inf]}
stays_blue_driven: {place: Fig. 8, claim: Under driving a blue pulse favours another, measured: blue P_s over P_0, accepted: [1, .inf]}
naive_fails_frozen_red: {place: Fig. 9, claim: An exponential underestimates red survival at θ=0, measured: S (1 - P_s), accepted: [1, .inf]}
naive_fails_kepler_red: {place: Fig. 9, claim: An exponential underestimates driven red survival, measured: S (1 - P_s), accepted: [1, .inf]}
naive_fails_kepler_blue: {place: Fig. 9, claim: An exponential underestimates driven blue survival, measured: S (1 - P_s), accepted: [1, .inf]}
model_fits_survival: {place: Fig. 9, claim: The minimal model reproduces driven red survival, measured: largest factor between model and measured P(τ) up to τ=5, accepted: [1, 2]}
model_short_frozen_0: {place: Fig. 10, claim: The minimal model falls far short of the spreading at θ=0, measured: measured c_s over the model's, accepted: [2, .inf]}
model_short_kepler: {place: Fig. 10, claim: The minimal model falls far short of the driven spreading, measured: measured c_s over the model's, accepted: [2, .inf]}
alpha_cycle: {place: Fig. 11, paper: 1.111111, claim: The billiard's cycle multiplies the energy by 10/9, measured: simulated factor per cycle, accepted: [1.101, 1.121]}
alpha_reversed: {place: Fig. 11, paper: 1.125, claim: The reversed cycle multiplies it by 9/8, measured: simulated factor per cycle, accepted: [1.115, 1.135]}
alpha_modulation: {place: Fig. 11, paper: 1, claim: A modulation leaves it unchanged, measured: simulated factor per cycle, accepted: [0.99, 1.01]}
kepler_is_modulation: {place: Fig. 12, paper: 0, claim: "Kepler driving encloses no area in (R, K)", measured: the area, accepted: [0, 1.0e-9]}
asymmetry_is_cycle: {place: Fig. 12, claim: Asymmetric driving encloses an area, measured: the area, accepted: [0.001, .inf]}
backward_is_bluer: {place: Fig. 13, claim: Backward pulses are more often small, measured: mean height of the curve, accepted: [0, .inf]}
directionality_is_weak: {place: Fig. 13, claim: Direction matters by a few percent at most, measured: largest size of the curve, accepted: [0, 0.05]}
R_is_normalised: {place: Appendix A, paper: 1, claim: R² averages to 1 over θ, measured: the mean, accepted: [0.999999999, 1.000000001]}
K_follows_R: {place: Sec. II, paper: 0, claim: "Under Kepler driving K = g_ε R", measured: largest difference from 1 + R (1/R)'' by finite differences, accepted: [0, 1.0e-6]}
driving_is_slow: {place: Appendix C, claim: The chosen parameters are quasi-static, measured: ε g_ε / g, accepted: [0, 0.1]}
stickiness_formula: {place: Sec. V, paper: 0, claim: The closed form of S holds, measured: largest relative error against the matrix over random chains, accepted: [0, 1.0e-9]}
correlation_formula_one: {place: Sec. VI, paper: 0, claim: "With one sticky region c_s = 2 S/S_0 - 1", measured: largest relative error against the matrix over random chains, accepted: [0, 1.0e-9]}
correlation_formula_two: {place: Sec. VI, paper: 0, claim: The sum of C(τ) with two sticky regions holds, measured: largest relative error of c_s against the matrix over random chains, accepted: [0, 1.0e-9]}
table_is_consistent: {place: Appendix D, paper: 0, claim: The paper's four values of S follow from its other parameters, measured: largest difference, accepted: [0, 0.02]}
alpha_as_printed: {place: Appendix E, paper: 1.111111, claim: "The formula for α, read as printed with a sum over steps, gives 10/9", measured: its value, accepted: [1.101, 1.121]}
alpha_as_product: {place: Appendix E, paper: 1.111111, claim: "Read with a product over steps, it gives 10/9", measured: its value, accepted: [1.101, 1.121]}
alpha_above_one: {place: Appendix E, claim: A cycle with a barrier always has α > 1, measured: smallest α over random cycles, accepted: [1, .inf]}
heat_matches_alpha: {place: Appendix E, paper: 1, claim: "⟨Q⟩₀ is consistent with (α - 1) E", measured: their ratio for a short stroke, accepted: [0.8, 1.25]}
heat_with_variance: {place: Sec. VIII, paper: 1, claim: "⟨Q⟩₀ + β Var₀(Q)/2 gives the billiard's gain per cycle", measured: its ratio to (α - 1) E for a short stroke, accepted: [0.8, 1.25]}
