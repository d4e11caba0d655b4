"""Subgroups of SU(Nc), and the branching of multiplets into their irreps.

A subgroup is a product of SU(n), SO(n), Sp(n) and U(1) factors. Its embedding is fixed by what the
fundamental becomes: each color then has a weight of the subgroup, and so has each state of any
multiplet. The irreps follow from those weights by Weyl's character formula: a weight w counts as
det(s) times the irrep s(w + ρ) − ρ, where ρ is the Weyl vector and s the element of the Weyl group
that makes w + ρ dominant.

Keppeler and Sjödahl do not treat subgroups. Names and the numbering of nodes follow LieART (Feger
and Kephart, arXiv:1206.6379).

In reading order:

- `algebras`: the simple factors, with the dimensions and names of their irreps.
- `product_groups`: `Subgroup`, and `Term`, one of its irreps.
- `weyl_group`: reflections of tables of weights.
- `freudenthal`: the dominant weights of an irrep.
- `characters`: weights, products and powers in any of these groups.
- `irrep_notation`: reading what the fundamental becomes.
- `embeddings`: the usual embedding of a subgroup, and the checks of a given one.
- `weight_branching`: the rule for any embedding.
- `block_branching`: a fast path for SU(p) x SU(q) x U(1) and its like.
- `restriction`: the choice between the two rules, and their limits.
- `branching`: `branch`, and its result.
"""
