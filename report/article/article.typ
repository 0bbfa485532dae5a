// The text. It holds no measured number: those come from the tables, through results.typ. A sentence that rests
// on a result ends in a guard (agrees, differs, given), or quotes a `number` that has its own.

#import "layout.typ": *
#import "references.typ": cites, references
#import "results.typ": *

#show: article.with(abstract: [
  Winsten and Cohen introduced _Poincaré sequencing_, which turns a chaotic orbit into a sequence of pulses, and used it to link
  the spreading of energy in a slowly driven three-body problem to stickiness in phase space. We found no code for it, so we rebuilt
  every figure and fitted value from the text. Long-lived correlations between pulses dominate the spreading, and the paper's Markov
  model cannot account for them; both findings survive every change of ensemble that we tried. Of #statements.total qualitative
  statements, #statements.agrees hold. The main one, that driving speeds up the spreading, holds over #config.cloud.cycles cycles for the paper's measure of width,
  but reverses for the standard deviation of a sea that is evenly filled. Of the #fitted-values.total fitted values, #fitted-values.agrees agree with
  ours, #fitted-values.differs differ, and #(fitted-values.inconclusive + fitted-values.undefined) are undecided. With run lengths that we fit to the paper, the
  median sample of its size gives #search.best_exact of them, and #search.best_sampled if the orbits are also read at a fitted time step. We add two
  results. The spreading levels off as the driving slows, and frozen orbits predict that level to within a third. And in the frozen, evenly filled sea, a Markov chain between cells of the
  section gives the spreading over a thousand pulses, although a plain power law is not far behind.
  #given(search.best_sampled > fitted-values.total / 2, "the abstract needs a fixed step to give most values")
])

= Introduction

When a fully chaotic system is driven slowly, the phase-space volume inside its energy surface is an adiabatic invariant, and its
energy diffuses about the adiabatic value. In the theory of Ott and Wilkinson, reviewed in #cites("barnett"), linear response gives
the diffusion coefficient, and the spreading in one cycle vanishes in proportion to the rate of driving.

Most systems are not fully chaotic. Regular islands lie in the chaotic sea, and they change this picture in two ways. First, an
orbit that comes near an island _sticks_ to it, so that correlations decay slowly #cites("karney"). Meiss and Ott described this by a
Markov tree of ever finer layers round the islands #cites("meiss", "alus"). Second, driving makes the islands grow and shrink.
Orbits then cross their borders, where adiabatic invariants jump, as Neishtadt showed for one degree of freedom #cites("neishtadt"). With
two frequencies they pass through resonances as well #cites("okunev"). Gelfreich, Rom-Kedar and Turaev found that such capture and release heats a
billiard however slowly it is driven #cites("gelfreich"), and Batistić described this by transitions between the invariant components of the frozen
billiards #cites("batistic"). The same heating is expected in any system that is not ergodic #cites("pereira"). It brings slow and fast degrees of
freedom to equilibrium #cites("shah"), and makes a slow sweep of an isolated system irreversible #cites("buerkle").

Winsten and Cohen #cites("winsten") ask which of these effects governs a smooth and generic system, and propose a way to find out
from one signal. Their method needs no map of the islands, so it could serve widely, and that is why we replicate it. Below,
“Fig.”, “Sec.” and “Appendix” refer to their paper; our own figures have letters.

= The paper

*The system.* A test particle moves in the plane of two stars of equal mass, which circle each other with eccentricity
$epsilon$. The frame turns and stretches with the stars, so that they rest at $x = plus.minus 1\/2$, and their angle $theta$ serves
as the time $t$. With $bold(r)_perp = (-y, x)$, and $r_1$ and $r_2$ the distances to the stars,

$ H = 1/2 (bold(p) - bold(r)_perp)^2 + K(theta) f(bold(r)), quad K = 1/(1 + epsilon cos theta), quad
  f = - g/(2 g_epsilon) (1/r_1 + 1/r_2) - r^2/2, $

where $g_epsilon = (1 - epsilon^2)^(-3\/4)$. The paper takes $g = #config.system.g$, $epsilon = #config.system.eps$ and the
energy $E = #config.energy$. This is not a self-gravitating binary, for which $g$ would equal $g_epsilon approx 1$. The stars pull the
particle far more strongly than their own orbit implies, as charges might, and that is what makes the driving slow.

