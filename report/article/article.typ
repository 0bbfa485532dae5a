// The text. It holds no measured number: those come from the tables, through results.typ. A sentence that rests
// on a result ends in a guard (agrees, differs, given), or quotes a `number` that has its own.

#import "layout.typ": *
#import "results.typ": *

#show: article.with(abstract: [
  Winsten and Cohen cut the chaotic orbits of a slowly driven three-body problem into sequences of pulses, and link
  the spreading of their energy to stickiness in phase space. No code for that work is public, so we rebuilt its
  figures and fitted values from its text. #prose(notes.finding) We also show that a
  cycle's spreading in energy levels off as the driving slows, and give a Markov model that predicts the spreading.
])

= What the paper claims

A chaotic system that is driven slowly should gain energy by diffusion, at a rate that linear response predicts, and
the gain per cycle should vanish in the slow limit. That argument takes the whole energy surface to be chaotic. In
most real systems regular islands lie in the chaotic sea, and an orbit that comes near one can stay for a very long
time: it _sticks_. Winsten and Cohen [1] ask what this does to the spreading, and offer a way to find out from one
signal. In this article “Fig.”, “Sec.” and “Appendix” refer to their paper; our own figures have letters.

*The system.* A test particle moves in the plane of two stars of equal mass, which circle each other with
eccentricity $epsilon$. The frame turns and stretches with the stars, so that they rest at $x = plus.minus 1\/2$, and
their angle $theta$ serves as the time $t$. With $bold(r)_perp = (-y, x)$, and $r_1$ and $r_2$ the distances to the
stars,

$ H = 1/2 (bold(p) - bold(r)_perp)^2 + K(theta) f(bold(r)), quad K = 1/(1 + epsilon cos theta), quad
  f = - g/(2 g_epsilon) (1/r_1 + 1/r_2) - r^2/2, $

where $g_epsilon = (1 - epsilon^2)^(-3\/4)$. The paper takes $g = #config.system.g$ and
$epsilon = #config.system.eps$, and starts at the energy $E = #config.energy$. The system is _driven_ if $theta$
advances, and _frozen_ if it is held. Since $dot(E) = dot(K) f$, the energy spreads as the _signal_ $f$ fluctuates.
Its integral $Q = integral f dif t$ exists for a frozen system too, so the two can be compared. The widths $S_E$ and
$S_Q$ are the interquartile ranges of $E$ and $Q$ in a cloud of orbits.

*The method.* An orbit's crossings of a Poincaré section, at the times $t_j$, cut the signal into _pulses_ with areas
$F_j$; a pulse's _height_ is its area over its duration. The areas are sorted into #config.statistics.bins bins of equal count. The largest pulses are _red_ and the smallest
_blue_, and the two colours come from different parts of the sea (@sea). The survival probability $cal(P)(tau)$ is the
share of a colour's pulses that are followed by at least $tau$ more of it. Its first step is $P_s = cal(P)(1)$, and its
sum $S$ measures the stickiness. The paper's _minimal model_ is a Markov chain in which a colour's region has a trap,
of relative size $R_s$, that is left with the chance $Q_s$ at each pulse. Then

$ S = sum_(tau = 0)^infinity cal(P)(tau) = 1/(1 - P_s) + R_s/(1 + R_s) 1/Q_s. $ <stickiness>

To hold this model against the spreading, each pulse is _digitised_: it is replaced by the mean of the red, of the
blue or of the other pulses. The _digitising factor_ is that by which this lowers the variance. The _correlation
factor_

$ c_s (tau) = ("Var"(F_1 + dots + F_tau))/(tau "Var"(F_1)) $

says how much faster $Q$ spreads than it would with independent pulses. Sec. VI also defines $c_s$ without digitising,
as the slope of $S_Q^2$ against time over that of shuffled pulses. We measure both.

*The claims.* Driving spreads $Q$ faster than the frozen system does at either extreme of the stars' distance, because
it strengthens the correlations. The red region is sticky, and under driving the blue one is too. The minimal model
reproduces the survival, but falls far short of the measured $c_s$, as the authors themselves stress. Pulses differ
slightly between the half cycles in which the stars part and approach. Appendix D gives the fitted values, and the last
sections argue that a mixed phase space dissipates energy even in the slow limit.

