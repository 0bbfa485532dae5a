"""The generalised Hill problem: its Hamiltonian, its orbits and its phase space."""