The system is _driven_ if $theta$ advances, and _frozen_ if $theta$ is held. Since $dot(E) = dot(K) f$, the energy spreads as the
_signal_ $f$ fluctuates. The integral $Q = integral f dif t$ exists for a frozen system too, so the two can be compared. The widths
$S_E$ and $S_Q$ are the interquartile ranges of $E$ and $Q$ in a cloud of orbits.

*Poincaré sequencing.* Cut an orbit at each crossing of a Poincaré section, and integrate the signal over each piece. This gives a
sequence of _pulses_ $F_j$; a pulse's _height_ is $F_j$ over its duration. Sort the pulses into #config.statistics.bins bins of equal
count, and call the largest _red_ and the smallest _blue_. The two colours come from different parts of the sea (@sea). The survival
probability $cal(P)(tau)$ is the fraction of a colour's pulses that are followed by at least $tau$ more of that colour. Its first
step is $P_s = cal(P)(1)$, and its sum $S$ measures the stickiness. The paper's _minimal model_ is a Markov chain in which each colour
hides a trap of relative size $R_s$, which is left with probability $Q_s$ at each pulse. Then

$ S = sum_(tau = 0)^infinity cal(P)(tau) = 1/(1 - P_s) + R_s/(1 + R_s) 1/Q_s. $ <stickiness>

The _correlation factor_ says how much faster $Q$ spreads than it would with independent pulses:

$ c_s (tau) = ("Var"(F_1 + dots + F_tau))/(tau "Var"(F_1)). $

For the comparison with the model, each pulse is first _digitised_: it is replaced by the mean of the red, the blue or the
remaining pulses, which lowers the variance by the _digitising factor_. Sec. VI also defines $c_s$ without digitising, as the slope of
$S_Q^2$ against time over the slope for shuffled pulses. We measure both.

*The claims.* Driving strengthens the correlations, and so spreads $Q$ faster than the frozen system does at either extreme of the
stars' distance. Red is sticky, and under driving blue is too. The minimal model reproduces the survival, but falls far short
of the measured $c_s$, as the authors themselves stress. Pulses differ slightly between the half cycles in which the stars part and
approach. Finally, stickiness matters more for the spreading than the _zero-order_ dissipation that survives in the slow limit.

#picture("fig06_pulse_map", "Our version of Fig. 6") <sea>

= Methods

The paper names no section, integrator, ensemble size or run length, so all of these are our choices. We fixed them, and the
tolerances below, after exploratory runs.

*Orbits.* Orbits in the sea pass arbitrarily near the stars. We do not soften the force, but integrate in Thiele–Burrau
coordinates, in which both collisions are smooth #cites("szebehely"). The integrator is a Taylor method #cites("jorba") with an error of
#scientific(config.integrator.tolerance) per step, and finds each crossing as a root of the step's polynomials #cites("biscani"). We test
it against orbits computed in quadruple precision, and against published periodic orbits. Finite-time Lyapunov exponents
#cites("benettin") tell the sea from the islands. The code rests on Numba, NumPy, SciPy, Matplotlib and Snakemake
#cites("numba", "numpy", "scipy", "matplotlib", "snakemake").

*Pulses.* Our section is $y = 0$, crossed upward at the times $t_j$, and a pulse is
#given(config.protocol.section == "y_up" and config.protocol.pulse == "area", "the text describes the default protocol")

$ F_j = - integral_(t_j)^(t_(j+1)) (f - chevron.l f chevron.r) dif t. $

We remove the mean because the paper's model expects that. The sign gives positive pulses to the looping orbits that the paper calls red.

*Two ensembles.* The _cloud_ has #grouped(config.cloud.size) orbits that start close together in the sea. They run frozen for
#grouped(config.cloud.transient) time units, and are then recorded for #config.cloud.cycles cycles: driven, frozen at $theta = 0$, or frozen
at $theta = pi$. The sticky layers fill very slowly, so we also use a _long run_, in which #grouped(config.sea.size) frozen orbits are
recorded for #grouped(config.sea.duration) time units after a transient of #grouped(config.sea.transient). To drive the long run, we start a
cloud from its states. The driven values of Appendix D come from the cloud, with #number("driven_pulses") pulses, and the frozen ones from
the long run, with #number("sea_pulses"). The paper's one stated sample has #grouped(results.paper_pulses).

