"""A system: the generalised Hill problem, with its Hamiltonian, its orbits and its phase space."""
