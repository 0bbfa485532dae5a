# The numbers that the article, the README and the manual quote, besides those of the claims and of Appendix D.
# Each is the last row of a `table` that meets `where`. `needs` is what the sentences round it rest on.
# Both are expressions in the table's columns. A `column` other than `value` is quoted without an interval,
# unless it is `measured`.

sea_pulses:
  table: sensitivity.csv
  where: variant == 'pulse_area' and case == 'frozen_0'
  column: pulses
driven_pulses:
  table: sensitivity.csv
  where: variant == 'pulse_area' and case == 'kepler'
  column: pulses
spreading_exponent:
  table: claims.csv
  where: id == 'superdiffusive'
  needs: low > 1.1
blue_within_energy:
  table: claims.csv
  where: id == 'blue_stretches'
  needs: 1.1 < check_low and 0.35 < (check_value - 1) / (value - 1) < 0.65
blue_avoids_blue:
  table: claims.csv
  where: id == 'D_frozen_0_blue_P_s'
  needs: high < 0.1 and other_high < 0.1
weakening:
  table: claims.csv
  where: "id == 'driving_enhances_correlation'"
  needs: other_variance_high < 1
frozen_after_cloud:
  table: drive_then_freeze.csv
  where: "ensemble == 'cloud' and width == 'interquartile range'"
  needs: high < 1.25
frozen_after_long_run:
  table: drive_then_freeze.csv
  where: "ensemble == 'long run' and width == 'interquartile range'"
  needs: high < 1.17
slope_of_the_first_half:
  table: c_s_slopes.csv
  where: "id == 'c_s_slope_kepler' and ensemble == 'cloud' and width == 'interquartile range' and first_cycle == 1 and last_cycle == 5"
slope_of_the_second_half:
  table: c_s_slopes.csv
  where: "id == 'c_s_slope_kepler' and ensemble == 'cloud' and width == 'interquartile range' and first_cycle == 5"
red_P_s_in_small_samples:
  table: sensitivity.csv
  where: variant == 'paper_size' and case == 'frozen_0' and region == 'red' and quantity == 'P_s'
  needs: high > 3 * low
c_s_of_the_frozen_cloud:
  table: sensitivity.csv
  where: variant == 'short_cloud' and quantity == 'c_s_measured'
c_s_of_the_long_driven_run:
  table: sensitivity.csv
  where: variant.str.startswith('cycles_') and quantity == 'c_s_measured'
  needs: verdict == 'agrees'
blue_R_s_of_the_long_driven_run:
  table: sensitivity.csv
  where: variant.str.startswith('cycles_') and region == 'blue' and quantity == 'R_s'
  needs: verdict == 'agrees'

red_after_two:
  table: chapman_kolmogorov.csv
  where: case == 'frozen_0' and start == 'red' and end == 'red' and lag == 2
  column: measured
  needs: low > 0.4
frozen_red_after_ten:
  table: chapman_kolmogorov.csv
  where: &frozen_ten case == 'frozen_0' and start == 'red' and end == 'red' and lag == 10
  column: measured
  needs: deviation > threshold
driven_red_after_ten:
  table: chapman_kolmogorov.csv
  where: case == 'kepler' and start == 'red' and end == 'red' and lag == 10
  column: measured
  needs: deviation > threshold
markov_red_after_ten:
  table: chapman_kolmogorov.csv
  where: *frozen_ten
  column: predicted
  needs: 0.09 < predicted < 0.11

red_near_eight:
  table: beyond.csv
  where: "case == 'figure of eight' and quantity == 'share of the red pulses: whole sea, exact'"
  needs: high < 0.05
cloud_red_near_eight:
  table: beyond.csv
  where: "case == 'figure of eight' and quantity == 'share of the red pulses: short cloud, exact'"
  needs: low > 0.1
red_near_five:
  table: beyond.csv
  where: "case == 'chain of 5' and quantity == 'share of the red pulses: whole sea, exact'"
  needs: low > 0.25

entering_from_the_cloud:
  table: beyond.csv
  where: "case == 'cloud' and quantity.str.startswith('orbits entering')"
  needs: low > 1
entering_from_the_long_run:
  table: beyond.csv
  where: "case == 'long run' and quantity.str.startswith('orbits entering')"
  needs: low > 1

transfer_to_1000:
  table: beyond.csv
  where: "case == 'all energies' and quantity.str.endswith('= 1,000')"
  needs: 0.75 < value < 1.25
transfer_to_10000:
  table: beyond.csv
  where: "case == 'all energies' and quantity.str.endswith('= 10,000')"
  needs: value < 0.75
power_law_to_1000:
  table: beyond.csv
  where: "case.str.startswith('a power law') and quantity.str.endswith('= 1,000')"
  needs: 0.6 < value < 1.5
power_law_to_10000:
  table: beyond.csv
  where: "case.str.startswith('a power law') and quantity.str.endswith('= 10,000')"
  needs: value > 1.5
cloud_chain_to_1000:
  table: beyond.csv
  where: "case == 'a chain counted on the cloud' and quantity.str.endswith('= 1,000')"
  needs: value < 0.5

square_at_the_papers_rate:
  table: beyond.csv
  where: "case == 'long run, rate 1' and quantity == '⟨ΔE²⟩ in thousandths of E²'"
square_at_1024:
  table: beyond.csv
  where: "case == 'long run, rate 1/1024' and quantity == '⟨ΔE²⟩ in thousandths of E²'"
  needs: low > 1
square_at_4096:
  table: beyond.csv
  where: "case == 'long run, rate 1/4096' and quantity == '⟨ΔE²⟩ in thousandths of E²'"
  needs: low > 1