*Estimates.* We match $P_s$ and $S$ exactly, fit $Q_s$ to the tail of $cal(P)(tau)$, and take $R_s$ from @stickiness. We read $c_s$ at
$tau = #config.statistics.tau$. Brackets are 95% intervals, from a jackknife or a bootstrap over whole orbits #cites("efron").

*Verdicts.* Each claim has a criterion: a tolerance round a fitted value (@fitted), or a range for a quantity that we chose to express
a statement (@qualitative). #prose(notes.rule) We apply each qualitative criterion also to surrogate data #cites("theiler") or a control,
such as shuffled pulses or an undriven cloud, which should fail it. A verdict is _robust_ if it is the same in both ensembles, and with
the standard deviation in place of the interquartile range. It is _contradicted_ if one of those gives its opposite. @counts has the counts. Several claims rest on one measurement, so the
counts are a summary and not a score.

#figure(scoreboard, placement: auto, caption: [
  The verdicts. Of the qualitative statements that agree, #statements.untried cannot be tested for robustness.
]) <counts>

= What replicates robustly

*Correlations dominate the spreading* (@spreading). Shuffling the pulses narrows the cloud at $theta = 0$ by a factor of
#ours("shuffling_lowers_zero").#agrees("shuffling_lowers_zero")#robust("shuffling_lowers_zero") Under driving, $S_Q^2$ grows as $t$ to the
power #number("spreading_exponent"), where diffusion would give 1.#agrees("superdiffusive")#robust("superdiffusive") This super-diffusion is no
mark of the driving, since a frozen cloud has the power #on-check("superdiffusive").#agrees("superdiffusive", of: "check") Driving also raises
the mean energy.#agrees("energy_grows")#robust("energy_grows")

#picture("fig04_spreading", "Our version of Fig. 4") <spreading>

*Red pulses come from the edge of the sea, and driving makes both colours sticky.* Red pulses start nearer to the islands than blue
ones.#agrees("red_is_peripheral") Red stretches make the ∞-shaped loops that the paper describes: such loops are #ours("red_loops") times
as common in the reddest tenth of the stretches as in the bluest.#agrees("red_loops")#robust("red_loops", "red_is_peripheral") Under driving,
red follows red #ours("stays_red_driven") times as often as among independent pulses, and blue follows blue #ours("stays_blue_driven") times
as often.#agrees("stays_red_driven", "stays_blue_driven")#robust("stays_red_driven", "stays_blue_driven") These factors alone show no memory, because
pulses depend on the phase of the cycle: shuffled within each phase, they give #on-check("stays_red_driven") for red and
#on-check("stays_blue_driven") for blue.#agrees("stays_red_driven", "stays_blue_driven", of: "check") The shuffle can exceed the data, since without driving
a blue pulse is followed by blue less often than at random.#number("blue_avoids_blue", shown: false) If instead each pulse is ranked only among
those of its own phase, the blue factor is #ours("blue_stretches").#agrees("blue_stretches")#robust("blue_stretches") So the paper's
surprise, blue stretches in the driven sea, is real. But nearly half of that excess is drift in energy: among the pulses of one phase and one energy, the
factor is #on-check("blue_stretches"), which is above 1 and short of our criterion.#number("blue_within_energy", shown: false)#differs("blue_stretches", of: "check")

*The driven cloud fills a swamp, and spares the stars' islands.* The paper calls _swamp_ the places that are regular when frozen and chaotic under
driving, and the cloud does reach them.#agrees("swamp") In the regular places close to the stars, its density is only #ours("islands_unpenetrated") times that in the
sea.#agrees("islands_unpenetrated")#robust("swamp", "islands_unpenetrated") Over all places that are regular when frozen, the swamp included, it is #on-check("islands_unpenetrated") times, and a
longer run creeps closer to the stars.#differs("islands_unpenetrated", of: "check") The paper also calls the swamp a barrier, “in some sense”, between the sea and its sticky
periphery. We could test only one sense. An orbit is _trapped_ if, frozen at $theta = 0$, it keeps returning to $x = 0$ at a steady beat. An orbit of the
open sea is #number("entering_from_the_cloud") times as likely to end trapped when driven as when frozen, and #number("entering_from_the_long_run") times in the
long run. So the swamp does not slow the net exchange, which need not be what the authors meant.

