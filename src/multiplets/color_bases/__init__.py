"""The multiplet basis and the trace basis of a process.

A vector of the multiplet basis joins a construction history of the incoming legs to one of the
outgoing legs that ends in the same multiplet. Different vectors are orthogonal, and at a fixed Nc
those that exist form a minimal basis. This follows the construction of bases from projectors in
Keppeler and Sjödahl, JHEP 09 (2012) 124. The package joins the two sides below it: `projection`
writes vectors out as tensors, and `recoupling` calculates on their histories alone.

- `multiplet_basis`: `basis`, and all that a `Basis` can calculate
- `basis_vectors`: a basis as the sequence of its vectors
- `basis_input`: the checks of what is asked of it
- `catalog`: its vectors by number and by label
- `results`: its matrices, as SymPy's or as SciPy's
- `user_structures`: those matrices in the user's own color structures
- `trace_basis`: the basis of traces and open quark lines, which is not orthogonal
- `families`: what a basis and a set of projectors have in common
- `checks`: the checks of saved projectors and vectors
"""
