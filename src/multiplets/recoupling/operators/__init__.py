"""Correlators, color expressions and sums of orderings, in a multiplet basis.

Each is a product of local operators on the chain, where all legs are outgoing and are coupled one
after another. If U leads from the basis to the chain, and swaps W bring legs i and j together::

    T_i·T_j = Uᵀ Wᵀ (T·T of two adjacent legs) W U

A network of f, d and T is one local operator for each vertex, and its inner lines are legs until
they are summed. Applied to no legs at all, it gives its own coefficients in the basis. This is the
task of Sjödahl and Thorén, "Decomposing color structure into multiplet bases", arXiv:1507.03814.

- `correlators`: T_i·T_j, swaps, emissions, projectors and changes of basis.
- `networks`: a network as a product of local operators.
- `expansion`: the coefficients of a color expression.
- `charges`: operators that are written in the charges T1(a), T2(b), ...
- `orderings`: the sum over all orderings of gluons, at once.
"""