*The minimal model falls far short of the spreading.* The bins fail the Chapman–Kolmogorov test #cites("prinz"). Ten pulses after a
red one, the probability of red is #number("frozen_red_after_ten") frozen and #number("driven_red_after_ten") driven, whereas a Markov chain
between the frozen bins gives #number("markov_red_after_ten"). The minimal model describes the driven red survival well
(@survival).#agrees("model_fits_survival") But the measured $c_s$ is #ours("model_short_frozen_0") times the model's when frozen, and
#ours("model_short_kepler") times when driven (@variance).#agrees("model_short_frozen_0", "model_short_kepler")#robust("model_short_frozen_0", "model_short_kepler")
We confirm the authors' own negative result.

#picture("fig09_survival", "Our version of Fig. 9") <survival>

*The formulas are right, apart from four slips.* The closed forms for $S$ and $c_s$ agree with direct sums over random chains, and the paper's values of $S$ follow
from its other parameters.#agrees("stickiness_formula", "correlation_formula_one", "correlation_formula_two", "table_is_consistent") We also
simulated the billiard with a piston and a barrier that Fig. 11 sketches. Extrapolated to a slow piston, one cycle multiplies the
energy by $alpha$ = #ours("alpha_cycle") and the reversed cycle by #ours("alpha_reversed"), against the predicted $10\/9$ and
$9\/8$.#agrees("alpha_cycle", "alpha_reversed") No conclusion rests on the slips. In Appendix E, $alpha$ is a
product over the steps and not a sum, and for short strokes $chevron.l Q chevron.r_0$ supplies only half of $alpha - 1$; the variance
term of Sec. VIII supplies the rest.#differs("alpha_as_printed", "heat_matches_alpha")#agrees("alpha_as_product", "heat_with_variance")
In Appendix B the angular momentum should read $x p_y - y p_x$. In Appendix C the slowness is $epsilon g_epsilon \/ sqrt(g)$, because the
particle's speed grows as $sqrt(g)$.

= What depends on the protocol

Several results, the main one among them, change with a choice that the paper leaves open. @depends gathers them.

