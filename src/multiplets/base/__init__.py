"""What every other package needs: exact numbers, errors, limits and the reading of text.

The coefficients of the paper's projectors are rational functions of Nc times powers of TR, where
tr(t^a t^b) = TR δ^ab (its eq. 1.13). Normalizing a vector adds square roots. So every exact value
here is a sum of terms::

    p(Nc)/q(Nc) · TR^(k/2) · √r(Nc),      with integer polynomials p, q and r.

In reading order:

- `errors`: the errors and the warning.
- `limits`: the stated limits on size, work and memory.
- `notes`: notes and progress, for the user.
- `text`: typed text, the reader that all parsers share, and text files.
- `pickles`: results as plain data.
- `exact_numbers`: exact values, and `ColorGroup`, which says whether Nc and TR are fixed.
- `formula`: those values factored and printed.
- `rational_functions`: the quicker values that hold no root.
- `symbols`: Nc and TR as SymPy's symbols.
- `from_sympy`: SymPy's expressions as exact values.
- `symbolic_numbers`: exact values that hold the user's symbols.
- `arrays`: NumPy tables of integers that cannot overflow.
- `caches`: bounded caches.
- `parallel`: building many items in order, on any executor.
- `display`: how a result shows in Jupyter.
"""
