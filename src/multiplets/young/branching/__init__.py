"""Branching: the multiplets of SU(Nc) as sums of irreps of a subgroup."""
