"""The method's input: readers that turn a user's data file into a sequence of pulses."""