#figure(placement: auto, dependent-claims(
  table.cell(rowspan: 2)[Under driving, $c_s$ by the slopes of Fig. 4], table.cell(rowspan: 2, ours("c_s_slope_kepler")),
  [fit the first half of the run], number("slope_of_the_first_half"), [fit the second half], number("slope_of_the_second_half"),
  [At $theta = 0$, measured $c_s$], ours("D_frozen_0_c_s_measured"), [cloud], number("c_s_of_the_frozen_cloud"),
  [Under driving, measured $c_s$], ours("D_kepler_c_s_measured"), [#config.sensitivity.cycles.last() cycles], number("c_s_of_the_long_driven_run"),
  [Under driving, blue $R_s$], ours("D_kepler_blue_R_s"), [#config.sensitivity.cycles.last() cycles], number("blue_R_s_of_the_long_driven_run"),
  [At $theta = 0$, red $P_s$], ours("D_frozen_0_red_P_s"), [the paper's sample size], number("red_P_s_in_small_samples"),
  [Largest departure in Fig. 13], ours("directionality_is_weak"), [time a pulse by its start], on-check("directionality_is_weak"),
), caption: [
  Results that depend on the protocol. The upper part has every verdict that is not robust: ✓ agrees, ✗ differs and ? is
  inconclusive. @qualitative says what is measured for each statement. For the paper's sample size, the bracket holds 95% of the samples.
]) <depends>

*Whether driving widens the cloud depends on the measure of width and on the ensemble.* After #config.cloud.cycles cycles, the driven $S_Q$ is
#ours("driven_fastest") times the larger frozen one. The factor by which correlations raise $S_Q^2$ is #ours("driving_enhances_correlation") times
as large as at $theta = 0$.#agrees("driven_fastest", "driving_enhances_correlation") So the paper's main result holds by its own definition, and in both
ensembles.#agrees("driven_fastest", "driving_enhances_correlation", of: "other") After one cycle it holds only in the cloud, since in the long run the
ratio of the widths is then #cell("driven_fastest_early", "other_shown").#agrees("driven_fastest_early")#differs("driven_fastest_early", of: "other")
By the standard deviation, driving does not strengthen the
correlations in the cloud, and in the long run it weakens them, so that the frozen cloud is the wider one.
#differs("driving_enhances_correlation", of: "variance")#differs("driving_enhances_correlation", "driven_fastest", of: "other_variance")#number("weakening", shown: false)
The variance weighs the few orbits that stay trapped throughout, which the quartiles ignore.

As a control, we drove each ensemble and then continued it for as long again, once driven and once frozen. The ratio of the two
$S_Q$ is only #number("frozen_after_cloud") for the cloud, and #number("frozen_after_long_run") for the long run. Most of the excess
therefore comes from where the driving has put the orbits, and outlasts the driving.

*The correlation factor has no single value.* It does not level off within our runs (@variance). The paper has
#theirs("D_frozen_0_c_s_measured") frozen and #theirs("D_kepler_c_s_measured") driven. By the slopes of Fig. 4 we find
#ours("c_s_slope_frozen") and #ours("c_s_slope_kepler"), so the driven value is the larger, as in the paper.#agrees("c_s_slope_kepler")#judged("inconclusive", "c_s_slope_frozen")
We added this comparison after seeing its values, and they depend on the range that is fitted. The digitised pulses give the opposite
order, unless the frozen run is short and the driven one long.
#differs("D_frozen_0_c_s_measured", "D_kepler_c_s_measured")#exceeds("c_s_of_the_long_driven_run", "c_s_of_the_frozen_cloud") A longer driven run
also gives blue survival the tail that ours lacks.#differs("D_kepler_blue_R_s", "naive_fails_kepler_blue") A driven cloud has no steady
state, so such values describe a protocol as much as the system. In the frozen system, red is sticky only in the long run, because
the cloud has not reached the deepest layers.#agrees("stays_red_frozen")#differs("stays_red_frozen", of: "other")

#picture("fig10_variance", "Our version of Fig. 10") <variance>

*The directionality hangs on a convention.* A pulse lasts a while, and must be assigned to the forward or the backward half of the
cycle by one instant. By its middle, the backward pulses hardly differ from the rest, and with no one
sign.#differs("backward_is_bluer", "directionality_is_weak") By its start, small pulses are a few percent more frequent among them, as
the paper's text says; we have not seen its Fig. 13.#agrees("backward_is_bluer", "directionality_is_weak", of: "check") A signal that is symmetric in time would do that too, so our
version of this test shows no direction.

= What does not replicate

@fitted sets our values beside those of Appendix D. We repeated it with other sections, other definitions of a pulse, other run
lengths and a tighter integrator, one change at a time, and none gives the whole table.#given(results.matching_protocols == (), "the text needs no protocol to match")
Three of the agreements show little, since independent pulses also meet the tolerances for the frozen blue $P_s$, $R_s$ and $S$.
#agrees("D_frozen_0_blue_P_s", "D_frozen_0_blue_R_s", "D_frozen_0_blue_S", of: "null")

#figure(appendix-d, placement: auto, caption: [
  Appendix D. Only exact crossings give verdicts; a dagger marks one that is contradicted, and a star one that an alternative leaves undecided. The fixed-step sampling of @grid is fitted to the
  paper, and has the median and quartiles of #config.reconstruction.draws fresh samples of #grouped(config.reconstruction.pulses) pulses. The last
  column names the least change that brings this median within the tolerance.
]) <fitted>