#picture("fig06_pulse_map", "Our version of Fig. 6") <sea>

= What we did

We wrote the simulation and the analysis from the paper's equations and captions. The paper names no section,
integrator, ensemble size or run length, so all of these are our choices. We fixed them, and the tolerances below,
after exploratory runs.

*Orbits.* Orbits in the sea pass arbitrarily near the stars. We do not soften the force, but integrate in
Thiele–Burrau coordinates, in which both collisions are smooth. The integrator is a Taylor method with an error of
#scientific(config.integrator.tolerance) per step, and it finds each crossing as a root of the step's polynomials. Its
tests hold it to orbits computed in quadruple precision, and to published periodic orbits.

*Pulses.* Our section is $y = 0$, crossed upward, and a pulse is
#given(config.protocol.section == "y_up" and config.protocol.pulse == "area", "the text describes the default protocol")

$ F_j = - integral_(t_j)^(t_(j+1)) (f - chevron.l f chevron.r) dif t. $

The mean is removed because the paper's model expects that. The sign gives a positive mean to the looping orbits that
the paper calls red. We call this the _exact reading_ of the orbits, and it alone gives verdicts.

*Ensembles.* The _cloud_ has #grouped(config.cloud.size) orbits that start close together in the sea. They run frozen
for #grouped(config.cloud.transient) time units, and are then recorded for #config.cloud.cycles cycles: driven, frozen
at $theta = 0$, or frozen at $theta = pi$. The driven cloud gives #number("driven_pulses") pulses. The frozen sea fills
its outer layer very slowly, so the frozen values of Appendix D come from a _long run_, which fills the whole sea. Its
#grouped(config.sea.size) orbits are recorded for #grouped(config.sea.duration) time units, after
#grouped(config.sea.transient) that are dropped, and give #number("sea_pulses") pulses. The paper's one stated sample
has #grouped(results.paper_pulses). For a second version of each cloud, we draw the starts evenly in time from a long run.

*Estimates.* We match $P_s$ and $S$ exactly, fit $Q_s$ to the tail of $cal(P)(tau)$, and take $R_s$ from @stickiness.
We read $c_s$ at $tau = #config.statistics.tau$. Brackets are 95% intervals. They come from leaving out or resampling
whole orbits; for the pulse statistics the mean and the bin edges are found anew each time.

*Verdicts.* Each claim has a criterion. For a fitted value it is a tolerance round the paper's number
(@fitted), and for a statement in words it is a range for a quantity that we chose (@qualitative).
#prose(notes.rule) We also apply each qualitative criterion to a _null_: data without the effect, such as shuffled pulses
or an undriven cloud. A criterion that its null passed would show nothing. @counts has the counts. Several claims rest
on one measurement, so the counts are a summary and no score. #prose(notes.robust_rule) A dagger in the tables marks a
verdict that is not.

#figure(scoreboard, caption: [The verdicts, under the exact reading.]) <counts>

= What holds

*Correlations drive the spreading* (@spreading). With its pulses in random order, the cloud at $theta = 0$ is narrower
by a factor of #ours("shuffling_lowers_zero").#agrees("shuffling_lowers_zero")#robust("shuffling_lowers_zero") Under
driving the growth is faster than diffusion: $S_Q^2$ rises as $t$ to the power #number("spreading_exponent").#agrees("superdiffusive")#robust("superdiffusive")
Our criterion for this first ended at 2, which was a mistake, since a
diffusing energy allows 3. The power is no mark of the driving, as an undriven cloud gives #on-check("superdiffusive").
#agrees("superdiffusive", of: "check") The mean energy grows too.#agrees("energy_grows")#robust("energy_grows")

