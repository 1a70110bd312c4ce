"""A pier that acts with the walls that are bonded to it, as a T, an L or a cross."""
