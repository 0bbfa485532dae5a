"""Any Hamiltonian that is given as a formula: its orbits, crossings, chaos and periodic orbits."""
