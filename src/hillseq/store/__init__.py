"""Stored files: written atomically, and as Parquet that says what made it."""