*Driving widens the cloud, mostly by moving its orbits.* At the end of the run, the driven cloud's $S_Q$ is
#ours("driven_fastest") times the larger of the two frozen ones, and the gain from correlations is
#ours("driving_enhances_correlation") times the frozen one.#agrees("driven_fastest", "driving_enhances_correlation") So the
paper's main result holds by its own measure, and does so from the long run too.
#agrees("driven_fastest", "driving_enhances_correlation", of: "other") But it is not robust (@depends). By the variance,
the ratio of the gains is #under("variance", "driving_enhances_correlation") in the cloud, and
#under("other_variance", "driving_enhances_correlation") from the long run, where driving _weakens_ the correlations.
#differs("driving_enhances_correlation", of: "variance")#differs("driving_enhances_correlation", of: "other_variance")
#number("weakening", shown: false) The variance weighs the few orbits that stay trapped throughout, and the quartiles ignore them. As a control we drove each
ensemble, and then ran it as long again, both driven and frozen. The ratio of the two $S_Q$ is only
#number("frozen_after_cloud") for the cloud, and #number("frozen_after_long_run") for the long run. Most of the excess
therefore comes from where the driving has put the orbits, and outlasts it.

#figure(dependent-claims, caption: [
  The statements whose verdict depends on the ensemble or on the width. Green agrees, red differs, and yellow is inconclusive.
]) <depends>

#picture("fig04_spreading", "Our version of Fig. 4", width: 88%) <spreading>

*Red is sticky, and driving makes blue sticky.* Red pulses start at the edge of the sea, and blue ones well inside it.
#agrees("red_is_peripheral") Red stretches make the ∞-shaped loops that the paper describes: such moves are
#ours("red_loops") times as common in the reddest tenth of the stretches as in the bluest.
#agrees("red_loops")#robust("red_loops", "red_is_peripheral") A red pulse is #ours("stays_red_driven") times as likely as
chance to be followed by another under driving. Frozen, the factor is #ours("stays_red_frozen") in the long run, but
#under("other", "stays_red_frozen") in the cloud, which has not reached the deepest sticky layers.
#agrees("stays_red_frozen", "stays_red_driven")#differs("stays_red_frozen", of: "other") For blue under driving the factor is #ours("stays_blue_driven").
#agrees("stays_blue_driven") This last figure needs care. Pulses are bluer at some phases of the cycle, and that clock
alone, with no memory, gives #on-check("stays_blue_driven").#agrees("stays_blue_driven", of: "check") Yet if each pulse
is ranked only among those of its own phase, the factor is still #ours("blue_stretches").#agrees("blue_stretches") So
the paper's surprise, stickiness in the middle of the driven sea, is real.

*The bins are no Markov chain, and the minimal model falls short.* Ten pulses after a red one, the chance of red is
#number("frozen_red_after_ten") in the frozen sea and #number("driven_red_after_ten") under driving. The frozen sea's
matrix of transitions between bins would give #number("markov_red_after_ten"), which is mere chance. The minimal model
describes the driven red survival well (@survival).#agrees("model_fits_survival") But the measured $c_s$ is
#ours("model_short_frozen_0") times the model's when frozen, and #ours("model_short_kepler") times when driven
(@variance).#agrees("model_short_frozen_0", "model_short_kepler") We confirm the authors' own negative result.

#picture("fig09_survival", "Our version of Fig. 9", width: 88%) <survival>

*The theory holds.* The closed forms for $S$ and $c_s$ agree with direct sums over random chains, and the paper's values
of $S$ follow from its other parameters.
#agrees("stickiness_formula", "correlation_formula_one", "correlation_formula_two", "table_is_consistent") We also
simulated the billiard with a piston and a barrier that the paper sketches in Fig. 11. Extrapolated to a slow piston,
one cycle multiplies the energy by #ours("alpha_cycle") and the reversed cycle by #ours("alpha_reversed"), against the
predicted $10\/9$ and $9\/8$.#agrees("alpha_cycle", "alpha_reversed") We read four places otherwise than they are
printed. None of them affects a conclusion.
#differs("alpha_as_printed", "heat_matches_alpha")#agrees("alpha_as_product", "heat_with_variance")

#list(..notes.misprints.map(prose))

= What does not hold, and why

@fitted sets our values beside those of Appendix D. We repeated it with other sections, other definitions of a pulse,
other run lengths and a tighter integrator, one change at a time. #prose(notes.protocols) #prose(notes.weak)

#figure(appendix-d, placement: auto, caption: [
  Appendix D. The exact reading has its 95% interval. The sampled reading of @grid is fitted to the paper; it has the
  median and quartiles of #config.reconstruction.draws fresh samples of #grouped(config.reconstruction.pulses) pulses.
  The last column names the least change to the exact reading that brings that median inside the tolerance.
]) <fitted>

