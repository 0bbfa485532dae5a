"""The method's stochastic models of a sequence of pulses: Markov chains, and a renewal process."""