*Frozen red survival has no tail.* We find $S$ = #ours("D_frozen_0_red_S") where the paper has #theirs("D_frozen_0_red_S"), and no trap fits.
#differs("D_frozen_0_red_S", "D_frozen_0_red_R_s", "naive_fails_frozen_red", "model_fits_frozen_survival")#judged("undefined", "D_frozen_0_red_Q_s")
The orbits do stick.#agrees("red_stretches") But a sticky orbit circles an island chain, and only some of the pulses in each round are red
(@alternation). The probability of red is #ours("D_frozen_0_red_P_s") one pulse after red, but #number("red_after_two") two pulses
after.#agrees("D_frozen_0_red_P_s") On our section, unbroken runs of red miss most of the stickiness, which is also why a model of those
runs cannot give $c_s$.

#picture("mismatch_alternation", "Red pulses alternate") <alternation>

== How the paper's values can arise <grid>

Suppose that an orbit is known only at equal time steps, as a solver's output usually is. In a tight swing round a star, $y$ then
changes sign twice between two samples, so a crossing is missed and two pulses merge. This gives the frozen red survival its tail.
Also, the sum of the samples of a singular $f$ is not its integral, and that noise raises the digitising factor.
#recovered-by("θ = 0, red S", "missed crossings")#recovered-by("θ = 0, digitising factor", "summed areas")

We ranked #search.readings ways of sampling by how many of the paper's values they reproduce in a sample of the paper's size. The best
has #prose(notes.sampling).#given(search.is_chosen, "the search's best sampling is not the one in the config") Its median sample reproduces
#search.best_sampled values. Exact crossings, with run lengths fitted in the same way, reproduce #search.best_exact.
#given(search.best_sampled > search.best_exact, "the text needs a fixed step to do better than exact crossings")

*This is a fit to the paper, and no finding about what the authors did.* Thousands of protocols were tried before this search was set
up. To learn what the count is worth, we ran the same search on synthetic tables whose sampling we know. It identifies a fixed-step
sampling only #percent(search.decoys.sampled.found) of the time.#given(search.decoys.sampled.found < 0.8, "the text needs the search to miss many samplings")
A true sampling typically reproduces #search.decoys.sampled.within_true of its own table's values, so ours is probably not the authors'.
#given(search.decoys.sampled.within_true > search.best_sampled, "the text needs a true sampling to do better than ours")
But exact crossings score as poorly as here on #calc.round(search.exact_as_poor * search.decoys.exact.tables) of the #search.decoys.exact.tables synthetic tables that were made with
exact crossings. So Appendix D is very unlikely to come from exact crossings of our section, at any run length that we tried. A time step is not the
only way out: if only the crossings within a window of $p_x$ are kept, as a plotted section might suggest, most of the values appear without one.
#given(search.exact_as_poor < 0.05, "the text needs exact crossings to do better on their own tables")

= Beyond the paper

These two experiments are our own, and do not count toward the verdicts. The project's report has further ones, on the sticky periodic
orbits, trapping times, reversed cycles and evaporation.

#picture("beyond_transfer", "The transfer matrix") <transfer>

*A Markov chain between cells of the section predicts the spreading of the frozen, evenly filled sea.* One bin of pulses mixes the open sea with
the sticky layers, so bins are poor Markov states. Following Ulam #cites("ulam", "frahm", "recurrences"), we instead cut the section into cells, count the
transitions between them, and give each cell its mean digitised pulse. A cell has 16 crossings on average, and a transition spans 25 pulses. We fixed this rule at
the paper's energy, knowing results at two others, and applied it at five energies in all. Each time we count on half of the long run's orbits and
test on the rest (@transfer). Up to $tau = 1000$ the chain gives at worst #number("transfer_to_1000") of the measured $c_s$. A baseline with no cells is not far
behind: the power law through $c_s (10)$ and $c_s (20)$ gives at worst #number("power_law_to_1000"). At ten times that
lag both fail, with #number("transfer_to_10000") and #number("power_law_to_10000"). The deepest traps are finer than a cell. The chain also knows only the layers
that its orbits have filled. Counted on the young cloud, it gives as little as #number("cloud_chain_to_1000") of the long run's $c_s$. We have not tested it under driving.

#picture("beyond_slow_limit", "The slow limit") <limit>