*Frozen red survival has no tail.* We find $S$ = #ours("D_frozen_0_red_S") where the paper has
#theirs("D_frozen_0_red_S"), and no trap fits.
#differs("D_frozen_0_red_S", "D_frozen_0_red_R_s", "naive_fails_frozen_red", "model_fits_frozen_survival")#judged("undefined", "D_frozen_0_red_Q_s")
The orbits do stick, and their stretches are redder than chance.#agrees("red_stretches") But a sticky orbit circles a
chain of islands, and only some of the pulses in each round are red (@alternation). Two pulses after a red one, the
chance of red is #number("red_after_two"), but one pulse after it is only #ours("D_frozen_0_red_P_s"), as in the paper.#agrees("D_frozen_0_red_P_s") On our section,
unbroken runs of red miss the stickiness altogether. That is also why a model of those runs cannot give $c_s$.

#picture("mismatch_alternation", "How red pulses alternate") <alternation>

*The values depend on the run.* In samples of the paper's size, the frozen red $P_s$ has a median and central 95% of
#number("red_P_s_in_small_samples"). Nor does $c_s$ level off within our runs (@variance). The paper has
#theirs("D_frozen_0_c_s_measured") frozen and #theirs("D_kepler_c_s_measured") driven. By its own definition, the slopes
of Fig. 4, we find #ours("c_s_slope_frozen") and #ours("c_s_slope_kepler"). That is the paper's order; the driven value
agrees, and the frozen one is at the edge of the tolerance.#agrees("c_s_slope_kepler")#judged("inconclusive", "c_s_slope_frozen")
We added these two claims after we had seen their values, and they depend on the fitted range: the driven one is
#number("slope_of_the_first_half") over the first half of the run, and #number("slope_of_the_second_half") over the second.
The digitised variance at $tau = #config.statistics.tau$ gives #ours("D_frozen_0_c_s_measured") and
#ours("D_kepler_c_s_measured") instead,#differs("D_frozen_0_c_s_measured", "D_kepler_c_s_measured") but
#number("c_s_of_the_frozen_cloud") for the short frozen cloud, and #number("c_s_of_the_long_driven_run") over
#config.sensitivity.cycles.last() driven cycles.#exceeds("c_s_of_the_long_driven_run", "c_s_of_the_frozen_cloud") The driven blue tail is likewise too weak in our run,
with $R_s$ = #ours("D_kepler_blue_R_s") against #theirs("D_kepler_blue_R_s"), and grows to
#number("blue_R_s_of_the_long_driven_run") in the longer one.#differs("D_kepler_blue_R_s", "naive_fails_kepler_blue")
A driven cloud has no steady state, so such values describe a protocol as much as the system.

#picture("fig10_variance", "Our version of Fig. 10", width: 88%) <variance>

*The directionality hangs on a convention.* A pulse lasts a while, and must be assigned to the forward or the backward
half of the cycle by one instant (@direction). By its middle, the backward pulses' distribution departs from that of all by at most
#ours("directionality_is_weak"), with no one sign.#differs("backward_is_bluer", "directionality_is_weak") By its start
it departs by #on-check("directionality_is_weak"), with the sign and size that the paper reports.
#agrees("backward_is_bluer", "directionality_is_weak", of: "check") A signal that is the same backward in time would do
that too. So this test does not show a direction, although a cycle set against its reverse does (@added).

#picture("fig13_direction", "Our version of Fig. 13", width: 88%) <direction>

*The driven cloud enters regular places.* Where the frozen system is regular at every $theta$, the cloud has
#ours("islands_unpenetrated") of its density in the sea.#differs("islands_unpenetrated") Our criterion is strict here,
since those places include much of what the paper calls the swamp. Close to the stars the share is
#on-check("islands_unpenetrated"), and the criterion is met.#agrees("islands_unpenetrated", of: "check")

*The swamp is no barrier.* The paper says that the regions which only the driving makes chaotic lie as a barrier, in some
sense, between the sea and its sticky periphery. We call an orbit _trapped_ if, frozen at $theta = 0$, it keeps returning
to $x = 0$ at a steady beat. An orbit of the open sea is #number("entering_from_the_cloud") times as likely to end trapped
when driven as when frozen, and #number("entering_from_the_long_run") times with starts from the long run. So driving
speeds up the passage. A barrier in a weaker sense is not excluded.

