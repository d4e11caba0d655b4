"""Color expressions, such as `f(a,b,x)*T(x,i,j)`, in which a repeated index is summed.

A text is read into a tree, and its indices are checked. The tree is then either worked out in the
trace basis (the paper's section 1.2), or multiplied out into networks for the 6j symbols. A network
is a product of color objects, such as f, d and T.

- `tree`: sums, products and powers of color objects.
- `evaluation`: from a tree to its value in the trace basis.
- `multiplying_out`: from a tree to a sum of networks.
- `parsing`: `parse`, which takes a text through the next five modules.
- `dialects`: how we, FORM, FeynCalc, ColorMath and MadGraph spell expressions.
- `statements`: the expressions in a file, among its comments and declarations.
- `ufo`: the color strings of a UFO model, with their vertices and particles.
- `grammar`: from one expression to its tree.
- `index_kinds`: which indices are gluons and which are quarks.
- `declared_symbols`: the symbols that a user declares for an operator.
- `hints`: the messages for text that is wrong or ambiguous.
- `fd_basis`: the way back, from traces to δ, f and d.
"""
