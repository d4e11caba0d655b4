"""The Young core: multiplets of SU(Nc) for every Nc at once.

A multiplet is a pair (λ, μ) of a quark and an antiquark diagram, with the highest weight
(λ_1, λ_2, ..., 0, ..., 0, ..., −μ_2, −μ_1). Only the number of zeros depends on Nc. The line rule
finds the pair in an SU(Nc) diagram: draw the vertical line with as many boxes to its right as gaps
to its left. The boxes are λ, the gaps are μ, and the number of either is the first occurrence.
A quark adds a box to λ or takes one from μ, an antiquark does the reverse, and a gluon does both.

This follows section 4 and appendix B, "First occurrence in Young multiplication", of Keppeler and
Sjödahl, "Orthogonal multiplet bases in SU(Nc) color space", JHEP 09 (2012) 124.

In reading order:

- `pairs`: a multiplet as plain rows, with its highest weight and its dimension.
- `permutations`: diagrams as irreps of the permutations.
- `diagram`: `YoungDiagram`, and the line rule.
- `invariants`: Casimirs, index and anomaly.
- `moves`: how a parton moves boxes, on which histories, projectors and 6j symbols are built.
- `names`: names such as 10bar and 15'.
- `notation`: reading and writing one multiplet.
- `misreadings`: notes and advice for text that may be meant in another sense.
- `multiplet`, `direct_sum`: `Multiplet` and `DirectSum`.
- `products`: the rules for products and powers.
- `decomposition`: `decompose`, which reads and evaluates a product.
- `symmetry_types`, `weight_system`: the results of `by_symmetry` and `weights`.
- `fillings`: the Littlewood-Richardson rule step by step.
- `irreps`: all multiplets up to a dimension or a number of boxes.
"""