= How the paper's values can arise <grid>

Suppose that an orbit is known only at equal time steps, as a solver's output usually is. Two things then change
(@mechanism). In a tight swing round a star, $y$ changes sign twice between two samples, so a crossing is missed and
two pulses merge. That gives the frozen red survival its tail. And the sum of the samples of a singular $f$ is not its
integral. That adds noise, which raises the digitising factor.
#recovered-by("θ = 0, red S", "missed crossings")#recovered-by("θ = 0, digitising factor", "summed areas")

#picture("reconstruction_mechanism", "The sampled reading") <mechanism>

We ranked #search.readings readings by how many of the paper's #results.appendix.len() values a sample of its size gives
within our tolerances, each at its best run lengths. The best has #prose(notes.reading).
#given(search.is_chosen, "the search's best reading is not the one in the config") It typically gives
#search.best_sampled values, and the best exact reading #search.best_exact.
#given(search.best_sampled > search.best_exact, "the text needs a sampled reading to do better than an exact one")
@fitted has its values on fresh orbits.

*This is a fit to the paper, and no finding about what the authors did.* Far more readings were tried before this
search was set up. To learn what the count is worth, we ran the same search on decoy tables of known origin. It finds a
sampled decoy's own reading only #percent(search.decoys.sampled.found) of the time, so the count does not identify a
reading.#given(search.decoys.sampled.found < 0.8, "the text needs the search to miss many decoys' readings") A true
reading typically gives #search.decoys.sampled.within_true of its decoy's values, so ours is probably not the authors'.
#given(search.decoys.sampled.within_true > search.best_sampled, "the text needs a true reading to do better than ours")
On the other hand, exact readings do as badly as here on #percent(search.exact_as_poor) of the tables that an exact
reading made. So Appendix D is very unlikely to come from our exact reading, at any of the run lengths that we tried.
#given(search.exact_as_poor < 0.05, "the text needs exact readings to do better on their own decoys")

= What we add <added>

These experiments are our own, and none of them counts toward the verdicts.

*The orbits that stick.* Where an orbit circles a chain of islands for long, we find the stable periodic orbit at their
centre by Newton's method. One of them is a figure of eight. The share of the red pulses that are near it depends on the
run's length: it is #number("cloud_red_near_eight") in the cloud, and #number("red_near_eight") in the long run. There a
share of #number("red_near_five") is near an orbit with five crossings, which also swings round each star in turn.

*A Markov model that works.* The paper's bins are the wrong states, and cells of the section are the right ones. Following
Ulam, we cut the section into a grid, count the transitions between its cells, and give each cell its mean digitised
pulse. We fixed the rule at the paper's energy: a cell has 16 crossings on average, and a transition spans 25 pulses. We
then applied it at four more energies, each time counting on half of the orbits and testing on the rest (@transfer). Up
to $tau = 1000$ the chain gives at worst #number("transfer_to_1000") of the measured $c_s$. At ten times that lag it gives
as little as #number("transfer_to_10000"), and it still rises with the resolution: the deepest traps are finer than a
cell. The report also has a renewal model of the trapping times. That is a decomposition of $c_s$ and no prediction, since
its input is measured out to the same lags.

#picture("beyond_transfer", "The transfer matrix") <transfer>

*The spreading levels off in the slow limit.* We slowed $theta$ itself, and drove starts from the long run through one cycle (@limit).
In units of $10^(-3) E^2$, the mean square change of energy is #number("square_at_the_papers_rate") at the paper's rate,
#number("square_at_1024") at a rate of 1/1024, and #number("square_at_4096") at 1/4096. Linear response would have it fall
in proportion to the rate, as it does in the billiard's modulation; on an island it falls faster still. The orbits that
are trapped at the start or at the end are a share of #number("carriers") of all, and carry #number("carried") of it. Those
that the sea's islands capture on the way back gain energy, and those that they release lose it on average.
#number("captured_gain", shown: false)#number("released_gain", shown: false)

