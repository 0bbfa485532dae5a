"""Does a Markov chain between cells of the Poincaré section give the spreading of unseen trajectories?"""
