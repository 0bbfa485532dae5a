"""Appendix D from other ways of reading the signal. What is chosen here is a fit to the paper."""
