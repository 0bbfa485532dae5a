# The numbers that the article and the README quote, besides those of the claims and of Appendix D.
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
young_red_near_eight:
  table: beyond.csv
  where: "case == 'figure of eight' and quantity == 'share of the red pulses: young sea, exact'"
  needs: 0.05 < low and high < 0.5
red_near_five:
  table: beyond.csv
  where: "case == 'chain of 5' and quantity == 'share of the red pulses: whole sea, exact'"
  needs: low > 0.25

prediction_at_worst:
  table: beyond.csv
  where: quantity.str.contains('from the stays.*at worst')
  needs: 0.8 < value < 1.2
prediction_reach:
  table: prediction.csv
  where: near == 0.5
  column: tau
driven_drift:
  table: beyond.csv
  where: "quantity == 'c_s(100): drift'"
  needs: low > 0
driven_stickiness:
  table: beyond.csv
  where: "quantity == 'c_s(100): stickiness'"
  needs: low > 0

gain_at_the_papers_rate:
  table: beyond.csv
  where: case == 'cloud start, rate 1' and quantity.str.startswith('gain per cycle')
  needs: low > 0
gain_at_a_64th:
  table: beyond.csv
  where: case == 'cloud start, rate 0.015625' and quantity.str.startswith('gain per cycle')
  needs: low > 0
gain_over_kubo_at_the_papers_rate:
  table: beyond.csv
  where: case == 'cloud start, rate 1' and quantity == 'that gain over β Var/2'
  needs: low > 1
gain_over_kubo_at_a_64th:
  table: beyond.csv
  where: case == 'cloud start, rate 0.015625' and quantity == 'that gain over β Var/2'
  needs: low > 1
billiard_gain_over_kubo:
  table: beyond.csv
  where: case == 'billiard_modulation' and quantity == 'gain over β Var/2, at speed 0.0005'
  needs: low > 1

reversal_first_variance:
  table: beyond.csv
  where: "case == 'cycle' and quantity.str.startswith('variance_growth at cycle 1:')"
  needs: high < 0
reversal_gain:
  table: beyond.csv
  where: "case == 'cycle' and quantity.str.startswith('gain at cycle 10:')"
  needs: low > 0
reversal_width:
  table: beyond.csv
  where: "case == 'cycle' and quantity.str.startswith('S_E at cycle 10:')"
  needs: low < 0 < high
reversal_null_gain:
  table: beyond.csv
  where: "case == 'kepler' and quantity.str.startswith('gain at cycle 10:')"
  needs: low < 0 < high

half_life:
  table: beyond.csv
  where: case == 'evaporation, ε = 0.2' and quantity == 'cycle by which half have gone'
