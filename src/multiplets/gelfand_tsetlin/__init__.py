"""Explicit states at a fixed Nc: generators, Clebsch–Gordan coefficients and invariant tensors.

A state of a multiplet is a Gelfand–Tsetlin pattern: the highest weights that it has under
U(Nc) ⊃ U(Nc − 1) ⊃ ... ⊃ U(1), one row each, with every entry between the two above it::

    m13   m23   m33
       m12   m22
          m11

Two things have closed formulas in this basis: the generators E_k,k+1, and the coefficients of one
quark. Any multiplet is its parent and one more end, and `recoupling.sixj` already knows each vertex
in those terms. So all coefficients follow with no equation to solve, in the gauge of the 6j
symbols. They are the matrices C^M of the paper's section 4.

A coefficient takes its sign from `patterns.one_box`, which fixes the phases of the states, and from
the vertex, which is positive on its leading path (docs/conventions.md). With `phases="standard"`,
`de_swart` then changes to the conventions of the printed tables (docs/states.md).

In reading order:

- `root_arrays`: sparse arrays of floats, or of exact roots of rationals.
- `patterns`: the patterns, and the two closed formulas.
- `coupling`: the coefficients of any two multiplets.
- `de_swart`: the phases of the printed tables, and isoscalar factors.
- `state_arrays`: their conversion to SymPy, NumPy and SciPy, and the checks of their cost.
- `multiplet_states`, `coefficients`, `invariant_tensors`: the public functions and their results.
"""