plateau_over_the_papers_rate:
  table: beyond.csv
  where: "case == 'long run, rate 1/1024' and quantity == '⟨ΔE²⟩ over that at the fastest rate'"
  needs: low > 1
growth_at_the_papers_rate:
  table: beyond.csv
  where: "case == 'several cycles, rate 1' and quantity.str.startswith('growth')"
  needs: high < 0.7
growth_at_1024:
  table: beyond.csv
  where: "case == 'several cycles, rate 1/1024' and quantity.str.startswith('growth')"
  needs: 0.6 < low and high < 1.5
range_over_the_papers_rate:
  table: beyond.csv
  where: "case == 'long run, rate 1/1024' and quantity.str.startswith('that range over')"
  needs: 0.5 < low and high < 1
mean_at_the_papers_rate:
  table: beyond.csv
  where: "case == 'long run, rate 1' and quantity.str.startswith('⟨ΔE⟩')"
  needs: low < 0 < high
mean_at_1024:
  table: beyond.csv
  where: "case == 'long run, rate 1/1024' and quantity.str.startswith('⟨ΔE⟩')"
  needs: low > 5
carried:
  table: beyond.csv
  where: "case == 'trapped at either end, rate 1/1024' and quantity == 'share of ⟨ΔE²⟩'"
  needs: low > 0.5
carried_at_the_papers_rate:
  table: slow_limit.csv
  where: "case == 'trapped at either end' and rate == 1 and quantity == 'of_square'"
  needs: low > 0.5
step_over_chain:
  table: beyond.csv
  where: "case == 'all but the largest g' and quantity.str.startswith('step')"
  needs: 0.9 < value < 1.1
step_at_the_papers_g:
  table: beyond.csv
  where: "case == 'g = 25, resonance 1' and quantity.str.startswith('step')"
  needs: value > 0.8
step_in_the_control:
  table: beyond.csv
  where: "case == 'g = 25,000,000, resonance 1' and quantity.str.startswith('step')"
  needs: -0.02 < value < 0.02
theory_long_run:
  table: beyond.csv
  where: "case == 'Hill, E = -22.2, long run' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/1024'"
  needs: 0.75 < value < 1.25
theory_growth:
  table: beyond.csv
  where: "case == 'Hill, E = -22.2, long run' and quantity.str.startswith('predicted growth')"
  needs: 0.5 < value < 1.2
theory_hill:
  table: beyond.csv
  where: "case == 'Hill, E = -22.2, whole surface' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/1024'"
  needs: 0.75 < value < 1.25
theory_well:
  table: beyond.csv
  where: "case == 'coupled well, E = 0.4, whole surface, forward' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/32768'"
  needs: 0.75 < value < 1.25
theory_well_reversed:
  table: beyond.csv
  where: "case == 'coupled well, E = 0.4, whole surface, reversed' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/32768'"
  needs: 0.75 < value < 1.25
theory_well_reversed_at_1024:
  table: beyond.csv
  where: "case == 'coupled well, E = 0.4, whole surface, reversed' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/1024'"
  needs: value < 0.8
blind_higher:
  table: beyond.csv
  where: "case == 'Hill, E = -20, whole surface (blind)' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/1024'"
  needs: 0.85 < value < 1.15
blind_lower:
  table: beyond.csv
  where: "case == 'Hill, E = -26, whole surface (blind)' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/1024'"
  needs: 0.67 < value and high < 0.85
blind_other:
  table: beyond.csv
  where: "case == 'Pullen-Edmonds, E = 2, whole surface, forward (blind)' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/32768'"
  needs: 0.85 < value < 1.15
blind_other_reversed:
  table: beyond.csv
  where: "case == 'Pullen-Edmonds, E = 2, whole surface, reversed (blind)' and quantity == 'predicted ⟨ΔE²⟩ over the driven one, rate 1/32768'"
  needs: 0.85 < value < 1.15
predicted_jump:
  table: beyond.csv
  where: "case == 'oval' and quantity.str.startswith('ΔE of a jump')"
  needs: -0.2 < value < -0.19
measured_jump:
  table: beyond.csv
  where: "case == 'oval, rate 1/1024' and quantity.str.startswith('ΔE of a jump')"
  needs: -0.2 < low and high < -0.19

reversal_gain:
  table: beyond.csv
  where: "case == 'cycle' and quantity == 'gain at cycle 10: forward less reversed'"
  needs: low > 0
reversal_early_gain:
  table: beyond.csv
  where: "case == 'cycle' and quantity == 'gain at cycle 3: forward less reversed'"
  needs: low > 0
reversal_shell_gain:
  table: beyond.csv
  where: "case == 'microcanonical' and quantity == 'gain at cycle 3: forward less reversed'"
  needs: high < 0
reversal_null_gain:
  table: beyond.csv
  where: "case == 'kepler' and quantity == 'gain at cycle 10: forward less reversed'"
  needs: low < 0 < high

half_life:
  table: beyond.csv
  where: case == 'evaporation, ε = 0.2' and quantity == 'cycle by which half have gone'

renewal_at_worst:
  table: beyond.csv
  where: "quantity.str.startswith('the sum over the stays') and quantity.str.contains('at worst')"
  needs: 0.8 < value < 1.25
c_s_of_the_driven_cloud:
  table: beyond.csv
  where: "quantity == 'c_s(100): whole'"
part_from_the_phase:
  table: beyond.csv
  where: "quantity == 'c_s(100): clock'"
  needs: -0.5 < value < 0.5
part_from_the_drift:
  table: beyond.csv
  where: "quantity == 'c_s(100): drift'"
part_from_stickiness:
  table: beyond.csv
  where: "quantity == 'c_s(100): stickiness'"
