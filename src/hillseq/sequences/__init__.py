"""The method: sequences of pulses and their statistics. Arrays go in and numbers come out, for any system."""