*The spreading levels off in the slow limit.* We slowed $theta$, and drove the long run (@limit). In units of
$10^(-3) E^2$, the first cycle's mean square change of energy is #number("square_at_the_papers_rate") at the paper's rate, #number("square_at_1024") at 1/1024
of it, and #number("square_at_4096") at 1/4096. Each cycle partly undoes the last, so later ones add only #number("growth_at_1024") at 1/1024. The paper
finds zero-order _dissipation_ unimportant, and at its rate the mean gain is indeed #number("mean_at_the_papers_rate"), in units of $10^(-3) |E|$, against #number("mean_at_1024") at 1/1024.
But the zero-order _spreading_ is #number("plateau_over_the_papers_rate") times that at the paper's rate by the mean square, and
#number("range_over_the_papers_rate") times by the interquartile range. So the variance is no sum of that and a term proportional to the rate, as in Sec. VIII.

*Frozen orbits predict the plateau.* Orbits that start or end trapped carry #number("carried") of it, and #number("carried_at_the_papers_rate") at the paper's rate. A trapped orbit's action
falls in steps as chains of resonances pass it. The median step is #number("step_over_chain") times the frozen chain's area (quartiles over several $g$), and vanishes
as a large $g$ closes the chains. So we chart each energy surface as a tree, from frozen orbits' time averages #cites("budisic"). Its branches, families of tori,
meet in seas and separatrices. An orbit's energy follows its mean force, and Liouville's theorem fixes the flux through every link. That gives
capture, release and the steps.

The predicted mean square, over the driven one at 1/1024, is #number("theory_hill") for the whole surface and #number("theory_long_run") for the long run,
whose later cycles are predicted to add #number("theory_growth").
For a double well coupled to an oscillator, at 1/32768, it is #number("theory_well"), and #number("theory_well_reversed") in reverse. We chose what counts as one sea with these
systems in view, so we committed three more predictions before driving them. Two hold: #number("blind_higher") at $E = -20$, and
#number("blind_other") for a Pullen–Edmonds oscillator, or #number("blind_other_reversed") in reverse. At $E = -26$ the theory gives only #number("blind_lower").
These intervals omit the predictions' own uncertainty, a quarter or more.

= Limits

- *The protocol is ours.* A value that differs shows that the paper's text does not fix it, and not that the authors erred. We worked
  from the arXiv text without its pictures, code or data, and have not contacted the authors.
- *Agreement is not a blind test.* We set the protocol and the criteria with knowledge of the data, and changed a few afterwards, as the
  manual lists. For example, we removed a ceiling of 2 on the power of $S_Q^2$, since a diffusing energy allows 3.
- *Nothing has converged in time.* The frozen sea fills slowly, the driven cloud drifts and evaporates, and $c_s$ still grows with $tau$.
  Our intervals cover the scatter between orbits, and not the choice of run length and transient, with which four qualitative verdicts change.
- *A plateau is no proof of a limit.* Sticky layers, which our prediction treats as closed, leak at lower rates.
- *One system.* All verdicts are for the paper's parameters and energy.

= Conclusion

The core of the paper's physics replicates. Spreading in this mixed phase space comes from long-lived correlations between pulses. A
Markov model of their runs cannot account for it, though in the frozen, evenly filled sea a Markov model of the section's cells can. That driving speeds up the spreading
holds for the paper's measure of width, and mostly reflects where the driving moves the orbits. Most of the fitted values are not
confirmed.#given(fitted-values.agrees < fitted-values.total / 2, "the text needs most fitted values not to agree") Those who take up
Poincaré sequencing should state their section, time step, run length, ensemble and measure of width, because its numbers depend on all five.

*Code and data.* hillseq is under the MIT licence. In a checkout, `envs/run snakemake article` runs every simulation and typesets this
text from the resulting tables; the build fails if a sentence rests on a verdict that has changed. `envs/run snakemake` writes the report,
with our version of every figure of the paper.

#place.flush()
#heading(numbering: none)[References]

#references

#v(1em)
#show figure.where(kind: table): set block(breakable: true)
#figure(qualitative-claims, caption: [
  Every qualitative statement that we test, with the same measure on surrogate or control data. $P_0$ is the fraction of the pulses in one
  bin. A dagger marks a verdict that is contradicted, and a star one that an alternative leaves undecided.
]) <qualitative>
