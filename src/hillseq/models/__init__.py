"""Models that a pulse sequence or a driven system is compared with."""
