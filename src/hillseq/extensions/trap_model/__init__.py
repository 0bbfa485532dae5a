"""Does a Markov model with one long-lived trap give the spreading of trajectories that it has not seen?"""
