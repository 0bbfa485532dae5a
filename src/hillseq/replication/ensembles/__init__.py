"""The ensembles of orbits that the replication runs: how they are defined, stored and read back."""
