"""The search for a fixed-step sampling that gives Appendix D. Its result is a fit to the paper."""