The paper closes by saying that stickiness, and not such a zero-order effect, sets the rate of spreading. But the plateau
is #number("plateau_over_the_papers_rate") times the whole spreading in a cycle at the paper's rate. So the zero-order
effect is not small, and the spreading is not its sum with a term proportional to the rate, as Sec. VIII has it. Nor are
the two rivals: at the paper's rate the trapped orbits carry #number("carried_at_the_papers_rate") of the spreading too.

#picture("beyond_slow_limit", "The slow limit") <limit>

*Capture explains part of it.* In the theory of Gelfreich, Rom-Kedar and Turaev [2], a growing island captures chaotic
orbits, which then keep their actions. We applied it to the largest island, that of an oval round both stars, using frozen
orbits alone. For starts in the open sea it gives a mean square of #number("theory_square"), against a measured
#number("open_sea_square"). It has the sign of the mean gain, but not the size
of the largest gains, and it moves with our definition of the island's edge. One effect it does explain. The oval meets a
bifurcation near $theta$ = #number("bifurcation")$pi$, and a slow cycle leaves many of its orbits on a figure of eight.
Equal actions then give a jump of #number("predicted_jump") in $E\/|E|$; the measured median and range are
#number("measured_jump").

*The effect of a cycle's sense depends on the start.* Kepler driving is its own reverse, so we drove orbits round the
asymmetric cycle of Fig. 12, in both senses. The forward gain per cycle less the reversed one is
#number("reversal_gain") for the cloud after ten cycles, and #number("reversal_null_gain") for two clouds under Kepler
driving. After three cycles it is #number("reversal_early_gain") for the cloud, but #number("reversal_shell_gain") for a
start that fills the energy surface. These brackets hold over all cycles at once. Under Kepler driving, half of the
cloud has escaped after #number("half_life") cycles.

= Limits

- *The protocol is ours.* A value that differs shows that the paper's text does not fix it, and not that the authors
  erred. We did not have their code or data, and we worked from the arXiv text without its pictures.
- *Agreement is not a blind test.* The protocol, the tolerances and the qualitative criteria were set with knowledge of
  the data. The nulls guard against criteria that are too easy, but not against that.
- *Nothing has converged in time.* The frozen sea takes very long to fill, the driven cloud drifts and evaporates, and $c_s$
  still grows with $tau$. Our intervals cover the scatter between orbits, and not the choice of run length.
- *A plateau is no proof of a limit.* The sticky layers leak slowly, so at still lower rates the gain may change again.
- *One system.* All verdicts are for the paper's parameters and energy.

= Conclusion

Much of the paper's physics replicates in every ensemble. The spreading in this mixed phase space comes from long-lived
correlation between pulses, and a Markov model of the runs cannot account for it, though one of the section's cells can.
#agrees("model_short_frozen_0", "model_short_kepler")#robust("model_short_frozen_0", "model_short_kepler") That driving
speeds up the spreading holds for the paper's measure of width, and mostly reflects where it moves the orbits. Most of the
fitted values are not confirmed.
#given(results.kinds.first().agrees < results.appendix.len() / 2, "the text needs most fitted values not to agree")
They depend on the section, on the length of the run and on the time step at which an orbit is read. Those who take up
Poincaré sequencing should state all three, with the ensemble and the measure of width.

*Reproducing this article.* In a checkout of hillseq, `envs/run snakemake article` runs every simulation and typesets
this text from the resulting tables. The build fails if a sentence rests on a verdict that has turned. The report that
`envs/run snakemake` writes has our version of every figure of the paper, and the manual has the details of each
estimator.

#heading(numbering: none)[References]

[1] Y. Winsten and D. Cohen, _Stochastic modelling of spreading and dissipation in mixed-chaotic system that are driven
quasi-statically_, Phys. Rev. E 105, 054113 (2022); #link("https://arxiv.org/abs/2112.11694")[arXiv:2112.11694].

[2] V. Gelfreich, V. Rom-Kedar and D. Turaev, _Oscillating mushrooms: adiabatic theory for a non-ergodic system_;
#link("https://arxiv.org/abs/1305.2624")[arXiv:1305.2624].

#v(1em)
#show figure.where(kind: table): set block(breakable: true)
#figure(qualitative-claims, caption: [
  Every qualitative statement that we test, with the same measure on its null. $P_0$ is the share of one bin.
]) <qualitative>
