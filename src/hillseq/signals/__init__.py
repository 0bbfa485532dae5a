"""Reading users' own signals."""
