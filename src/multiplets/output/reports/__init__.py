"""What each kind of result has to say, as tables, JSON and pictures.

To give a new result a report, write a function of the result and its `Options` in a module here,
declare its options with `takes`, and name it in the result's `_report`. `weight_reports` is a short
example. Each module is imported only for its own results, so a count loads no NumPy.

- `multiplet_reports`, `weight_reports`: one multiplet or Young diagram; its weights
- `product_reports`, `branching_reports`: sums of multiplets; what they become in a subgroup
- `group_reports`, `term_cells`: results in other groups; how their irreps are written
- `filling_reports`, `hook_reports`: a product and a dimension, step by step
- `multiplet_cells`, `equation_sides`, `written_products`: how those write multiplets and products
- `readings`: how a title shows what was typed, and how that was read
- `count_reports`, `history_reports`: basis sizes; tables and graphs of construction histories
- `tensor_reports`, `component_reports`: color tensors and trace bases; a tensor's components
- `label_reports`, `family_reports`: projectors and basis vectors, by label and written out
- `birdtrack_reports`: those and histories, drawn
- `matrix_reports`, `matrix_plots`: the formats of any labelled matrix, and its pictures
- `operator_reports`, `recoupling_reports`, `array_reports`: the labels of a matrix in a basis, of
  6j symbols, and of a bare array
- `structure_reports`: operators in the user's structures, and the correlators of all pairs
- `expansion_reports`: the coefficients of color expressions, and their color matrix
- `exact_matrix_reports`: an exact matrix in Jupyter
- `state_reports`, `coefficient_reports`: states and generators; Clebsch–Gordan coefficients,
  isoscalar factors and vectors in states
- `sparse_reports`: the formats of the sparse arrays of those two
"""
