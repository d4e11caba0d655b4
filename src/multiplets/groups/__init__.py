"""Products of SU(n), SO(n), Sp(n) and U(1): their irreps, products of those, and branching.

Everything here follows from weights, by Weyl's character formula: a weight w counts as det(s) times
the irrep s(w + ρ) − ρ, where ρ is the Weyl vector and s the element of the Weyl group that makes
w + ρ dominant. For a product, w is the highest weight of one factor plus any weight of the other.
For a branching, w is what a weight becomes in the subgroup, which is fixed by what the fundamental
or vector becomes.

Keppeler and Sjödahl treat SU(Nc) alone, and the core knows nothing of this package. The rules are
in Humphreys, Introduction to Lie Algebras and Representation Theory, sections 22 and 24. Names and
the numbering of nodes follow LieART (Feger and Kephart, arXiv:1206.6379).

In reading order:

- `algebras`: the simple factors, with the dimensions and names of their irreps.
- `product_groups`: `Subgroup`, any product of them and U(1), and `Term`, one of its irreps.
- `spinors`: advice where papers name the spinors otherwise.
- `irrep_notation`: reading irreps, in products and in what a fundamental becomes.
- `weyl_group`: reflections of tables of weights.
- `freudenthal`: the dominant weights of an irrep.
- `characters`: weights, products and powers in any of these groups.
- `irrep_sums`: `IrrepSum`, the result of a product.
- `singlets`: counts of basis vectors.
- `irrep_lists`: all irreps up to a dimension.
- `any_group`: the public `decompose`, `count` and `irreps`, which choose the core or this package.
- `embeddings`: the usual embedding of a subgroup in SU(Nc), and the checks of a given one.
- `vector_images`: embeddings in any other group, and branching from it.
- `weight_branching`: a fast path for branching from SU(Nc), which never lists all weights.
- `block_branching`: a faster one for SU(p) x SU(q) x U(1) and its like.
- `restriction`: the choice between these two, and their limits.
- `branching`: `branch`, and its result.
"""
