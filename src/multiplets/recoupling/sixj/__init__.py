"""Vertices and 6j symbols of any multiplets, from three rules for single ends.

Split each leg into quarks and antiquarks, its ends, as the paper splits a gluon. Each end moves one
box, so a state of ends is a path of multiplets a → b → c → ..., with no vertex labels. Paths are
the eigenvectors of the Jucys–Murphy elements. That of an end e with some earlier ends A is::

    Ω(A, e) = Σ_{i in A} (the permutation of i and e, if they are of one kind;
                          minus their contraction, if one is a quark and one an antiquark)

If A forms the multiplet a, then Ω(A, e) has the eigenvalue x(a→b) on the move a → b. With the box's
content k = column − row, x = k if the box is added, and x = −Nc − k if it is removed.

For quarks alone this leads to Young's orthogonal form; see A. Vershik and A. Okounkov, "A new
approach to the representation theory of the symmetric groups. II", arXiv:math/0503040. Exact
symbols are calculated in the seminormal form, whose vectors are not normalized and whose matrices
hold no root. The page docs/six-j.md works one 6j symbol through by hand.

In reading order:

- `rules`: exchanging two ends, and creating a quark with its antiquark.
- `recursion`: vertices and swaps of any multiplets, one box at a time.
- `joining`: the same recursion for ((a R) S) → (a (R S)).
- `racah`: SU(2), by Racah's formula.
- `gauge`: the change to the vertices of the conventions, and the cheapest way to each symbol.
- `orthonormal`: those symbols between unit vectors, as users get them.
- `fields`: the arithmetic, rational or floating, that each function takes as its `field`.
"""
