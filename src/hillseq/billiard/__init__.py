"""A system: the billiard with a piston and a barrier, of the paper's Fig. 11."""
