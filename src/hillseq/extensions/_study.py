"""Every ensemble of the workflow, by name. `snakemake --list-rules` describes each."""

from hillseq.configuration.model import Config
from hillseq.extensions.dissipation import clouds_at_larger_g, clouds_at_lower_rates
from hillseq.extensions.islands import short_runs
from hillseq.extensions.long_times import evaporating_clouds
from hillseq.extensions.reversal import cycle_clouds, cycle_shells
from hillseq.extensions.slow_limit import repeated_cycles, slow_cycles, slow_island_cycles
from hillseq.extensions.sweep import sweep_clouds
from hillseq.extensions.transfer import long_runs
from hillseq.extensions.trap_model import held_out_sea, model_clouds
from hillseq.replication.ensembles import Ensemble, PaperEnsembles


class Study(PaperEnsembles):
    """The ensembles of one config: the replication's, and those that each of our own questions adds."""

    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.frozen_0_held_out = held_out_sea(self)
        self.exact_held_out = self.frozen_0_held_out.read_exactly()
        self.exact_cloud = self.frozen_0_cloud.read_exactly()
        self.short_runs = short_runs(self)
        self.model_tests = model_clouds(self)
        self.senses = cycle_clouds(self)
        self.shell_senses = cycle_shells(self)
        self.slow_cycles = slow_cycles(self)
        self.repeated_cycles = repeated_cycles(self)
        self.slow_islands = slow_island_cycles(self)
        self.long_runs = long_runs(self)
        self.slowed = clouds_at_lower_rates(self)
        self.slower = clouds_at_larger_g(self)
        self.evaporating = evaporating_clouds(self)

    @property
    def ensembles(self) -> dict[str, Ensemble]:
        """The ensembles whose orbits are stored, by name: those of the default target and of `beyond`."""
        beyond = [*self.model_tests, self.exact_held_out, self.exact_cloud, *self.short_runs, *self.senses]
        beyond += [*self.shell_senses, *self.slow_cycles, *self.slow_islands, *self.long_runs]
        beyond += [*self.repeated_cycles, *self.slowed, *self.slower, *self.evaporating]
        return {ensemble.name: ensemble for ensemble in [*self.replication, *beyond]}

    @property
    def sweep(self) -> dict[str, Ensemble]:
        """The driven clouds of the `sweep` target, by name. Only their statistics are stored."""
        return {point.name: point for point in sweep_clouds(self)}
