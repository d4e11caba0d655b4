"""Products and powers of multiplets, on arrays of highest weights.

A pair of diagrams is a highest weight of U(n), for any n that has room for its rows. A product no
longer changes once n reaches the number of rows of all its factors, so general Nc is just one large
n, and the same rules serve general and fixed Nc. Each rule acts on all terms of a sum at once, and
merges equal intermediate results, so that no tableau is ever listed. Small products need no arrays.

The Littlewood-Richardson rule is the Young multiplication of section 4 and appendix B of Keppeler
and Sjödahl.

In reading order:

- `small_products`: small products without arrays, by the rules of Klimyk and of Koike.
- `weight_table`: a sum of multiplets as an array.
- `littlewood_richardson`: the product of two sums.
- `adjoint_powers`: a fast path for many gluons.
- `weights`: all weights of a sum, and their number.
- `plethysm`: symmetrized powers.
- `product_cost`: the estimates that refuse a product that is too large.
- `arithmetic`: `ArraySum`, which checks the cost and chooses the rule for `DirectSum`.
"""
