"""Calculation in multiplet bases, with no basis vector written out.

A vector of the paper's bases is fixed by its construction history: legs R₁, R₂, ... are coupled one
after another, 1 → M₁ → M₂ → ... → 1. By Schur's lemma, whatever acts on two adjacent legs R and S
changes only the multiplet b between them and its two vertices::

    |... a → b → c ...⟩  ↦  Σ_d W(a, R, S, c)[d, b] |... a → d → c ...⟩

The small matrix W is a 6j symbol, and depends on nothing else in the history. Correlators, changes
of basis and the coefficients of color expressions are sums of products of such matrices.

The bases are those of S. Keppeler and M. Sjödahl, "Orthogonal multiplet bases in SU(Nc) color
space", JHEP 09 (2012) 124, sections 5 and 6. For calculating in them with 6j symbols, see
M. Sjödahl and J. Thorén, "Decomposing color structure into multiplet bases", arXiv:1507.03814.

- `sixj`: the vertices and 6j symbols of any multiplets.
- `recouple`: the public `recouple` and `six_j`.
- `layout`: the legs of a process in the order of its singlet histories.
- `linear`: 6j symbols as linear maps on all the histories of a basis.
- `operators`: correlators, color expressions and orderings, as such maps.
- `matrix_cost`: the estimates that refuse what would take too long.
"""
