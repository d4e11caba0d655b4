"""Linear maps on the singlet histories of some legs.

A local operator W acts on a few adjacent legs. It leaves the multiplets a before them and c after
them as they are, and the rest of the history too. So its matrix is::

    ⊕_{a, c}  1(histories from the singlet to a) ⊗ W(a, c) ⊗ 1(histories from c to the end)

Each block W(a, c) is a 6j symbol or is made of a few, as in Sjödahl and Thorén, arXiv:1507.03814.
It is computed once and repeated by index arithmetic. All else is sums and products of such maps.

- `local_operators`: the blocks of swaps, T_i·T_j, emissions and recouplings.
- `space`: the numbering of the histories.
- `maps`: sums and products of local operators, as descriptions.
- `exact_maps`, `floating_maps`: a description worked out, as a matrix or on vectors.
- `logarithms`: the products of exact matrices.
- `elimination`: their inverses and characteristic polynomials.
- `blockwise`: a local operator on a large space, with no matrix stored.
- `sympy_values`, `scipy_operator`: the exact and the floating matrices that users get.
"""
