"""Sums of trace structures, and their algebra (the paper's section 1.2).

A trace structure is a product of traces tr(t^a t^b ...) and open quark lines (t^c ...)^i_j. Give
each gluon a quark end and an antiquark end. A structure is then a permutation, which links each
quark end to the antiquark end that follows it along its line. Summing a quark index joins two
lines, and each loop that closes gives Nc. Summing a gluon index is the Fierz identity::

    (t^a)^i_j (t^a)^k_l = TR [δ^i_l δ^k_j − δ^i_j δ^k_l / Nc]

Structures with n quark ends are independent for Nc ≥ n. Below that they may be overcomplete.

- `indices`: the kinds of free index, and how sextets and epsilons are made of quark indices.
- `structures`: structures as arrays of links, as color objects, and as permutations.
- `polynomials`: arrays of polynomials in Nc, which are the coefficients.
- `permutation_basis`: a coefficient on every permutation, for tensors with many terms.
- `terms`: structures with their coefficients, and the Fierz identity on them.
- `trace_sum`: `TraceSum`, the value of a tensor, with sums and conjugates.
- `contraction`: products, and sums over repeated indices.
- `few_terms`: the same in plain Python, for products of T, Tr, f, d and delta with few terms.
- `color_objects`: f, d, T, Tr, epsilons and sextets as trace sums.
- `norms`: scalar products, and the test for zero.
- `components`: a tensor as an array of numbers.
"""
